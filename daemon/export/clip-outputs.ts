import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { writesClipTable } from '../convert/clips/clip-options.ts';
import { clipModel, stillModel } from '../convert/clips/split-clips.ts';
import type { Destination } from '../files/write-guard.ts';
import { Clips } from '../options/options.ts';
import type { PodModel } from '../pod/model.ts';
import { readPod } from '../pod/read-pod.ts';
import { safeClipNames } from '../pod/source/c-names.ts';
import { LIMITS } from '../report/limits.ts';
import { cure } from '../report/parts.ts';
import { clipLength } from '../scene/clips.ts';
import type { BuildSettings } from './build-pod.ts';

/** `NAME.clips.json`. */
interface ClipTable {
  fps: number;
  clips: { name: string; file: string; first: number; last: number }[];
}

type Output = Destination & { encode(): Uint8Array[] };

export interface ClipOutputs {
  /** What the file that the user named holds. */
  model: PodModel;
  derived: Output[];
}

/** The table of clips, and a file for each separate clip. `podOutput` makes the file of one model. */
export function clipOutputs(
  joined: PodModel,
  { output, options, report }: BuildSettings & { output: string },
  podOutput: (path: string, model: PodModel) => Output,
): ClipOutputs {
  const extension = extname(output);
  const stem = basename(output, extension).replace(/\.pod$/i, '');
  const beside = (name: string): string => join(dirname(output), name);
  const tablePath = beside(`${stem}.clips.json`);
  if (!writesClipTable(options)) {
    if (existsSync(tablePath) && readTable(tablePath)?.clips.some(({ file }) => file === basename(output))) {
      const text = `${basename(tablePath)} lists the clips of an earlier export, which this one lacks. ${cure('Set eClips=joined')}, or delete it.`;
      report.warn('left-out', text);
    }
    return { model: joined, derived: [] };
  }

  const { clips: ranges = [], fps } = joined;
  const isSeparate = options.eClips === Clips.separate && ranges.length > 0;
  const safeNames = safeClipNames(ranges);
  const clips = isSeparate
    ? ranges.map((clip, k) => ({ name: clip.name, suffix: `@${safeNames[k]}`, first: 0, last: clipLength(clip) - 1 }))
    : ranges;
  const table: ClipTable = {
    fps,
    clips: clips.map(({ name, suffix, first, last }) => ({
      name,
      file: suffix ? stem + suffix + extension : basename(output),
      first,
      last,
    })),
  };
  const tableOutput: Output = {
    path: tablePath,
    holds: 'text',
    encode: () => [new TextEncoder().encode(`${JSON.stringify(table, null, 2)}\n`)],
    mayReplace: (path) => readTable(path)?.clips.every(({ file }) => isOfOutput(file, stem)) === true,
  };
  if (!isSeparate) return { model: joined, derived: [tableOutput] };
  const clipFiles = table.clips.map(({ file }, k) => ({
    ...podOutput(beside(file), clipModel(joined, ranges[k])),
    mayReplace: (path: string) => isClipFile(path, tablePath),
  }));
  return { model: { ...stillModel(joined), clips }, derived: [...clipFiles, tableOutput] };
}

/** Without regard to case, as `Hero.pod` and `hero.pod` may be one file. */
function isOfOutput(file: string, stem: string): boolean {
  return file.toLowerCase().startsWith(stem.toLowerCase());
}

function readTable(path: string): ClipTable | undefined {
  try {
    if (statSync(path).size > LIMITS.messageBytes) return undefined;
    const table: ClipTable = JSON.parse(readFileSync(path, 'utf8'));
    return typeof table.fps === 'number' && table.clips.every(({ file }) => typeof file === 'string')
      ? table
      : undefined;
  } catch {
    return undefined;
  }
}

/** `hero@walk.pod` may also be the user's own, made from `hero@walk.fbx`. A clip's file has a table and no meshes. */
function isClipFile(path: string, tablePath: string): boolean {
  try {
    const { clips, meshes } = readPod(readFileSync(path));
    return clips?.length === 1 && meshes.length === 0;
  } catch {
    // A .h or .cpp.
    const name = basename(path).toLowerCase();
    return (
      !name.endsWith('.pod') && readTable(tablePath)?.clips.some(({ file }) => file.toLowerCase() === name) === true
    );
  }
}

import { existsSync } from 'node:fs';
import { arrangeClips } from '../convert/clips/arrange-clips.ts';
import { convertScene } from '../convert/convert-scene.ts';
import { suitScene } from '../convert/engines/suit-scene.ts';
import { optionsForPod } from '../convert/from-pod.ts';
import { mergeMaterials } from '../convert/materials/merge-materials.ts';
import { prepareMaterials } from '../convert/materials/prepare-materials.ts';
import { applyTextureExtension } from '../convert/materials/texture-extension.ts';
import { isSameFile } from '../files/file-identity.ts';
import { readFile } from '../files/read-file.ts';
import type { Options } from '../options/options.ts';
import type { PodModel } from '../pod/model.ts';
import { readPod } from '../pod/read-pod.ts';
import { type Summary, summarise } from '../pod/summary.ts';
import { writePod } from '../pod/write-pod.ts';
import { GeopodError, isOutOfMemory, messageOf } from '../report/errors.ts';
import { option } from '../report/parts.ts';
import type { Report } from '../report/report.ts';
import { checkScene } from '../scene/check-scene.ts';
import type { Scene } from '../scene/scene.ts';
import { joinBytes } from '../utils/join-arrays.ts';
import { bakeScene } from './baking/bake-scene.ts';
import type { BakedMesh } from './baking/baked-mesh.ts';
import { checkProbes, type Verification } from './probes/check-probes.ts';
import { warnAboutEngine } from './warn-about-engine.ts';

export type ExportSummary = Summary & Verification & { baked?: BakedMesh[] };

export interface BuildSettings {
  options: Options;
  report: Report;
  /** Where the POD will go. Merge reads it when the options name no other file. */
  output?: string;
  /** May throw to cancel; nothing has been written by then. */
  onProgress?(fraction: number, stage: string): void;
}

export interface BuiltPod {
  model: PodModel;
  /** The POD, in pieces that can be written without being copied first. */
  pieces: Uint8Array[];
  /** The same, joined when asked for. */
  readonly bytes: Uint8Array;
  summary: ExportSummary;
  /** The merge source, if one other than the output was read. */
  dependencies: string[];
}

/** Checks, converts and verifies a scene, and writes nothing. The scene is left as it was. */
export async function buildPod(source: Scene, settings: BuildSettings): Promise<BuiltPod> {
  const { report, onProgress } = settings;
  const options = optionsForPod(source, settings.options);
  onProgress?.(0, 'Checking the scene');
  const suited = suitScene(arrangeClips(checkScene(source, report), options, report), options, report);
  const { scene, baked } = await bakeScene(
    prepareMaterials(suited, options, report),
    options,
    report,
    (fraction, stage) => onProgress?.(0.05 + 0.65 * fraction, stage),
  );
  const start = baked.length > 0 ? 0.7 : 0.1;
  const converted = await convertScene(scene, options, report, (fraction) =>
    onProgress?.(start + (0.8 - start) * fraction, 'Converting'),
  );
  const dependencies = options.bMerge ? merge(converted.model, settings) : [];
  applyTextureExtension(converted.model, options, report);
  warnAboutEngine(converted.model, options, report);
  const pieces = writePod(converted.model);
  const size = pieces.reduce((sum, piece) => sum + piece.length, 0);

  let bakedMeshes: BakedMesh[] = [];
  if (baked.length > 0) {
    const { reportBaking } = await import('./baking/report-baking.ts');
    const tick = (fraction: number) => onProgress?.(0.8 + 0.05 * fraction, 'Measuring the baked meshes');
    bakedMeshes = reportBaking(
      baked,
      { written: readBack(joinBytes(pieces)), scene, converted, onProgress: tick },
      options,
      report,
    );
  }
  let verification: Verification = { probes: 0, largestProbeDistance: 0 };
  if (options.bVerify && scene.probes?.length) {
    onProgress?.(0.85, 'Verifying');
    const fitErrors = new Map(baked.map(({ node }, index) => [node, bakedMeshes[index].largestError]));
    verification = checkProbes(readBack(joinBytes(pieces)), scene, converted, options, report, fitErrors);
  }
  return {
    model: converted.model,
    pieces,
    get bytes() {
      return joinBytes(pieces);
    },
    summary: { ...summarise(converted.model, size), ...verification, ...(baked.length > 0 && { baked: bakedMeshes }) },
    dependencies,
  };
}

function merge(model: PodModel, { options, output, report }: BuildSettings): string[] {
  const path = options.sMergeSrc || output;
  const isOutput = !path || (output !== undefined && isSameFile(path, output));
  if (!path || (isOutput && !(existsSync(path) && !/\.(h|cpp)$/i.test(path)))) {
    report.warn('merge', `Merge is on, but there is no earlier POD to merge from. Name one in ${option('sMergeSrc')}.`);
    return [];
  }
  mergeMaterials(model, readPod(readFile(path, `the merge source (${option('sMergeSrc')})`), path), path, report);
  return isOutput ? [] : [path];
}

function readBack(bytes: Uint8Array): PodModel {
  try {
    return readPod(bytes, 'The export');
  } catch (error) {
    if (isOutOfMemory(error)) throw error;
    throw new GeopodError('internal', `Internal error: ${messageOf(error)} Please report this, with the scene.`);
  }
}

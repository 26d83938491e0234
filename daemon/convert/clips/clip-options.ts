import { Clips, type Options } from '../../options/options.ts';
import { GeopodError } from '../../report/errors.ts';
import { option } from '../../report/parts.ts';
import type { ClipRequest } from '../../scene/clips.ts';
import type { Clip } from '../../scene/scene.ts';

export function clipPatterns({ sClipNames }: Options): string[] {
  return listItems(sClipNames);
}

export function clipRanges({ sClipRanges }: Options): Clip[] {
  return listItems(sClipRanges).map((item) => {
    const at = item.lastIndexOf('=');
    const name = item.slice(0, Math.max(at, 0)).trim();
    const [, first, last = first] = /^\s*(\d{1,9})(?:\s*-\s*(\d{1,9}))?$/.exec(item.slice(at + 1)) ?? [];
    const refuse = (cause: string) => new GeopodError('bad-option', `In ${option('sClipRanges')}, "${item}" ${cause}.`);
    if (!name || !first) throw refuse('is not a name and a range. Write them as Walk=0-29;Run=30-49');
    if (Number(first) > Number(last)) throw refuse('ends before it starts. Put the earlier frame first');
    return { name, first: Number(first), last: Number(last) };
  });
}

/** Whether the export has a table of clips, however few the scene offers. */
export function writesClipTable(options: Options): boolean {
  return options.bExportAnimations && (options.eClips !== Clips.current || clipRanges(options).length > 0);
}

/** `undefined` when the source's own timeline is all that is needed. */
export function clipRequestFor(options: Options): ClipRequest | undefined {
  if (!options.bExportAnimations || clipRanges(options).length > 0) return undefined;
  const patterns = clipPatterns(options);
  if (options.eClips === Clips.current && patterns.length === 0) return undefined;
  return { patterns: patterns.length > 0 ? patterns : ['*'], restPose: options.eClips === Clips.separate };
}

function listItems(text: string): string[] {
  return text
    .split(';')
    .map((item) => item.trim())
    .filter(Boolean);
}

import { Clips, type Options } from '../../options/options.ts';

/** Which clips to read, each from its own start. */
export interface ClipRequest {
  /** In which `*` stands for any text. */
  patterns: string[];
  /** Also one frame with no clip applied. */
  restPose: boolean;
}

export function clipPatterns({ sClipNames }: Options): string[] {
  return listItems(sClipNames);
}

/** `undefined` when the source's own timeline is all that is needed. */
export function clipRequestFor(options: Options): ClipRequest | undefined {
  if (!options.bExportAnimations || listItems(options.sClipRanges).length > 0) return undefined;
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

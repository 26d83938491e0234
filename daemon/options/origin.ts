import { fileName } from '../utils/file-name.ts';
import type { OptionKey, Options, OptionsOrigin } from './options.ts';
import { rowOf } from './table.ts';

/** The original writes all its keys, which are never fewer than this. A file that a person typed has a handful. */
const FEWEST_ORIGINAL_KEYS = 20;

/** `given` is what the file at `path` sets, and whatever else was set on top of it. */
export function originOf(path: string, inFile: Partial<Options>, given: Partial<Options>): OptionsOrigin {
  const keys = Object.keys(inFile) as OptionKey[];
  if (keys.length < FEWEST_ORIGINAL_KEYS || keys.some((key) => rowOf(key).ours)) return {};
  const name = fileName(path);
  return {
    ...(given.bLikeOriginal === undefined && { originalFile: name }),
    ...(given.bInvertTransparency === undefined && /\.pod$/i.test(name) && { transparencyUnknown: name }),
  };
}

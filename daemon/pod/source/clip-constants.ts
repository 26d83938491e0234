import type { PodModel } from '../model.ts';
import { safeClipNames, stringLiteral, symbolFor } from './c-names.ts';

export type ClipTiming = Pick<PodModel, 'clips' | 'fps'>;

/** The table of clips as lines of C. `linkage` is `extern` in a source file, whose constants other files declare. */
export function clipConstants(podName: string, timing: ClipTiming | undefined, linkage: 'static' | 'extern'): string[] {
  if (!timing?.clips?.length) return [];
  const { clips, fps } = timing;
  const symbol = symbolFor(podName);
  const safeNames = safeClipNames(clips);
  const number = (name: string, value: number): string => `${linkage} const int ${symbol}${name} = ${value};`;
  const texts = (name: string, values: string[]): string =>
    `${linkage} const char *const ${symbol}${name}[] = {${values.map(stringLiteral).join(', ')}};`;
  const files = clips.map(({ suffix = '' }) => `${podName.slice(0, -'.pod'.length)}${suffix}.pod`);
  return [
    '',
    '/* The clips. Both the first and the last frame belong to each. */',
    number('_fps', fps),
    number('_clip_count', clips.length),
    texts(
      '_clip_names',
      clips.map(({ name }) => name),
    ),
    texts('_clip_files', files),
    `${linkage} const int ${symbol}_clip_frames[][2] = {${clips.map(({ first, last }) => `{${first}, ${last}}`).join(', ')}};`,
    ...clips.flatMap(({ first, last }, k) => {
      const name = `_clip${symbolFor(safeNames[k])}`;
      return [number(`${name}_first`, first), number(`${name}_last`, last)];
    }),
  ];
}

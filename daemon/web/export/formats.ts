import { rowOf } from '../../options/table.ts';
import { hasExtension, withoutExtension } from '../format.ts';
import { options, output } from '../state.ts';

/** By `eExpFormat`, then the one that only a file's name can choose. */
export const FORMATS = [
  ...(rowOf('eExpFormat').choices ?? []).map(({ name, label }) => ({ label, extension: `.${name}` })),
  { label: 'glTF of the POD, for other programs (.glb)', extension: '.glb' },
];
export const EXTENSIONS = FORMATS.map(({ extension }) => extension);

/** Adds `extension` unless the path names a format already. */
export function withFormat(path: string, extension: string): string {
  return hasExtension(path, EXTENSIONS) ? path : path + extension;
}

/** Choosing a file format among the options changes the name that the export dialog offers. */
export function followFormatOption(): void {
  let format = options.value.eExpFormat;
  options.onChange(({ eExpFormat }) => {
    if (eExpFormat !== format) output.set(withoutExtension(output.value) + EXTENSIONS[eExpFormat]);
    format = eExpFormat;
  });
}

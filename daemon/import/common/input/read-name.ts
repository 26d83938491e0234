import type { ImportContext } from '../../importer.ts';
import { decodeModelText } from './guess-encoding.ts';

/** A name from a format that does not state its encoding, given as one character for each byte. */
export function readName(bytes: string, { name, report }: Pick<ImportContext, 'name' | 'report'>): string {
  if (!/[\x80-\xff]/.test(bytes)) return bytes;
  const advice = 'If they look wrong, rename those objects in plain ASCII.';
  return decodeModelText(Buffer.from(bytes, 'latin1'), (encoding) =>
    report.warn(
      'encoding-guessed',
      `${name} has names that are not UTF-8, so they were read as ${encoding}. ${advice}`,
    ),
  );
}

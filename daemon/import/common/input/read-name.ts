import { decodeText } from '../../../files/decode-text.ts';
import type { ImportContext } from '../../importer.ts';

/** A name from a format that does not state its encoding, given as one character for each byte. */
export function readName(bytes: string, { name, report }: Pick<ImportContext, 'name' | 'report'>): string {
  if (!/[\x80-\xff]/.test(bytes)) return bytes;
  const text = `${name} has names that are not UTF-8, so they were read as Windows-1252`;
  return decodeText(Buffer.from(bytes, 'latin1'), () =>
    report.warn('encoding-guessed', `${text}. If they look wrong, rename those objects in plain ASCII.`),
  );
}

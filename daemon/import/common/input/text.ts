import { constants } from 'node:buffer';
import { utf16Encoding } from '../../../files/decode-text.ts';
import { GeopodError } from '../../../report/errors.ts';
import { formatCount } from '../../../report/report.ts';
import type { ImportContext } from '../../importer.ts';
import { decodeModelText } from './guess-encoding.ts';

type Source = Pick<ImportContext, 'name' | 'report'>;

export const COMMA_ADVICE = 'Save the file with decimal points, and with only spaces between numbers.';

/** Decodes text whose encoding is not stated, with a warning when it has to be guessed. */
export function readText(bytes: Uint8Array, { name, report }: Source): string {
  checkTextSize(bytes, name);
  const advice = 'If names look wrong, save it as UTF-8.';
  return decodeModelText(bytes, (encoding) =>
    report.warn('encoding-guessed', `${name} is not UTF-8, so it was read as ${encoding}. ${advice}`),
  );
}

/** Turns UTF-16 into UTF-8, so that ASCII can be scanned byte by byte. Other text is left as it is. */
export function withNarrowAscii(bytes: Uint8Array, source: Source): Uint8Array {
  const narrow = utf16Encoding(bytes) ? Buffer.from(readText(bytes, source)) : bytes;
  return new Uint8Array(narrow.buffer, narrow.byteOffset, narrow.length);
}

/** No string can be longer. */
export function checkTextSize(bytes: Uint8Array, name: string): void {
  if (bytes.length <= constants.MAX_STRING_LENGTH) return;
  const limit = formatCount(constants.MAX_STRING_LENGTH);
  throw new GeopodError('limit', `${name}: the text is ${formatCount(bytes.length)} bytes; the limit is ${limit}.`);
}

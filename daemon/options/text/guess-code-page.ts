import { existsSync } from 'node:fs';
import { option } from '../../report/parts.ts';
import { Report } from '../../report/report.ts';
import { DEFAULT_OPTIONS } from '../defaults.ts';
import type { Options } from '../options.ts';
import { OPTION_TABLE, unmetNeeds } from '../table.ts';

/** UTF-8 with a stray byte somewhere, then Windows' other "ANSI" code pages. */
const CODE_PAGES = [
  'utf-8',
  'windows-1250',
  'windows-1251',
  'shift_jis',
  'gbk',
  'euc-kr',
  'big5',
  'windows-1253',
  'windows-1254',
  'windows-1255',
  'windows-1256',
  'windows-1257',
  'windows-1258',
  'windows-874',
];
const NOT_ASCII = /[^\0-\x7f]/;

export type ParseText = (text: string, report: Report) => Partial<Options>;

/**
 * For a file that is not Unicode, whose options as Windows-1252 are `western`. Nothing in it names its code page, but
 * the right one makes its paths exist. `source` names the file.
 */
export function guessCodePage(
  bytes: Uint8Array,
  source: string,
  western: Partial<Options>,
  parse: ParseText,
  report: Report,
): Partial<Options> {
  const inUse = OPTION_TABLE.filter((row) => unmetNeeds(row, { ...DEFAULT_OPTIONS, ...western }).length === 0);
  const doubtful = inUse.filter((row) => NOT_ASCII.test(String(western[row.key])));
  const fits = (values: Partial<Options>): boolean =>
    doubtful.some((row) => row.path && existsSync(String(values[row.key])));
  if (doubtful.length === 0 || fits(western)) return western;
  for (const codePage of CODE_PAGES) {
    const values = parseAs(codePage, bytes, parse);
    if (values && fits(values)) return values;
  }
  const keys = doubtful.map((row) => option(row.key)).join(', ');
  report.warn(
    'encoding-guessed',
    `${source} is not Unicode, so ${keys} was read as Windows-1252. If that is wrong, save the file as UTF-8.`,
  );
  return western;
}

function parseAs(codePage: string, bytes: Uint8Array, parse: ParseText): Partial<Options> | undefined {
  try {
    return parse(new TextDecoder(codePage).decode(bytes), new Report());
  } catch {
    return undefined;
  }
}

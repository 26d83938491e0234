// Options as the flags of a command line.
import { cure } from '../report/parts.ts';
import type { Report } from '../report/report.ts';
import type { OptionKey, Options, OptionValue } from './options.ts';
import { OPTION_TABLE, type OptionRow, unmetNeeds } from './table.ts';
import { readableValue } from './values.ts';

/** An option given on a command line. */
export interface Setting {
  row: OptionRow;
  value: OptionValue;
  /** As the user named it. */
  flag: string;
  /** Given by its key, it means what it would in a file, and switches nothing else on. */
  literal?: boolean;
}

/** The last of each wins. A flag such as `--uv1-type` turns its switch on, unless that is given too. */
export function valuesOf(settings: readonly Setting[]): Partial<Options> {
  const implied = settings.flatMap(({ row, value, literal }) =>
    row.switchesOn && !literal && value !== false && value !== '' ? [[row.switchesOn, true]] : [],
  );
  return Object.fromEntries([...implied, ...settings.map(({ row, value }) => [row.key, value])]);
}

/** Someone who types a flag expects it to do something. */
export function warnOfIdleSettings(settings: readonly Setting[], options: Options, report: Report): void {
  for (const { row, value, flag } of settings) {
    const need = unmetNeeds(row, options).find(({ key }) => key !== 'bUseCustomOptSettings');
    if (!need || value === row.default || value === false || value !== options[row.key]) continue;
    const advice = cure(`Set ${need.key}=${Number(need.equals)}`);
    report.warn('option-not-applied', `${flag} has no effect. ${need.reason} ${advice}.`);
  }
}

/** `--skin`, `--no-skin`, `--bone-limit=12`. */
export function longFlag(row: OptionRow, value: OptionValue): string {
  if (row.kind === 'switch') return `--${value ? '' : 'no-'}${row.name}`;
  return `--${row.name}=${readableValue(row, value)}`;
}

/** The arguments of `geopod convert` that give these options. They are not quoted for any shell. */
export function flagsFor(options: Options): string[] {
  const flagOf = (row: OptionRow): string => longFlag(row, options[row.key]);
  const changed = OPTION_TABLE.filter((row) => flagOf(row) !== longFlag(row, row.default));
  const implied = new Set<OptionKey | undefined>(changed.map((row) => row.switchesOn));
  const keptOff = (row: OptionRow): boolean => implied.has(row.key) && !options[row.key];
  return OPTION_TABLE.filter((row) => changed.includes(row) || keptOff(row)).map(flagOf);
}

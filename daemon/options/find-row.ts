import { didYouMean, quoted, simplify } from './suggest.ts';
import { OPTION_TABLE, type OptionRow } from './table.ts';

/** Keys of the original that never did anything. */
export const IGNORED_KEYS = ['exportSplines'];

/** `colours`, and `colors` too. */
export const namesOf = ({ name }: OptionRow): string[] => [...new Set([name, name.replace('colour', 'color')])];

const SPELLINGS = OPTION_TABLE.flatMap((row) =>
  [row.key, ...namesOf(row), ...(row.oldKey ? [row.oldKey] : [])].map((spelling) => ({ spelling, row })),
);
let rowsBySpelling: Map<string, OptionRow> | undefined;

/** By its key, old key or readable name, in any letter case. */
export function findRow(name: string): OptionRow | undefined {
  rowsBySpelling ??= new Map(SPELLINGS.map(({ spelling, row }) => [simplify(spelling), row]));
  return rowsBySpelling.get(simplify(name));
}

export function isIgnoredKey(name: string): boolean {
  return IGNORED_KEYS.some((key) => simplify(key) === simplify(name));
}

export function unknownOptionText(name: string): string {
  const spellings = SPELLINGS.map(({ spelling }) => spelling);
  return `${quoted(name)} is not an option.${didYouMean(name, spellings)}`;
}

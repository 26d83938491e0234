// One option's value, from and to the ways in which people write it.
import { GeopodError } from '../report/errors.ts';
import { encodeMask, parseComponents, spellMask } from './component-mask.ts';
import type { OptionValue } from './options.ts';
import { didYouMean, quoted, simplify } from './suggest.ts';
import type { Choice, OptionRow } from './table.ts';

const ON = ['1', 'true', 'yes', 'on'];
const OFF = ['0', 'false', 'no', 'off'];
const LARGEST_MASK = 0xffffffff;

/** Takes a decimal comma too. No option is large enough to need its thousands set apart. */
function parseNumber(text: string): number {
  return /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text.replace(',', '.')) : Number.NaN;
}

function parseInteger(text: string): number {
  // `1,000` and `1.000` are a thousand in one country and one in the next.
  const value = /^[1-9]\d{0,2}[.,]\d{3}$/.test(text) ? Number.NaN : parseNumber(text);
  return Number.isInteger(value) ? value : Number.NaN;
}

function inRange(value: number, { min = 0, max = LARGEST_MASK }: OptionRow): number | undefined {
  return value >= min && value <= max ? value + 0 : undefined;
}

function parseSwitch(text: string): boolean | undefined {
  const word = text.toLowerCase();
  return ON.includes(word) || (OFF.includes(word) ? false : undefined);
}

function parseChoice(text: string, choices: Choice[] = []): number | undefined {
  const number = parseNumber(text);
  const matches = ({ value, name, label, aliases = [] }: Choice): boolean =>
    Number.isNaN(number)
      ? [name, label, ...aliases].some((spelling) => simplify(spelling) === simplify(text.replace(/iz/i, 'is')))
      : value === number || aliases.includes(text);
  return choices.find(matches)?.value;
}

function parseMask(text: string, row: OptionRow): number | undefined {
  const components = parseComponents(text, row.letters ?? '') ?? parseComponents(text, 'xyzw');
  if (components) return encodeMask(components, Number(row.default));
  return inRange(/^0x[\da-f]+$/i.test(text) ? Number(text) : parseInteger(text), row);
}

/** A line break would start another option in a saved file. */
function parseText(text: string): string | undefined {
  return /[\0\r\n]/.test(text) ? undefined : text;
}

const PARSERS: Record<OptionRow['kind'], (text: string, row: OptionRow) => OptionValue | undefined> = {
  switch: parseSwitch,
  choice: (text, row) => parseChoice(text, row.choices),
  integer: (text, row) => inRange(parseInteger(text), row),
  number: (text, row) => inRange(parseNumber(text), row),
  mask: parseMask,
  text: parseText,
  path: parseText,
};

/** In words that follow "It takes". */
export function validValues(row: OptionRow): string {
  switch (row.kind) {
    case 'switch':
      return '0 or 1';
    case 'choice':
      return `one of ${row.choices?.map(({ name }) => name).join(', ')}`;
    case 'integer':
      return `a whole number from ${row.min} to ${row.max}`;
    case 'number':
      return `a number from ${row.min} to ${row.max}`;
    case 'mask':
      return `up to four of the letters ${row.letters}, each with or without a minus, or the original's number`;
    default:
      return 'one line of text';
  }
}

function tidy(text: string, row: OptionRow): string {
  // In a command's arguments, quotes mean something. Round a path, they come from Windows' "Copy as path".
  if (row.kind === 'text') return text;
  const bare = text.replace(/^"([^"]*)"$/, '$1');
  // East Asian keyboards type full-width letters and digits, and word processors change the minus.
  return row.kind === 'path' ? bare : bare.normalize('NFKC').replace(/[−–]/g, '-');
}

/** `subject` names the option as the user wrote it, and where: `game.txt, line 3: eTriSort`. */
export function parseValue(row: OptionRow, given: unknown, subject: string = row.key): OptionValue {
  const isScalar = ['string', 'number', 'boolean'].includes(typeof given);
  const written = isScalar ? String(given).trim() : (JSON.stringify(given) ?? '');
  const text = tidy(written, row);
  const value = isScalar ? PARSERS[row.kind](text, row) : undefined;
  if (value !== undefined) return value;
  const names = row.kind === 'switch' ? [...ON, ...OFF] : (row.choices ?? []).map(({ name }) => name);
  const problem = text === '' ? 'has no value' : `cannot be ${quoted(text)}`;
  throw new GeopodError('bad-option', `${subject} ${problem}.${didYouMean(text, names)} It takes ${validValues(row)}.`);
}

/** As a flag or YAML gives it: a choice by its name, a mask by its letters. */
export function readableValue(row: OptionRow, value: OptionValue): OptionValue {
  if (row.kind === 'mask') return spellMask(Number(value), row.letters ?? '');
  return row.choices?.find((choice) => choice.value === value)?.name ?? value;
}

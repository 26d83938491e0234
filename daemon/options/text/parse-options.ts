import { GeopodError } from '../../report/errors.ts';
import { option } from '../../report/parts.ts';
import type { Report } from '../../report/report.ts';
import { decodeMask } from '../component-mask.ts';
import { findRow, IGNORED_KEYS, isIgnoredKey, unknownOptionText } from '../find-row.ts';
import { type OptionKey, type Options, type OptionValue, UV_SETS } from '../options.ts';
import { quoted } from '../suggest.ts';
import { OPTION_TABLE } from '../table.ts';
import { parseValue } from '../values.ts';

/** One key and value of a file. */
export interface Entry {
  name: string;
  value: unknown;
  /** `game.txt, line 3`. */
  place: string;
}

interface Line {
  line: string;
  place: string;
}

const PAIR = /^[^=<>{}"':,]+=/;
const COMMENT = /^(#|;|\/\/|\[[^=]*\]$)/;
const holdsText = (name: string): boolean => typeof findRow(name)?.default === 'string';
const nameIn = (pair: string): string => pair.split('=', 1)[0].trim();

/** The options that the entries of one file give. An unknown key is a warning, and a bad value an error. */
export function parseEntries(entries: Entry[], report: Report): Partial<Options> {
  const values: Partial<Record<OptionKey, OptionValue>> = {};
  for (const { name, value, place } of entries) {
    const row = findRow(name);
    if (!row) {
      if (!isIgnoredKey(name)) report.warn('unknown-option', `${place}: ${unknownOptionText(name)} It was skipped.`);
      continue;
    }
    const parsed = parseValue(row, value, `${place}: ${name}`);
    if ((values[row.key] ?? parsed) !== parsed) {
      report.warn('option-not-applied', `${place}: ${name} was given another value earlier; this one is used.`);
    }
    values[row.key] = parsed;
  }
  // Older files have no switch for a UV set: its mask alone decides.
  for (const set of UV_SETS) {
    const mask = values[`psVcOptUVW[${set}].nEnable`];
    if (mask !== undefined) values[`psVcOptUVW[${set}].bExport`] ??= decodeMask(Number(mask)).length > 0;
  }
  return values as Partial<Options>;
}

/** PVRGeoPOD 2.22 writes its pairs with nothing between them, so a path runs straight into the next key. */
function splitRunTogether(line: string): string[] {
  if (holdsText(nameIn(line))) return [line];
  const keys = [...OPTION_TABLE.flatMap((row) => [row.key, row.oldKey ?? row.key]), ...IGNORED_KEYS];
  const pattern = `(?:${keys.join('|').replace(/[.[\]]/g, '\\$&')})\\s*=`;
  // Letter case keeps `-cs=ogl` among a command's arguments from being taken for the key `cS`.
  const anyKey = new RegExp(pattern, keys.includes(nameIn(line)) ? 'g' : 'gi');
  const starts = [...new Set([0, ...[...line.matchAll(anyKey)].map((match) => match.index)])];
  const pairs = starts.map((start, index) => line.slice(start, starts[index + 1]).trim());
  // After a number, even a key that we do not know can be told apart.
  return pairs.flatMap((pair) =>
    holdsText(nameIn(pair)) ? [pair] : pair.split(/(?<=\d)(?=[a-z]{1,3}[A-Z]\w{1,40}=)/),
  );
}

function meaningfulLines(text: string, source: string): Line[] {
  const lines = text
    .split(/\r\n|[\r\n\0]/)
    .map((line, index) => ({ line: line.trim(), place: `${source}, line ${index + 1}` }))
    .filter(({ line }) => line !== '' && line !== '\x1a' && !COMMENT.test(line));
  if (lines.length !== 1) return lines;
  return splitRunTogether(lines[0].line).map((line) => ({ line, place: lines[0].place }));
}

function entryOf({ line, place }: Line): Entry {
  const name = nameIn(line);
  const value = line.slice(line.indexOf('=') + 1);
  return { name, value: holdsText(name) ? value : value.replace(/\s(#|;|\/\/).*/, ''), place };
}

/** A title can be skipped, but not a key that has lost its `=`. */
function skipLine({ line, place }: Line, isOptionsText: boolean, report: Report): void {
  const problem = `${place}: ${quoted(line)} is not of the form key=value.`;
  if (!isOptionsText) throw new GeopodError('bad-option', `${problem} Is this an options file?`);
  const [word] = line.split(/[\s:,;]/, 1);
  if (findRow(word)?.key.toLowerCase() === word.toLowerCase()) throw new GeopodError('bad-option', problem);
  report.warn('unknown-option', `${problem} It was skipped.`);
}

/** The options that a `key=value` text gives, and no others. `source` names it in messages. */
export function parseOptionsText(text: string, source: string, report: Report): Partial<Options> {
  const lines = meaningfulLines(text, source);
  const entries = lines.filter(({ line }) => PAIR.test(line)).map(entryOf);
  const isOptionsText = entries.some(({ name }) => findRow(name));
  for (const line of lines.filter(({ line }) => !PAIR.test(line))) skipLine(line, isOptionsText, report);
  return parseEntries(entries, report);
}

/** Checks values that come from a program or a dialog, by key or readable name. Here an unknown key is an error. */
export function parseOptionValues(given: Readonly<Record<string, unknown>>): Partial<Options> {
  const values: Partial<Record<OptionKey, OptionValue>> = {};
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || isIgnoredKey(name)) continue;
    const row = findRow(name);
    if (!row) throw new GeopodError('bad-option', unknownOptionText(name));
    values[row.key] = parseValue(row, value, name === row.key ? option(name) : name);
  }
  return values as Partial<Options>;
}

import { type Command, Option } from 'commander';
import { findRow, isIgnoredKey, namesOf, unknownOptionText } from '../options/find-row.ts';
import type { Setting } from '../options/flags.ts';
import { quoted } from '../options/suggest.ts';
import { OPTION_TABLE, type OptionRow } from '../options/table.ts';
import { parseValue, readableValue, validValues } from '../options/values.ts';
import { asUsage, UsageError } from './exit-status.ts';

/** What a command line says about options. */
export interface OptionArguments {
  optionsFile?: string;
  configuration?: string;
  /** In the order given. */
  settings: Setting[];
}

/** Adds `--options`, `--config`, `--set` and a flag for each option. Parsing fills in the result. */
export function addOptionFlags(command: Command): OptionArguments {
  const given: OptionArguments = { settings: [] };
  const once = (flag: string, field: 'optionsFile' | 'configuration') => (text: string) => {
    if (given[field] !== undefined) throw new UsageError(`${flag} can be given only once.`);
    if (text === '') throw new UsageError(`${flag} has no value.`);
    given[field] = text;
  };
  command
    .option(
      '--options <FILE>',
      "read options from the original's .txt or .cfg, from YAML, or from a POD",
      once('--options', 'optionsFile'),
    )
    .option(
      '--config <NAME>',
      'start from a preset, a saved configuration, or "current"',
      once('--config', 'configuration'),
    )
    .option('--set <KEY=VALUE>', 'set an option by its key in an options file; may be repeated', (pair) =>
      given.settings.push(...parsePair(pair)),
    );
  beforeUse(command, () => {
    for (const row of OPTION_TABLE) addFlag(command, row, given.settings);
  });
  return given;
}

/** Setting up so many flags takes milliseconds, which only the command that is run or explained should pay. */
function beforeUse(command: Command, prepare: () => void): void {
  let prepared = false;
  const prepareOnce = (): void => {
    if (!prepared) prepare();
    prepared = true;
  };
  command.on('beforeHelp', prepareOnce);
  command.parent?.hook('preSubcommand', (_parent, chosen) => {
    if (chosen === command) prepareOnce();
  });
}

function parsePair(pair: string): Setting[] {
  const [, name, text] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
  if (name === undefined)
    throw new UsageError(`--set takes KEY=VALUE, such as bFlipTextureV=1, and not ${quoted(pair)}.`);
  if (isIgnoredKey(name)) return [];
  const row = findRow(name);
  if (!row) throw new UsageError(`--set: ${unknownOptionText(name)}`);
  return [{ row, value: asUsage(() => parseValue(row, text, name)), flag: name, literal: true }];
}

function addFlag(command: Command, row: OptionRow, settings: Setting[]): void {
  const add = (name: string, argument: string, hidden: boolean, value?: boolean): void => {
    const flag = `--${name}`;
    const option = new Option(`${flag}${argument}`, helpFor(row)).hideHelp(hidden);
    command.addOption(option.helpGroup(`${row.tab === 'Geometry' ? row.group : row.tab}:`));
    command.on(`option:${name}`, (text: string) => {
      settings.push({ row, flag, value: value ?? asUsage(() => parseValue(row, text, flag)) });
    });
  };
  for (const name of namesOf(row)) {
    const isAlias = name !== row.name;
    if (row.kind !== 'switch') add(name, ` <${placeholder(row)}>`, isAlias);
    else {
      add(name, '', isAlias || row.default === true, true);
      add(`no-${name}`, '', isAlias || row.default === false, false);
    }
  }
}

function placeholder(row: OptionRow): string {
  if (row.grid) return row.kind === 'mask' ? 'LETTERS' : 'TYPE';
  return { choice: 'CHOICE', integer: 'N', number: 'X', path: 'PATH' }[row.kind as string] ?? 'TEXT';
}

function helpFor(row: OptionRow): string {
  if (row.kind === 'switch') return row.default ? `Turn off "${row.label}".` : row.help;
  if (row.default === '') return row.help;
  const values = row.grid ? '' : ` It takes ${validValues(row)}.`;
  return `${row.help}${values} (default: ${readableValue(row, row.default)})`;
}

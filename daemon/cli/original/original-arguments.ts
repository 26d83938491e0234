// The command line of the original's PVRGeoPODCL: `-Flag=value`, in any order and letter case.

import { findRow, isIgnoredKey } from '../../options/find-row.ts';
import type { Setting } from '../../options/flags.ts';
import { didYouMean, quoted } from '../../options/suggest.ts';
import { OPTION_TABLE, rowOf } from '../../options/table.ts';
import { parseValue } from '../../options/values.ts';
import { asUsage, UsageError } from '../exit-status.ts';
import type { OptionArguments } from '../option-flags.ts';
import { parseCodes, type WarningPolicy } from '../warning-policy.ts';

type Field = 'input' | 'output' | 'optionsFile' | 'savePath' | 'configuration' | 'take';
export type OriginalArguments = OptionArguments & Partial<Record<Field, string>> & { build: BuildFlags };
type BuildFlags = WarningPolicy & { quiet?: boolean };

/** The flags that are not options, each with its other spellings. */
export const PROGRAM_FLAGS: { flags: string[]; field: Field; value: string; help: string }[] = [
  { flags: ['i'], field: 'input', value: 'FILE', help: 'The FBX, COLLADA, 3DS, DXF, OBJ or glTF file to convert.' },
  {
    flags: ['o'],
    field: 'output',
    value: 'FILE',
    help: 'The .pod, .h or .cpp to write. By default, beside the input.',
  },
  {
    flags: ['LoadOptions', 'LoadOption'],
    field: 'optionsFile',
    value: 'FILE',
    help: 'Read options from a .txt, .cfg, .yaml or .pod. Other flags override it.',
  },
  {
    flags: ['SaveOptions', 'SaveOption'],
    field: 'savePath',
    value: 'FILE',
    help: 'Write the options in effect to a .txt, .cfg or .yaml. Needs no input.',
  },
  { flags: ['Config'], field: 'configuration', value: 'NAME', help: 'Start from a preset or a saved configuration.' },
  { flags: ['Take'], field: 'take', value: 'NAME', help: 'The take or clip to bake. By default, the active one.' },
];

/** For builds. The original has none of them. */
export const BUILD_FLAGS_HELP = [
  ['-Strict', 'Fail if there are warnings, and write nothing.'],
  ['-Allow=CODE', 'Accept and hide the warnings of this code. May be repeated.'],
  ['-Quiet', 'Print only warnings and errors.'],
];

/** The manual prints its first dash as an en dash, and people copy it. */
const FLAG = /^(?:--?|[–—/])([^=/\\]+)(?:=(.*))?$/s;

const isAmong = (name: string, flags: string[] = []): boolean =>
  flags.some((flag) => flag.toLowerCase() === name.toLowerCase());

export const asksForHelp = (args: string[]): boolean =>
  args.some((arg) => isAmong(FLAG.exec(arg)?.[1] ?? '', ['?', 'h', 'help']));

export function parseOriginalArguments(args: string[]): OriginalArguments {
  const parsed: OriginalArguments = { settings: [], build: { allowFlag: '-Allow=' } };
  for (const arg of joinTypeNames(joinCutFlags(args))) {
    const [, name, text] = FLAG.exec(arg) ?? [];
    if (name === undefined) {
      throw new UsageError(`${quoted(arg)} is not a flag. Write -i=FILE, with quotes round a path that holds spaces.`);
    }
    if (isIgnoredKey(name) || readBuildFlag(name, text, parsed.build)) continue;
    const program = PROGRAM_FLAGS.find(({ flags }) => isAmong(name, flags));
    if (!program) parsed.settings.push(parseSetting(name, text));
    else if (!text)
      throw new UsageError(`-${name} has no value. Write -${name}=${program.value}, with no spaces round the =.`);
    else if (parsed[program.field] !== undefined) throw new UsageError(`-${name} can be given only once.`);
    else parsed[program.field] = text.replace(/^"(.*)"$/, '$1');
  }
  return parsed;
}

/** False if `name` is another flag. */
function readBuildFlag(name: string, text: string | undefined, build: BuildFlags): boolean {
  const flag = name.toLowerCase();
  if (flag === 'allow') {
    if (!text) throw new UsageError(`-${name} has no value. Write -${name}=CODE.`);
    build.allow = [...(build.allow ?? []), ...parseCodes(text, `-${name}`)];
  } else if (flag === 'strict' || flag === 'quiet') {
    if (!/^[01]$/.test(text ?? '1')) throw new UsageError(`-${name} cannot be ${quoted(text ?? '')}. It takes 0 or 1.`);
    build[flag] = text !== '0';
  } else return false;
  return true;
}

/** PowerShell cuts a word that begins with a dash before its first `.` or `[`, and for a script after its first `:`. */
function joinCutFlags(args: string[]): string[] {
  const joined: string[] = [];
  for (const arg of args) {
    const flag = joined.at(-1) ?? '';
    const isCut = /^[.[]/.test(arg) ? /^-[^.[]+$/.test(flag) : /^-[^=]+=[a-z]:$/i.test(flag) && !arg.startsWith('-');
    joined.push(isCut ? joined.pop() + arg : arg);
  }
  return joined;
}

/** The manual lists `unsigned int` as a value, which a shell cuts in two. */
function joinTypeNames(args: string[]): string[] {
  const continues = (index: number): boolean =>
    /=unsigned$/i.test(args[index - 1] ?? '') && /^\w+$/.test(args[index] ?? '');
  return args.flatMap((arg, index) =>
    continues(index) ? [] : continues(index + 1) ? `${arg} ${args[index + 1]}` : arg,
  );
}

function parseSetting(name: string, text: string | undefined): Setting {
  const flag = `-${name}`;
  // `-Merge` takes a path, but every flag round it in the manual takes 0 or 1.
  const isMergeSwitch = isAmong(name, ['Merge']) && /^[01]$/.test(text ?? '1');
  const original = isMergeSwitch ? rowOf('bMerge') : OPTION_TABLE.find((row) => isAmong(name, row.originalFlags));
  const row = original ?? findRow(name);
  if (!row) throw new UsageError(`${flag} is not a flag.${didYouMean(name, allFlags())} PVRGeoPODCL /? lists them.`);
  if (text === undefined && row.kind !== 'switch') throw new UsageError(`${flag} has no value. Write ${flag}=VALUE.`);
  return { row, flag, value: asUsage(() => parseValue(row, text ?? true, flag)) };
}

function allFlags(): string[] {
  const names = [
    ...PROGRAM_FLAGS.flatMap(({ flags }) => flags),
    'Strict',
    'Allow',
    'Quiet',
    ...OPTION_TABLE.flatMap((row) => row.originalFlags ?? row.key),
  ];
  return names.map((name) => `-${name}`);
}

import { parse } from 'node:path';
import { filesBehind, resolveOptions } from '../../export/resolve-options.ts';
import { writeAtomically } from '../../files/write-atomically.ts';
import type { Options, OptionsOrigin } from '../../options/options.ts';
import {
  CURRENT,
  currentOptions,
  deleteConfiguration,
  hasConfiguration,
  listConfigurations,
  loadConfiguration,
  renameConfiguration,
  saveConfiguration,
  useConfiguration,
} from '../../options/saved/configurations.ts';
import { formatOptionsFile, formatOptionsText, formatOptionsYaml } from '../../options/text/format-options.ts';
import { GeopodError } from '../../report/errors.ts';
import { cure } from '../../report/parts.ts';
import type { OptionArguments } from '../option-flags.ts';
import { resolveArguments } from '../resolve-arguments.ts';
import { columns, print, printingReport, printJson } from '../terminal.ts';

export function list(json = false): void {
  const configurations = listConfigurations(printingReport());
  if (json) {
    printJson(configurations);
    return;
  }
  const rows = configurations.map(({ name, current, description }) => [
    `${current ? '*' : ' '} ${name}`,
    description ? `preset: ${description}` : '',
  ]);
  if (!configurations.some(({ current }) => current)) rows.unshift([`* ${CURRENT}`, 'not saved under a name']);
  print(columns(rows).join('\n'));
}

export function show(name = CURRENT, yaml = false): void {
  print((yaml ? formatOptionsYaml : formatOptionsText)(loadConfiguration(name)).trimEnd());
}

/** A saved configuration does not remember where it came from, so what its source left open is said now. */
function store(name: string, given: Options & OptionsOrigin, origin: string): void {
  const { originalFile, transparencyUnknown, ...options } = given;
  const verb = hasConfiguration(name) ? 'Replaced' : 'Saved';
  saveConfiguration(name, options);
  print(`${verb} "${name}", from ${origin}.`);
  const again = `geopod config save "${name}" --config "${name}"`;
  if (originalFile) print(`For a game made with the original plug-in's files, also run: ${again} --like-original`);
  if (!transparencyUnknown) return;
  printingReport().warn(
    'original',
    `${transparencyUnknown} does not record whether transparency was inverted. If opacities come out the wrong way round, save the configuration again, and ${cure('set bInvertTransparency=1')}.`,
  );
}

export async function save(name: string, given: OptionArguments): Promise<void> {
  const start = given.optionsFile ?? given.configuration;
  if (start === undefined && given.settings.length === 0) store(name, currentOptions(), 'the current options');
  else store(name, await resolveArguments(given, printingReport()), start ?? 'the defaults and your flags');
}

export function use(name: string): void {
  useConfiguration(name);
  print(`Hosts now export with "${name}". On the command line, add --config ${CURRENT}.`);
}

export function rename(name: string, newName: string): void {
  renameConfiguration(name, newName);
  print(`Renamed "${name}" to "${newName}".`);
}

export function remove(name: string): void {
  deleteConfiguration(name);
  print(`Deleted "${name}".`);
}

export async function importFile(path: string, name?: string): Promise<void> {
  const fileName = parse(path).name;
  if (name === undefined && hasConfiguration(fileName)) {
    throw new GeopodError('bad-option', `There is already a configuration "${fileName}". Give a name after the file.`);
  }
  store(name ?? fileName, await resolveOptions({ optionsFile: path }, printingReport()), path);
}

export function exportFile(name: string, path: string): void {
  writeAtomically(path, formatOptionsFile(loadConfiguration(name), path), {
    holds: 'text',
    inputs: filesBehind({ configuration: name }),
  });
  print(`Wrote "${name}" to ${path}.`);
}

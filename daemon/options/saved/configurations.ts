// Named sets of options, shared by the hosts, the page and the command line.
import { existsSync } from 'node:fs';
import { GeopodError, messageOf } from '../../report/errors.ts';
import type { Report } from '../../report/report.ts';
import { DEFAULT_OPTIONS } from '../defaults.ts';
import type { Options } from '../options.ts';
import { PRESETS, type Preset, presetOptions } from '../presets.ts';
import { didYouMean, quoted } from '../suggest.ts';
import { formatOptionsYaml } from '../text/format-options.ts';
import {
  currentPath,
  foldName,
  readStored,
  removeStored,
  type StoredConfiguration,
  savedPath,
  savedPaths,
  writeStored,
} from './configuration-files.ts';
import { readShared, type SharedConfiguration, sharedConfigurations } from './shared-configurations.ts';

export interface ConfigurationSummary {
  name: string;
  /** A preset comes with geopod or from the shared folder, and cannot be changed. */
  preset: boolean;
  current: boolean;
  description?: string;
}

/** Stands for the current options wherever a configuration is read. */
export const CURRENT = 'current';
const LONGEST_NAME = 64;

const isSameName = (first: string, second: string): boolean => foldName(first) === foldName(second);
const findPreset = (name: string): Preset | undefined => PRESETS.find((preset) => isSameName(preset.name, name));
const findShared = (name: string): SharedConfiguration | undefined =>
  sharedConfigurations().find((shared) => isSameName(shared.name, name));

/** A saved configuration comes first, then a shared one, so that a preset added later never takes its place. */
function find(name: string): StoredConfiguration | undefined {
  const saved = readStored(savedPath(name));
  if (saved) return saved;
  const [shared, preset] = [findShared(name), findPreset(name)];
  if (shared) return { name: shared.name, options: readShared(shared) };
  return preset && { name: preset.name, options: presetOptions(preset) };
}

function findOrFail(name: string): StoredConfiguration {
  const found = find(name);
  if (found) return found;
  const names = listConfigurations().map((configuration) => configuration.name);
  const help = didYouMean(name, names) || ` There are: ${names.join(', ')}.`;
  throw new GeopodError('bad-option', `There is no configuration ${quoted(name)}.${help}`);
}

function current(): StoredConfiguration {
  const stored = readStored(currentPath()) ?? { name: PRESETS[0].name, options: { ...DEFAULT_OPTIONS } };
  return (stored.name !== '' && find(stored.name)) || { name: '', options: stored.options };
}

function checkNotPreset(name: string): void {
  const shared = findShared(name);
  if (!(shared || findPreset(name)) || existsSync(savedPath(name))) return;
  throw new GeopodError(
    'bad-option',
    `${quoted(name)} is ${shared ? `shared from ${shared.path}` : 'a preset'}, which cannot be changed${shared ? ' from here' : ''}. Save a copy under another name.`,
  );
}

function checkNewName(name: string): void {
  checkNotPreset(name);
  if (isSameName(name, CURRENT)) {
    throw new GeopodError('bad-option', `${quoted(name)} stands for the current options. Choose another name.`);
  }
  if (name.trim() === '' || name.length > LONGEST_NAME || /\p{Cc}/u.test(name)) {
    throw new GeopodError('bad-option', `A configuration's name is one line of 1 to ${LONGEST_NAME} characters.`);
  }
}

/** The shared configurations and presets that nothing of the same name hides. */
function unchangeable(report?: Report): { name: string; description: string }[] {
  const shared = sharedConfigurations(report).flatMap((each) => {
    try {
      readShared(each, report);
      return { name: each.name, description: `Shared, from ${each.path}` };
    } catch (error) {
      report?.warn('option-not-applied', messageOf(error));
      return [];
    }
  });
  const presets = PRESETS.filter(({ name }) => !shared.some((each) => isSameName(each.name, name)));
  return [...presets, ...shared].filter(
    ({ name }, index, all) =>
      !existsSync(savedPath(name)) && index === all.findIndex((each) => isSameName(each.name, name)),
  );
}

/** The presets, the shared ones, then the saved ones by name. A damaged file is left out, and `report` is told. */
export function listConfigurations(report?: Report): ConfigurationSummary[] {
  const nameIn = (path: string): string[] => {
    try {
      const stored = readStored(path);
      return stored ? [stored.name] : [];
    } catch (error) {
      report?.warn('option-not-applied', messageOf(error));
      return [];
    }
  };
  const [currentName] = existsSync(currentPath()) ? nameIn(currentPath()) : [PRESETS[0].name];
  const saved = savedPaths().sort().flatMap(nameIn);
  return [
    ...unchangeable(report).map(({ name, description }) => ({ name, preset: true, description })),
    ...saved.map((name) => ({ name, preset: false })),
  ].map((entry) => ({ ...entry, current: isSameName(entry.name, currentName ?? '') }));
}

export function hasConfiguration(name: string): boolean {
  return (findShared(name) ?? findPreset(name)) !== undefined || existsSync(savedPath(name));
}

export function loadConfiguration(name: string): Options {
  return isSameName(name, CURRENT) ? currentOptions() : findOrFail(name).options;
}

/** The files that `loadConfiguration` reads, for a build to depend on. A preset has none. */
export function filesOfConfiguration(name: string): string[] {
  const fileOf = (named: string): string =>
    (!existsSync(savedPath(named)) && findShared(named)?.path) || savedPath(named);
  const paths = isSameName(name, CURRENT) ? [currentPath(), fileOf(current().name)] : [fileOf(name)];
  return paths.filter((path) => existsSync(path));
}

/** Replaces a saved configuration of the same name. */
export function saveConfiguration(name: string, options: Options): void {
  checkNewName(name);
  writeStored(savedPath(name), { name: name.trim(), options });
}

/** What a host exports with when it is given no options file. */
export function currentOptions(): Options {
  return current().options;
}

/** Keeps what a dialog set. No saved configuration changes; the one in use stops being current if it differs. */
export function setCurrentOptions(options: Options): void {
  const inUse = listConfigurations().find((configuration) => configuration.current)?.name;
  const unchanged = inUse !== undefined && formatOptionsYaml(loadConfiguration(inUse)) === formatOptionsYaml(options);
  writeStored(currentPath(), { name: unchanged ? inUse : '', options });
}

export function useConfiguration(name: string): void {
  if (!isSameName(name, CURRENT)) writeStored(currentPath(), findOrFail(name));
}

const isCurrent = (name: string): boolean =>
  listConfigurations().some((configuration) => configuration.current && isSameName(configuration.name, name));

export function renameConfiguration(name: string, newName: string): void {
  checkNotPreset(name);
  const { options } = findOrFail(name);
  const moves = !isSameName(name, newName);
  if (moves && existsSync(savedPath(newName))) {
    throw new GeopodError('bad-option', `There is already a configuration ${quoted(newName)}. Delete it first.`);
  }
  const wasCurrent = isCurrent(name);
  saveConfiguration(newName, options);
  if (wasCurrent) useConfiguration(newName);
  if (moves) removeStored(savedPath(name));
}

/** If it was current, its values stay so. */
export function deleteConfiguration(name: string): void {
  checkNotPreset(name);
  if (!existsSync(savedPath(name))) findOrFail(name);
  // A damaged file is not listed, so it is deleted without being read.
  if (isCurrent(name)) writeStored(currentPath(), { name: '', options: loadConfiguration(name) });
  removeStored(savedPath(name));
}

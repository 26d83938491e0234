// Each configuration is a file of its own, replaced atomically, so that hosts saving at once lose nothing.

import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../../files/decode-text.ts';
import { readFile } from '../../files/read-file.ts';
import { removeFile } from '../../files/remove.ts';
import { stateFolder } from '../../files/state-folder.ts';
import { causeOf } from '../../files/system-error.ts';
import { writeAtomically } from '../../files/write-atomically.ts';
import { GeopodError, messageOf } from '../../report/errors.ts';
import { DEFAULT_OPTIONS } from '../defaults.ts';
import { findRow } from '../find-row.ts';
import type { Options } from '../options.ts';
import { parseOptionValues } from '../text/parse-options.ts';

export interface StoredConfiguration {
  /** For the current options, the configuration that they follow, or nothing. */
  name: string;
  options: Options;
}

const folder = (): string => join(stateFolder(), 'configurations');
export const currentPath = (): string => join(folder(), 'current.json');

/** Names differ by more than letter case, as file names must on Windows and macOS. */
export const foldName = (name: string): string => name.trim().normalize().toLowerCase();

export function savedPath(name: string): string {
  const escaped = foldName(name).replace(/[%*/:<>?\\|"\p{Cc}]/gu, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  return join(folder(), `saved-${escaped}.json`);
}

export function savedPaths(): string[] {
  const names = existsSync(folder()) ? readdirSync(folder()) : [];
  return names.filter((name) => /^saved-.*\.json$/.test(name)).map((name) => join(folder(), name));
}

/** Undefined if there is no such file. */
export function readStored(path: string): StoredConfiguration | undefined {
  try {
    const { name, options } = JSON.parse(decodeText(readFile(path, 'the configuration')));
    if (typeof name !== 'string') throw new Error('it has no name');
    // A later release may have saved options that this one lacks.
    const known = Object.entries(options).filter(([key]) => findRow(key));
    return { name, options: { ...DEFAULT_OPTIONS, ...parseOptionValues(Object.fromEntries(known)) } };
  } catch (error) {
    if (!existsSync(path)) return undefined;
    if (error instanceof GeopodError && error.code === 'missing-file') throw error;
    throw new GeopodError(
      'bad-option',
      `The configuration ${path} is damaged (${messageOf(error)}). Mend or delete it.`,
    );
  }
}

export function writeStored(path: string, { name, options }: StoredConfiguration): void {
  writeAtomically(path, `${JSON.stringify({ name, options }, null, 2)}\n`);
}

export function removeStored(path: string): void {
  try {
    removeFile(path);
  } catch (error) {
    throw new GeopodError('write-failed', `Cannot delete ${path}: ${causeOf(error)}.`);
  }
}

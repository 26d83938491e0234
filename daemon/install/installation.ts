import { existsSync, lstatSync, readdirSync, rmdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { removeFile, removeTree } from '../files/remove.ts';
import { causeOf } from '../files/system-error.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { GeopodError } from '../report/errors.ts';
import { VERSION } from '../utils/version.ts';
import type { HostInstaller } from './host-installer.ts';
import { readJson, stringsIn } from './read-json.ts';

/** The record of what an install wrote. Nothing else is ever replaced or removed. */
export interface Manifest {
  version: string;
  files: string[];
}

const manifestPath = (installer: HostInstaller): string => `${installer.root}/geopod-install.json`;

export function readManifest(installer: HostInstaller, folder: string): Manifest | undefined {
  const { host, version, files } = readJson(join(folder, manifestPath(installer)));
  if (host !== installer.host) return undefined;
  return { version: String(version), files: stringsIn(files).filter((path) => !path.split(/[\\/]/).includes('..')) };
}

/** Installs into `folder`, replacing an earlier install of any version. */
export function install(installer: HostInstaller, folder: string): void {
  const files = installer.files(folder);
  const previous = readManifest(installer, folder);
  const paths = Object.keys(files).sort();
  const unowned = previous ? paths.filter((path) => !previous.files.includes(path)) : [installer.root, ...paths];
  const taken = unowned.map((path) => join(folder, path)).find(isOccupied);
  if (taken) {
    throw new GeopodError('write-failed', `${taken} is not from geopod install. Move it away, then install again.`);
  }
  removeFiles(folder, previous?.files ?? []);
  // The manifest goes first, so that an install that was cut short can be repeated or removed.
  const manifest = { host: installer.host, version: VERSION, files: paths };
  writeAtomically(join(folder, manifestPath(installer)), `${JSON.stringify(manifest, null, 2)}\n`);
  for (const path of paths) writeAtomically(join(folder, path), files[path]);
}

/** Whether there was anything to remove. Files that the user added stay, with their folders. */
export function uninstall(installer: HostInstaller, folder: string): boolean {
  const manifest = readManifest(installer, folder);
  if (manifest) removeFiles(folder, [...manifest.files, manifestPath(installer)]);
  return manifest !== undefined;
}

function isOccupied(path: string): boolean {
  return existsSync(path) && !isEmptyFolder(path);
}

function isEmptyFolder(path: string): boolean {
  return existsSync(path) && lstatSync(path).isDirectory() && readdirSync(path).length === 0;
}

function removeFiles(folder: string, paths: string[]): void {
  for (const path of paths) {
    try {
      removeFile(join(folder, path));
      // Python compiles our modules into this folder when the host loads them.
      if (/\/.*\.py$/.test(path)) removeTree(join(folder, dirname(path), '__pycache__'));
      for (let parent = dirname(path); parent !== dirname(parent); parent = dirname(parent)) {
        if (isEmptyFolder(join(folder, parent))) rmdirSync(join(folder, parent));
      }
    } catch (error) {
      throw new GeopodError('write-failed', `Cannot remove ${join(folder, path)}: ${causeOf(error)}.`);
    }
  }
}

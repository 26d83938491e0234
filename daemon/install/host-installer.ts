import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { bundleFolder } from '../files/bundle-folder.ts';
import { isInside } from '../files/is-inside.ts';
import { packagePath } from '../files/package-files.ts';

/** Contents by relative path, with `/` between the parts. */
export type Files = Record<string, string | Uint8Array>;

/** Says what a host needs and where. `installation.ts` does the installing, uninstalling and diagnosing. */
export interface HostInstaller {
  /** The word on the command line, and the bridge's folder in `bridges`. */
  host: string;
  title: string;
  /** What `--dir` names, such as `an add-ons folder`. */
  folderKind: string;
  /** The folder that we own, inside that one. Other files may lie beside it. */
  root: string;
  /** Where to install without `--dir`; they need not exist yet. Empty when the host cannot be found. */
  findFolders(): string[];
  /** All that goes into `folder`. */
  files(folder: string): Files;
  /** What the user does after installing. */
  nextStep: string;
}

export const LAUNCHER = 'common/launcher.json';

/** The files of one of this package's folders, as they are to lie under `target`. */
export function copyFolder(source: string, target: string): Files {
  const files: Files = {};
  for (const entry of readdirSync(packagePath(source), { withFileTypes: true })) {
    if (entry.name === '__pycache__') continue;
    const [from, to] = [`${source}/${entry.name}`, `${target}/${entry.name}`];
    Object.assign(files, entry.isDirectory() ? copyFolder(from, to) : { [to]: readFileSync(packagePath(from)) });
  }
  return files;
}

/**
 * The files of a Python package at `target` that holds `common` and one host's bridge.
 * Its launcher has whole paths, because a host started from a desktop may have no Node on its PATH.
 * In a `folder` inside a bundle they are relative, so that the two can move together.
 */
export function copyBridge(host: string, target: string, folder?: string): Files {
  const paths = [process.execPath, packagePath('dist', 'geopod.js')];
  const bundle = bundleFolder();
  const home = folder && bundle && isInside(folder, bundle) && dirname(join(folder, target, LAUNCHER));
  const command = home ? paths.map((path) => relative(home, path)) : paths;
  return {
    [`${target}/__init__.py`]: readFileSync(packagePath('bridges', '__init__.py')),
    ...copyFolder('bridges/common', `${target}/common`),
    ...copyFolder(`bridges/${host}`, `${target}/${host}`),
    [`${target}/${LAUNCHER}`]: `${JSON.stringify({ command })}\n`,
  };
}

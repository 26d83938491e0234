// A bundle is a copy of this package, of its dependencies and of the running Node, with commands that find them.
import { chmodSync, copyFileSync, existsSync, mkdirSync, readdirSync, realpathSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BUNDLE_MANIFEST, BUNDLED_PACKAGE } from '../../files/bundle-folder.ts';
import { makeFolder } from '../../files/make-folder.ts';
import { packagePath } from '../../files/package-files.ts';
import { removeTree } from '../../files/remove.ts';
import { isTaken } from '../../files/staged-file.ts';
import { systemCode } from '../../files/system-error.ts';
import { windowsPathFault } from '../../files/windows-paths.ts';
import { writeAtomically } from '../../files/write-atomically.ts';
import { explained } from '../../files/write-guard.ts';
import { GeopodError } from '../../report/errors.ts';
import { VERSION } from '../../utils/version.ts';
import { readJson, stringsIn } from '../read-json.ts';
import { COMMAND_FILES, NODE_FILE, RUNTIME, writeCommands } from './commands.ts';
import { checkOutsidePackage, copyPackage } from './copy-package.ts';

const ENTRIES = [BUNDLED_PACKAGE, RUNTIME, ...COMMAND_FILES, BUNDLE_MANIFEST];

/** Replaces an earlier bundle in `folder` whole or not at all. Whatever else the folder holds stays. */
export async function writeBundle(folder: string): Promise<void> {
  checkNodeIsWhole();
  const work = join(folder, `.geopod-bundle-${process.pid}`);
  const [fresh, old] = [join(work, 'new'), join(work, 'old')];
  explained(folder, () => {
    checkDestination(folder);
    removeTree(work);
    for (const path of [fresh, old]) makeFolder(path);
  });
  try {
    copyPackage(packagePath(), join(fresh, BUNDLED_PACKAGE));
    copyNode(join(fresh, RUNTIME));
    await writeCommands(fresh);
    const system = `${process.platform}-${process.arch}`;
    const manifest = { version: VERSION, system, node: process.versions.node, entries: ENTRIES };
    writeAtomically(join(fresh, BUNDLE_MANIFEST), `${JSON.stringify(manifest, null, 2)}\n`);
    swap(folder, fresh, old);
  } catch (error) {
    explained(folder, () => {
      throw error;
    });
  } finally {
    discard(work);
  }
}

/** Linux distributions and Homebrew build Node in pieces, which would stay behind. */
function checkNodeIsWhole(): void {
  const isInPieces = Object.entries(process.config.variables).some(
    ([name, value]) => name.startsWith('node_shared') && String(value) === 'true',
  );
  if (!isInPieces) return;
  throw new GeopodError(
    'bad-input',
    `The Node at ${process.execPath} needs libraries that other computers may lack. Run geopod bundle with a Node from nodejs.org.`,
  );
}

function checkDestination(folder: string): void {
  const fault = windowsPathFault(folder);
  if (fault) throw new Error(fault);
  checkOutsidePackage(packagePath(), folder);
  const { system, entries } = readJson(join(folder, BUNDLE_MANIFEST));
  if (typeof system === 'string' && system !== `${process.platform}-${process.arch}`) {
    throw new Error(`it holds a bundle for ${system}. Give each system a folder of its own`);
  }
  const taken = ENTRIES.find((name) => isTaken(join(folder, name)) && !stringsIn(entries).includes(name));
  if (taken) throw new Error(`it holds ${taken}, which is not from geopod bundle. Choose another folder`);
}

function copyNode(runtime: string): void {
  mkdirSync(runtime);
  copyFileSync(process.execPath, join(runtime, NODE_FILE));
  chmodSync(join(runtime, NODE_FILE), 0o755);
  const home = dirname(realpathSync(process.execPath));
  const licence = [join(home, 'LICENSE'), join(home, '..', 'LICENSE'), join(home, '../share/doc/nodejs/copyright')];
  const found = licence.find(existsSync);
  if (found) copyFileSync(found, join(runtime, 'LICENSE'));
}

function swap(folder: string, fresh: string, old: string): void {
  const moves = [
    ...ENTRIES.filter((name) => isTaken(join(folder, name))).map((name) => [join(folder, name), join(old, name)]),
    ...readdirSync(fresh).map((name) => [join(fresh, name), join(folder, name)]),
  ];
  for (const [done, [from, to]] of moves.entries()) {
    try {
      renameSync(from, to);
    } catch (error) {
      for (const [back, moved] of moves.slice(0, done).reverse()) renameSync(moved, back);
      if (!['EPERM', 'EBUSY'].includes(systemCode(error))) throw error;
      throw new Error(`${from} is in use. Run geopod stop on each computer that uses it, or choose a new folder`);
    }
  }
}

function discard(work: string): void {
  try {
    removeTree(work);
  } catch {
    // Windows keeps a program's file for as long as it runs. The bundle is whole without this.
  }
}

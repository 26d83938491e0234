import type { Dirent } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { causeOf } from '../../files/system-error.ts';
import { GeopodError } from '../../report/errors.ts';
import type { Listing, Place } from './messages.ts';

/** Takes a path as people type or paste it: in quotes, or from `~`. */
export async function locate(typed: string, folder: string): Promise<Place> {
  const bare = typed.replace(/^"(.*)"$/, '$1').replace(/^~(?=$|[/\\])/, homedir);
  const path = resolve(folder, bare);
  return { path, name: basename(path), kind: await kindOf(path) };
}

/** Lists a folder, or the one that a file is or would be in. */
export async function listFolder(typed: string, workingFolder: string): Promise<Listing> {
  const { path, kind } = await locate(typed, workingFolder);
  const folder = kind === 'folder' ? path : dirname(path);
  const found = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
    throw new GeopodError('missing-file', `Cannot list ${folder}: ${causeOf(error)}.`);
  });
  const describe = async (entry: Dirent) => {
    const path = join(folder, entry.name);
    return {
      name: entry.name,
      path,
      isFolder: entry.isSymbolicLink() ? (await kindOf(path)) === 'folder' : entry.isDirectory(),
    };
  };
  const entries = await Promise.all(found.filter(({ name }) => !name.startsWith('.')).map(describe));
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || compare(a.name, b.name));
  const parent = dirname(folder) === folder ? undefined : dirname(folder);
  return { folder, parent, entries, shortcuts: await shortcuts(workingFolder) };
}

export async function kindOf(path: string): Promise<Place['kind']> {
  const stats = await stat(path).catch(() => undefined);
  return stats ? (stats.isDirectory() ? 'folder' : 'file') : 'missing';
}

async function shortcuts(workingFolder: string): Promise<Listing['shortcuts']> {
  const home = homedir();
  const roots = process.platform === 'win32' ? [...'CDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => `${letter}:\\`) : ['/'];
  const own = ['Desktop', 'Documents', 'Downloads'].map((name) => join(home, name));
  const paths = [...new Set([workingFolder, home, ...own, ...roots])];
  // A network drive that is not connected takes many seconds to say so.
  const late = new Promise((resolve) => setTimeout(resolve, 500).unref());
  const kinds = await Promise.all(paths.map((path) => Promise.race([kindOf(path), late])));
  return paths
    .filter((_, i) => kinds[i] === 'folder')
    .map((path) => ({ name: path === home ? 'Home' : basename(path) || path, path }));
}

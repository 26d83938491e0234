import { existsSync, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { causeOf } from '../../files/system-error.ts';
import { INPUT_EXTENSIONS } from '../../import/import-scene.ts';

export interface Input {
  path: string;
  /** Its place under the folder in which it was found, or its bare name. */
  relativePath: string;
  bytes: number;
  /** Why a folder gave no files. */
  problem?: string;
}

/** Undefined for a missing file, whose cause is told when it is read. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

const isModel = (name: string): boolean => INPUT_EXTENSIONS.includes(extname(name).toLowerCase());

/** Each file as named, and the models under each folder, in the same order on every system. */
export function findInputs(args: string[]): Input[] {
  return args.flatMap(expandWildcards).flatMap((path): Input[] => {
    const stats = statOf(path);
    if (!stats?.isDirectory()) return [{ path, relativePath: basename(path), bytes: stats?.size ?? 0 }];
    const found = modelsUnder(path, '', new Set());
    const problem = `${path} holds no model files. geopod reads ${INPUT_EXTENSIONS.join(', ')}.`;
    return found.length > 0 ? found : [{ path, relativePath: '', bytes: 0, problem }];
  });
}

/** Windows' shells leave `models\*.fbx` to the program. */
function expandWildcards(path: string): string[] {
  const name = basename(path);
  if (!/[*?]/.test(name) || existsSync(path) || !statOf(dirname(path))?.isDirectory()) return [path];
  const source = name
    .replace(/[.+^${}()|[\]\\]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  const pattern = new RegExp(`^(?!\\.)${source}$`, 'i');
  const matches = readdirSync(dirname(path)).filter(
    (entry) => pattern.test(entry) && (isModel(entry) || /\.pod$/i.test(name)),
  );
  return matches.length > 0 ? matches.sort().map((entry) => join(dirname(path), entry)) : [path];
}

/** Hidden entries are skipped: macOS leaves `._hero.fbx` beside each file. `visited` ends loops of links. */
function modelsUnder(folder: string, relativeFolder: string, visited: Set<string>): Input[] {
  let names: string[];
  try {
    const real = realpathSync(folder);
    if (visited.has(real)) return [];
    visited.add(real);
    names = readdirSync(folder).filter((name) => !name.startsWith('.'));
  } catch (error) {
    return [{ path: folder, relativePath: '', bytes: 0, problem: `Cannot search ${folder}: ${causeOf(error)}.` }];
  }
  return names.sort().flatMap((name) => {
    const [path, relativePath] = [join(folder, name), join(relativeFolder, name)];
    const stats = statOf(path);
    if (stats?.isDirectory()) return modelsUnder(path, relativePath, visited);
    return isModel(name) ? [{ path, relativePath, bytes: stats?.size ?? 0 }] : [];
  });
}

import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Finds a file that a model names, allowing for another machine's folders, separators and letter case. */
export function findSideFile(folder: string, spelt: string, { orByName = true } = {}): string | undefined {
  const parts = spelt.split(/[\\/]/).filter(Boolean);
  // On Windows, merely looking at \\server\share would sign in to that server.
  const asSpelt = /^[\\/]{2}/.test(spelt) ? undefined : resolve(folder, spelt.replaceAll('\\', '/'));
  if (asSpelt && isFile(asSpelt)) return asSpelt;
  return findInAnyCase(folder, parts) ?? (orByName ? findInAnyCase(folder, parts.slice(-1)) : undefined);
}

function findInAnyCase(folder: string, parts: string[]): string | undefined {
  const fold = (name: string): string => name.normalize().toLowerCase();
  let path = resolve(folder);
  try {
    for (const part of parts) {
      const names = ['.', '..', ...readdirSync(path).sort()];
      const name = names.includes(part) ? part : names.find((other) => fold(other) === fold(part));
      if (name === undefined) return undefined;
      path = join(path, name);
    }
  } catch {
    return undefined;
  }
  return isFile(path) ? path : undefined;
}

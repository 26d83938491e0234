import { lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

const MOST_LINKS = 40;

/** Unlike `realpathSync`, this follows a link to a file that does not exist yet. */
export function followLinks(start: string): string {
  let path = resolve(start);
  for (let links = 0; lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink(); links++) {
    if (links === MOST_LINKS) throw new Error('it is a link that leads in a circle');
    path = resolve(realpathSync(dirname(path)), readlinkSync(path));
  }
  return path;
}

/** The same text for every way to spell one place, whether or not a file is there. It outlasts a replacement. */
export function placeOf(path: string): string {
  const real = realPath(path);
  // Windows and macOS ignore letter case.
  return process.platform === 'linux' ? real : real.normalize().toLowerCase();
}

function realPath(path: string): string {
  let target = resolve(path);
  try {
    target = followLinks(target);
    return realpathSync.native(target);
  } catch {
    return dirname(target) === target ? target : join(realPath(dirname(target)), basename(target));
  }
}

/** Equal for two paths that lead to one file: through links, another letter case, or another mount of its disk. */
export function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network disks number no files.
    if (BigInt.asIntN(64, ino) !== -1n && ino !== 0n) return `${dev}:${ino}`;
  } catch {
    // No file is there yet.
  }
  return placeOf(path);
}

export const isSameFile = (first: string, second: string): boolean => identityOf(first) === identityOf(second);

// Not `rmSync`: on Windows, Node 23 to 24.13.0 leaves a path that is not ASCII alone, and reports success.
import { lstatSync, readdirSync, rmdirSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { systemCode } from './system-error.ts';

/** Removes a file or a link. One that is not there is no error. */
export function removeFile(path: string): void {
  unlessGone(() => unlinkSync(path));
}

/** Removes a file, or a folder with all that it holds. A link is removed, never followed. */
export function removeTree(path: string): void {
  unlessGone(() => {
    if (!lstatSync(path).isDirectory()) return unlinkSync(path);
    for (const name of readdirSync(path)) removeTree(join(path, name));
    rmdirSync(path);
  });
}

function unlessGone(remove: () => void): void {
  try {
    remove();
  } catch (error) {
    if (!['ENOENT', 'ENOTDIR'].includes(systemCode(error))) throw error;
  }
}

import { readFileSync, statSync } from 'node:fs';
import { GeopodError, isOutOfMemory } from '../report/errors.ts';
import { checkLimit } from '../report/limits.ts';
import { causeOf } from './system-error.ts';

/** `role` says what the file is for: `the options file`. */
export function readFile(path: string, role: string): Uint8Array {
  try {
    const stats = statSync(path);
    // A device or pipe might never end.
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not an ordinary file');
    checkLimit('fileBytes', stats.size, `${path}: the size in bytes`);
    return readFileSync(path);
  } catch (error) {
    if (error instanceof GeopodError) throw error;
    if (isOutOfMemory(error)) throw error;
    throw new GeopodError('missing-file', `Cannot read ${role} ${path}: ${causeOf(error)}.`);
  }
}

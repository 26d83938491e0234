import { existsSync } from 'node:fs';
import { posix, resolve, sep, win32 } from 'node:path';
import { programAt } from '../../files/programs/find-program.ts';
import type { Options } from '../options.ts';
import { OPTION_TABLE } from '../table.ts';

/** Makes each path absolute, from `folder`. */
export function anchorPaths(values: Partial<Options>, folder: string): Partial<Options> {
  const anchored = OPTION_TABLE.flatMap((row) => {
    const path = values[row.key];
    if (!row.path || typeof path !== 'string' || path === '') return [];
    return [[row.key, row.path === 'program' ? anchorProgram(path, folder) : absolutePath(path, folder)]];
  });
  return { ...values, ...Object.fromEntries(anchored) };
}

/** Takes backslashes anywhere. A path that only Windows could follow is left as it is, for messages to quote. */
export function absolutePath(path: string, folder: string): string {
  if (sep === '\\') return resolve(folder, path);
  if (!posix.isAbsolute(path) && win32.isAbsolute(path)) return path;
  return resolve(folder, path.replaceAll('\\', '/'));
}

/** A bare name stays, to be found on the PATH. Of a call with arguments of its own, only the first word is a path. */
function anchorProgram(call: string, folder: string): string {
  const hasFolder = (path: string): boolean => /[/\\]/.test(path);
  if (!hasFolder(call)) return call;
  const whole = absolutePath(call, folder);
  if (!/\s/.test(call) || existsSync(whole) || programAt(whole)) return whole;
  const [word, , quotedWord] = /^(["'])(.*?)\1|^\S+/.exec(call) ?? [call];
  const program = quotedWord ?? word;
  if (!hasFolder(program) || win32.isAbsolute(program)) return call;
  return `"${absolutePath(program, folder)}"${call.slice(word.length)}`;
}

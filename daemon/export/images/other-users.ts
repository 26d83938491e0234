// Another user's exports leave their records in that user's state folder, so their PODs are asked directly.
import { closeSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { isSameFile } from '../../files/file-identity.ts';

/** Our PODs end with their textures and materials. */
const TAIL_BYTES = 1 << 18;

/** Whether a POD other than `output` and its clips has named `image` since that was written. */
export function isNamedByAnotherPod(image: string, output: string): boolean {
  const name = Buffer.from(`${basename(image)}\0`);
  const block = Buffer.concat([Buffer.alloc(4), name]);
  block.writeUInt32LE(name.length);
  const since = statSync(image).mtimeMs;
  const clipPrefix = `${parse(output).name}@`;
  return readdirSync(dirname(image)).some((entry) => {
    if (!/\.pod$/i.test(entry) || entry.startsWith(clipPrefix)) return false;
    const path = join(dirname(image), entry);
    return tailOf(path, since)?.includes(block) && !isSameFile(path, output);
  });
}

function tailOf(path: string, since: number): Buffer | undefined {
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.mtimeMs < since) return undefined;
    const tail = Buffer.alloc(Math.min(stats.size, TAIL_BYTES));
    const file = openSync(path, 'r');
    try {
      readSync(file, tail, 0, tail.length, stats.size - tail.length);
    } finally {
      closeSync(file);
    }
    return tail;
  } catch {
    return undefined;
  }
}

// A temporary file's name says which process on which computer wrote it, so that a dead one's can be swept away.
import { readdirSync, statSync } from 'node:fs';
import { readdir, unlink } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { removeFile } from './remove.ts';
import { systemCode } from './system-error.ts';

const NAME = /^\.geopod-([0-9a-z]+)-(\d+)-[0-9a-z]+\.tmp$/;
/** No write takes this long, whoever may have the process id now. */
const ABANDONED_MILLISECONDS = 60 * 60 * 1000;
/** Listing a folder for every file of a batch would be quadratic. */
const SWEEP_MILLISECONDS = 5000;

const THIS_COMPUTER = [...hostname()].reduce((hash, sign) => (hash * 31 + sign.charCodeAt(0)) >>> 0, 0).toString(36);
const sweptLately = { folders: new Set<string>(), since: 0 };

/** The file counts as abandoned once the process `owner` has gone. */
export function temporaryPathIn(folder: string, owner = process.pid): string {
  return join(folder, `.geopod-${THIS_COMPUTER}-${owner}-${Math.random().toString(36).slice(2)}0.tmp`);
}

/** Removes what killed processes left in `folder`. Never throws. */
export function sweepTemporaryFiles(folder: string): void {
  if (Date.now() - sweptLately.since > SWEEP_MILLISECONDS) {
    sweptLately.folders.clear();
    sweptLately.since = Date.now();
  }
  if (sweptLately.folders.has(folder)) return;
  sweptLately.folders.add(folder);
  for (const name of quietly(() => readdirSync(folder)) ?? []) {
    const [, computer, pid] = NAME.exec(name) ?? [];
    const path = join(folder, name);
    if (computer) quietly(() => isAbandoned(path, computer, Number(pid)) && removeFile(path));
  }
}

/** Removes what the process `pid` left in `folder`. It neither throws nor blocks, so the daemon may call it. */
export async function sweepAfterDeath(folder: string, pid: number | undefined): Promise<void> {
  const names = await readdir(folder).catch(() => []);
  const left = names.filter((name) => NAME.test(name) && name.startsWith(`.geopod-${THIS_COMPUTER}-${pid}-`));
  await Promise.allSettled(left.map((name) => unlink(join(folder, name))));
}

function isAbandoned(path: string, computer: string, pid: number): boolean {
  if (computer === THIS_COMPUTER && !isRunning(pid)) return true;
  return Date.now() - statSync(path).mtimeMs > ABANDONED_MILLISECONDS;
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return systemCode(error) !== 'ESRCH';
  }
}

function quietly<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

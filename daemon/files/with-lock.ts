import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { makeFolder } from './make-folder.ts';
import { removeFile } from './remove.ts';
import { systemCode } from './system-error.ts';
import { isRunning } from './temporary-files.ts';

const WAIT_MILLISECONDS = 15;
/** For a holder on another computer, or one whose process id has been reused. */
const ABANDONED_MILLISECONDS = 2 * 60 * 1000;

/**
 * Runs `action` while no other process holds the lock file `path`. Where no lock can be made, it runs all the same and
 * is told so. `onWait` may throw to give up.
 */
export async function withLock<Result>(
  path: string,
  action: (isLocked: boolean) => Result,
  onWait?: () => void,
): Promise<Result> {
  for (;;) {
    try {
      makeFolder(dirname(path), 0o700);
      writeFileSync(path, `${process.pid} ${hostname()}`, { flag: 'wx' });
      break;
    } catch (error) {
      if (systemCode(error) !== 'EEXIST' || !clearIfAbandoned(path)) return action(false);
    }
    onWait?.();
    await sleep(WAIT_MILLISECONDS);
  }
  try {
    return action(true);
  } finally {
    removeFile(path);
  }
}

/** False if the lock can neither be understood nor removed, so that waiting would never end. */
function clearIfAbandoned(path: string): boolean {
  try {
    const holder = readFileSync(path, 'utf8');
    const [pid, computer] = holder.split(' ');
    const isDead = computer === hostname() && !isRunning(Number(pid));
    const isAbandoned = isDead || Math.abs(Date.now() - statSync(path).mtimeMs) > ABANDONED_MILLISECONDS;
    // Its holder may have ended in good order meanwhile, and another taken the lock.
    if (isAbandoned && readFileSync(path, 'utf8') === holder) removeFile(path);
    return true;
  } catch (error) {
    return systemCode(error) === 'ENOENT';
  }
}

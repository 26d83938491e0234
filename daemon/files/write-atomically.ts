import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fchownSync,
  fdatasyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { GeopodError } from '../report/errors.ts';
import { makeFolder } from './make-folder.ts';
import { causeOf, systemCode } from './system-error.ts';
import { sweepTemporaryFiles, temporaryPathIn } from './temporary-files.ts';

type Content = string | Uint8Array | Uint8Array[];

export interface WriteSettings {
  /** From `temporaryPathFor`, when someone else must be able to clean up after this process. */
  temporaryPath?: string;
  /** For the user's eyes alone, and so is its folder if that is new. */
  private?: boolean;
  /** A link at `path` is replaced, not followed. For a name that an input chose. */
  replaceLink?: boolean;
}

/** The file that a write would replace, and how it stands now. */
interface Target {
  path: string;
  existing?: Stats;
}

const MOST_LINKS = 40;
/** On Windows and its shares, a virus scanner, an indexer or a viewer may hold either file for a moment. */
const RETRY_MILLISECONDS = [10, 20, 50, 100, 200, 400, 800];
const HELD_CODES = ['EPERM', 'EACCES', 'EBUSY'];

/** Throws, and changes nothing, if `path` plainly cannot be written. That spares a long export that must fail. */
export function temporaryPathFor(path: string, owner = process.pid): string {
  return explained(path, () => temporaryPathIn(dirname(writableTarget(path, {}).path), owner));
}

/** Replaces `path` whole or not at all, creating its folder when needed. It keeps its permissions and any link to it. */
export function writeAtomically(path: string, data: Content, settings: WriteSettings = {}): void {
  explained(path, () => {
    const target = writableTarget(path, settings);
    const folder = dirname(target.path);
    const temporaryPath = settings.temporaryPath ?? temporaryPathIn(folder);
    makeFolder(folder, settings.private ? 0o700 : undefined);
    sweepTemporaryFiles(folder);
    const file = openSync(temporaryPath, 'wx', settings.private ? 0o600 : 0o666);
    try {
      fillAndClose(file, data, settings.private ? undefined : target.existing);
      renameWithRetries(temporaryPath, target.path);
    } catch (error) {
      rmSync(temporaryPath, { force: true });
      throw error;
    }
  });
}

function explained<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const cause = systemCode(error) === 'ENOENT' ? 'no file can be created in its folder' : causeOf(error);
    throw new GeopodError('write-failed', `Cannot write ${path}: ${cause}.`);
  }
}

function writableTarget(named: string, { replaceLink }: WriteSettings): Target {
  const path = replaceLink ? resolve(named) : followLinks(resolve(named));
  const existing = lstatSync(path, { throwIfNoEntry: false });
  let folder = dirname(path);
  while (!existsSync(folder) && dirname(folder) !== folder) folder = dirname(folder);
  if (!statSync(folder).isDirectory()) throw new Error('part of its path is not a folder');
  if (existing && !existing.isSymbolicLink()) checkReplaceable(path, existing);
  accessSync(folder, constants.W_OK);
  return { path, existing: existing?.isFile() ? existing : undefined };
}

/** Unlike `realpathSync`, this follows a link to a file that does not exist yet. */
function followLinks(start: string): string {
  let path = start;
  for (let links = 0; lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink(); links++) {
    if (links === MOST_LINKS) throw new Error('it is a link that leads in a circle');
    path = resolve(realpathSync(dirname(path)), readlinkSync(path));
  }
  return path;
}

/** A rename would replace all of these. Version control marks a file that is not checked out as read-only. */
function checkReplaceable(path: string, existing: Stats): void {
  if (!existing.isFile()) throw new Error(existing.isDirectory() ? 'it is a folder' : 'it is not an ordinary file');
  if ((existing.mode & 0o222) === 0) throw new Error('it is read-only');
  accessSync(path, constants.W_OK);
}

function fillAndClose(file: number, data: Content, replaced: Stats | undefined): void {
  try {
    if (replaced) copyPermissions(file, replaced);
    for (const piece of Array.isArray(data) ? data : [data]) writeFileSync(file, piece);
    // Else a power cut could keep the rename but not the bytes. Where there is no old file, there is nothing to lose.
    if (replaced) flush(file);
  } finally {
    closeSync(file);
  }
}

function copyPermissions(file: number, { mode, uid, gid }: Stats): void {
  try {
    fchmodSync(file, mode & 0o777);
    fchownSync(file, process.getuid?.() === 0 ? uid : -1, gid);
  } catch {
    // Some disks have no permissions, and the user may not be in the old file's group.
  }
}

function flush(file: number): void {
  try {
    fdatasyncSync(file);
  } catch (error) {
    if (!['EINVAL', 'ENOTSUP', 'ENOSYS'].includes(systemCode(error))) throw error;
  }
}

function renameWithRetries(from: string, to: string): void {
  for (const delay of RETRY_MILLISECONDS) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!HELD_CODES.includes(systemCode(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  }
  renameSync(from, to);
}

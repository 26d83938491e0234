import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fchownSync,
  fdatasyncSync,
  linkSync,
  lstatSync,
  openSync,
  renameSync,
  type Stats,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { followLinks } from './file-identity.ts';
import { makeFolder } from './make-folder.ts';
import { systemCode } from './system-error.ts';
import { sweepTemporaryFiles, temporaryPathIn } from './temporary-files.ts';
import { windowsPathFault } from './windows-paths.ts';

export type Content = string | Uint8Array | Uint8Array[];

export interface StageSettings {
  /** From `temporaryPathFor`, when someone else must be able to clean up after this process. */
  temporaryPath?: string;
  /** For the user's eyes alone, and so is its folder if that is new. */
  private?: boolean;
  /** A link at `path` is replaced, not followed. For a name that an input chose. */
  replaceLink?: boolean;
  /** Fail rather than replace a file that another process has put there meanwhile. */
  mustBeNew?: boolean;
}

/** The file that a write would replace, and how it stands now. */
interface Target {
  path: string;
  existing?: Stats;
}

/** On Windows and its shares, a virus scanner, an indexer or a viewer may hold either file for a moment. */
const RETRY_MILLISECONDS = [10, 20, 50, 100, 200, 400, 800];
const HELD_CODES = ['EPERM', 'EACCES', 'EBUSY'];

/** New content, whole on the disk beside the file that it is to replace. */
export class StagedFile {
  readonly #path: string;
  readonly #temporaryPath: string;
  readonly #mustBeNew: boolean;
  #backup: string | undefined;
  #isPlaced = false;

  constructor(path: string, data: Content, settings: StageSettings) {
    const target = writableTarget(path, settings);
    const folder = dirname(target.path);
    this.#path = target.path;
    this.#temporaryPath = settings.temporaryPath ?? temporaryPathIn(folder);
    this.#mustBeNew = settings.mustBeNew === true;
    makeFolder(folder, settings.private ? 0o700 : undefined);
    sweepTemporaryFiles(folder);
    const file = openSync(this.#temporaryPath, 'wx', settings.private ? 0o600 : 0o666);
    try {
      fillAndClose(file, data, settings.private ? undefined : target.existing);
    } catch (error) {
      this.discard();
      throw error;
    }
  }

  /** With `keepOld`, `undo` can bring back what stood there. */
  place(keepOld: boolean): void {
    if (this.#mustBeNew) placeNew(this.#temporaryPath, this.#path);
    else {
      if (keepOld && isTaken(this.#path)) this.#backup = backUp(this.#path);
      renameWithRetries(this.#temporaryPath, this.#path);
    }
    this.#isPlaced = true;
  }

  undo(): void {
    try {
      if (this.#backup) renameWithRetries(this.#backup, this.#path);
      else if (this.#isPlaced) unlinkSync(this.#path);
    } catch {
      // The backup stays, as it may be the only copy. The first failure is the one to report.
      this.#backup = undefined;
    }
  }

  /** Removes what is left of the temporary files. */
  discard(): void {
    for (const path of [this.#temporaryPath, this.#backup]) {
      try {
        if (path) unlinkSync(path);
      } catch {
        // It was renamed, or the next write to this folder will sweep it away.
      }
    }
  }
}

/** Throws, and changes nothing, if `named` plainly cannot be written. */
export function writableTarget(named: string, { replaceLink }: StageSettings = {}): Target {
  const fault = windowsPathFault(named);
  if (fault) throw new Error(fault);
  const path = replaceLink ? resolve(named) : followLinks(named);
  const existing = lstatSync(path, { throwIfNoEntry: false });
  let folder = dirname(path);
  while (!existsSync(folder) && dirname(folder) !== folder) folder = dirname(folder);
  if (!statSync(folder).isDirectory()) throw new Error('part of its path is not a folder');
  if (existing && !existing.isSymbolicLink()) checkReplaceable(path, existing);
  accessSync(folder, constants.W_OK);
  return { path, existing: existing?.isFile() ? existing : undefined };
}

export const isTaken = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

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

/** A second name keeps the old file in place meanwhile. Some disks have no such links. */
function backUp(path: string): string {
  const backup = temporaryPathIn(dirname(path));
  try {
    linkSync(path, backup);
  } catch {
    renameWithRetries(path, backup);
  }
  return backup;
}

/** Making a link fails if the name is taken, in one step, even between computers. */
function placeNew(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    if (isTaken(to)) throw new Error('another program has just written it');
    renameWithRetries(from, to);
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

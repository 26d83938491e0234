import { dirname } from 'node:path';
import { type Content, StagedFile, type StageSettings, writableTarget } from './staged-file.ts';
import { temporaryPathIn } from './temporary-files.ts';
import { type Destination, explained, guardWrites } from './write-guard.ts';

export interface FileWrite extends Destination, StageSettings {
  /** As a function, it is asked for only when its turn comes, so that many files need not be in memory at once. */
  data: Content | (() => Content);
}

export interface WriteSettings extends Omit<FileWrite, 'path' | 'data'> {
  /** The files that this run read. */
  inputs?: readonly string[];
}

/** Throws, and changes nothing, if `path` plainly cannot be written. That spares a long export that must fail. */
export function temporaryPathFor(path: string, owner = process.pid): string {
  return explained(path, () => temporaryPathIn(dirname(writableTarget(path).path), owner));
}

/** Replaces `path` whole or not at all, creating its folder when needed. It keeps its permissions and any link to it. */
export function writeAtomically(path: string, data: Content, { inputs, ...settings }: WriteSettings = {}): void {
  writeTogether([{ ...settings, path, data }], inputs);
}

/**
 * Replaces all of `files` or none, and never one of `inputs`. They appear in the order given, so the file that names
 * the others goes last.
 */
export function writeTogether(files: readonly FileWrite[], inputs: readonly string[] = []): void {
  guardWrites(files, inputs);
  const staged: StagedFile[] = [];
  try {
    for (const file of files) {
      const data = typeof file.data === 'function' ? file.data() : file.data;
      staged.push(explained(file.path, () => new StagedFile(file.path, data, file)));
    }
    for (const [index, { path }] of files.entries())
      explained(path, () => staged[index].place(index < files.length - 1));
  } catch (error) {
    for (const file of staged.toReversed()) file.undo();
    throw error;
  } finally {
    for (const file of staged) file.discard();
  }
}

import { messageOf } from '../report/errors.ts';
import { windowsPathFault } from './windows-paths.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'it does not exist',
  ENOTDIR: 'part of its path is not a folder',
  EEXIST: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'it is read-only, or another program has it open',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it is larger than the system allows',
  ENAMETOOLONG: 'its name is too long',
};

export function systemCode(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? '';
}

/** Why a file could not be used, in words that follow "Cannot read FILE: ". */
export function causeOf(error: unknown): string {
  const { path } = (error ?? {}) as NodeJS.ErrnoException;
  return (path && windowsPathFault(path)) || (CAUSES[systemCode(error)] ?? messageOf(error));
}

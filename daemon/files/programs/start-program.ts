import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';
import { batchArguments, isBatchFile, isCommandShell, shellArguments } from './command-shell.ts';
import { findWindowsProgram, systemProgram } from './find-program.ts';

export interface StartSettings extends Pick<SpawnOptions, 'env' | 'stdio' | 'detached' | 'signal'> {
  cwd?: string;
  /** The paths that were put into the arguments. Where the program is cmd.exe itself, the rest is the user's script. */
  paths?: string[];
}

/**
 * Like `spawn`, and on every system each of `args` arrives as one argument, whatever it holds.
 * On Windows, `program` may be a batch file, and may lack its extension. A failure to start is thrown or emitted.
 *
 * `windowsHide` is left off, since it would hide a viewer's window too. The program shares our console instead,
 * which in a worker of the daemon is a hidden one.
 */
export function startProgram(
  program: string,
  args: string[],
  { paths, ...settings }: StartSettings = {},
): ChildProcess {
  if (process.platform !== 'win32') return spawn(program, args, settings);
  const find = (name: string): string | undefined => findWindowsProgram(name, settings.cwd, settings.env);
  const path = isCommandShell(program) ? systemProgram('cmd.exe') : find(program);
  if (!path) throw Object.assign(new Error(`${program} does not exist`), { code: 'ENOENT' });
  const verbatim = isBatchFile(path)
    ? batchArguments(path, args)
    : isCommandShell(path) && shellArguments(args, paths ?? [], find);
  if (!verbatim) return spawn(path, args, settings);
  return spawn(systemProgram('cmd.exe'), verbatim, { ...settings, windowsVerbatimArguments: true });
}

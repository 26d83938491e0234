import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';
import { batchCommand, isBatchFile, isCommandShell, shellCommand } from './command-shell.ts';
import { findWindowsProgram } from './find-program.ts';

export type StartSettings = Pick<SpawnOptions, 'cwd' | 'env' | 'stdio' | 'detached' | 'signal'> & { cwd?: string };

/**
 * Like `spawn`, and on every system each of `args` arrives as one argument, whatever it holds.
 * On Windows, `program` may be a batch file, and may lack its extension. Throws if a batch file cannot be given `args`.
 *
 * `windowsHide` is left off, since it would hide a viewer's window too. The program shares our console instead,
 * which in a worker of the daemon is a hidden one.
 */
export function startProgram(program: string, args: string[], settings: StartSettings = {}): ChildProcess {
  if (process.platform !== 'win32') return spawn(program, args, settings);
  const env = settings.env ?? process.env;
  const path = findWindowsProgram(program, settings.cwd, env) ?? program;
  const command = isBatchFile(path) ? batchCommand(path, args) : isCommandShell(path) && shellCommand(args);
  if (!command) return spawn(path, args, settings);
  return spawn(command.shell, command.args, {
    ...settings,
    env: { ...env, ...command.variables },
    windowsVerbatimArguments: true,
  });
}

import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { programAt } from '../../files/programs/find-program.ts';
import { startProgram } from '../../files/programs/start-program.ts';
import { causeOf } from '../../files/system-error.ts';
import type { Options } from '../../options/options.ts';
import { GeopodError } from '../../report/errors.ts';
import { cure, option } from '../../report/parts.ts';
import type { Report } from '../../report/report.ts';
import type { Caller } from './caller.ts';
import { runCommand } from './run-command.ts';
import { splitArguments } from './split-arguments.ts';

/** Runs what the options ask for once `output`, an absolute path, is written. No shell is involved. */
export async function afterExport(
  output: string,
  options: Options,
  report: Report,
  caller: Caller = {},
): Promise<{ commandOutput?: string }> {
  const printed = options.bUsePostExportCL ? await runPostExport(output, options, report, caller) : '';
  if (options.bDisplayInShaman) await openViewer(output, options.sPathToShaman, report, caller);
  return printed ? { commandOutput: printed } : {};
}

async function runPostExport(output: string, options: Options, report: Report, caller: Caller): Promise<string> {
  const { sClPostTarget: target, sClPostArgs, sClPostCWD } = options;
  if (!target.trim()) {
    report.warn(
      'option-not-applied',
      `The post-export command is on, but ${option('sClPostTarget')} names no command. Name one, or ${cure('set bUsePostExportCL=0')}.`,
    );
    return '';
  }
  const fail = (cause: string): GeopodError =>
    new GeopodError('post-export-failed', `${output} was written, but the post-export command ${target} ${cause}`);
  const cwd = sClPostCWD || caller.folder || dirname(output);
  if (!existsSync(cwd))
    throw fail(`cannot start: its working directory ${cwd} does not exist. Check ${option('sClPostCWD')}.`);
  // The command may be a path with spaces in it, or a call with arguments of its own.
  const [program, ...ownArguments] = programAt(target) ? [target] : splitArguments(target);
  // %POD is replaced after splitting, so that no file name can add an argument.
  const args = [...ownArguments, ...splitArguments(sClPostArgs)].map((word) => word.replaceAll('%POD', () => output));
  caller.onWait?.();
  const { printed, failure } = await runCommand([program, ...args], option('sClPostTarget'), {
    cwd,
    env: caller.environment,
    paths: [output],
  });
  if (failure) throw fail(failure);
  return printed;
}

async function openViewer(output: string, viewer: string, report: Report, caller: Caller): Promise<void> {
  const isBundle = process.platform === 'darwin' && /\.app\/?$/.test(viewer) && existsSync(viewer);
  try {
    if (!viewer) throw new Error('none is set');
    const child = startProgram(isBundle ? 'open' : viewer, isBundle ? ['-a', viewer, output] : [output], {
      cwd: caller.folder,
      paths: [output],
      env: caller.environment,
      detached: true,
      stdio: 'ignore',
    });
    await once(child, 'spawn');
    child.unref();
  } catch (error) {
    report.warn(
      'viewer',
      `Cannot open PVRShaman${viewer && ` at ${viewer}`}: ${causeOf(error)}. Give its path in ${option('sPathToShaman')}, or ${cure('set bDisplayInShaman=0')}.`,
    );
  }
}

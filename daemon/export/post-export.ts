import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { causeOf } from '../files/system-error.ts';
import type { Options } from '../options/options.ts';
import { GeopodError } from '../report/errors.ts';
import type { Report } from '../report/report.ts';

const OUTPUT_KEPT = 2000;

/** Runs what the options ask for once `output`, an absolute path, is written. No shell is involved. */
export async function afterExport(output: string, options: Options, report: Report): Promise<void> {
  if (options.bUsePostExportCL) await runCommand(output, options, report);
  if (options.bDisplayInShaman) await openViewer(output, options.sPathToShaman, report);
}

/** Splits at spaces outside quotes. A backslash is only itself, since it is Windows' path separator. */
export function splitArguments(text: string): string[] {
  const words = text.match(/(?:"[^"]*"|(?<![^\s=])'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|(?<![^=])'([^']*)'/g, '$1$2'));
}

async function runCommand(output: string, options: Options, report: Report): Promise<void> {
  const { sClPostTarget: target, sClPostArgs, sClPostCWD } = options;
  if (!target.trim()) {
    report.warn('option-not-applied', 'bUsePostExportCL is on, but sClPostTarget names no command.');
    return;
  }
  const fail = (cause: string): GeopodError =>
    new GeopodError('post-export-failed', `${output} was written, but the post-export command ${target} ${cause}`);
  const cwd = sClPostCWD || dirname(output);
  if (!existsSync(cwd)) throw fail(`cannot start: its working directory ${cwd} (sClPostCWD) does not exist.`);
  // The command may be a path with spaces in it, or a call with arguments of its own.
  const [program, ...ownArguments] = existsSync(target) ? [target] : splitArguments(target);
  if (process.platform === 'win32' && /\.(bat|cmd)$/i.test(program)) {
    throw fail(
      'is a batch file, which needs a shell. Set the command to cmd.exe, and begin its arguments with /c and the file.',
    );
  }
  // %POD is replaced after splitting, so that no file name can add an argument.
  const args = [...ownArguments, ...splitArguments(sClPostArgs)].map((word) => word.replaceAll('%POD', () => output));
  let printed = '';
  let ending: unknown[];
  try {
    const child = spawn(program, args, { cwd, stdio: ['ignore', 'pipe', 'pipe'], windowsHide: true });
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        printed = (printed + text).slice(-OUTPUT_KEPT);
      });
    }
    const closed = once(child, 'close').catch(() => []);
    ending = await once(child, 'exit');
    // A program that it left running may hold the pipes open for ever.
    await Promise.race([closed, new Promise((done) => setTimeout(done, 200).unref())]);
    child.stdout.destroy();
    child.stderr.destroy();
  } catch (error) {
    throw fail(`cannot start: ${causeOf(error)}. Check sClPostTarget.`);
  }
  const [status, signal] = ending;
  if (status !== 0)
    throw fail(`${signal ? `was ended by ${signal}` : `exited with status ${status}`}.\n${printed}`.trimEnd());
}

async function openViewer(output: string, viewer: string, report: Report): Promise<void> {
  const isBundle = process.platform === 'darwin' && /\.app\/?$/.test(viewer) && existsSync(viewer);
  try {
    if (!viewer) throw new Error('none is set');
    const child = spawn(isBundle ? 'open' : viewer, isBundle ? ['-a', viewer, output] : [output], {
      detached: true,
      stdio: 'ignore',
    });
    await once(child, 'spawn');
    child.unref();
  } catch (error) {
    report.warn(
      'viewer',
      `Cannot open PVRShaman${viewer && ` at ${viewer}`}: ${causeOf(error)}. Set sPathToShaman, or bDisplayInShaman=0.`,
    );
  }
}

import { once } from 'node:events';
import { decodeOutput } from '../../files/programs/decode-output.ts';
import { type StartSettings, startProgram } from '../../files/programs/start-program.ts';
import { causeOf } from '../../files/system-error.ts';

const KEPT_BYTES = 1 << 16;
const QUOTED_CHARACTERS = 2000;
/** A program that the command left running may hold the pipes open for ever. */
const LINGER_MILLISECONDS = 200;

export interface Ending {
  /** The end of what it printed, on both streams. */
  printed: string;
  /** Words that follow the command's name, unless it succeeded. */
  failure?: string;
}

/** Runs a program to its end, without a shell. `source` is the option that names it, as a message gives it. */
export async function runCommand(
  [program, ...args]: string[],
  source: string,
  settings: StartSettings,
): Promise<Ending> {
  let bytes = Buffer.alloc(0);
  let ending: unknown[];
  try {
    const child = startProgram(program, args, { ...settings, stdio: ['ignore', 'pipe', 'pipe'] });
    const streams = [child.stdout, child.stderr];
    for (const stream of streams) {
      stream?.on('data', (more: Buffer) => {
        bytes = Buffer.concat([bytes, more]).subarray(-KEPT_BYTES);
      });
    }
    const closed = once(child, 'close').catch(() => []);
    ending = await once(child, 'exit');
    await Promise.race([closed, new Promise((done) => setTimeout(done, LINGER_MILLISECONDS).unref())]);
    for (const stream of streams) stream?.destroy();
  } catch (error) {
    return { printed: '', failure: `cannot start: ${causeOf(error)}. Check ${source}.` };
  }
  const [status, signal] = ending;
  const printed = decodeOutput(bytes).trimEnd();
  if (status === 0) return { printed };
  return { printed, failure: quoting(signal ? `was ended by ${signal}.` : `exited with status ${status}.`, printed) };
}

/** `text`, then the last of what a command printed. */
export const quoting = (text: string, printed: string): string =>
  `${text}\n${printed.slice(-QUOTED_CHARACTERS)}`.trimEnd();

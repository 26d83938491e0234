import { asGeopodError, saidBy } from '../report/errors.ts';
import { printProblem, worded } from './terminal.ts';

export const FAILED = 1;
export const BAD_COMMAND_LINE = 2;

/** The command line itself is wrong, so nothing was tried. */
export class UsageError extends Error {}

/** Runs `parse` on something typed on the command line, where any failure is the command line's. */
export function asUsage<Result>(parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    throw new UsageError(worded(saidBy(error)));
  }
}

/** Runs a whole program, turning its failure into one message and an exit status. */
export function runProgram(main: () => Promise<unknown>): void {
  // A reader such as `head` may stop listening. That is no fault, and no reason to leave the work half done.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  main().catch((error: unknown) => {
    const isUsage = error instanceof UsageError;
    printProblem('error', isUsage ? error.message : worded(asGeopodError(error)));
    process.exitCode = isUsage ? BAD_COMMAND_LINE : FAILED;
  });
}

import { isAbsolute, relative } from 'node:path';
import { describeSummary } from '../../export/describe-summary.ts';
import { arrangeWarnings } from '../../report/arrange-warnings.ts';
import { counted, formatCount } from '../../report/report.ts';
import { print, printProblem, worded } from '../terminal.ts';
import type { Outcome } from './run-job.ts';

const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

/** Tells of each file as it ends. On a terminal, a batch keeps a bar on the last line. */
export class OutcomeDisplay {
  readonly #total: number;
  readonly #quiet: boolean;
  readonly #hasBar: boolean;
  readonly #failed: string[] = [];
  #done = 0;
  #warnings = 0;

  /** With `json` or `quiet`, only warnings and errors are shown. */
  constructor(total: number, { json = false, quiet = false }) {
    this.#total = total;
    this.#quiet = json || quiet;
    this.#hasBar = total > 1 && !quiet && process.stderr.isTTY && process.env.TERM !== 'dumb';
    this.#drawBar();
  }

  show({ input, output, summary, written = [], commandOutput, warnings, error }: Outcome): void {
    this.#clearBar();
    // Among many files, a message about a mesh is no use without its file.
    const about = (message: string): string =>
      this.#total > 1 && !message.includes(input) ? `${input}: ${message}` : message;
    for (const warning of arrangeWarnings(warnings))
      printProblem('warning', `${about(worded(warning))} [${warning.code}]`);
    if (error) printProblem('error', about(worded(error)));
    if (summary && !this.#quiet) {
      print(`${input} -> ${output}: ${describeSummary(summary)}`);
      for (const path of written.slice(1))
        print(`  also wrote ${isAbsolute(output ?? '') ? path : relative('', path)}`);
    }
    if (commandOutput && !this.#quiet) process.stderr.write(`${commandOutput}\n`);
    if (error) this.#failed.push(input);
    this.#warnings += warnings.length;
    this.#done++;
    this.#drawBar();
  }

  finish(): void {
    this.#clearBar();
    if (this.#total === 1 || this.#quiet) return;
    const converted = formatCount(this.#done - this.#failed.length);
    const failed = `${formatCount(this.#failed.length)} failed`;
    print(
      `Converted ${converted} of ${counted(this.#total, 'file')}: ${failed}, ${counted(this.#warnings, 'warning')}.`,
    );
    for (const input of this.#failed.sort()) print(`  failed: ${input}`);
  }

  #drawBar(): void {
    if (!this.#hasBar) return;
    const bar = '#'.repeat(Math.floor((BAR_WIDTH * this.#done) / this.#total)).padEnd(BAR_WIDTH, '.');
    const failed = this.#failed.length > 0 ? `, ${formatCount(this.#failed.length)} failed` : '';
    process.stderr.write(`[${bar}] ${formatCount(this.#done)} of ${formatCount(this.#total)}${failed}`);
  }

  #clearBar(): void {
    if (this.#hasBar) process.stderr.write(CLEAR_LINE);
  }
}

import { type Voice, word } from '../options/wording.ts';
import type { Said } from '../report/parts.ts';
import { formatCount, Report, type WarningCode } from '../report/report.ts';

/** Names come from files made anywhere, and must not be able to steer the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '?');
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export function printProblem(level: 'warning' | 'error', text: string): void {
  process.stderr.write(`${level}: ${printable(text)}\n`);
}

let voice: Voice = 'flags';

/** For a program whose flags are not those of `geopod`. */
export function speakIn(chosen: Voice): void {
  voice = chosen;
}

/** With its options as flags that can be pasted into this program's command line. */
export function worded(said: Said): string {
  return word(said, voice);
}

/** A report that shows each warning as it comes, unless its code is `allowed`. */
export function printingReport(allowed: readonly WarningCode[] = []): Report {
  return new Report((warning) => {
    if (!allowed.includes(warning.code)) printProblem('warning', `${worded(warning)} [${warning.code}]`);
  });
}

/** Lines of cells, padded to line up. Numbers go to the right. */
export function columns(rows: (string | number)[][], indent = ''): string[] {
  const widths: number[] = [];
  const spell = (cell: string | number): string => (typeof cell === 'number' ? formatCount(cell) : cell);
  for (const row of rows) {
    for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, spell(cell).length);
  }
  const pad = (cell: string | number, i: number): string =>
    typeof cell === 'number' ? spell(cell).padStart(widths[i]) : cell.padEnd(widths[i]);
  return rows.map((row) => `${indent}${row.map(pad).join('  ')}`.trimEnd());
}

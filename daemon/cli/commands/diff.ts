import { diffFiles } from '../../diff/diff-files.ts';
import { counted, formatCount } from '../../report/report.ts';
import { FAILED } from '../exit-status.ts';
import { print, printingReport, printJson } from '../terminal.ts';

export interface DiffFlags {
  tolerance: number;
  json?: boolean;
}

/** A moved root moves every node under it, and the rest of such a list tells nothing. */
const MOST_SHOWN = 40;

/** `geopod diff`. */
export async function diff(a: string, b: string, { tolerance, json }: DiffFlags): Promise<void> {
  const report = printingReport();
  const differences = await diffFiles(a, b, tolerance, report);
  const same = differences.length === 0;
  if (!same) process.exitCode = FAILED;
  if (json) return printJson({ a, b, same, tolerance, differences, warnings: report.warnings });
  if (same) return print(`${a} and ${b} are the same to an engine.`);
  print(`${counted(differences.length, 'difference')} between A (${a}) and B (${b}), the largest first:`);
  for (const { message } of differences.slice(0, MOST_SHOWN)) print(`  ${message}`);
  if (differences.length > MOST_SHOWN)
    print(`  ${formatCount(differences.length - MOST_SHOWN)} smaller ones are listed by --json.`);
}

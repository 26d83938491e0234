import { option } from '../report/parts.ts';
import type { Report } from '../report/report.ts';
import type { Options } from './options.ts';
import { OPTION_TABLE } from './table.ts';

/** The switches that make an export run something. */
export const RUNNING_SWITCHES = ['bUsePostExportCL', 'bDisplayInShaman', 'bExportUserData'] as const;

/** A POD is data from anywhere: its options run nothing, and its paths belong to another computer. */
export function disarm(values: Partial<Options>, source: string, report: Report): Partial<Options> {
  const safe = { ...values };
  for (const key of RUNNING_SWITCHES.filter((key) => safe[key])) {
    report.warn(
      'option-not-applied',
      `${source}: ${option(key)} is left off, as a POD's options never run anything. Turn it on yourself if you need it.`,
    );
  }
  if (safe.bMerge && safe.sMergeSrc) {
    report.warn(
      'option-not-applied',
      `${source}: its merge source was dropped, so the output itself is merged. Name another in ${option('sMergeSrc')}.`,
    );
  }
  for (const { key, default: value } of OPTION_TABLE) {
    if (typeof value === 'string' || RUNNING_SWITCHES.some((running) => running === key)) delete safe[key];
  }
  return safe;
}

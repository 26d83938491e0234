import { DEFAULT_OPTIONS } from '../../options/defaults.ts';
import type { OptionKey, Options } from '../../options/options.ts';
import { OPTION_TABLE } from '../../options/table.ts';
import { hasCustomOptimisation, isRecordedInPod } from '../../options/text/format-options.ts';
import { parseOptionsText } from '../../options/text/parse-options.ts';
import { Report } from '../../report/report.ts';

export interface PodOptions {
  /** What is not recorded is at its default, so these hold no path or command. */
  values: Options;
  recorded: Set<OptionKey>;
}

/** From the text inside a POD. Nothing if there is none, or it cannot be read. */
export function podOptionsOf(text: string | undefined): PodOptions | undefined {
  const given = parsed(text ?? '');
  // We leave our own options out while they are at their default. The original never had them.
  const isOurs = OPTION_TABLE.some(({ key, ours }) => ours && key in given);
  const rows = OPTION_TABLE.filter((row) => isRecordedInPod(row) && (isOurs || row.key in given));
  if (rows.length === 0) return undefined;
  const values = {
    ...DEFAULT_OPTIONS,
    ...Object.fromEntries(rows.map((row) => [row.key, given[row.key] ?? row.default])),
  };
  values.bUseCustomOptSettings ||= hasCustomOptimisation(values);
  return { values, recorded: new Set(rows.map(({ key }) => key)) };
}

function parsed(text: string): Partial<Options> {
  try {
    return parseOptionsText(text, 'The POD', new Report());
  } catch {
    return {};
  }
}

import { resolveOptions } from '../export/resolve-options.ts';
import { valuesOf, warnOfIdleSettings } from '../options/flags.ts';
import type { Options } from '../options/options.ts';
import type { Report } from '../report/report.ts';
import type { OptionArguments } from './option-flags.ts';

/** The defaults, then the configuration, the options file and the flags, wherever each stood on the line. */
export async function resolveArguments({ settings, ...sources }: OptionArguments, report: Report): Promise<Options> {
  const options = await resolveOptions({ ...sources, overrides: valuesOf(settings) }, report);
  warnOfIdleSettings(settings, options, report);
  return options;
}

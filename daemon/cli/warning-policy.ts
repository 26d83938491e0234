// What a build does about warnings.
import { didYouMean, quoted } from '../options/suggest.ts';
import { GeopodError } from '../report/errors.ts';
import { counted, WARNING_CODES, type Warning, type WarningCode } from '../report/report.ts';
import { UsageError } from './exit-status.ts';

export interface WarningPolicy {
  /** A file that has a warning fails. */
  strict?: boolean;
  /** These are neither shown nor counted. */
  allow?: WarningCode[];
  /** How the running program spells `--allow `, up to the codes. */
  allowFlag?: string;
}

/** One code, or several with commas between them. */
export function parseCodes(text: string, flag: string): WarningCode[] {
  return text.split(',').map((given) => {
    const code = WARNING_CODES.find((each) => each === given.trim().toLowerCase());
    if (code) return code;
    const hint = didYouMean(given, WARNING_CODES) || ' A warning ends with its code, in square brackets.';
    throw new UsageError(`${flag}: ${quoted(given)} is not the code of a warning.${hint}`);
  });
}

export function unexcused(warnings: readonly Warning[], { allow = [] }: WarningPolicy): Warning[] {
  return warnings.filter(({ code }) => !allow.includes(code));
}

export function strictError(
  input: string,
  warnings: Warning[],
  { allowFlag = '--allow ' }: WarningPolicy,
): GeopodError {
  const codes = WARNING_CODES.filter((code) => warnings.some((warning) => warning.code === code));
  const them = warnings.length === 1 ? 'it' : 'them';
  return new GeopodError(
    'strict',
    `${input}: nothing was written, as the build is strict and there ${warnings.length === 1 ? 'is' : 'are'} ${counted(warnings.length, 'warning')}. Mend ${them}, or accept ${them} with ${allowFlag}${codes.join(',')}.`,
  );
}

import { dirname, resolve } from 'node:path';
import { decodeText } from '../files/decode-text.ts';
import { isSameFile } from '../files/file-identity.ts';
import { readFile } from '../files/read-file.ts';
import { DEFAULT_OPTIONS } from '../options/defaults.ts';
import { disarm } from '../options/disarm.ts';
import type { Options, OptionsOrigin } from '../options/options.ts';
import { originOf } from '../options/origin.ts';
import { currentOptions, filesOfConfiguration, loadConfiguration } from '../options/saved/configurations.ts';
import { anchorPaths } from '../options/text/anchor-paths.ts';
import { hasCustomOptimisation, isYamlName } from '../options/text/format-options.ts';
import { guessCodePage, type ParseText } from '../options/text/guess-code-page.ts';
import { parseOptionsText, parseOptionValues } from '../options/text/parse-options.ts';
import { readPodOptions } from '../pod/read-pod.ts';
import { GeopodError } from '../report/errors.ts';
import { checkLimit } from '../report/limits.ts';
import type { Report } from '../report/report.ts';

/** Where the options of an export come from. Each source overrides those above it. */
export interface OptionSources {
  /** For a host: with no options file or configuration, start from the current options, not the defaults. */
  useCurrent?: boolean;
  configuration?: string;
  /** The original's text, YAML (.yaml or .yml), or a POD. */
  optionsFile?: string;
  /** By key or readable name, each as a value or as people write it. Paths count from the working folder. */
  overrides?: Readonly<Record<string, unknown>>;
}

/**
 * The options that a file's bytes give, and no others. Its paths count from `folder`; with none, as for an upload,
 * they stay as they were written.
 */
export async function parseOptionsFile(
  bytes: Uint8Array,
  name: string,
  report: Report,
  folder?: string,
): Promise<Partial<Options>> {
  if (isPod(bytes, name)) return optionsInPod(bytes, name, report);
  checkLimit('optionsFileBytes', bytes.length, `${name}: the size in bytes of this options file`);
  const parseText = isYamlName(name)
    ? (await import('../options/text/parse-yaml.ts')).parseOptionsYaml
    : parseOptionsText;
  const parse: ParseText = (text, into) => {
    const values = parseText(text, name, into);
    return folder === undefined ? values : anchorPaths(values, folder);
  };
  let isUnicode = true;
  const values = parse(
    decodeText(bytes, () => {
      isUnicode = false;
    }),
    report,
  );
  return isUnicode ? values : guessCodePage(bytes, name, values, parse, report);
}

function isPod(bytes: Uint8Array, name: string): boolean {
  return /\.pod$/i.test(name) || Buffer.from(bytes.subarray(8, 15)).toString() === 'AB.POD.';
}

function optionsInPod(bytes: Uint8Array, name: string, report: Report): Partial<Options> {
  const text = readPodOptions(bytes, name);
  if (!text) throw new GeopodError('bad-option', `${name} holds no options. Give an options file, or another POD.`);
  checkLimit('optionsFileBytes', text.length, `${name}: the size in bytes of its options`);
  return disarm(parseOptionsText(text, name, report), name, report);
}

async function readOptionsFile(path: string, report: Report): Promise<Partial<Options>> {
  const values = await parseOptionsFile(readFile(path, 'the options file'), path, report, dirname(resolve(path)));
  if (Object.keys(values).length === 0) report.warn('option-not-applied', `${path} sets no options.`);
  return values;
}

function startingOptions({ useCurrent, configuration, optionsFile }: OptionSources): Options {
  if (configuration !== undefined) return loadConfiguration(configuration);
  return useCurrent && !optionsFile ? currentOptions() : DEFAULT_OPTIONS;
}

/** The files that the options came from. */
export function filesBehind({ optionsFile, configuration }: OptionSources): string[] {
  return [
    ...(optionsFile ? [resolve(optionsFile)] : []),
    ...(configuration ? filesOfConfiguration(configuration) : []),
  ];
}

/** Those that an export to `output` must not replace. A POD may give its options to its own next version. */
export function optionInputs(sources: OptionSources, output?: string): string[] {
  return filesBehind(sources).filter((path) => !(output && /\.pod$/i.test(path) && isSameFile(path, output)));
}

export async function resolveOptions(sources: OptionSources, report: Report): Promise<Options & OptionsOrigin> {
  const inFile = sources.optionsFile ? await readOptionsFile(sources.optionsFile, report) : {};
  const overrides = anchorPaths(parseOptionValues(sources.overrides ?? {}), process.cwd());
  const given = { ...inFile, ...overrides };
  const options: Options & OptionsOrigin = { ...startingOptions(sources), ...given };
  if (overrides.bFlipTextureV === false) options.unflipsV = true;
  // Or a dialog would show values that are in effect as locked.
  if (given.bUseCustomOptSettings === undefined && hasCustomOptimisation(options)) options.bUseCustomOptSettings = true;
  return sources.optionsFile ? { ...options, ...originOf(sources.optionsFile, inFile, given) } : options;
}

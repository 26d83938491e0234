import { basename, extname } from 'node:path';
import { Engine, type Options, OutputFormat } from '../options/options.ts';
import type { ClipTiming } from '../pod/source/clip-constants.ts';
import { wrapAsHeader, wrapAsSdk17Source, wrapAsSource } from '../pod/source/wrap-source.ts';
import { option } from '../report/parts.ts';
import type { Report } from '../report/report.ts';
import { joinBytes } from '../utils/join-arrays.ts';

/** By `eExpFormat`. */
export const OUTPUT_EXTENSIONS = ['.pod', '.h', '.cpp'];

/** The pieces to store under this name. Its extension decides the format; failing that, `eExpFormat` does. */
export function inOutputFormat(
  pieces: Uint8Array[],
  output: string,
  options: Options,
  report: Report,
  timing?: ClipTiming,
): Uint8Array[] {
  const format = chooseFormat(output, options, report);
  if (format === OutputFormat.pod) return pieces;
  const podName = `${basename(output, extname(output)).replace(/\.pod$/i, '')}.pod`;
  const wrapSource = options.eEngine === Engine.sdk17 ? wrapAsSdk17Source : wrapAsSource;
  return [(format === OutputFormat.header ? wrapAsHeader : wrapSource)(joinBytes(pieces), podName, timing)];
}

/** A value of `eExpFormat`. Warns if it is not the one asked for, or does not suit the engine. */
export function chooseFormat(output: string, { eExpFormat, eEngine }: Options, report: Report): number {
  const extension = extname(output);
  const named = OUTPUT_EXTENSIONS.indexOf(extension.toLowerCase());
  if (named >= 0 && eExpFormat !== OutputFormat.pod && eExpFormat !== named) {
    report.warn(
      'option-not-applied',
      `${option('eExpFormat')} asks for ${OUTPUT_EXTENSIONS[eExpFormat]}, but the output's name ends in ${extension}, which decides. Make the two agree.`,
    );
  }
  const format = named >= 0 ? named : eExpFormat;
  if (
    format === OutputFormat.source &&
    (eEngine === Engine.sdk || eEngine === Engine.webgl || eEngine === Engine.all)
  ) {
    report.warn(
      'engine',
      'This .cpp compiles only with PowerVR SDK 3.x and cocos3d. For another engine, write a .pod or a .h.',
    );
  }
  return format;
}

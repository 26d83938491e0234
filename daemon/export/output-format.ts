import { basename, extname } from 'node:path';
import { Engine, type Options, OutputFormat } from '../options/options.ts';
import type { ClipTiming } from '../pod/clip-constants.ts';
import { wrapAsHeader, wrapAsSdk17Source, wrapAsSource } from '../pod/wrap-source.ts';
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
  const extension = extname(output);
  const named = OUTPUT_EXTENSIONS.indexOf(extension.toLowerCase());
  if (named >= 0 && options.eExpFormat !== OutputFormat.pod && options.eExpFormat !== named) {
    const asked = OUTPUT_EXTENSIONS[options.eExpFormat];
    report.warn(
      'option-not-applied',
      `eExpFormat asks for ${asked}, but the output's name ends in ${extension}, which decides.`,
    );
  }
  const format = named >= 0 ? named : options.eExpFormat;
  if (format === OutputFormat.pod) return pieces;
  const podName = `${basename(output, extension).replace(/\.pod$/i, '')}.pod`;
  const wrap = format === OutputFormat.header ? wrapAsHeader : sourceWrapper(options, report);
  return [wrap(joinBytes(pieces), podName, timing)];
}

function sourceWrapper({ eEngine }: Options, report: Report): typeof wrapAsSource {
  if (eEngine === Engine.sdk17) return wrapAsSdk17Source;
  if (eEngine === Engine.sdk || eEngine === Engine.webgl || eEngine === Engine.all) {
    report.warn(
      'engine',
      'This .cpp compiles only with PowerVR SDK 3.x and cocos3d. For another engine, write a .pod or a .h.',
    );
  }
  return wrapAsSource;
}

// A studio's configurations are options files in one folder. Every seat reads them, and none changes them.
import { readdirSync } from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import { bundleFolder } from '../../files/bundle-folder.ts';
import { decodeText } from '../../files/decode-text.ts';
import { readFile } from '../../files/read-file.ts';
import { causeOf } from '../../files/system-error.ts';
import { Report } from '../../report/report.ts';
import { DEFAULT_OPTIONS } from '../defaults.ts';
import type { Options } from '../options.ts';
import { anchorPaths } from '../text/anchor-paths.ts';
import { hasCustomOptimisation, isYamlName } from '../text/format-options.ts';
import { parseOptionsText } from '../text/parse-options.ts';
import { parseOptionsYaml } from '../text/parse-yaml.ts';

export interface SharedConfiguration {
  /** The file's name, without its extension. */
  name: string;
  path: string;
}

export function sharedFolder(): string | undefined {
  const { GEOPOD_CONFIGURATIONS } = process.env;
  if (GEOPOD_CONFIGURATIONS) return resolve(GEOPOD_CONFIGURATIONS);
  const bundle = bundleFolder();
  return bundle && join(bundle, 'configurations');
}

export function sharedConfigurations(report?: Report): SharedConfiguration[] {
  const folder = sharedFolder();
  if (!folder) return [];
  try {
    const names = readdirSync(folder).filter((name) => /^[^.].*\.(txt|cfg|ya?ml)$/i.test(name));
    return names.sort().map((name) => ({ name: parse(name).name, path: join(folder, name) }));
  } catch (error) {
    // A bundle need not have the folder.
    if (process.env.GEOPOD_CONFIGURATIONS) {
      const problem = `Cannot read the shared configurations in ${folder}: ${causeOf(error)}.`;
      report?.warn('option-not-applied', `${problem} Check GEOPOD_CONFIGURATIONS.`);
    }
    return [];
  }
}

/** Its paths count from its folder, as any options file's do. */
export function readShared({ path }: SharedConfiguration, report = new Report()): Options {
  const text = decodeText(readFile(path, 'the shared configuration'));
  const given = anchorPaths(
    (isYamlName(path) ? parseOptionsYaml : parseOptionsText)(text, path, report),
    dirname(path),
  );
  const options = { ...DEFAULT_OPTIONS, ...given };
  return { ...options, bUseCustomOptSettings: given.bUseCustomOptSettings ?? hasCustomOptimisation(options) };
}

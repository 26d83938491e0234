import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { packagePath } from './package-files.ts';

/** Lists what `geopod bundle` wrote in its folder. */
export const BUNDLE_MANIFEST = 'geopod-bundle.json';
/** The package's place in a bundle. */
export const BUNDLED_PACKAGE = 'app';

/** The bundle that this code runs from, if it does. */
export function bundleFolder(): string | undefined {
  const folder = dirname(packagePath());
  return basename(packagePath()) === BUNDLED_PACKAGE && existsSync(join(folder, BUNDLE_MANIFEST)) ? folder : undefined;
}

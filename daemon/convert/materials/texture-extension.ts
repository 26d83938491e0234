import type { Options } from '../../options/options.ts';
import type { PodModel } from '../../pod/model.ts';
import { GeopodError } from '../../report/errors.ts';
import { option } from '../../report/parts.ts';
import type { Report } from '../../report/report.ts';

/** `wood.png` as `sTextureExtension` has the POD name it. */
export function withTextureExtension(name: string, { sTextureExtension }: Options): string {
  const extension = sTextureExtension.trim().replace(/^\./, '');
  if (!extension) return name;
  if (!/^\w+(\.\w+)*$/.test(extension)) {
    throw new GeopodError(
      'bad-option',
      `${option('sTextureExtension')} is "${sTextureExtension}". Give letters and digits, such as pvr.`,
    );
  }
  return name.endsWith(`.${extension}`) ? name : `${name.replace(/\.[^.]*$/, '')}.${extension}`;
}

/** Renames the model's textures in place. */
export function applyTextureExtension(model: PodModel, options: Options, report: Report): void {
  const sources = new Map<string, string>();
  for (const [index, name] of model.textures.entries()) {
    const renamed = withTextureExtension(name, options);
    const rival = sources.get(renamed) ?? name;
    if (rival !== name) {
      report.warn('texture-name-clash', `${rival} and ${name} are both named ${renamed} in the POD. Rename one.`);
    }
    sources.set(renamed, rival);
    model.textures[index] = renamed;
  }
}

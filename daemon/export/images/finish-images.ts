import { withTextureExtension } from '../../convert/materials/texture-extension.ts';
import { type Options, Textures } from '../../options/options.ts';
import type { PodModel } from '../../pod/model.ts';
import type { Converting } from './convert-images.ts';
import type { Image } from './image.ts';

/** The images that `eTextures` asks for as they are. */
export function plainImages(sources: Image[], options: Options): Image[] {
  return sources.filter(({ path }) => path === undefined || options.eTextures === Textures.copy);
}

/** Gives `use` all the images to write: the plain ones, and what the texture command makes of those that `models` name. */
export async function withFinishedImages<Result>(
  sources: Image[],
  models: PodModel[],
  converting: Converting,
  use: (images: Image[]) => Promise<Result>,
): Promise<Result> {
  const { options } = converting;
  const plain = plainImages(sources, options);
  if (!options.sTextureCommand.trim() || sources.length === 0) return use(plain);
  const named = new Set(models.flatMap(({ textures }) => textures));
  const used = sources.filter(({ name }) => named.has(withTextureExtension(name, options)));
  const isReady = ({ name }: Image): boolean =>
    options.sTextureExtension.trim() !== '' && withTextureExtension(name, options).toLowerCase() === name.toLowerCase();
  const converter = new (await import('./convert-images.ts')).ImageConverter(converting);
  try {
    const made = await converter.convert(used.filter((image) => !isReady(image)));
    const ready = used.filter(isReady).map((image) => ({ ...image, name: withTextureExtension(image.name, options) }));
    // With no new extension, a result takes the place of its source.
    const byName = new Map([...plain, ...ready, ...made].map((image) => [image.name.toLowerCase(), image]));
    return await use([...byName.values()]);
  } finally {
    converter.close();
  }
}

import { type Loss, MAP_SLOTS } from '../../scene/material.ts';
import type { Material, Scene } from '../../scene/scene.ts';
import { remember } from '../../utils/remember.ts';
import { findImage } from './find-image.ts';

/** A pipeline may keep only the converted image. */
const CONVERTED = ['.pvr', '.ktx', '.dds'];

/** The materials of a model file in `folder`, with a loss for each image that is neither in the file nor found. */
export function noteMissingImages({ materials, embeddedFiles = [] }: Scene, folder: string): Material[] {
  const found = new Map(embeddedFiles.map(({ name }) => [name, true]));
  const exists = (path: string): boolean =>
    remember(found, path, () => {
      const converted = CONVERTED.map((extension) => path.replace(/\.[^.\\/]*$/, '') + extension);
      return [path, ...converted].some((each) => findImage(folder, each) !== undefined);
    });
  return materials.map((material) => {
    const { textures = {}, losses = [] } = material;
    const missing = MAP_SLOTS.flatMap((slot): Loss[] => {
      const path = textures[slot];
      const isTiled = losses.some((loss) => loss.kind === 'udim' && loss.slot === slot);
      return !path || isTiled || exists(path) ? [] : [{ kind: 'missing-image', slot, detail: path }];
    });
    return missing.length > 0 ? { ...material, losses: [...losses, ...missing] } : material;
  });
}

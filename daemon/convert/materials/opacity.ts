import { clamp } from '../../maths/numbers.ts';
import type { Options } from '../../options/options.ts';
import { cure } from '../../report/parts.ts';
import type { Material } from '../../scene/scene.ts';
import type { MaterialWarnings, Trouble } from './material-warnings.ts';

export function opacityOf({ opacity }: Material, options: Options): number {
  return opacity === undefined ? 1 : clamp(options.bInvertTransparency ? 1 - opacity : opacity);
}

/** Inverting is advised only where it would hide no other material. */
export function noteInvisible(materials: Material[], options: Options, warnings: MaterialWarnings): void {
  const stated = materials.filter(({ opacity }) => opacity !== undefined);
  const mayInvert = stated.every((material) => opacityOf(material, options) < 1);
  const advice = mayInvert
    ? cure(`set bInvertTransparency=${Number(!options.bInvertTransparency)}`)
    : 'change its opacity in the source';
  const invisible: Trouble = {
    code: 'material-invisible',
    text: () => `its opacity is 0. If it should be seen, ${advice}.`,
  };
  for (const material of stated) if (opacityOf(material, options) === 0) warnings.note(invisible, material.name);
}

import { cure } from '../../../report/parts.ts';
import { someOf } from '../../../report/some-of.ts';
import type { Material } from '../../../scene/scene.ts';
import type { ImportContext } from '../../importer.ts';

/**
 * Exporters of the older formats write opacity 0 where a map stands for it, and some write transparency as opacity.
 * Such a material is left with no opacity, so that it is opaque with `bInvertTransparency` or without.
 */
export function overruleZeroOpacity(materials: Material[], { report }: ImportContext): Material[] {
  const isReversed = !materials.some(({ opacity }) => opacity === 1);
  const isHabit = ({ opacity, textures }: Material): boolean =>
    opacity === 0 && (isReversed || Boolean(textures?.opacity));
  const guessed = materials.filter((material) => isHabit(material) && !material.textures?.opacity);
  if (guessed.length > 0) {
    const hasOthers = materials.some(({ opacity = 1 }) => opacity > 0 && opacity < 1);
    const advice = hasOthers
      ? `If the other opacities are reversed too, ${cure('set bInvertTransparency=1')}.`
      : 'If it should not be seen, delete its faces.';
    report.warn(
      'repaired',
      `${someOf(guessed.map(({ name }) => name))}: opacity 0 was taken for opaque, since the file gives no material opacity 1. ${advice}`,
    );
  }
  return materials.map((material) => (isHabit(material) ? { ...material, opacity: undefined } : material));
}

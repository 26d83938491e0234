// Converting a POD again. What its options did to its values is not done twice, and what Scene cannot say is kept.

import type { Options, OptionsOrigin } from '../options/options.ts';
import type { PodMaterial } from '../pod/model.ts';
import { cure } from '../report/parts.ts';
import type { Report } from '../report/report.ts';
import type { Material, Scene } from '../scene/scene.ts';

/** A flipped V stays flipped, since the game's textures suit it, unless the user says otherwise. */
export function optionsForPod({ fromPod }: Scene, options: Options & OptionsOrigin): Options {
  if (!fromPod) return options;
  return {
    ...options,
    transparencyUnknown: undefined,
    bFlipTextureV: options.bFlipTextureV || (fromPod.flippedV && !options.unflipsV),
    bInvertTransparency: options.bInvertTransparency && !fromPod.invertedTransparency,
  } as Options;
}

/** `sources` are the scene's materials, in the order of `materials`. */
export function keepPodMaterials(materials: PodMaterial[], sources: Material[], options: Options): void {
  sources.forEach(({ fromPod, opacity = 1 }, index) => {
    if (!fromPod) return;
    const { blending, emission, ...effect } = fromPod;
    Object.assign(materials[index], effect, options.bInvertTransparency ? {} : { blending, opacity });
    if (options.bPbrMaterials) materials[index].emission = emission;
  });
}

export function warnAboutPod({ fromPod, materials }: Scene, options: Options, report: Report): void {
  if (!fromPod) return;
  if (fromPod.tangents && options.bExportGeometry && !options.bTangentSpace)
    report.warn(
      'left-out',
      `The options leave out the POD's tangents. ${cure('Set bTangentSpace=1')} to make them again.`,
    );
  if (options.bExportMaterials && !options.bPbrMaterials && materials.some(({ roughness }) => roughness !== undefined))
    report.warn(
      'left-out',
      `The options leave out the POD's metallicity and roughness. ${cure('Set bPbrMaterials=1')} to keep them.`,
    );
}

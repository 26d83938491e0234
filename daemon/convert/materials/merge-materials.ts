import type { PodMaterial, PodModel } from '../../pod/model.ts';
import type { Report } from '../../report/report.ts';
import { TEXTURE_SLOTS } from '../../scene/scene.ts';
import { remember } from '../../utils/remember.ts';

const withoutExtension = (name: string): string => name.replace(/\.[^.]*$/, '');

/** Carries textures, effects and blending from an edited POD over to the materials of the same names, in place. */
export function mergeMaterials(model: PodModel, edited: PodModel, editedName: string, report: Report): void {
  const unpaired = new Map<string, PodMaterial[]>();
  for (const material of model.materials.toReversed()) remember(unpaired, material.name, () => []).push(material);
  for (const old of edited.materials) {
    const material = unpaired.get(old.name)?.pop();
    if (!material) {
      report.warn(
        'merge',
        `${editedName} has this material but the export does not, so its edits were not carried over.`,
        old.name,
      );
      continue;
    }
    for (const slot of TEXTURE_SLOTS) {
      const oldName = edited.textures[old.textures[slot]];
      const index = material.textures[slot];
      if (oldName === undefined) continue;
      if (index < 0) material.textures[slot] = model.textures.push(oldName) - 1;
      else if (withoutExtension(model.textures[index]) === withoutExtension(oldName)) model.textures[index] = oldName;
    }
    material.blending = old.blending;
    material.effectFile = old.effectFile ?? material.effectFile;
    material.effectName = old.effectName ?? material.effectName;
  }
}

import type { PodMaterial, PodModel } from '../../pod/model.ts';
import type { Report } from '../../report/report.ts';
import { BORROWED_SLOTS, MAP_SLOTS, type MapSlot, PBR_SLOTS } from '../../scene/material.ts';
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
    for (const slot of MAP_SLOTS) {
      const oldName = edited.textures[old.textures[slot] ?? -1];
      if (oldName === undefined) continue;
      const index = textureInPlaceOf(slot, oldName, material, model);
      if (index < 0) material.textures[slot] = model.textures.push(oldName) - 1;
      else if (withoutExtension(model.textures[index]) === withoutExtension(oldName)) model.textures[index] = oldName;
    }
    // Without its factor, the SDK would multiply a texture that was carried over by 0.
    for (const slot of PBR_SLOTS) if ((material.textures[slot] ?? -1) >= 0) material[slot] ??= old[slot] ?? 1;
    if (material.blending.flags & 1 && !(old.blending.flags & 1)) {
      const cure = `To blend it, switch its blending on in ${editedName}.`;
      report.warn('merge', `it is transparent, but blending was carried over as off. ${cure}`, old.name);
    }
    material.blending = old.blending;
    material.effectFile = old.effectFile ?? material.effectFile;
    material.effectName = old.effectName ?? material.effectName;
  }
}

/** The export's texture for a slot of the edited POD. With `bPbrMaterials` changed, the same image is in its twin slot. */
function textureInPlaceOf(slot: MapSlot, oldName: string, { textures }: PodMaterial, model: PodModel): number {
  const pair = PBR_SLOTS.map((each) => [each, BORROWED_SLOTS[each]]).find((slots) => slots.includes(slot));
  const isSame = (index: number): boolean =>
    index >= 0 && withoutExtension(model.textures[index]) === withoutExtension(oldName);
  return pair?.map((each) => textures[each] ?? -1).find(isSame) ?? textures[slot] ?? -1;
}

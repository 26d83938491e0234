import type { Options } from '../../options/options.ts';
import { cure } from '../../report/parts.ts';
import { BORROWED_SLOTS, type MapSlot, type Material, PBR_SLOTS } from '../../scene/material.ts';
import type { MaterialWarnings, Trouble } from './material-warnings.ts';

const NEEDS_PBR: Trouble = {
  code: 'left-out',
  text: (slots) => `the options leave out its ${slots} texture. ${cure('Set bPbrMaterials=1')}.`,
};

/** The image of each slot of the POD's material. */
export function chooseMaps(
  material: Material,
  options: Options,
  warnings: MaterialWarnings,
): Partial<Record<MapSlot, string>> {
  const maps = { ...material.textures };
  for (const slot of options.bPbrMaterials ? [] : PBR_SLOTS) {
    if (!maps[slot]) continue;
    if (material.packedMaps || maps[BORROWED_SLOTS[slot]]) warnings.note(NEEDS_PBR, material.name, slot);
    else maps[BORROWED_SLOTS[slot]] = maps[slot];
    delete maps[slot];
  }
  return maps;
}

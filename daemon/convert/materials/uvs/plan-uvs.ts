import { cure } from '../../../report/parts.ts';
import { MAP_SLOTS, type MapSlot, type Material, slotInWords, type UvTransform } from '../../../scene/material.ts';
import type { Mesh } from '../../../scene/scene.ts';
import type { MaterialWarnings, Trouble } from '../material-warnings.ts';

/** Where one of the POD's UV sets comes from, for the faces of one material. */
export interface UvSource {
  set: number;
  transform?: UvTransform;
}

export interface TextureUse extends UvSource {
  slot: MapSlot;
}

const IDENTITY: UvTransform = [1, 0, 0, 1, 0, 0];
/** These are often pictures of the surroundings, which no UV set places. */
const ENVIRONMENT: MapSlot[] = ['reflection', 'refraction'];

const LATER_SET: Trouble = {
  code: 'texture-uvs',
  text: (uses) => `POD cannot say which UV set a texture uses, so the game must be told: ${uses}.`,
};
const PLACED_APART: Trouble = {
  code: 'texture-uvs',
  text: (slots) =>
    `textures that share a UV set are tiled, moved or turned differently, so ${slots} will be misplaced. Place them alike.`,
};
const ONLY_ONE_SET: Trouble = {
  code: 'texture-uvs',
  text: (slots) => `${slots} will be misplaced, as the WebGL SDK reads only one UV set. Put all its textures on one.`,
};
/** One for each set, since each has its own cure. */
const SET_LEFT_OUT = Array.from(
  { length: 8 },
  (_, set): Trouble => ({
    code: 'texture-uvs',
    text: (slots) =>
      `${slots} will be misplaced, being on other UVs than those written. ${cure(`Set psVcOptUVW[${set}].bExport=1`)}.`,
  }),
);

function alike(one = IDENTITY, other = IDENTITY): boolean {
  return one.every((value, at) => Math.abs(value - other[at]) <= 1e-6 * Math.max(1, Math.abs(value)));
}

/** The textures that UVs place, the diffuse one first. `setCount` is how many sets the mesh may have in its host. */
export function usesOf({ textures, placements }: Material, mesh: Mesh, setCount: number): TextureUse[] {
  const slots = MAP_SLOTS.filter((slot) => textures?.[slot] && (placements?.[slot] || !ENVIRONMENT.includes(slot)));
  return slots.map((slot) => {
    const { uvSet = 0, transform } = placements?.[slot] ?? {};
    const set = typeof uvSet === 'number' ? uvSet : (mesh.uvNames?.find(({ name }) => name === uvSet)?.set ?? 0);
    return { slot, set: set < setCount ? set : 0, transform: alike(transform) ? undefined : transform };
  });
}

/**
 * The source of each of the mesh's sets. The first texture to use a set gives it its transform.
 * The leading texture's set takes the place of set 0, if it would not be written otherwise.
 */
export function planUvs(uses: TextureUse[], mesh: Mesh, written: number[]): UvSource[] {
  const [lead] = uses;
  const leads = lead && (lead.slot === 'diffuse' || uses.every(({ set }) => set === lead.set));
  const replaces = leads && !written.includes(lead.set) && lead.set < mesh.uvSets.length;
  return mesh.uvSets.map((_, place) => {
    const set = place === 0 && replaces ? lead.set : place;
    return { set, transform: uses.find((use) => use.set === set)?.transform };
  });
}

/** Notes the textures that an engine would not draw rightly from set 0. */
export function noteMisplaced(
  material: string,
  uses: TextureUse[],
  plan: UvSource[],
  written: number[],
  warnings: MaterialWarnings,
  readsOneSet: boolean,
): void {
  for (const { slot, set, transform } of uses) {
    const texture = `the ${slotInWords(slot)} texture`;
    const place = written.find((each) => plan[each]?.set === set);
    if (place === undefined) {
      // A texture on set 0 lost it to the diffuse texture's set, which should get a place of its own.
      warnings.note(readsOneSet ? ONLY_ONE_SET : SET_LEFT_OUT[Math.min(set || plan[0].set, 7)], material, texture);
    } else if (!alike(transform, plan[place].transform)) warnings.note(PLACED_APART, material, texture);
    else if (place > 0) warnings.note(LATER_SET, material, `${texture} uses UV set ${place}`);
  }
}

import { OPAQUE_BLEND_FUNCTIONS } from '../pod/blocks.ts';
import type { PodMaterial, PodModel } from '../pod/model.ts';
import { MAP_SLOTS } from '../scene/material.ts';
import { compareLists, compareUserData } from './compare-lists.ts';
import type { Differences, Settings } from './difference.ts';

export function compareMaterials(a: PodModel, b: PodModel, found: Differences): void {
  for (const [inA, inB] of compareLists('material', a.materials, b.materials, found)) {
    const [first, second] = [a.materials[inA], b.materials[inB]];
    found.settings('material', first.name, valuesOf(first), valuesOf(second));
    found.settings('texture', first.name, texturesOf(first, a), texturesOf(second, b));
    compareUserData(first.name, first.userData, second.userData, found);
  }
}

function valuesOf(material: PodMaterial): Settings {
  const { flags, functions, colour, factor } = material.blending;
  const spelt = functions.map((id) => `0x${id.toString(16)}`).join(' ');
  const isBlended = (flags & 1) === 1;
  return {
    'ambient colour': material.ambient,
    'diffuse colour': material.diffuse,
    'specular colour': material.specular,
    opacity: material.opacity,
    shininess: material.shininess,
    blending: `${isBlended ? 'on' : 'off'}${functions.join() === OPAQUE_BLEND_FUNCTIONS.join() ? '' : ` (${spelt})`}`,
    'blend colour': colour,
    'blend factor': factor,
    'effect file': material.effectFile,
    effect: material.effectName,
    metallicity: material.metallicity,
    roughness: material.roughness,
    'index of refraction': material.ior,
    emission: material.emission,
  };
}

function texturesOf({ textures }: PodMaterial, model: PodModel): Settings {
  const inWords = (slot: string): string => slot.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return Object.fromEntries(
    MAP_SLOTS.map((slot) => [`${inWords(slot)} texture`, model.textures[textures[slot] ?? -1]]),
  );
}

import type { PodMaterial } from '../../pod/model.ts';
import { MAP_SLOTS, type Material } from '../../scene/material.ts';
import { asUserValue } from './user-data.ts';

export function readMaterial(material: PodMaterial, images: string[]): Material {
  const { textures, blending, effectFile, effectName, emission, userData, ...values } = material;
  const named = MAP_SLOTS.map((slot) => [slot, images[textures[slot] ?? -1]]).filter(([, image]) => image);
  return {
    ...values,
    textures: Object.fromEntries(named),
    userData: asUserValue(userData),
    fromPod: { blending, effectFile, effectName, emission },
  };
}

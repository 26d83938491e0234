import { type Document, ImageUtils, type Material, type Texture, type vec4 } from '@gltf-transform/core';
import { clamp } from '../../maths/numbers.ts';
import type { PodMaterial, PodModel } from '../../pod/model.ts';
import type { Report } from '../../report/report.ts';
import { MAP_SLOTS, type MapSlot } from '../../scene/material.ts';
import { remember } from '../../utils/remember.ts';
import { extrasOf } from './gltf-parts.ts';

/** The files that may hold the texture of this name in the POD, the likeliest first. */
export type FindImage = (name: string) => Iterable<Uint8Array>;

const LARGEST_EXPONENT = 128;

export function addMaterials(document: Document, model: PodModel, findImage: FindImage, report: Report): Material[] {
  const textures = new Map<string, Texture | null>();
  const textureOf = (index = -1): Texture | null => {
    const name = model.textures[index];
    return name ? remember(textures, name, () => addTexture(document, name, findImage)) : null;
  };
  const materials = model.materials.map((source) => {
    const material = plainMaterial(document, source);
    const { diffuse, bump, emissive, metallicity, roughness } = source.textures;
    // glTF has one image for the two.
    const packed = metallicity === roughness ? roughness : undefined;
    material.setBaseColorTexture(textureOf(diffuse)).setNormalTexture(textureOf(bump));
    material.setEmissiveTexture(textureOf(emissive)).setMetallicRoughnessTexture(textureOf(packed));
    if (material.getEmissiveTexture()) material.setEmissiveFactor([1, 1, 1]);
    const kept: MapSlot[] = [
      'diffuse',
      'bump',
      'emissive',
      ...(packed === undefined ? [] : (['metallicity', 'roughness'] as const)),
    ];
    const lost = MAP_SLOTS.filter((slot) => (source.textures[slot] ?? -1) >= 0 && !kept.includes(slot));
    if (lost.length > 0)
      report.warn('unsupported', `glTF has no place for its ${lost.join(' and ')} texture.`, source.name);
    return material;
  });
  const missing = [...textures].filter(([, texture]) => !texture).map(([name]) => name);
  if (missing.length > 0) {
    const text = `glTF holds only PNG and JPEG images, and none was found for ${missing.join(', ')}.`;
    report.warn('missing-side-file', `${text} Put one with the same name, ending in .png or .jpg, beside the input.`);
  }
  return materials;
}

function plainMaterial(document: Document, source: PodMaterial): Material {
  const isBlended = (source.blending.flags & 1) === 1 || source.opacity < 1;
  return document
    .createMaterial(source.name)
    .setBaseColorFactor([...source.diffuse, source.opacity].map((value) => clamp(value)) as vec4)
    .setAlphaMode(isBlended ? 'BLEND' : 'OPAQUE')
    .setMetallicFactor(clamp(source.metallicity ?? 0))
    .setRoughnessFactor(clamp(source.roughness ?? roughnessOf(source.shininess)))
    .setExtras(extrasOf(source));
}

/** The roughness with the same highlight as a Blinn-Phong exponent (Walter and others, 2007). */
function roughnessOf(shininess: number): number {
  return (2 / (clamp(shininess) * LARGEST_EXPONENT + 2)) ** 0.25;
}

function addTexture(document: Document, name: string, findImage: FindImage): Texture | null {
  for (const bytes of findImage(name)) {
    const type = ImageUtils.getMimeType(bytes);
    if (type === 'image/png' || type === 'image/jpeg')
      return document.createTexture(name).setImage(bytes).setMimeType(type);
  }
  return null;
}

import { clamp } from '../../maths/numbers.ts';
import type { Options } from '../../options/options.ts';
import type { PbrValue, PodMaterial } from '../../pod/model.ts';
import type { Material, Rgb } from '../../scene/scene.ts';

const LARGEST_EXPONENT = 128;
/** What a roughness texture is taken to average, for readers that know only shininess. */
const MIDDLING_ROUGHNESS = 0.5;

/** Engines multiply the diffuse texture by the colour, so black would hide it. */
export function diffuseOf({ diffuse, textures }: Material): Rgb {
  if (!textures?.diffuse) return diffuse ?? [0.8, 0.8, 0.8];
  return diffuse?.some((part) => part > 0) ? diffuse : [1, 1, 1];
}

/** The Blinn-Phong exponent with the same highlight as a microfacet roughness (Walter and others, 2007). */
export function shininessOf({ shininess, roughness = 1, textures }: Material): number {
  const alpha = (roughness * (textures?.roughness ? MIDDLING_ROUGHNESS : 1)) ** 2;
  return clamp(shininess ?? (2 / (alpha * alpha) - 2) / LARGEST_EXPONENT);
}

/** Roughness is always given, since the SDK takes a material without it for a mirror. */
export function pbrValuesOf(material: Material, options: Options): Pick<PodMaterial, PbrValue> {
  if (!options.bPbrMaterials) return {};
  const { textures, shininess = 0, ior, emissive = textures?.emissive ? [1] : [0] } = material;
  const likeShininess = (2 / (clamp(shininess) * LARGEST_EXPONENT + 2)) ** 0.25;
  const emission = Math.max(...emissive);
  return {
    metallicity: clamp(material.metallicity ?? (textures?.metallicity ? 1 : 0)),
    roughness: clamp(material.roughness ?? (textures?.roughness ? 1 : likeShininess)),
    ...(ior === undefined ? {} : { ior }),
    ...(emission > 0 ? { emission } : {}),
  };
}

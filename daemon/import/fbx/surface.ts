import { clamp } from '../../maths/numbers.ts';
import { scaled } from '../../maths/vector.ts';
import type { Material, Rgb, TextureSlot } from '../../scene/scene.ts';
import type { Animation } from './animation/animation.ts';
import type { FbxObject } from './objects.ts';
import { textIn } from './parse/record.ts';

/** The plain names of the inputs that fill each slot, the best first. */
export const SLOT_INPUTS: Record<TextureSlot, string[]> = {
  diffuse: ['basecolor', 'diffusecolor', 'diffuse', 'color', 'diffusefactor'],
  ambient: ['ambientcolor', 'ambient', 'ambientfactor', 'ambientocclusion', 'ao'],
  specularColour: ['specularcolor', 'reflcolor', 'specular'],
  specularLevel: ['specularfactor', 'specularweight', 'reflectivity'],
  bump: ['normal', 'normalcamera', 'norm', 'bump'],
  emissive: ['emissivecolor', 'emissioncolor', 'emitcolor', 'emissive', 'emission', 'emissivefactor'],
  glossiness: ['shininessexponent', 'shininess', 'glossiness', 'specularroughness', 'roughness'],
  opacity: [
    'opacity',
    'geometryopacity',
    'cutout',
    'alpha',
    'transparentcolor',
    'transparencyfactor',
    'transparent',
    'transparency',
  ],
  reflection: ['reflectioncolor', 'reflection', 'reflectionfactor', 'metalness', 'basemetalness', 'metallic'],
  refraction: ['transcolor', 'transmissioncolor'],
};

/** `Maya|baseColor`, `3dsMax|Parameters|base_color_map` and the like are all `basecolor`. */
export function plainName(property: string): string {
  return property
    .slice(property.lastIndexOf('|') + 1)
    .toLowerCase()
    .replace(/^tex(map)?_|_|map$/g, '');
}

/** A material's colours and numbers. */
export function readSurface(material: FbxObject, animation: Animation): Omit<Material, 'name'> {
  return readPhysical(material, animation) ?? readClassic(material, animation);
}

function mean([red, green, blue]: Rgb): number {
  return (red + green + blue) / 3;
}

/** Lambert and Phong. Older files give only products, such as `Diffuse` for `DiffuseColor` × `DiffuseFactor`. */
function readClassic(material: FbxObject, animation: Animation): Omit<Material, 'name'> {
  const { properties, record } = material;
  const colour = (name: string, fallback: number) => {
    if (!properties.values(`${name}Color`)) return animation.vector(material, name, fallback);
    return scaled(animation.vector(material, `${name}Color`), animation.number(material, `${name}Factor`, 1));
  };
  const isMatt = textIn(record, 'ShadingModel').toLowerCase() === 'lambert';
  const exponent =
    properties.own.has('Shininess') && !properties.own.has('ShininessExponent') ? 'Shininess' : 'ShininessExponent';
  const transparency =
    mean(animation.vector(material, 'TransparentColor', 1)) * animation.number(material, 'TransparencyFactor');
  return {
    ambient: colour('Ambient', 0),
    diffuse: colour('Diffuse', 0.8),
    specular: isMatt ? [0, 0, 0] : colour('Specular', 0),
    shininess: isMatt ? 0 : clamp(animation.number(material, exponent, 20) / 128),
    opacity: clamp(properties.number('Opacity') ?? 1 - transparency),
  };
}

/** Standard Surface, OpenPBR and Stingray from Maya; Physical, OpenPBR, PBR and glTF materials from 3ds Max. */
function readPhysical(material: FbxObject, animation: Animation): Omit<Material, 'name'> | undefined {
  const inputs = new Map<string, string>();
  for (const [property, [first]] of material.properties.own) {
    const isValue = /^(Maya|3dsMax)\|/.test(property) && !/map$/i.test(property) && typeof first === 'number';
    if (isValue) inputs.set(plainName(property), property);
  }
  const vector = (...names: string[]) => {
    const property = names.map((name) => inputs.get(name)).find(Boolean);
    return property === undefined ? undefined : animation.vector(material, property);
  };
  const number = (...names: string[]) => vector(...names)?.[0];
  const base = vector('basecolor');
  if (!base) return undefined;
  const tint = vector('specularcolor', 'reflcolor');
  const rough = number('specularroughness', 'roughness', 'glossiness') ?? 0.5;
  const isGloss = number('roughnessinv', 'useglossiness') === 1;
  const solid = mean(vector('opacity', 'geometryopacity') ?? [1, 1, 1]);
  const clear = number('enabletransmission') === 0 ? 0 : number('transmission', 'transmissionweight', 'transparency');
  return {
    diffuse: scaled(base, number('base', 'baseweight') ?? 1),
    specular: tint ? scaled(tint, number('specular', 'specularweight', 'reflectivity') ?? 1) : vector('specular'),
    roughness: clamp(isGloss ? 1 - rough : rough),
    opacity: clamp(solid * (1 - (clear ?? 0))),
  };
}

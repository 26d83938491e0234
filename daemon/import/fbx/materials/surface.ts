import { clamp } from '../../../maths/numbers.ts';
import { scaled } from '../../../maths/vector.ts';
import type { MapSlot } from '../../../scene/material.ts';
import type { Material, Rgb } from '../../../scene/scene.ts';
import type { Animation } from '../animation/animation.ts';
import type { FbxObject } from '../objects.ts';
import { textIn } from '../parse/record.ts';
import { hasLinearColours, isFromBlender, type Reading } from '../reading.ts';

type Surface = Omit<Material, 'name'>;
type Maps = NonNullable<Material['textures']>;

const WHITE: Rgb = [1, 1, 1];

/** The plain names of the inputs that fill each slot, the best first. */
const SLOT_INPUTS: Record<MapSlot, string[]> = {
  diffuse: ['basecolor', 'diffusecolor', 'diffuse', 'color', 'diffusefactor'],
  ambient: ['ambientcolor', 'ambient', 'ambientfactor', 'ambientocclusion', 'ao'],
  specularColour: ['specularcolor', 'reflcolor', 'specular'],
  specularLevel: ['specularfactor', 'specularweight', 'reflectivity'],
  bump: ['normal', 'normalcamera', 'norm', 'bump'],
  emissive: ['emissivecolor', 'emissioncolor', 'emitcolor', 'emissive', 'emission', 'emissivefactor'],
  glossiness: ['shininessexponent', 'shininess', 'glossiness'],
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
  reflection: ['reflectioncolor', 'reflection', 'reflectionfactor'],
  refraction: ['transcolor', 'transmissioncolor'],
  metallicity: ['metalness', 'basemetalness', 'metallic'],
  roughness: ['specularroughness', 'roughness'],
};

/** Blender borrows Phong's inputs for its own maps, and 3ds Max may read a roughness map as glossiness. */
export function slotInputs(material: FbxObject, reading: Reading): Record<MapSlot, string[]> {
  const { glossiness, roughness } = SLOT_INPUTS;
  if (isFromBlender(reading)) {
    return { ...SLOT_INPUTS, glossiness: [], roughness: glossiness, reflection: [], metallicity: ['reflectionfactor'] };
  }
  return isGlossy(material)
    ? { ...SLOT_INPUTS, glossiness: [...glossiness, ...roughness], roughness: [] }
    : SLOT_INPUTS;
}

function isGlossy({ properties }: FbxObject): boolean {
  return [...properties.own].some(
    ([name, [value]]) => /^(roughnessinv|useglossiness)$/.test(plainName(name)) && value === 1,
  );
}

/** `Maya|baseColor`, `3dsMax|Parameters|base_color_map` and the like are all `basecolor`. */
export function plainName(property: string): string {
  return property
    .slice(property.lastIndexOf('|') + 1)
    .toLowerCase()
    .replace(/^tex(map)?_|_|map$/g, '');
}

/** A material's colours and numbers. */
export function readSurface(material: FbxObject, maps: Maps, reading: Reading): Surface {
  const physical = readPhysical(material, maps, reading.animation);
  if (physical) return { ...physical, linear: true };
  const classic = { ...readClassic(material, maps, reading.animation), linear: hasLinearColours(reading) || undefined };
  return isFromBlender(reading) ? { ...classic, ...readPrincipled(material, classic, maps) } : classic;
}

/** Undoes what Blender's exporter does to a Principled shader, in which an image takes the place of its input's value. */
function readPrincipled({ properties }: FbxObject, classic: Surface, maps: Maps): Surface {
  const level = maps.specularLevel ? 0.5 : 2 * (properties.number('SpecularFactor') ?? 0.25);
  const exponent = Math.max(0, properties.number('Shininess') ?? 25);
  return {
    diffuse: maps.diffuse ? WHITE : classic.diffuse,
    specular: [level, level, level],
    emissive: maps.emissive ? scaled(WHITE, properties.number('EmissiveFactor') ?? 1) : classic.emissive,
    opacity: maps.opacity ? 1 : classic.opacity,
    shininess: undefined,
    roughness: maps.roughness ? undefined : clamp(1 - Math.sqrt(exponent) / 10),
    metallicity: maps.metallicity ? undefined : properties.number('ReflectionFactor'),
  };
}

function mean([red, green, blue]: Rgb): number {
  return (red + green + blue) / 3;
}

/** Lambert and Phong. Older files give only products, such as `Diffuse` for `DiffuseColor` × `DiffuseFactor`. */
function readClassic(material: FbxObject, maps: Maps, animation: Animation): Surface {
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
    emissive: maps.emissive ? undefined : colour('Emissive', 0),
    specular: isMatt ? [0, 0, 0] : colour('Specular', 0),
    shininess: isMatt ? 0 : clamp(animation.number(material, exponent, 20) / 128),
    opacity: clamp(properties.number('Opacity') ?? 1 - transparency),
  };
}

/** Standard Surface, OpenPBR and Stingray from Maya; Physical, OpenPBR, PBR and glTF materials from 3ds Max. */
function readPhysical(material: FbxObject, maps: Maps, animation: Animation): Surface | undefined {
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
  // Only 3ds Max's glTF material has one: 1 is opaque, 2 a mask and 3 blended.
  const alphaMode = number('alphamode');
  const isCutOut =
    maps.opacity &&
    maps.opacity === maps.diffuse &&
    (alphaMode === 2 || material.links.some(({ property }) => plainName(property) === 'cutout'));
  const tint = vector('specularcolor', 'reflcolor');
  const rough = number('specularroughness', 'roughness', 'glossiness') ?? 0.5;
  const glow = maps.emissive ? WHITE : vector('emissioncolor', 'emitcolor', 'emissive');
  const solid = maps.opacity ? 1 : mean(vector('opacity', 'geometryopacity') ?? [1, 1, 1]);
  const clear = number('enabletransmission') === 0 ? 0 : number('transmission', 'transmissionweight', 'transparency');
  return {
    // An image takes the place of its input's value, except in glTF.
    diffuse: scaled(maps.diffuse && alphaMode === undefined ? WHITE : base, number('base', 'baseweight') ?? 1),
    specular: tint ? scaled(tint, number('specular', 'specularweight', 'reflectivity') ?? 1) : vector('specular'),
    emissive:
      glow &&
      scaled(
        glow,
        number('emission', 'emissionweight', 'emissiveintensity') ?? Math.sign(number('emissionluminance') ?? 1),
      ),
    alpha: isCutOut ? 'cutout' : undefined,
    doubleSided: number('doublesided') === 1 || undefined,
    roughness: maps.roughness ? undefined : clamp(isGlossy(material) ? 1 - rough : rough),
    metallicity: maps.metallicity ? undefined : number(...SLOT_INPUTS.metallicity),
    ior: number('specularior', 'transior', 'indexofrefraction'),
    losses: clear ? [{ kind: 'transmission' }] : undefined,
    opacity: clamp(solid * (1 - (clear ?? 0))),
  };
}

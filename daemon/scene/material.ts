import type { Rgb, UserValue } from './values.ts';

/** The ten slots that every reader of POD knows. */
export const TEXTURE_SLOTS = [
  'diffuse',
  'ambient',
  'specularColour',
  'specularLevel',
  'bump',
  'emissive',
  'glossiness',
  'opacity',
  'reflection',
  'refraction',
] as const;
export type TextureSlot = (typeof TEXTURE_SLOTS)[number];

/** Only the newest SDK knows these. */
export const PBR_SLOTS = ['metallicity', 'roughness'] as const;
export type PbrSlot = (typeof PBR_SLOTS)[number];

/** Where they go without `bPbrMaterials`. */
export const BORROWED_SLOTS: Record<PbrSlot, TextureSlot> = { metallicity: 'reflection', roughness: 'glossiness' };

export const MAP_SLOTS = [...TEXTURE_SLOTS, ...PBR_SLOTS] as const;
export type MapSlot = TextureSlot | PbrSlot;

/** `specular colour`. */
export function slotInWords(slot: string): string {
  return slot.replace(/[A-Z]/, (capital) => ` ${capital.toLowerCase()}`);
}

export const ALPHA_USES = ['blend', 'cutout'] as const;

export interface Material {
  name: string;
  ambient?: Rgb;
  /** Engines multiply the diffuse texture by it, so under one it is the tint: white when there is none. */
  diffuse?: Rgb;
  specular?: Rgb;
  /** `specular` before its intensity, which is what the original's Blender plug-in writes. */
  specularTint?: Rgb;
  /** The light given off, times its strength. It multiplies the emissive texture. */
  emissive?: Rgb;
  /** The colours are linear light, which `bSrgbColours` converts. Otherwise they are as a screen shows them. */
  linear?: boolean;
  /** 1 is opaque. When absent the material is opaque, and `bInvertTransparency` leaves it so. */
  opacity?: number;
  /** The diffuse texture's alpha is used: to blend, or to cut out at a threshold. */
  alpha?: (typeof ALPHA_USES)[number];
  doubleSided?: boolean;
  /** From 0 to 1: a Phong exponent ÷ 128. */
  shininess?: number;
  /** From 0 to 1; stands in for a missing `shininess`. It multiplies its texture, and is absent when there is no factor. */
  roughness?: number;
  /** From 0 to 1. It multiplies its texture, and is absent when there is no factor. */
  metallicity?: number;
  /** The index of refraction. */
  ior?: number;
  /** Image paths as the source spells them. Only the file name is written. */
  textures?: Partial<Record<MapSlot, string>>;
  /** For the textures that do not use the first UV set as it is. */
  placements?: Partial<Record<MapSlot, Placement>>;
  /** Roughness and metallicity are the green and blue of one image, as in glTF, so they cannot borrow other slots. */
  packedMaps?: boolean;
  /** What the source has that the fields above cannot say. `convert` words the warnings. */
  losses?: Loss[];
  /** What a material that was read from a POD had beyond these fields, to be written back as it was. */
  fromPod?: {
    blending: { flags: number; functions: number[]; colour: number[]; factor: number[] };
    effectFile?: string;
    effectName?: string;
    emission?: number;
  };
  userData?: UserValue;
}

/** The image is read at (a·u + c·v + e, b·u + d·v + f), with V pointing up in both. */
export type UvTransform = [a: number, b: number, c: number, d: number, e: number, f: number];

export interface Placement {
  /** A place in the mesh's `uvSets`, or a name in its `uvNames`. When absent or unknown, the first set. */
  uvSet?: number | string;
  transform?: UvTransform;
}

export const LOSS_KINDS = [
  /** A value comes from a pattern, with no image. */
  'procedural',
  /** An image is kept without what changes it: a ramp, a colour correction, an inversion. */
  'altered',
  /** Several images are combined, and one is kept. */
  'mixed-images',
  /** Several shaders or materials are combined, and one is kept. */
  'mixed-shaders',
  /** An image is placed by something other than UVs and a transform. */
  'projected',
  /** `detail` names a part of an image's placement that `transform` leaves out. */
  'placement',
  /** An image is clamped, mirrored or shown once, where an engine repeats it. */
  'wrap',
  'udim',
  'animated-uvs',
  /** A colour or value is animated, or an image is a sequence or a film. */
  'animated',
  /** `detail` is the image's path. */
  'missing-image',
  /** `detail` is the image's name. */
  'unsaved-image',
  /** Glass or the like, which opacity can only suggest. */
  'transmission',
  /** `detail` names what has no place in a POD: `clear coat`, `displacement map`. */
  'feature',
] as const;
export type LossKind = (typeof LOSS_KINDS)[number];

export interface Loss {
  kind: LossKind;
  slot?: MapSlot;
  /** A name or a few words, never a sentence: the node, map or image concerned. */
  detail?: string;
}

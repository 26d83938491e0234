import type { Options } from '../../options/options.ts';
import { type Loss, type LossKind, type Material, slotInWords } from '../../scene/material.ts';
import type { MaterialWarnings, Trouble } from './material-warnings.ts';

/** Less than one step of an 8-bit colour. */
const UNSEEN = 1 / 256;

const inBrackets = (details: string): string => (details ? ` (${details})` : '');
const trouble = (code: Trouble['code'], problem: string, cure: string): Trouble => ({
  code,
  text: (details) => `${problem}${inBrackets(details)}. ${cure}.`,
});

const LOSSES: Record<LossKind, Trouble> = {
  procedural: trouble(
    'unsupported',
    'a procedural texture is not an image, so one plain value stands for it',
    'Bake it to an image',
  ),
  altered: trouble('approximated', 'an image is used without what alters it', 'Bake the result to an image'),
  'mixed-images': trouble('approximated', 'of the images that are mixed, only one is kept', 'Bake them into one'),
  'mixed-shaders': trouble('approximated', 'of the shaders that are mixed, only one is kept', 'Bake them into one'),
  projected: trouble(
    'unsupported',
    'POD cannot hold projected or computed texture coordinates, so plain UVs are used',
    'Bake the texture to a UV set',
  ),
  placement: trouble(
    'approximated',
    'a texture may be misplaced, as a setting could not be put into the UVs',
    'Reset it, and change the UVs instead',
  ),
  wrap: trouble(
    'unsupported',
    'POD cannot say that a texture is clamped or mirrored, and the UVs go outside the image',
    'Keep the UVs between 0 and 1',
  ),
  udim: trouble('unsupported', 'POD can name only one of the UDIM tiles', 'Bake the tiles into one image'),
  'animated-uvs': trouble(
    'unsupported',
    'POD cannot hold animated UVs, so the first frame is kept',
    'Move the texture in the game',
  ),
  animated: trouble(
    'unsupported',
    'POD cannot animate a material, so the first frame is kept',
    'Change it in the game',
  ),
  'missing-image': trouble('missing-side-file', 'an image is missing', 'Put the file there, or correct its path'),
  'unsaved-image': trouble('missing-side-file', 'an image has unsaved changes, which are not exported', 'Save it'),
  transmission: trouble(
    'approximated',
    'POD has no glass or transmission, only opacity',
    'Use opacity in its place, to control the look',
  ),
  feature: {
    code: 'unsupported',
    text: (details) => `POD has no place for its ${details || 'other settings'}. Bake what matters into its textures.`,
  },
};
const CUT_OUT = trouble(
  'cut-out',
  'POD has no alpha cut-off, so the cut-out is blended',
  'For hard edges, discard pixels in the shader of the game',
);
const EMISSIVE = trouble('unsupported', 'POD has no emissive colour', 'Bake the glow into an emissive texture');

/** Notes what a material has that the POD will not. */
export function noteLosses(material: Material, options: Options, warnings: MaterialWarnings): void {
  for (const loss of material.losses ?? []) warnings.note(LOSSES[loss.kind], material.name, detailOf(loss));
  if (material.alpha === 'cutout') warnings.note(CUT_OUT, material.name);
  if (losesEmission(material, options)) warnings.note(EMISSIVE, material.name);
}

function detailOf({ kind, slot, detail }: Loss): string | undefined {
  if (!slot || ['missing-image', 'unsaved-image', 'feature'].includes(kind)) return detail ?? slot;
  return detail ? `${detail} on ${slotInWords(slot)}` : slotInWords(slot);
}

/** A texture holds the colour, and with PBR a weight holds the strength. */
function losesEmission({ emissive = [0, 0, 0], textures }: Material, options: Options): boolean {
  const [least, most] = [Math.min(...emissive), Math.max(...emissive)];
  if (most < UNSEEN) return false;
  if (!textures?.emissive) return true;
  return most - least >= UNSEEN || (!options.bPbrMaterials && Math.abs(most - 1) >= UNSEEN);
}

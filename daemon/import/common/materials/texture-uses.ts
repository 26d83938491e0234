import type { Loss, MapSlot, Material, Placement, UvTransform } from '../../../scene/material.ts';

/** What a file says of one texture. Without a `path`, only its losses count. */
export interface TextureUse extends Placement {
  path?: string;
  losses?: Omit<Loss, 'slot'>[];
}

/** What programs put in a file's name in place of a tile's number. */
const TILE_TOKEN = /<(udim|uvtile|u)>|%\(udim\)d/i;

/** Scales, then turns counter-clockwise by `angle` radians, both about the origin, then moves. */
export function uvTransform(scale: number[], offset: number[], angle = 0): UvTransform | undefined {
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  if (scale[0] === 1 && scale[1] === 1 && offset[0] === 0 && offset[1] === 0 && angle === 0) return undefined;
  return [cosine * scale[0], sine * scale[0], 0 - sine * scale[1], cosine * scale[1], offset[0], offset[1]];
}

export function addLoss(material: Material, loss: Loss): void {
  material.losses ??= [];
  material.losses.push(loss);
}

/** Gives a slot its texture, unless it has one. */
export function addTexture(
  material: Material,
  slot: MapSlot,
  { path, losses = [], uvSet, transform }: TextureUse,
): void {
  if (material.textures?.[slot]) return;
  for (const loss of losses) addLoss(material, { ...loss, slot });
  if (!path) return;
  material.textures = { ...material.textures, [slot]: path };
  if (TILE_TOKEN.test(path)) addLoss(material, { kind: 'udim', slot });
  if (uvSet || transform) material.placements = { ...material.placements, [slot]: { uvSet, transform } };
}

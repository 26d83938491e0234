import { scaled } from '../../maths/vector.ts';
import type { Material, TextureSlot } from '../../scene/scene.ts';
import { addLoss, addTexture, type TextureUse, uvTransform } from '../common/materials/texture-uses.ts';
import type { Chunk } from './chunk.ts';

const MATERIAL = {
  name: 0xa000,
  ambient: 0xa010,
  diffuse: 0xa020,
  specular: 0xa030,
  shininess: 0xa040,
  shineStrength: 0xa041,
  transparency: 0xa050,
  twoSided: 0xa081,
  selfIllumination: 0xa084,
};
const MAP_SLOTS = new Map<number, TextureSlot>([
  [0xa200, 'diffuse'],
  [0xa204, 'specularColour'],
  [0xa210, 'opacity'],
  [0xa220, 'reflection'],
  [0xa230, 'bump'],
  [0xa33c, 'glossiness'],
  [0xa33d, 'emissive'],
]);
/** The second diffuse map, and the mask of each map. */
const SPARE_MAPS = [0xa33a, 0xa33e, 0xa340, 0xa342, 0xa344, 0xa346, 0xa348, 0xa34a, 0xa34c];
const MAP = {
  name: 0xa300,
  flags: 0xa351,
  scaleU: 0xa354,
  scaleV: 0xa356,
  offsetU: 0xa358,
  offsetV: 0xa35a,
  angle: 0xa35c,
};
const FLAGS = { mirror: 0x2, negative: 0x8, noTiling: 0x10 };

export function readMaterial(entry: Chunk): Material {
  const name = entry.find(MATERIAL.name)?.text() ?? '';
  const specular = entry.find(MATERIAL.specular)?.colour();
  const strength = entry.find(MATERIAL.shineStrength)?.share() ?? 1;
  const diffuse = entry.find(MATERIAL.diffuse)?.colour();
  const glow = entry.find(MATERIAL.selfIllumination)?.share();
  const material: Material = {
    name,
    ambient: entry.find(MATERIAL.ambient)?.colour(),
    diffuse,
    emissive: glow ? scaled(diffuse ?? [1, 1, 1], glow) : undefined,
    doubleSided: entry.find(MATERIAL.twoSided) ? true : undefined,
    specular: specular && [specular[0] * strength, specular[1] * strength, specular[2] * strength],
    shininess: entry.find(MATERIAL.shininess)?.share(),
    opacity: 1 - (entry.find(MATERIAL.transparency)?.share() ?? 0),
    textures: {},
  };
  for (const map of entry.children) {
    const slot = MAP_SLOTS.get(map.id);
    const path = (slot || SPARE_MAPS.includes(map.id)) && map.find(MAP.name)?.text();
    if (path && slot) addTexture(material, slot, { path, ...placementOf(map) });
    else if (path) addLoss(material, { kind: 'feature', detail: `mask or second diffuse map ${path}` });
  }
  return material;
}

function placementOf(map: Chunk): TextureUse {
  const number = (id: number): number => map.find(id)?.float() ?? 0;
  const flags = map.find(MAP.flags)?.uint16() ?? 0;
  const offset = [number(MAP.offsetU), number(MAP.offsetV)];
  const losses: TextureUse['losses'] = [];
  // Readers of the format disagree on the sense of these two.
  if (offset.some((part) => Math.abs(part) > 1e-6)) losses.push({ kind: 'placement', detail: 'offset' });
  if (Math.abs(number(MAP.angle)) > 1e-6) losses.push({ kind: 'placement', detail: 'rotation' });
  if (flags & (FLAGS.mirror | FLAGS.noTiling)) losses.push({ kind: 'wrap' });
  if (flags & FLAGS.negative) losses.push({ kind: 'altered', detail: 'negative' });
  return { losses, transform: uvTransform([number(MAP.scaleU) || 1, number(MAP.scaleV) || 1], offset) };
}

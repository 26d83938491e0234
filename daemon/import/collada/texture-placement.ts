import type { UvTransform } from '../../scene/material.ts';
import { type TextureUse, uvTransform } from '../common/materials/texture-uses.ts';
import type { Element } from './xml/element.ts';
import { looseNumber } from './xml/numbers.ts';

/** Settings of Maya's place2dTexture that are not put into the UVs, each with the value that changes nothing. */
const FRAME = {
  coverageU: 1,
  coverageV: 1,
  translateFrameU: 0,
  translateFrameV: 0,
  rotateFrame: 0,
  noiseU: 0,
  noiseV: 0,
};
const REPEATING = { wrapU: 1, wrapV: 1, mirrorU: 0, mirrorV: 0, stagger: 0 };

/** The standard cannot place a texture. Exporters put Maya's settings in its `<extra>`, from 3ds Max too. */
export function placementOf(texture: Element, sampler: Element | undefined): TextureUse {
  const setting = (tag: string, usual: number): number => {
    const text = texture.extra(tag)?.text.toLowerCase();
    return text === 'true' ? 1 : text === 'false' ? 0 : (looseNumber(text) ?? usual);
  };
  const unusual = (settings: Record<string, number>): string[] =>
    Object.keys(settings).filter((tag) => setting(tag, settings[tag]) !== settings[tag]);
  const losses: TextureUse['losses'] = unusual(FRAME).map((detail) => ({ kind: 'placement', detail }));
  const clamps = ['wrap_s', 'wrap_t'].some((tag) => /MIRROR|CLAMP|BORDER/.test(sampler?.child(tag)?.text ?? ''));
  if (clamps || unusual(REPEATING).length > 0) losses.push({ kind: 'wrap' });
  const pair = (name: string, usual: number): number[] => [setting(`${name}U`, usual), setting(`${name}V`, usual)];
  const tiling = uvTransform(pair('repeat', 1), pair('offset', 0));
  return { losses, transform: turnedAboutMiddle(tiling, (setting('rotateUV', 0) * Math.PI) / 180) };
}

function turnedAboutMiddle(transform: UvTransform | undefined, angle: number): UvTransform | undefined {
  if (angle === 0) return transform;
  const [a, b, c, d, e, f] = transform ?? [1, 0, 0, 1, 0, 0];
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  const turn = (u: number, v: number): [number, number] => [cosine * u - sine * v, sine * u + cosine * v];
  const [u, v] = turn(e - 0.5, f - 0.5);
  return [...turn(a, b), ...turn(c, d), u + 0.5, v + 0.5];
}

import { clamp } from '../../maths/numbers.ts';
import type { MapSlot } from '../../scene/material.ts';
import type { Material, Rgb } from '../../scene/scene.ts';
import { checkTextSize, withNarrowAscii } from '../common/input/text.ts';
import { addLoss, addTexture, type TextureUse, uvTransform } from '../common/materials/texture-uses.ts';
import type { ImportContext } from '../importer.ts';
import { decodeName } from './line-scanner.ts';
import { isContinued, nameWithoutComment, pathWithoutComment, withoutContinuation } from './statement-text.ts';

const COLOURS = new Map<string, 'ambient' | 'diffuse' | 'specular' | 'emissive'>([
  ['ka', 'ambient'],
  ['kd', 'diffuse'],
  ['ks', 'specular'],
  ['ke', 'emissive'],
]);
const MAPS = new Map<string, MapSlot>([
  ['ka', 'ambient'],
  ['kd', 'diffuse'],
  ['ks', 'specularColour'],
  ['ke', 'emissive'],
  ['emissive', 'emissive'],
  ['ns', 'glossiness'],
  ['d', 'opacity'],
  ['tr', 'opacity'],
  ['opacity', 'opacity'],
  ['bump', 'bump'],
  ['norm', 'bump'],
  ['normal', 'bump'],
  ['kn', 'bump'],
  ['refl', 'reflection'],
  ['pr', 'roughness'],
  ['pm', 'metallicity'],
]);
/** Blender borrows these for its own maps. */
const BLENDER_MAPS = new Map<string, MapSlot>([
  ['ns', 'roughness'],
  ['refl', 'metallicity'],
]);
const MAP_KEYWORD = /^(map_\w+|bump|norm|refl|disp|decal)$/;
const NUMBER = String.raw`[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?`;
/** One option in front of a map's file name. */
const MAP_OPTION = new RegExp(
  String.raw`^-(?:(blend[uv]|cc|clamp|imfchan|type|colorspace)\s+\S+|(bm|boost|mm|[ost]|texres)((?:\s+${NUMBER}){1,3}))\s+`,
  'i',
);

/** A fault in one line costs that line alone, with a warning. */
export function parseMtl(bytes: Uint8Array, context: ImportContext): Material[] {
  const materials: Material[] = [];
  const lines = linesOf(bytes, context);
  const fromBlender = /^# *Blender/.test(lines[0]);
  const byTr = new Set<Material>();
  let hasDissolve = false;
  for (let index = 0; index < lines.length; index++) {
    const place = `${context.name}, line ${index + 1}`;
    const pieces = [lines[index]];
    while (isContinued(lines[index]) && index + 1 < lines.length) pieces.push(lines[++index]);
    const line = pieces.map((piece) => decodeName(withoutContinuation(piece), context).trim()).join(' ');
    const keyword = line.split(/\s/, 1)[0].toLowerCase();
    const text = line.slice(keyword.length).trim();
    const material = materials.at(-1);
    if (keyword === 'newmtl') materials.push({ name: nameWithoutComment(text), linear: fromBlender || undefined });
    hasDissolve = keyword === 'd' || (hasDissolve && keyword !== 'newmtl');
    // Programs disagree on the sense of Tr, but not of d.
    if (!material || (keyword === 'tr' && hasDissolve)) continue;
    if (keyword === 'tr') byTr.add(material);
    else if (keyword === 'd') byTr.delete(material);
    if (MAP_KEYWORD.test(keyword)) readMap(material, keyword, pathWithoutComment(text), fromBlender);
    else if (!readValue(material, keyword, text)) {
      context.report.warn(
        'unsupported',
        `${place}: ${JSON.stringify(line.slice(0, 60))} was not understood, and was skipped.`,
      );
    }
  }
  return materials.map(settle(byTr, fromBlender));
}

/** What can be told only when all the lines have been read. */
function settle(byTr: Set<Material>, fromBlender: boolean): (material: Material) => Material {
  // A program that writes Tr 1 and never Tr 0 means opacity by it.
  const trIsOpacity = ![...byTr].some(({ opacity }) => opacity === 1);
  return (material) => {
    const { opacity, textures = {} } = material;
    const settled = { ...material };
    if (opacity === 0 && trIsOpacity && byTr.has(material)) settled.opacity = undefined;
    // In Blender an image takes the place of the value that is written beside it.
    if (fromBlender && textures.diffuse) settled.diffuse = undefined;
    if (fromBlender && textures.opacity) settled.opacity = undefined;
    if (textures.emissive && !material.emissive?.some(Boolean)) settled.emissive = undefined;
    if (textures.metallicity && (fromBlender || !material.metallicity)) settled.metallicity = undefined;
    if (textures.roughness && (fromBlender || !material.roughness)) settled.roughness = undefined;
    return settled;
  };
}

/** One character for each byte. */
function linesOf(bytes: Uint8Array, context: ImportContext): string[] {
  const narrow = withNarrowAscii(bytes, context);
  checkTextSize(narrow, context.name);
  return Buffer.from(narrow)
    .toString('latin1')
    .split(/\r\n?|\n/);
}

/** False when the keyword matters and its numbers cannot be read. */
function readValue(material: Material, keyword: string, text: string): boolean {
  const colour = COLOURS.get(keyword);
  if (!colour && !['d', 'tr', 'ns', 'pr', 'pm', 'ni'].includes(keyword)) return true;
  const numbers = numbersIn(text.split('#', 1)[0].replace(/^-halo/, ''));
  if (numbers.length === 0 || !numbers.every(Number.isFinite)) return false;
  const [value] = numbers;
  if (colour && numbers.length === 2) return false;
  if (colour) material[colour] = numbers.length === 1 ? [value, value, value] : (numbers.slice(0, 3) as Rgb);
  else if (keyword === 'ns') material.shininess = clamp(value / 128);
  else if (keyword === 'pr') material.roughness = clamp(value);
  else if (keyword === 'pm') material.metallicity = clamp(value);
  else if (keyword === 'ni') material.ior = value;
  else material.opacity = clamp(keyword === 'd' ? value : 1 - value);
  return true;
}

function readMap(material: Material, keyword: string, text: string, fromBlender: boolean): void {
  let path = text;
  const losses: TextureUse['losses'] = [];
  const numbers: Partial<Record<string, number[]>> = {};
  for (let option = MAP_OPTION.exec(path); option; option = MAP_OPTION.exec(path)) {
    path = path.slice(option[0].length);
    if (option[2]) numbers[option[2].toLowerCase()] = numbersIn(option[3]);
    else if (/^-clamp\s+on/i.test(option[0])) losses.push({ kind: 'wrap' });
  }
  const { s: [scaleU = 1, scaleV = 1] = [], o: [u = 0, v = 0] = [], mm: [base = 0, gain = 1] = [], t = [] } = numbers;
  if (base !== 0 || gain !== 1) losses.push({ kind: 'altered', detail: '-mm' });
  if (t.some(Boolean)) losses.push({ kind: 'placement', detail: '-t' });
  path = path
    .replace(/\s-bm\s+\S+$/, '')
    .trim()
    .replace(/^"(.*)"$/, '$1');
  if (path === '' || path === '.') return;
  const name = keyword.replace(/^map_/, '');
  const slot = (fromBlender && BLENDER_MAPS.get(name)) || MAPS.get(name);
  if (slot) addTexture(material, slot, { path, losses, transform: uvTransform([scaleU, scaleV], [u, v]) });
  else addLoss(material, { kind: 'feature', detail: `${keyword} ${path}` });
}

function numbersIn(text: string): number[] {
  return (text.match(/\S+/g) ?? []).map((word) => Number(word.replace(/,$/, '').replace(',', '.')));
}

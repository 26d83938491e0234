import { clamp } from '../../maths/numbers.ts';
import type { Material, Rgb, TextureSlot } from '../../scene/scene.ts';
import { checkTextSize, withNarrowAscii } from '../common/input/text.ts';
import type { ImportContext } from '../importer.ts';
import { decodeName } from './line-scanner.ts';
import { isContinued, nameWithoutComment, pathWithoutComment, withoutContinuation } from './statement-text.ts';

const COLOURS = new Map<string, 'ambient' | 'diffuse' | 'specular'>([
  ['ka', 'ambient'],
  ['kd', 'diffuse'],
  ['ks', 'specular'],
]);
const MAPS = new Map<string, TextureSlot>([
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
  let hasDissolve = false;
  for (let index = 0; index < lines.length; index++) {
    const place = `${context.name}, line ${index + 1}`;
    const pieces = [lines[index]];
    while (isContinued(lines[index]) && index + 1 < lines.length) pieces.push(lines[++index]);
    const line = pieces.map((piece) => decodeName(withoutContinuation(piece), context).trim()).join(' ');
    const keyword = line.split(/\s/, 1)[0].toLowerCase();
    const text = line.slice(keyword.length).trim();
    const material = materials.at(-1);
    if (keyword === 'newmtl') materials.push({ name: nameWithoutComment(text) });
    hasDissolve = keyword === 'd' || (hasDissolve && keyword !== 'newmtl');
    // Programs disagree on the sense of Tr, but not of d.
    if (!material || (keyword === 'tr' && hasDissolve)) continue;
    if (MAP_KEYWORD.test(keyword)) readMap(material, keyword, pathWithoutComment(text), context);
    else if (!readValue(material, keyword, text)) {
      context.report.warn(
        'unsupported',
        `${place}: ${JSON.stringify(line.slice(0, 60))} was not understood, and was skipped.`,
      );
    }
  }
  return materials;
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
  if (!colour && !['d', 'tr', 'ns', 'pr'].includes(keyword)) return true;
  const numbers = numbersIn(text.split('#', 1)[0].replace(/^-halo/, ''));
  if (numbers.length === 0 || !numbers.every(Number.isFinite)) return false;
  const [value] = numbers;
  if (colour && numbers.length === 2) return false;
  if (colour) material[colour] = numbers.length === 1 ? [value, value, value] : (numbers.slice(0, 3) as Rgb);
  else if (keyword === 'ns') material.shininess = clamp(value / 128);
  else if (keyword === 'pr') material.roughness = clamp(value);
  else material.opacity = clamp(keyword === 'd' ? value : 1 - value);
  return true;
}

function readMap(material: Material, keyword: string, text: string, { report }: ImportContext): void {
  let path = text;
  for (let option = MAP_OPTION.exec(path); option; option = MAP_OPTION.exec(path)) {
    path = path.slice(option[0].length);
    const neutral = option[2] === 's' ? 1 : 0;
    if (/^[os]$/.test(option[2]) && numbersIn(option[3]).some((value, axis) => axis < 2 && value !== neutral)) {
      report.warn(
        'unsupported',
        `POD cannot hold the offset or scale of ${keyword}. Apply it to the UVs.`,
        material.name,
      );
    }
  }
  path = path
    .replace(/\s-bm\s+\S+$/, '')
    .trim()
    .replace(/^"(.*)"$/, '$1');
  if (path === '' || path === '.') return;
  const slot = MAPS.get(keyword.replace(/^map_/, ''));
  if (slot) material.textures = { [slot]: path, ...material.textures };
  else report.warn('unsupported', `POD has no place for ${keyword}, so ${path} was left out.`, material.name);
}

function numbersIn(text: string): number[] {
  return (text.match(/\S+/g) ?? []).map((word) => Number(word.replace(/,$/, '').replace(',', '.')));
}

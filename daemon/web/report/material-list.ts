import type { Inspection, MaterialInspection } from '../../pod/inspect-pod.ts';
import { materialFacts } from '../../pod/material-facts.ts';
import { counted } from '../../report/report.ts';
import { slotInWords } from '../../scene/material.ts';
import { missingTextures, pictures, selection } from '../state.ts';
import { THUMBNAIL_SIZE } from '../view/pictures.ts';
import { type Child, h } from '../widgets/dom.ts';
import { icon } from '../widgets/icons.ts';

const MOST_ENTRIES = 200;

/** Each material with its maps, then each texture, those that cannot be drawn first. */
export function materialList({ materials, textures, nodes }: Inspection): Child[] {
  if (materials.length === 0) return [h('p', { class: 'faint' }, 'This POD has no materials.')];
  const missing = new Set(missingTextures.value);
  const names = [...new Set([...missing, ...textures])];
  const firstUser = new Map(nodes.map(({ material }, node): [number, number] => [material, node]).reverse());
  const more = (count: number, what: string): Child =>
    count > MOST_ENTRIES &&
    h('p', { class: 'faint' }, `"geopod inspect" also lists ${counted(count - MOST_ENTRIES, what)}.`);
  return [
    h('h3', {}, counted(materials.length, 'material')),
    ...materials
      .slice(0, MOST_ENTRIES)
      .map((material, index) => materialEntry(material, firstUser.get(index), missing)),
    more(materials.length, 'more material'),
    names.length > 0 && h('h3', {}, counted(names.length, 'texture')),
    ...names.slice(0, MOST_ENTRIES).map((name) => textureEntry(name, missing.has(name))),
    more(names.length, 'more texture'),
  ];
}

function materialEntry(material: MaterialInspection, node: number | undefined, missing: Set<string>): HTMLElement {
  const facts = materialFacts(material);
  const maps = Object.entries(material.textures).map(([slot, name]) =>
    h('span', { class: 'faint' }, `${slotInWords(slot)}: ${name} `, missing.has(name) && notDrawn()),
  );
  const content = [
    thumbnail(material.textures.diffuse, material.diffuse),
    h(
      'span',
      { class: 'lines' },
      h('strong', {}, material.name),
      facts.length > 0 && h('span', {}, facts.join(', ')),
      ...maps,
    ),
  ];
  if (node === undefined) return h('div', { class: 'entry material' }, ...content);
  const onclick = () => selection.set(node);
  return h(
    'button',
    { class: 'entry material quiet', 'data-tip': 'Select an object that has it', onclick },
    ...content,
  );
}

function textureEntry(name: string, isMissing: boolean): HTMLElement {
  const image = pictures.value.get(name)?.texture.image;
  const state = isMissing
    ? 'It is missing, or of a kind that the view cannot read. Drop an image of that name on the page.'
    : image && `${image.width} × ${image.height}`;
  return h(
    'div',
    { class: `entry texture ${isMissing ? 'warn' : ''}` },
    isMissing ? h('span', { class: 'thumbnail' }, icon('warning')) : thumbnail(name),
    h(
      'span',
      { class: 'lines' },
      h('span', {}, h('strong', {}, name), ' ', isMissing && notDrawn()),
      h('span', { class: 'faint' }, state),
    ),
  );
}

const notDrawn = (): HTMLElement => h('span', { class: 'tag warn' }, 'not drawn');

/** The texture times the colour, as the view draws it. */
function thumbnail(texture: string | undefined, colour?: number[]): HTMLElement {
  const canvas = h('canvas', {
    class: 'thumbnail',
    width: THUMBNAIL_SIZE,
    height: THUMBNAIL_SIZE,
    'aria-hidden': 'true',
  });
  const context = canvas.getContext('2d');
  if (!context) return canvas;
  if (colour) {
    context.fillStyle = `rgb(${colour.map((part) => Math.round(part * 255)).join(' ')})`;
    context.fillRect(0, 0, THUMBNAIL_SIZE, THUMBNAIL_SIZE);
    context.globalCompositeOperation = 'multiply';
  }
  const picture = pictures.value.get(texture ?? '');
  if (picture) context.drawImage(picture.thumbnail, 0, 0);
  return canvas;
}

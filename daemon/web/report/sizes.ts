import type { Inspection, MeshInspection } from '../../pod/inspect-pod.ts';
import { counted } from '../../report/report.ts';
import { formatBytes } from '../format.ts';
import { type Child, h } from '../widgets/dom.ts';
import { icon } from '../widgets/icons.ts';

export const CACHE_TIP = 'Vertices shaded for each triangle, with a cache of 16. About 0.6 is ideal, and 3 the worst.';
const MOST_MESHES = 200;

type Part = [name: string, detail: string, bytes: number];

/** Where the bytes go: over the whole file, then in each mesh, largest first. */
export function sizes(inspection: Inspection): Child[] {
  const meshes = inspection.meshes.toSorted((a, b) => b.bytes - a.bytes);
  const unlisted = meshes.length - MOST_MESHES;
  return [
    h('h3', {}, 'The whole file'),
    table(fileParts(inspection)),
    meshes.length > 0 && h('h3', {}, 'By mesh'),
    ...meshes.slice(0, MOST_MESHES).map((mesh, index) => meshSizes(mesh, index === 0)),
    unlisted > 0 &&
      h(
        'p',
        { class: 'faint' },
        `"geopod inspect" also lists the ${counted(unlisted, 'smaller mesh', 'smaller meshes')}.`,
      ),
  ];
}

function meshParts(mesh: MeshInspection): Part[] {
  return [
    ...mesh.attributes.map(({ name, type, components, bytes }): Part => [name, `${components} × ${type}`, bytes]),
    ['padding', '', mesh.paddingBytes],
    ['indices', `${mesh.indexBits}-bit`, mesh.indexBytes],
    ['adjacency', '', mesh.adjacencyBytes],
  ];
}

function fileParts({ meshes, animationBytes, summary }: Inspection): Part[] {
  const totals = new Map([['animation', animationBytes]]);
  for (const [name, , bytes] of meshes.flatMap(meshParts)) totals.set(name, (totals.get(name) ?? 0) + bytes);
  const parts = [...totals].map(([name, bytes]): Part => [name, '', bytes]).sort((a, b) => b[2] - a[2]);
  return [...parts, ['the rest', '', parts.reduce((rest, part) => rest - part[2], summary.bytes)]];
}

function meshSizes(mesh: MeshInspection, open: boolean): HTMLElement {
  const facts = [
    counted(mesh.triangles, 'triangle'),
    counted(mesh.vertices, 'vertex', 'vertices'),
    mesh.instances > 1 && counted(mesh.instances, 'instance'),
    mesh.strips > 0 && counted(mesh.strips, 'strip'),
    mesh.batches.length > 0 && counted(mesh.batches.length, 'bone batch', 'bone batches'),
    `${mesh.cacheMissRatio.toFixed(2)} cache misses a triangle`,
  ];
  const heading = h('summary', {}, icon('chevron'), h('span', { class: 'name' }, mesh.name), formatBytes(mesh.bytes));
  return h(
    'details',
    { open },
    heading,
    h('p', { class: 'faint' }, facts.filter(Boolean).join(', ')),
    table(meshParts(mesh)),
  );
}

const inWords = (name: string): string => name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

function table(parts: Part[]): HTMLElement {
  const largest = Math.max(...parts.map(([, , bytes]) => bytes));
  const row = ([name, detail, bytes]: Part): HTMLElement => {
    const cells = [
      h('th', { scope: 'row' }, inWords(name)),
      h('td', { class: 'faint' }, detail),
      h('td', {}, formatBytes(bytes)),
    ];
    const element = h('tr', {}, ...cells);
    element.style.setProperty('--share', `${(bytes / largest) * 100}%`);
    return element;
  };
  return h('table', { class: 'sizes' }, ...parts.filter(([, , bytes]) => bytes > 0).map(row));
}

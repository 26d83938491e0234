import { formatCount, type Report } from '../../../report/report.ts';
import { joinLists } from '../../../utils/join-arrays.ts';
import { unrollTriangles } from '../../common/geometry/strips.ts';
import type { Element } from '../xml/element.ts';
import { integersOf } from '../xml/numbers.ts';

/** The faces of one primitive element. */
export interface Faces {
  /** `stride` numbers for each corner. */
  indices: Uint32Array;
  sizes: Uint32Array;
  holes?: Uint8Array;
}

export const FACE_TAGS = ['triangles', 'polylist', 'polygons', 'tristrips', 'trifans'];

/** `vertexOffset` is the place of the vertex among a corner's indices. */
export function readFaces(element: Element, stride: number, vertexOffset: number, report: Report): Faces {
  const listOf = (list: Element) => {
    const indices = integersOf(list);
    if (indices.length % stride === 0) return indices;
    throw list.error(`has ${formatCount(indices.length)} indices, which is not ${stride} for each corner.`);
  };
  if (element.tag === 'polygons') return readPolygons(element, stride, listOf);
  const lists = element.all('p').map(listOf);
  if (element.tag === 'polylist') return readPolylist(element, joinLists(lists), stride);
  if (element.tag === 'triangles') return readTriangles(element, joinLists(lists), stride, report);
  const kind = element.tag === 'trifans' ? 'fan' : 'strip';
  const indices = joinLists(
    lists.map((list) => {
      const places = unrollTriangles(kind, column(list, stride, vertexOffset));
      return new Uint32Array(places.length * stride).map(
        (_, at) => list[places[Math.floor(at / stride)] * stride + (at % stride)],
      );
    }),
  );
  return { indices, sizes: new Uint32Array(indices.length / stride / 3).fill(3) };
}

function readTriangles(element: Element, indices: Uint32Array, stride: number, report: Report): Faces {
  const count = indices.length / stride / 3;
  if (!Number.isInteger(count)) throw element.error('ends in the middle of a triangle.');
  const declared = element.wholeAttribute('count') ?? count;
  if (declared !== count) {
    report.warn(
      'repaired',
      element.describe(`declares ${formatCount(declared)} triangles; its ${formatCount(count)} were read.`),
    );
  }
  return { indices, sizes: new Uint32Array(count).fill(3) };
}

function readPolylist(element: Element, indices: Uint32Array, stride: number): Faces {
  const sizes = joinLists(element.all('vcount').map(integersOf));
  const counted = sizes.reduce((sum, size) => sum + size, 0);
  if (counted === indices.length / stride) return { indices, sizes };
  throw element.error(
    `counts ${formatCount(counted)} corners in <vcount>, but has ${formatCount(indices.length / stride)}.`,
  );
}

function readPolygons(element: Element, stride: number, listOf: (list: Element) => Uint32Array): Faces {
  const rings = element.children.flatMap((child) => {
    const outline = child.tag === 'ph' ? child.child('p') : child.tag === 'p' ? child : undefined;
    return outline ? [outline, ...child.all('h')] : [];
  });
  const lists = rings.map(listOf);
  const holes = Uint8Array.from(rings, ({ tag }) => (tag === 'h' ? 1 : 0));
  const sizes = Uint32Array.from(lists, (list) => list.length / stride);
  return { indices: joinLists(lists), sizes, holes: holes.includes(1) ? holes : undefined };
}

/** Every `stride`th index, from `offset`. */
export function column(indices: Uint32Array, stride: number, offset: number): Uint32Array {
  if (stride === 1) return indices;
  const picked = new Uint32Array(indices.length / stride);
  for (let corner = 0; corner < picked.length; corner++) picked[corner] = indices[corner * stride + offset];
  return picked;
}

import { lasting } from '../../utils/array-pool.ts';
import { unrollTriangles } from '../common/geometry/strips.ts';
import type { ImportContext } from '../importer.ts';
import { badGltf } from './container.ts';
import { Mode, type Primitive } from './primitive.ts';

const SIZES: Record<string, number[]> = {
  POSITION: [3],
  NORMAL: [3],
  TEXCOORD: [2],
  COLOR: [3, 4],
  JOINTS: [4],
  WEIGHTS: [4],
};

/** Three vertices for each triangle of a primitive, every one of which has all its attributes. */
export function cornersOf(primitive: Primitive, name: string, context: ImportContext): Uint32Array {
  const { mode } = primitive;
  const vertexCount = primitive.attributes.get('POSITION')?.count ?? 0;
  if (mode < Mode.triangles) {
    context.report.warn('unsupported', `POD cannot hold ${mode ? 'lines' : 'points'}; they were left out.`, name);
  }
  if (mode < Mode.triangles || vertexCount === 0) return new Uint32Array();
  const given = primitive.indices?.array ?? new Uint32Array(vertexCount).map((_, at) => at);
  const indices = given instanceof Uint32Array ? given : widened(given);
  const fault = faultOf(primitive, indices, vertexCount);
  if (fault) throw badGltf(context, `mesh "${name}" ${fault}.`);
  if (mode !== Mode.triangles) {
    return unrollTriangles(mode === Mode.fan ? 'fan' : 'strip', indices).map((at) => indices[at]);
  }
  const spare = indices.length % 3;
  if (spare === 0) return indices;
  context.report.warn('repaired', 'a last triangle with corners missing was left out.', name);
  return indices.subarray(0, indices.length - spare);
}

function faultOf(primitive: Primitive, indices: Uint32Array, vertexCount: number): string | undefined {
  for (const [semantic, { size, type, count }] of primitive.attributes) {
    const sizes = SIZES[semantic] ?? SIZES[semantic.replace(/_\d+$/, '')];
    if (!Array.isArray(sizes)) continue;
    if (!sizes.includes(size)) return `has a ${semantic} of type ${type}`;
    if (count < vertexCount) {
      return `has ${vertexCount} vertices, but only ${count} of ${semantic}`;
    }
  }
  const highest = highestOf(indices);
  return highest < vertexCount ? undefined : `names vertex ${highest}, but has only ${vertexCount}`;
}

function widened(narrow: ArrayLike<number>): Uint32Array {
  const indices = lasting.indices(narrow.length);
  indices.set(narrow);
  return indices;
}

function highestOf(list: Uint32Array): number {
  let highest = -1;
  for (let at = 0; at < list.length; at++) if (list[at] > highest) highest = list[at];
  return highest;
}

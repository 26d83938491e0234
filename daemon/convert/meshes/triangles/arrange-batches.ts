import { type Options, PrimitiveType, TriangleSort } from '../../../options/options.ts';
import { unrollStrips } from '../../../pod/triangles.ts';
import { lasting } from '../../../utils/array-pool.ts';
import { joinLists } from '../../../utils/join-arrays.ts';
import type { Batch } from '../../skins/batch-bones.ts';
import type { Meshoptimizer } from '../meshoptimizer.ts';
import type { VertexTable } from '../vertices/vertex-table.ts';
import { gather } from '../vertices/weld.ts';
import { orderForCache } from './order-for-cache.ts';
import { stripify } from './stripify.ts';

/** One POD mesh in drawing order. Batches share no vertices. */
export interface Arrangement {
  /** The table's row for each vertex. */
  rows: Uint32Array;
  /** A list or strips of those vertices. When the options want no indices, these count up from 0. */
  indices: Uint32Array;
  stripLengths: Uint32Array;
  triangleCount: number;
  batches: { bones: number[]; firstTriangle: number; firstVertex: number }[];
}

const NO_STRIPS = new Uint32Array(0);

/** Orders each batch's triangles and vertices, and joins the batches. `numbers` has a -1 for each row, and is left so. */
export function arrangeBatches(
  table: VertexTable,
  batches: Batch[],
  numbers: Int32Array,
  options: Options,
  meshoptimizer: Meshoptimizer,
): Arrangement {
  let firstTriangle = 0;
  let firstVertex = 0;
  const pieces = batches.map((batch) => {
    // Numbering a batch's own vertices keeps its cost apart from the size of the whole mesh.
    const own = batch.indices === table.indices ? undefined : numberByFirstUse(batch.indices.slice(), numbers);
    const ordered = orderTriangles(
      own?.indices ?? batch.indices,
      own?.rows.length ?? table.count,
      options,
      meshoptimizer,
    );
    const strips = options.ePrimType === PrimitiveType.strips ? stripify(ordered) : undefined;
    const drawn = strips?.indices ?? ordered;
    const { rows, indices } = layOutVertices(table, own ? gather(own.rows, drawn) : drawn, numbers, options);
    if (firstVertex > 0) for (let i = 0; i < indices.length; i++) indices[i] += firstVertex;
    const placed = { bones: batch.bones, firstTriangle, firstVertex };
    firstTriangle += batch.indices.length / 3;
    firstVertex += rows.length;
    return { rows, indices, stripLengths: strips?.lengths ?? NO_STRIPS, placed };
  });
  return {
    rows: joinLists(pieces.map((piece) => piece.rows)),
    indices: joinLists(pieces.map((piece) => piece.indices)),
    stripLengths: joinLists(pieces.map((piece) => piece.stripLengths)),
    triangleCount: firstTriangle,
    batches: pieces.map((piece) => piece.placed),
  };
}

function orderTriangles(
  indices: Uint32Array,
  vertexCount: number,
  options: Options,
  meshoptimizer: Meshoptimizer,
): Uint32Array {
  if (options.eTriSort === TriangleSort.geometry) return orderForCache(indices, vertexCount);
  if (options.eTriSort === TriangleSort.strip) {
    const strips = stripify(indices);
    return unrollStrips(strips.indices, strips.lengths);
  }
  return meshoptimizer.orderTriangles?.(indices) ?? indices.slice();
}

/** `drawn` holds table rows, and is used up. */
function layOutVertices(table: VertexTable, drawn: Uint32Array, numbers: Int32Array, options: Options) {
  if (!options.bIndexed) return { rows: drawn, indices: drawn.map((_, i) => i) };
  const { rows, indices } = numberByFirstUse(drawn, numbers);
  if (options.bSortVertices) return { rows, indices };
  const { vertexOfRow } = table;
  const inSourceOrder = rows
    .map((_, i) => i)
    .sort((a, b) => vertexOfRow[rows[a]] - vertexOfRow[rows[b]] || rows[a] - rows[b]);
  const places = new Uint32Array(rows.length);
  for (let i = 0; i < places.length; i++) places[inSourceOrder[i]] = i;
  return { rows: gather(rows, inSourceOrder), indices: gather(places, indices) };
}

/** Renumbers `indices` in place, and lists the row that each new number stands for. */
function numberByFirstUse(indices: Uint32Array, numbers: Int32Array): { rows: Uint32Array; indices: Uint32Array } {
  const rows = lasting.indices(Math.min(indices.length, numbers.length));
  let count = 0;
  for (let i = 0; i < indices.length; i++) {
    const row = indices[i];
    if (numbers[row] < 0) {
      numbers[row] = count;
      rows[count++] = row;
    }
    indices[i] = numbers[row];
  }
  for (let i = 0; i < count; i++) numbers[rows[i]] = -1;
  return { rows: count < rows.length ? rows.subarray(0, count) : rows, indices };
}

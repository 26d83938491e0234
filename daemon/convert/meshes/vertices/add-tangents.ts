import type { Vector } from '../../../maths/matrix.ts';
import { cross, dot, perpendicular } from '../../../maths/vector.ts';
import type { CornerData } from '../../../scene/scene.ts';
import { storeUnit } from '../../../scene/smooth-normals.ts';
import type { VertexTable } from './vertex-table.ts';
import { gather, weld } from './weld.ts';

/** A tangent, its handedness and a binormal. */
export const FRAME_SIZE = 7;

/** Adds the tangent frame of each triangle corner to the table, splitting the vertices whose corners differ. */
export function addTangents(table: VertexTable, frames: CornerData): VertexTable {
  const oldRows = { size: table.width, values: table.rows, indices: table.indices };
  const {
    rows,
    indices,
    rowOfVertex: newRowOf,
    vertexOfRow: oldRowOf,
  } = weld(table.indices, table.count, [oldRows, frames]);
  const width = table.width + FRAME_SIZE;
  const vertexOfRow = gather(table.vertexOfRow, oldRowOf);
  const columns = new Map(table.columns)
    .set('tangent', { offset: table.width, size: 4 })
    .set('binormal', { offset: table.width + 4, size: 3 });
  const normal = table.columns.get('normal')?.offset ?? 0;
  for (let at = 0; at < rows.length; at += width) completeFrame(rows, at + normal, at + table.width);
  const rowOfVertex = table.rowOfVertex.map((row) => (row < 0 ? row : newRowOf[row]));
  return { count: vertexOfRow.length, width, rows, columns, indices, rowOfVertex, vertexOfRow };
}

/** Fills in a missing tangent or binormal, and the sign that makes `w × cross(normal, tangent)` the binormal. */
function completeFrame(rows: Float32Array, normalAt: number, at: number): void {
  const vector = (start: number): Vector => [rows[start], rows[start + 1], rows[start + 2]];
  const normal = vector(normalAt);
  if (!rows[at] && !rows[at + 1] && !rows[at + 2]) rows.set(perpendicular(normal), at);
  const side = cross(normal, vector(at));
  const binormal = vector(at + 4);
  rows[at + 3] ||= dot(side, binormal) < 0 ? -1 : 1;
  if (dot(binormal, binormal) === 0)
    storeUnit(rows, at + 4, side[0] * rows[at + 3], side[1] * rows[at + 3], side[2] * rows[at + 3]);
}

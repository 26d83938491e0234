import type { CornerData } from '../../../scene/scene.ts';
import { RowSet } from './row-set.ts';

export interface Welded {
  /** For each distinct corner, the values of all streams side by side. */
  rows: Float32Array;
  /** The row of each corner; for `triangles`, of each of their corners. May be `corners` itself, so never change it. */
  indices: Uint32Array;
  /** A row that each vertex ended up in, or -1. */
  rowOfVertex: Int32Array;
  /** The vertex that each row was first made from. */
  vertexOfRow: Uint32Array;
}

/** Merges the corners that agree in every stream. Values must be finite. */
export function weld(
  corners: Uint32Array,
  vertexCount: number,
  streams: CornerData[],
  triangles?: Uint32Array,
): Welded {
  const width = streams.reduce((sum, stream) => sum + stream.size, 0);
  const set = new RowSet(width, vertexCount);
  const rowOfVertex = new Int32Array(vertexCount).fill(-1);
  // Only the pages that are written take memory.
  const vertexOfRow = new Uint32Array((triangles ?? corners).length + 1);
  const varying = streams.filter((stream) => stream.indices !== corners);
  let indices: Uint32Array;
  if (varying.length > 0) {
    indices = weldCorners(corners, triangles, streams, varying, set, width, rowOfVertex, vertexOfRow);
  } else {
    const vertices = triangles ? gather(corners, triangles) : corners;
    markUsed(vertices, rowOfVertex);
    weldVertices(streams, set, width, rowOfVertex, vertexOfRow);
    indices = set.count === vertexCount ? vertices : gather(rowOfVertex, vertices);
  }
  return {
    rows: set.rows.subarray(0, set.count * width),
    indices,
    rowOfVertex,
    vertexOfRow: vertexOfRow.subarray(0, set.count),
  };
}

/** Merges the equal rows of a plain table. */
export function weldRows(values: Float32Array, width: number): Welded {
  const everyRow = new Uint32Array(values.length / width).map((_, i) => i);
  return weld(everyRow, everyRow.length, [{ size: width, values, indices: everyRow }]);
}

export function gather(values: Uint32Array | Int32Array, positions: Uint32Array): Uint32Array {
  const picked = new Uint32Array(positions.length);
  for (let i = 0; i < picked.length; i++) picked[i] = values[positions[i]];
  return picked;
}

function markUsed(vertices: Uint32Array, rowOfVertex: Int32Array): void {
  for (let i = 0; i < vertices.length; i++) rowOfVertex[vertices[i]] = 0;
}

/** With every stream per vertex, reading them in order is quickest. */
function weldVertices(
  streams: CornerData[],
  set: RowSet,
  width: number,
  rowOfVertex: Int32Array,
  vertexOfRow: Uint32Array,
): void {
  for (let vertex = 0; vertex < rowOfVertex.length; vertex++) {
    if (rowOfVertex[vertex] < 0) continue;
    let at = set.count * width;
    for (let s = 0; s < streams.length; s++) at = copyValue(streams[s], vertex, set.rows, at);
    vertexOfRow[set.count] = vertex;
    rowOfVertex[vertex] = set.add();
  }
}

function weldCorners(
  corners: Uint32Array,
  triangles: Uint32Array | undefined,
  streams: CornerData[],
  varying: CornerData[],
  set: RowSet,
  width: number,
  rowOfVertex: Int32Array,
  vertexOfRow: Uint32Array,
): Uint32Array {
  const indices = new Uint32Array((triangles ?? corners).length);
  const lastCorner = new Uint32Array(rowOfVertex.length);
  for (let i = 0; i < indices.length; i++) {
    const corner = triangles ? triangles[i] : i;
    const vertex = corners[corner];
    // Most corners equal the last one at their vertex, which saves hashing them.
    if (rowOfVertex[vertex] < 0 || !agree(varying, corner, lastCorner[vertex])) {
      let at = set.count * width;
      for (let s = 0; s < streams.length; s++)
        at = copyValue(streams[s], streams[s].indices?.[corner] ?? corner, set.rows, at);
      vertexOfRow[set.count] = vertex;
      rowOfVertex[vertex] = set.add();
    }
    lastCorner[vertex] = corner;
    indices[i] = rowOfVertex[vertex];
  }
  return indices;
}

function agree(streams: CornerData[], corner: number, other: number): boolean {
  for (let s = 0; s < streams.length && corner !== other; s++) {
    const { size, values, indices } = streams[s];
    const a = (indices ? indices[corner] : corner) * size;
    const b = (indices ? indices[other] : other) * size;
    if (a !== b) for (let k = 0; k < size; k++) if (values[a + k] !== values[b + k]) return false;
  }
  return true;
}

/** Returns where the next value goes. Adding 0 turns -0 into 0, so that equal numbers have equal bits. */
function copyValue({ size, values }: CornerData, index: number, rows: Float32Array, at: number): number {
  for (let k = 0; k < size; k++) rows[at + k] = values[index * size + k] + 0;
  return at + size;
}

import type { CornerData } from '../../../scene/scene.ts';
import { lasting, scratch } from '../../../utils/array-pool.ts';
import { copyColumn, markDifferences } from './corner-loops.ts';
import { BLOCK, RowSet } from './row-set.ts';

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

/** One block of corners. Working a stream at a time over so few keeps each loop simple and its data in the cache. */
const block = {
  corners: new Int32Array(BLOCK),
  vertices: new Int32Array(BLOCK),
  /** The corner before each at its vertex. */
  earlier: new Int32Array(BLOCK),
  differs: new Uint8Array(BLOCK),
  /** The corners or vertices that may need a new row, and the row that each got. */
  picks: new Int32Array(BLOCK),
  rows: new Int32Array(BLOCK),
};

/** Merges the corners that agree in every stream. Values must be finite. */
export function weld(
  corners: Uint32Array,
  vertexCount: number,
  streams: CornerData[],
  triangles?: Uint32Array,
): Welded {
  const width = streams.reduce((sum, stream) => sum + stream.size, 0);
  const set = new RowSet(width, vertexCount);
  const rowOfVertex = lasting.ints(vertexCount).fill(-1);
  // Only the pages that are written take memory.
  const vertexOfRow = scratch.indices((triangles ?? corners).length);
  const welding = { streams, set, width, rowOfVertex, vertexOfRow };
  const varying = streams.filter((stream) => stream.indices !== corners);
  let indices: Uint32Array;
  if (varying.length > 0) indices = weldCorners(corners, triangles, varying, welding);
  else {
    const vertices = triangles ? gather(corners, triangles) : corners;
    markUsed(vertices, rowOfVertex);
    for (let first = 0; first < vertexCount; first += BLOCK)
      weldVertices(first, Math.min(first + BLOCK, vertexCount), welding);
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
  const picked = scratch.indices(positions.length);
  for (let i = 0; i < picked.length; i++) picked[i] = values[positions[i]];
  return picked;
}

function markUsed(vertices: Uint32Array, rowOfVertex: Int32Array): void {
  for (let i = 0; i < vertices.length; i++) rowOfVertex[vertices[i]] = 0;
}

interface Welding {
  streams: CornerData[];
  set: RowSet;
  width: number;
  rowOfVertex: Int32Array;
  vertexOfRow: Uint32Array;
}

/** With every stream per vertex, reading them in order is quickest. */
function weldVertices(first: number, end: number, welding: Welding): void {
  const { rowOfVertex, vertexOfRow, set } = welding;
  const { picks, rows } = block;
  let count = 0;
  for (let vertex = first; vertex < end; vertex++) if (rowOfVertex[vertex] >= 0) picks[count++] = vertex;
  let next = set.count;
  addPicks(count, false, welding);
  for (let i = 0; i < count; i++) {
    rowOfVertex[picks[i]] = rows[i];
    if (rows[i] === next) vertexOfRow[next++] = picks[i];
  }
}

function weldCorners(
  corners: Uint32Array,
  triangles: Uint32Array | undefined,
  varying: CornerData[],
  welding: Welding,
): Uint32Array {
  const indices = scratch.indices((triangles ?? corners).length);
  const lastCorner = scratch.ints(welding.rowOfVertex.length).fill(-1);
  for (let first = 0; first < indices.length; first += BLOCK) {
    const count = Math.min(BLOCK, indices.length - first);
    listCorners(corners, triangles, first, count, lastCorner);
    // Most corners equal the last one at their vertex, which saves hashing them.
    for (const stream of varying) markDifferences(stream, block.corners, block.earlier, count, block.differs);
    const firstNew = welding.set.count;
    addPicks(pickDiffering(count), true, welding);
    numberCorners(indices, first, count, firstNew, welding);
  }
  return indices;
}

function listCorners(
  corners: Uint32Array,
  triangles: Uint32Array | undefined,
  first: number,
  count: number,
  lastCorner: Int32Array,
): void {
  const { corners: listed, vertices, earlier, differs } = block;
  for (let i = 0; i < count; i++) {
    const corner = triangles ? triangles[first + i] : first + i;
    const vertex = corners[corner];
    const last = lastCorner[vertex];
    listed[i] = lastCorner[vertex] = corner;
    vertices[i] = vertex;
    earlier[i] = last < 0 ? corner : last;
    differs[i] = last >>> 31;
  }
}

function pickDiffering(count: number): number {
  const { corners, differs, picks } = block;
  let picked = 0;
  for (let i = 0; i < count; i++) if (differs[i]) picks[picked++] = corners[i];
  return picked;
}

function addPicks(count: number, areCorners: boolean, { streams, set, width }: Welding): void {
  set.reserve(count);
  let at = set.count * width;
  for (const stream of streams) {
    copyColumn(stream, areCorners ? stream.indices : undefined, block.picks, count, set.rows, at, width);
    at += stream.size;
  }
  set.addBlock(count, block.rows);
}

function numberCorners(
  indices: Uint32Array,
  first: number,
  count: number,
  firstNew: number,
  { rowOfVertex, vertexOfRow }: Welding,
): void {
  const { vertices, differs, rows } = block;
  for (let i = 0, pick = 0, next = firstNew; i < count; i++) {
    const vertex = vertices[i];
    if (differs[i]) {
      rowOfVertex[vertex] = rows[pick];
      if (rows[pick++] === next) vertexOfRow[next++] = vertex;
    }
    indices[first + i] = rowOfVertex[vertex];
  }
}

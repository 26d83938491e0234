import type { CornerData, Mesh } from '../../../scene/scene.ts';
import { smoothNormals } from '../../../scene/smooth-normals.ts';
import type { Weights } from '../../skins/limit-influences.ts';
import { attributeFormat, type ColumnName, type VertexFormat } from '../encoding/vertex-format.ts';
import { gather, type Welded, weld } from './weld.ts';

export interface Column {
  offset: number;
  size: number;
}

/** A welded mesh: one row of floats for each distinct vertex, with the position first, and three indices a triangle. */
export interface VertexTable extends Welded {
  count: number;
  width: number;
  columns: Map<ColumnName, Column>;
}

/** Welds a mesh by the attributes that will be written. */
export function makeVertexTable(source: Mesh, format: VertexFormat, weights: Weights | undefined): VertexTable {
  const mesh = format.needsNormals && !source.normals ? withNormals(source) : source;
  const { corners, triangles } = mesh;
  const columns = new Map<ColumnName, Column>();
  const streams: CornerData[] = [];
  let width = 0;
  const add = (name: ColumnName, size: number, values: Float32Array, indices: Uint32Array | undefined): void => {
    columns.set(name, { offset: width, size });
    // One shape for all keeps the weld's loops monomorphic.
    streams.push({ size, values, indices });
    width += size;
  };
  const addData = (name: ColumnName, data: CornerData | undefined): void =>
    data && add(name, data.size, data.values, data.indices);
  add('position', 3, mesh.positions, corners);
  if (format.needsNormals) addData('normal', mesh.normals);
  if (mesh.colours && attributeFormat(format, 'colour')) addData('colour', mesh.colours);
  for (const set of format.neededUvSets) addData(`uv${set}`, mesh.uvSets[set]);
  if (weights) {
    add('boneIndex', 4, weights.bones, corners);
    add('boneWeight', 4, weights.weights, corners);
  }
  const { rows, indices, rowOfVertex, vertexOfRow } = weld(corners, mesh.positions.length / 3, streams, triangles);
  return { rows, indices, rowOfVertex, vertexOfRow, count: vertexOfRow.length, width, columns };
}

/** A copy of some neighbouring columns, from all rows or the chosen ones. */
export function columnValues(
  { count, width, rows }: VertexTable,
  offset: number,
  size: number,
  chosen?: Uint32Array,
): Float32Array {
  const values = new Float32Array((chosen?.length ?? count) * size);
  for (let i = 0; i * size < values.length; i++) {
    for (let k = 0; k < size; k++) values[i * size + k] = rows[(chosen ? chosen[i] : i) * width + offset + k];
  }
  return values;
}

/** The vertex at each triangle corner. */
export function triangleVertices({ corners, triangles }: Mesh): Uint32Array {
  return triangles ? gather(corners, triangles) : corners;
}

/** Smoothing groups belong to triangles, so each triangle gets corners of its own first. */
function withNormals(mesh: Mesh): Mesh {
  const { triangles } = mesh;
  const corners = triangleVertices(mesh);
  const unshare = (data: CornerData): CornerData =>
    triangles ? { ...data, indices: data.indices ? gather(data.indices, triangles) : triangles } : data;
  return {
    ...mesh,
    corners,
    triangles: undefined,
    normals: smoothNormals(mesh.positions, corners, undefined, mesh.smoothingGroups),
    colours: mesh.colours && unshare(mesh.colours),
    uvSets: mesh.uvSets.map(unshare),
  };
}

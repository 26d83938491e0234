import { DataTypeId } from './data/data-types.ts';
import type { PodData, PodMesh } from './model.ts';

/** How many indices, or unindexed vertices, the mesh draws. */
export function drawnCount(mesh: Pick<PodMesh, 'triangleCount' | 'stripLengths'>): number {
  const strips = mesh.stripLengths.length;
  return strips > 0 ? mesh.triangleCount + strips * 2 : mesh.triangleCount * 3;
}

export function decodeIndices(data: PodData, count: number): Uint32Array {
  const indices = new Uint32Array(count);
  const view = new DataView(data.bytes.buffer, data.bytes.byteOffset, data.bytes.length);
  if (data.type === DataTypeId.ushort) for (let i = 0; i < count; i++) indices[i] = view.getUint16(i * 2, true);
  else for (let i = 0; i < count; i++) indices[i] = view.getUint32(i * 4, true);
  return indices;
}

/** Three vertices for each triangle, whether the mesh is a list or strips, indexed or not. */
export function triangleIndices(mesh: PodMesh): Uint32Array {
  const count = drawnCount(mesh);
  const drawn = mesh.indices ? decodeIndices(mesh.indices, count) : new Uint32Array(count).map((_, i) => i);
  return mesh.stripLengths.length > 0 ? unrollStrips(drawn, mesh.stripLengths) : drawn;
}

export function unrollStrips(indices: Uint32Array, stripLengths: Uint32Array): Uint32Array {
  const triangles = new Uint32Array((indices.length - stripLengths.length * 2) * 3);
  let from = 0;
  let to = 0;
  for (const length of stripLengths) {
    for (let t = 0; t < length; t++) {
      triangles[to++] = indices[from + t + (t & 1)];
      triangles[to++] = indices[from + t + 1 - (t & 1)];
      triangles[to++] = indices[from + t + 2];
    }
    from += length + 2;
  }
  return triangles;
}

/** Where a bone batch ends, in triangles. */
export function batchEnd(mesh: PodMesh, batch: number): number {
  return mesh.batches[batch + 1]?.firstTriangle ?? mesh.triangleCount;
}

/** Vertices transformed for each triangle, with a first-in, first-out cache of 16. */
export function cacheMissRatio(triangles: Uint32Array, vertexCount: number): number {
  const CACHE_SIZE = 16;
  const loadedAt = new Int32Array(vertexCount).fill(-CACHE_SIZE - 1);
  let loads = 0;
  for (let i = 0; i < triangles.length; i++) {
    if (loads - loadedAt[triangles[i]] > CACHE_SIZE) loadedAt[triangles[i]] = loads++;
  }
  return loads / (triangles.length / 3 || 1);
}

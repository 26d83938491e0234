import { groupBy } from '../utils/group-by.ts';
import type { CornerData } from './scene.ts';

/**
 * Normals for faces that lack them. Faces that meet at a vertex share an angle-weighted normal when their masks in
 * `groups` overlap, directly or through a third face. Mask 0, or no `groups`, is flat. Without `faceSizes`, all are triangles.
 */
export function smoothNormals(
  positions: ArrayLike<number>,
  corners: Uint32Array,
  faceSizes: Uint32Array | undefined,
  groups: Uint32Array | undefined,
): CornerData {
  const faceCount = faceSizes?.length ?? corners.length / 3;
  const faceNormals = new Float32Array(faceCount * 3);
  const faceOfCorner = new Uint32Array(corners.length);
  const angles = groups && new Float32Array(corners.length);
  for (let face = 0, first = 0; face < faceCount; face++) {
    const size = faceSizes ? faceSizes[face] : 3;
    storeFaceNormal(positions, corners, first, size, faceNormals, face * 3);
    for (let k = 0; k < size; k++) {
      faceOfCorner[first + k] = face;
      if (!angles) continue;
      const before = corners[first + ((k + size - 1) % size)];
      angles[first + k] = angleAt(positions, before, corners[first + k], corners[first + ((k + 1) % size)]);
    }
    first += size;
  }
  if (!groups || !angles) return { size: 3, values: faceNormals, indices: faceOfCorner };

  const { indices, count } = shareByMask(corners, positions.length / 3, faceOfCorner, groups);
  const values = new Float32Array(count * 3);
  for (let corner = 0; corner < corners.length; corner++) {
    const from = faceOfCorner[corner] * 3;
    const to = indices[corner] * 3;
    const weight = angles[corner] + 1e-6;
    for (let k = 0; k < 3; k++) values[to + k] += faceNormals[from + k] * weight;
  }
  for (let at = 0; at < values.length; at += 3) storeUnit(values, at, values[at], values[at + 1], values[at + 2]);
  for (let corner = 0; corner < corners.length; corner++) {
    // Copied, not renormalised, so that flat faces in one plane keep equal normals and weld.
    const face = faceOfCorner[corner];
    if (groups[face] === 0) for (let k = 0; k < 3; k++) values[indices[corner] * 3 + k] = faceNormals[face * 3 + k];
  }
  return { size: 3, values, indices };
}

/** Numbers the normals: one for each set of overlapping masks at a vertex, and one for each flat corner. */
function shareByMask(corners: Uint32Array, vertexCount: number, faceOfCorner: Uint32Array, groups: Uint32Array) {
  const { starts, members } = groupBy(corners, vertexCount);
  const indices = new Uint32Array(corners.length);
  const unions = new Int32Array(33);
  let count = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let unionCount = 0;
    for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
      let mask = groups[faceOfCorner[members[i]]] | 0;
      if (mask === 0) continue;
      for (let u = unionCount - 1; u >= 0; u--) {
        if ((unions[u] & mask) === 0) continue;
        mask |= unions[u];
        unions[u] = unions[--unionCount];
      }
      unions[unionCount++] = mask;
    }
    const firstNormal = count;
    count += unionCount;
    for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
      const mask = groups[faceOfCorner[members[i]]];
      let u = 0;
      while (u < unionCount && (unions[u] & mask) === 0) u++;
      indices[members[i]] = u < unionCount ? firstNormal + u : count++;
    }
  }
  return { indices, count };
}

/** Sums the fan's cross products, which is right for concave and bent polygons too. */
function storeFaceNormal(
  p: ArrayLike<number>,
  corners: Uint32Array,
  first: number,
  size: number,
  out: Float32Array,
  at: number,
): void {
  const a = corners[first] * 3;
  let x = 0;
  let y = 0;
  let z = 0;
  for (let k = 2; k < size; k++) {
    const b = corners[first + k - 1] * 3;
    const c = corners[first + k] * 3;
    x += (p[b + 1] - p[a + 1]) * (p[c + 2] - p[a + 2]) - (p[b + 2] - p[a + 2]) * (p[c + 1] - p[a + 1]);
    y += (p[b + 2] - p[a + 2]) * (p[c] - p[a]) - (p[b] - p[a]) * (p[c + 2] - p[a + 2]);
    z += (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]);
  }
  storeUnit(out, at, x, y, z);
}

function angleAt(p: ArrayLike<number>, before: number, vertex: number, after: number): number {
  let dot = 0;
  let first = 0;
  let second = 0;
  for (let k = 0; k < 3; k++) {
    const u = p[before * 3 + k] - p[vertex * 3 + k];
    const v = p[after * 3 + k] - p[vertex * 3 + k];
    dot += u * v;
    first += u * u;
    second += v * v;
  }
  return Math.acos(Math.max(-1, Math.min(1, dot / Math.sqrt(first * second)))) || 0;
}

/** Stores the vector at unit length, or zeros when it has no direction. */
export function storeUnit(out: Float32Array, at: number, x: number, y: number, z: number): void {
  const scale = 1 / Math.sqrt(x * x + y * y + z * z);
  const usable = scale > 0 && scale < Number.POSITIVE_INFINITY;
  out[at] = usable ? x * scale : 0;
  out[at + 1] = usable ? y * scale : 0;
  out[at + 2] = usable ? z * scale : 0;
}

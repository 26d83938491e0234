import type { PodMesh } from '../model.ts';
import { batchEnd } from '../triangles.ts';
import { decodeData } from './decode-data.ts';

export interface DecodedSkin {
  /** The node of each bone, over all batches. */
  bones: number[];
  /** Four places in `bones` for each vertex. */
  joints: Float32Array;
  weights: Float32Array;
  /** In triangles. */
  batches: { start: number; end: number }[];
}

/** x, y, z of each vertex, with the unpack matrix applied. */
export function decodePositions({ position, vertexCount, unpackMatrix: m }: PodMesh): Float32Array {
  const positions = position ? decodeData(position, vertexCount, 3) : new Float32Array(vertexCount * 3);
  for (let i = 0; i < positions.length; i += 3) {
    const x = positions[i];
    const y = positions[i + 1];
    const z = positions[i + 2];
    for (let k = 0; k < 3; k++) positions[i + k] = m[k] * x + m[4 + k] * y + m[8 + k] * z + m[12 + k];
  }
  return positions;
}

/** A stored bone index is a slot in the palette of whichever batch draws the vertex. */
export function decodeSkin(mesh: PodMesh, triangles: Uint32Array): DecodedSkin | undefined {
  if (!mesh.boneIndex || mesh.batches.length === 0) return undefined;
  const slots = decodeData(mesh.boneIndex, mesh.vertexCount, 4);
  const bones = [...new Set(mesh.batches.flatMap((batch) => batch.bones))];
  const placeOf = new Map(bones.map((node, place) => [node, place]));
  const joints = new Float32Array(mesh.vertexCount * 4);
  const batches = mesh.batches.map((batch, index) => ({ start: batch.firstTriangle, end: batchEnd(mesh, index) }));
  batches.forEach(({ start, end }, index) => {
    const palette = mesh.batches[index].bones.map((node) => placeOf.get(node));
    for (const vertex of triangles.subarray(start * 3, end * 3)) {
      for (let i = vertex * 4; i < vertex * 4 + 4; i++) joints[i] = palette[Math.round(slots[i])] ?? joints[i];
    }
  });
  return { bones, joints, weights: decodeWeights(mesh), batches };
}

/** Four for each vertex. Without stored weights, a vertex follows its first bone alone. */
function decodeWeights({ boneWeight, vertexCount }: PodMesh): Float32Array {
  const stored = boneWeight ? decodeData(boneWeight, vertexCount) : new Float32Array(vertexCount).fill(1);
  const size = stored.length / vertexCount;
  const weights = new Float32Array(vertexCount * 4);
  for (let i = 0; i < vertexCount; i++) for (let k = 0; k < size; k++) weights[i * 4 + k] = stored[i * size + k];
  return weights;
}

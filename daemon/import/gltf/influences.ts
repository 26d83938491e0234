import type { Influences } from '../../scene/scene.ts';
import type { Primitive } from './primitive.ts';

/** `owners` has the positions of the mesh in order, each array with a primitive that uses it. */
export function readInfluences(owners: Map<Float32Array, Primitive>): Influences | undefined {
  const blocks = [...owners].map(([positions, primitive]) => ({
    length: positions.length / 3,
    sets: setsOf(primitive),
  }));
  const room = blocks.reduce((sum, { length, sets }) => sum + 4 * length * sets.length, 0);
  if (room === 0) return undefined;
  const counts = new Uint32Array(blocks.reduce((sum, { length }) => sum + length, 0));
  const bones = new Uint32Array(room);
  const weights = new Float32Array(room);
  let filled = 0;
  let first = 0;
  for (const { length, sets } of blocks) {
    for (let vertex = 0; vertex < length; vertex++) {
      for (const set of sets) {
        for (let at = 4 * vertex; at < 4 * vertex + 4; at++) {
          if (set.weights[at] === 0) continue;
          bones[filled] = set.joints[at];
          weights[filled++] = set.weights[at];
          counts[first + vertex]++;
        }
      }
    }
    first += length;
  }
  return { counts, bones: bones.subarray(0, filled), weights: weights.subarray(0, filled) };
}

function setsOf(primitive: Primitive): { joints: ArrayLike<number>; weights: Float32Array }[] {
  const sets = [];
  for (let set = 0; ; set++) {
    const joints = primitive.attributes.get(`JOINTS_${set}`);
    const weights = primitive.attributes.get(`WEIGHTS_${set}`);
    if (!joints || !weights) return sets;
    sets.push({ joints: joints.array, weights: weights.floats });
  }
}

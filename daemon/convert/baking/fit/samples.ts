// What a fit is given, and the weights that it finds.
import type { Groups } from '../../../utils/group-by.ts';

/** Places for bones at each point. A spare place has weight 0. */
export const SLOTS = 4;
/** A normal of length 1 in `Samples.normalPaths`. */
export const NORMAL_UNIT = 2048;

/** The points of a mesh over the frames, in units of its size. Points from `count` on keep the weights they have. */
export interface Samples {
  count: number;
  frameCount: number;
  /** x, y, z of each point in the pose that is stored. */
  rest: Float64Array;
  restNormals: Float64Array;
  /** For each point, its x, y, z at each frame. */
  paths: Float32Array;
  /** The same for its normal, which grows and shrinks with the surface. */
  normalPaths: Int16Array;
  /** How many of the mesh's points each stands for. */
  masses: Float64Array;
  neighbours: Groups;
}

/** `SLOTS` bones and weights for each point. */
export interface Weights {
  bones: Uint32Array;
  shares: Float64Array;
}

export function copyWeights({ bones, shares }: Weights): Weights {
  return { bones: bones.slice(), shares: shares.slice() };
}

export function strongestBone({ bones, shares }: Weights, point: number): number {
  let best = point * SLOTS;
  for (let at = best + 1; at < (point + 1) * SLOTS; at++) if (shares[at] > shares[best]) best = at;
  return bones[best];
}

/** The weights of the chosen points, in that order. */
export function pickWeights({ bones, shares }: Weights, points: Uint32Array): Weights {
  const from = (at: number): number => points[Math.floor(at / SLOTS)] * SLOTS + (at % SLOTS);
  return {
    bones: new Uint32Array(points.length * SLOTS).map((_, at) => bones[from(at)]),
    shares: new Float64Array(points.length * SLOTS).map((_, at) => shares[from(at)]),
  };
}

import { identity, invert, type Matrix, matrixAt, multiply, transformPoint, type Vector } from '../../maths/matrix.ts';
import { distance } from '../../maths/vector.ts';
import { type BoundSkin, blendMatrices, skinningMatrices } from './bind-skin.ts';
import type { Weights } from './limit-influences.ts';

export interface Shift {
  distance: number;
  frame: number;
}

// Posing every vertex at every frame would cost more than the conversion.
const VERTEX_SAMPLES = 500;
const FRAME_SAMPLES = 128;

/** How far an engine's skinning, which takes frame 0 for the bind pose, strays from the rig's. */
export function bindPoseShift(
  skin: BoundSkin,
  positions: Float32Array,
  worlds: Float64Array[],
  frameCount: number,
): Shift {
  const blend = identity();
  const vertices = evenSample(positions.length / 3, VERTEX_SAMPLES);
  return largestShift(skin, positions, worlds, frameCount, vertices, (vertex, { rigMatrices }) =>
    transformPoint(blendMatrices(skin, vertex, rigMatrices, blend), ...pointAt(positions, vertex)),
  );
}

/** How far the vertices that lost bones move for it. */
export function clippingShift(
  skin: BoundSkin,
  kept: Weights,
  positions: Float32Array,
  worlds: Float64Array[],
  frameCount: number,
): Shift {
  const vertices = evenSample(kept.clipped.length, VERTEX_SAMPLES).map((i) => kept.clipped[i]);
  return largestShift(skin, positions, worlds, frameCount, vertices, (vertex, { engineMatrices }, stored) => {
    const point: Vector = [0, 0, 0];
    for (let i = vertex * 4; i < vertex * 4 + 4; i++) {
      const moved = transformPoint(engineMatrices[kept.bones[i]], ...stored);
      for (let k = 0; k < 3; k++) point[k] += kept.weights[i] * moved[k];
    }
    return point;
  });
}

interface Pose {
  rigMatrices: Matrix[];
  engineMatrices: Matrix[];
}

/** The farthest that `other` lies from where an engine would put a vertex that kept all its bones. */
function largestShift(
  skin: BoundSkin,
  positions: Float32Array,
  worlds: Float64Array[],
  frameCount: number,
  vertices: number[],
  other: (vertex: number, pose: Pose, stored: Vector) => Vector,
): Shift {
  const blend = identity();
  const atStart = skinningMatrices(skin, worlds, 0);
  const stored = vertices.map((v) => transformPoint(blendMatrices(skin, v, atStart, blend), ...pointAt(positions, v)));
  const unbind = skin.nodes.map((node) => invert(worlds[node]) ?? identity());
  const shift = { distance: 0, frame: 0 };
  for (const frame of evenSample(frameCount, FRAME_SAMPLES)) {
    const engineMatrices = skin.nodes.map((node, bone) => multiply(matrixAt(worlds[node], frame), unbind[bone]));
    const pose = { rigMatrices: skinningMatrices(skin, worlds, frame), engineMatrices };
    vertices.forEach((vertex, i) => {
      const inEngine = transformPoint(blendMatrices(skin, vertex, engineMatrices, blend), ...stored[i]);
      const apart = distance(inEngine, other(vertex, pose, stored[i]));
      if (apart > shift.distance) Object.assign(shift, { distance: apart, frame });
    });
  }
  return shift;
}

function pointAt(positions: Float32Array, vertex: number): Vector {
  return [positions[vertex * 3], positions[vertex * 3 + 1], positions[vertex * 3 + 2]];
}

/** At most `limit` of the numbers below `count`, evenly spread from the first to the last. */
function evenSample(count: number, limit: number): number[] {
  const size = Math.min(count, limit);
  return Array.from({ length: size }, (_, i) => Math.round((i * (count - 1)) / Math.max(1, size - 1)));
}

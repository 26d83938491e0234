// Skins a shape as its source would: linearly, or after Kavan et al., "Geometric Skinning with Approximate Dual
// Quaternion Blending" (2008), with any scale blended apart and applied first.
import { compose, determinant, identity, invert, type Matrix, matrixAt, multiply } from '../../../maths/matrix.ts';
import { combineTurns, reverseTurn } from '../../../maths/quaternion.ts';
import type { Influences, Mesh, SceneNode } from '../../../scene/scene.ts';

export interface Skinning {
  node: SceneNode;
  nodes: SceneNode[];
  mesh: Mesh;
  dualShares: Float32Array | undefined;
}

/** A dual quaternion's eight numbers, then the matrix that comes before it. */
const SCREW = 8 + 16;

/** In the mesh's own space. A mesh with no skin keeps its shape. */
export function skinnedShape(
  shape: Float32Array,
  { node, nodes, mesh, dualShares }: Skinning,
  frame: number,
): Float32Array {
  const { skin, world, meshOffset = identity() } = node;
  const { influences } = mesh;
  if (!skin || !influences) return shape;
  const toMesh = invert(multiply(matrixAt(world, frame), meshOffset)) ?? identity();
  const inWorld = skin.bones.map((bone, at) =>
    multiply(matrixAt((nodes[bone] ?? node).world, frame), matrixAt(skin.inverseBinds, at)),
  );
  const matrices = inWorld.map((matrix) => multiply(toMesh, matrix));
  // In the world, since under a node's uneven scale a bone's turn is no turn in the mesh's space.
  const screws = dualShares ? inWorld.map(asScrew) : [];
  const result = shape.slice();
  const linear = identity();
  const dual = identity();
  const { counts, bones, weights } = influences;
  for (let vertex = 0, start = 0; vertex < counts.length; start += counts[vertex++]) {
    let total = 0;
    linear.fill(0);
    for (let i = start; i < start + counts[vertex]; i++) {
      // The scene's checks name a weight or bone that is unsound.
      const matrix = weights[i] > 0 && matrices[bones[i]];
      if (!matrix) continue;
      total += weights[i];
      for (let k = 0; k < 15; k++) linear[k] += weights[i] * matrix[k];
    }
    if (!(total > 0)) continue;
    const share = dualShares?.[vertex] ?? 0;
    if (share > 0) {
      blendScrews(screws, influences, start, start + counts[vertex], dual);
      multiply(toMesh, dual, dual);
    }
    const [x, y, z] = [shape[vertex * 3], shape[vertex * 3 + 1], shape[vertex * 3 + 2]];
    for (let k = 0; k < 3; k++) {
      const byMatrices = (linear[k] * x + linear[4 + k] * y + linear[8 + k] * z + linear[12 + k]) / total;
      const byScrews = share > 0 ? dual[k] * x + dual[4 + k] * y + dual[8 + k] * z + dual[12 + k] : 0;
      result[vertex * 3 + k] = (1 - share) * byMatrices + share * byScrews;
    }
  }
  return result;
}

function asScrew(matrix: Matrix): Float64Array {
  const turn = nearestTurn(matrix);
  const move = combineTurns([matrix[12] / 2, matrix[13] / 2, matrix[14] / 2, 0], turn);
  const stretch = multiply(compose([0, 0, 0], reverseTurn(turn), [1, 1, 1]), matrix).fill(0, 12, 15);
  return Float64Array.of(...turn, ...move, ...stretch);
}

/** The rotation of a polar decomposition, by averaging with the inverse transpose. A mirror stays with the scale. */
function nearestTurn(matrix: Matrix): number[] {
  const m = matrix.slice().fill(0, 12, 15);
  if (determinant(m) < 0) for (let k = 0; k < 3; k++) m[k] = -m[k];
  const inverse = identity();
  for (let step = 0; step < 24 && invert(m, inverse); step++) {
    for (let i = 0; i < 11; i++) if (i % 4 < 3) m[i] = (m[i] + inverse[(i % 4) * 4 + (i >> 2)]) / 2;
  }
  const forms = [
    [1 + m[0] - m[5] - m[10], m[1] + m[4], m[2] + m[8], m[6] - m[9]],
    [m[1] + m[4], 1 - m[0] + m[5] - m[10], m[6] + m[9], m[8] - m[2]],
    [m[2] + m[8], m[6] + m[9], 1 - m[0] - m[5] + m[10], m[1] - m[4]],
    [m[6] - m[9], m[8] - m[2], m[1] - m[4], 1 + m[0] + m[5] + m[10]],
  ];
  const best = forms[forms.reduce((most, form, k) => (form[k] > forms[most][most] ? k : most), 0)];
  const length = Math.sqrt(best.reduce((sum, part) => sum + part * part, 0));
  return best.map((part) => part / length);
}

const sum = new Float64Array(SCREW);

function blendScrews(
  screws: Float64Array[],
  { bones, weights }: Influences,
  start: number,
  end: number,
  out: Matrix,
): void {
  let strongest = start;
  for (let i = start; i < end; i++) if (weights[i] > weights[strongest]) strongest = i;
  const pivot = screws[bones[strongest]];
  let total = 0;
  sum.fill(0);
  for (let i = start; i < end; i++) {
    const screw = screws[bones[i]];
    if (!pivot || !screw || !(weights[i] > 0)) continue;
    // A quaternion and its negative are one turn; the blend must take the short way round.
    const sign = screw[0] * pivot[0] + screw[1] * pivot[1] + screw[2] * pivot[2] + screw[3] * pivot[3] < 0 ? -1 : 1;
    for (let k = 0; k < SCREW; k++) sum[k] += weights[i] * screw[k] * (k < 8 ? sign : 1);
    total += weights[i];
  }
  const length = Math.sqrt(sum[0] * sum[0] + sum[1] * sum[1] + sum[2] * sum[2] + sum[3] * sum[3]);
  for (let k = 0; k < SCREW; k++) sum[k] /= k < 8 ? length : total;
  const [x, y, z] = combineTurns(sum.subarray(4), reverseTurn(sum));
  multiply(compose([2 * x, 2 * y, 2 * z], sum, [1, 1, 1]), sum.subarray(8), out);
}

import { identity, type Matrix, matrixAt, multiply } from '../../maths/matrix.ts';
import type { Influences, SceneNode, Skin } from '../../scene/scene.ts';

/** A skin in which every vertex has weights that sum to 1, strongest first, with each bone once. */
export interface BoundSkin {
  /** Node indices. The last is the mesh's own node, which carries the vertices that have no weight. */
  nodes: number[];
  inverseBinds: Matrix[];
  /** Vertex `v` has the entries from `starts[v]` up to `starts[v + 1]`. */
  starts: Uint32Array;
  /** Positions in `nodes`. */
  bones: Uint32Array;
  weights: Float32Array;
}

/** Weights below this share cannot move a vertex visibly, but would take a place in the palette. */
const NEGLIGIBLE = 1e-5;

export function bindSkin(nodeIndex: number, node: SceneNode, skin: Skin, influences: Influences): BoundSkin {
  const { counts } = influences;
  const starts = new Uint32Array(counts.length + 1);
  const bones = new Uint32Array(influences.bones.length + counts.length);
  const weights = new Float32Array(bones.length);
  const sums = new Float64Array(skin.bones.length);
  let end = 0;
  for (let vertex = 0, from = 0; vertex < counts.length; from += counts[vertex++]) {
    const start = end;
    let total = 0;
    for (let i = from; i < from + counts[vertex]; i++) {
      sums[influences.bones[i]] += influences.weights[i];
      total += influences.weights[i];
    }
    for (let i = from; i < from + counts[vertex]; i++) {
      const bone = influences.bones[i];
      const weight = sums[bone] / total;
      sums[bone] = 0;
      if (weight > NEGLIGIBLE) insertByWeight(bones, weights, start, end++, bone, Math.fround(weight));
    }
    if (end === start) insertByWeight(bones, weights, start, end++, skin.bones.length, 1);
    let kept = 0;
    for (let i = start; i < end; i++) kept += weights[i];
    for (let i = start; i < end; i++) weights[i] /= kept;
    starts[vertex + 1] = end;
  }
  const inverseBinds = [...skin.bones.map((_, i) => matrixAt(skin.inverseBinds, i)), node.meshOffset ?? identity()];
  return { nodes: [...skin.bones, nodeIndex], inverseBinds, starts, bones, weights };
}

/** Ties go by bone, so that copies of a vertex along a seam keep the same bones. */
function insertByWeight(
  bones: Uint32Array,
  weights: Float32Array,
  start: number,
  end: number,
  bone: number,
  weight: number,
): void {
  let at = end;
  for (; at > start && (weights[at - 1] < weight || (weights[at - 1] === weight && bones[at - 1] > bone)); at--) {
    bones[at] = bones[at - 1];
    weights[at] = weights[at - 1];
  }
  bones[at] = bone;
  weights[at] = weight;
}

/** For each bone, the matrix that takes undeformed positions to the world. */
export function skinningMatrices(skin: BoundSkin, worlds: Float64Array[], frame: number): Matrix[] {
  return skin.nodes.map((node, bone) => multiply(matrixAt(worlds[node], frame), skin.inverseBinds[bone]));
}

/** The weighted sum of a vertex's bone matrices. */
export function blendMatrices(skin: BoundSkin, vertex: number, matrices: Matrix[], out: Matrix): Matrix {
  out.fill(0);
  for (let i = skin.starts[vertex]; i < skin.starts[vertex + 1]; i++) {
    const matrix = matrices[skin.bones[i]];
    const weight = skin.weights[i];
    for (let k = 0; k < 16; k++) out[k] += weight * matrix[k];
  }
  return out;
}

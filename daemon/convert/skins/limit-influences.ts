import { GeopodError } from '../../report/errors.ts';
import { option } from '../../report/parts.ts';
import type { BoundSkin } from './bind-skin.ts';

/** Four bones and weights for each vertex, strongest first. Spare weights are 0. */
export interface Weights {
  /** Positions in the skin's `nodes`; floats, since they are welded with the rest of the vertex. */
  bones: Float32Array;
  weights: Float32Array;
  /** The vertices that lost a bone. */
  clipped: number[];
  /** Whether the palette size, and not only the limit for each vertex, took bones away. */
  clippedForPalette: boolean;
}

/** Drops the weakest bones until each vertex has at most `limit`, and each triangle fits the palette. */
export function limitInfluences(
  name: string,
  skin: BoundSkin,
  triangles: Uint32Array,
  limit: number,
  paletteSize: number,
): Weights {
  const { starts } = skin;
  const vertexCount = starts.length - 1;
  const counts = new Uint8Array(vertexCount);
  for (let v = 0; v < vertexCount; v++) counts[v] = Math.min(limit, starts[v + 1] - starts[v]);
  const clippedForPalette = paletteSize < limit * 3 && fitPalette(name, skin, triangles, counts, paletteSize);

  const bones = new Float32Array(vertexCount * 4);
  const weights = new Float32Array(vertexCount * 4);
  const clipped: number[] = [];
  for (let v = 0; v < vertexCount; v++) {
    let total = 0;
    for (let k = 0; k < counts[v]; k++) total += skin.weights[starts[v] + k];
    for (let k = 0; k < counts[v]; k++) {
      bones[v * 4 + k] = skin.bones[starts[v] + k];
      weights[v * 4 + k] = skin.weights[starts[v] + k] / total;
    }
    if (counts[v] < starts[v + 1] - starts[v]) clipped.push(v);
  }
  return { bones, weights, clipped, clippedForPalette };
}

/** Shortens `counts` in place. A triangle that fits stays so, as its vertices can only lose bones. */
function fitPalette(
  name: string,
  skin: BoundSkin,
  triangles: Uint32Array,
  counts: Uint8Array,
  paletteSize: number,
): boolean {
  const { starts, bones, weights } = skin;
  const seenIn = new Uint32Array(skin.nodes.length);
  let visit = 0;
  const boneCount = (first: number): number => {
    let count = 0;
    visit++;
    for (let corner = first; corner < first + 3; corner++) {
      const v = triangles[corner];
      for (let i = starts[v]; i < starts[v] + counts[v]; i++) {
        if (seenIn[bones[i]] !== visit) count++;
        seenIn[bones[i]] = visit;
      }
    }
    return count;
  };
  const weakest = (v: number): number =>
    counts[v] > 1 ? weights[starts[v] + counts[v] - 1] : Number.POSITIVE_INFINITY;
  let changed = false;
  for (let first = 0; first < triangles.length; first += 3) {
    while (boneCount(first) > paletteSize) {
      const vertex = triangles.subarray(first, first + 3).reduce((a, b) => (weakest(b) < weakest(a) ? b : a));
      if (counts[vertex] === 1) {
        throw new GeopodError(
          'bad-option',
          `${name}: a triangle needs ${boneCount(first)} bones, but ${option('uiBoneLimit')} is ${paletteSize}. Raise it to 3 or more.`,
        );
      }
      counts[vertex]--;
      changed = true;
    }
  }
  return changed;
}

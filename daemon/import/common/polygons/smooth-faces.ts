import type { CornerData } from '../../../scene/scene.ts';
import { smoothNormals } from '../../../scene/smooth-normals.ts';
import type { Faces } from './triangulate.ts';

export type Smoothing =
  /** For each face, 32 groups as bits, as in 3ds Max. 0 is flat. */
  | { masks: Uint32Array }
  /** For each face, the number of its one group, as in OBJ. 0 is flat. */
  | { groups: Uint32Array }
  /** For each corner, non-zero when the edge from it to the next corner of its face is hard, as in Maya. */
  | { hardEdges: Uint8Array };

/** Normals for each corner, from whole polygons, so that the choice of diagonals does not show. */
export function smoothFaces(
  faces: Omit<Faces, 'positions'> & { positions: ArrayLike<number>; smoothing?: Smoothing },
): CornerData {
  const { positions, corners, faceSizes, smoothing, holes } = faces;
  const normals = normalsOf(positions, corners, faceSizes, smoothing);
  return holes ? withHolesLikeOutlines(normals, faceSizes, holes) : normals;
}

function normalsOf(
  positions: ArrayLike<number>,
  corners: Uint32Array,
  sizes: Uint32Array,
  smoothing?: Smoothing,
): CornerData {
  if (!smoothing || 'masks' in smoothing) return smoothNormals(positions, corners, sizes, smoothing?.masks);
  if ('hardEdges' in smoothing) {
    const fans = fansOf(corners, sizes, smoothing.hardEdges, positions.length / 3);
    return smoothApart(positions, corners, fans, sizes, new Uint32Array(sizes.length).fill(1));
  }
  const masks = smoothing.groups.map((group) => (group === 0 ? 0 : 1 << (group - 1)));
  if (smoothing.groups.every((group) => group <= 32)) return smoothNormals(positions, corners, sizes, masks);
  return smoothApart(positions, corners, leadersOfGroups(corners, sizes, smoothing.groups), sizes, masks);
}

/** Smooths as if only the corners with one leading corner shared a vertex. */
function smoothApart(
  positions: ArrayLike<number>,
  corners: Uint32Array,
  leaders: Uint32Array,
  sizes: Uint32Array,
  masks: Uint32Array,
): CornerData {
  const vertexOf = new Uint32Array(corners.length);
  let count = 0;
  for (let corner = 0; corner < corners.length; corner++) if (leaders[corner] === corner) vertexOf[corner] = count++;
  const apart = new (positions instanceof Float64Array ? Float64Array : Float32Array)(count * 3);
  for (let corner = 0; corner < corners.length; corner++) {
    vertexOf[corner] = vertexOf[leaders[corner]];
    for (let axis = 0; axis < 3; axis++) apart[vertexOf[corner] * 3 + axis] = positions[corners[corner] * 3 + axis];
  }
  return smoothNormals(apart, vertexOf, sizes, masks);
}

function leadersOfGroups(corners: Uint32Array, sizes: Uint32Array, groups: Uint32Array): Uint32Array {
  const leaders = new Uint32Array(corners.length);
  const seen = new Map<number, Map<number, number>>();
  for (let face = 0, corner = 0; face < sizes.length; face++) {
    const inGroup = seen.get(groups[face]) ?? new Map<number, number>();
    seen.set(groups[face], inGroup);
    for (const end = corner + sizes[face]; corner < end; corner++) {
      leaders[corner] = inGroup.get(corners[corner]) ?? corner;
      inGroup.set(corners[corner], leaders[corner]);
    }
  }
  return leaders;
}

/** Joins the corners at both ends of every soft edge that two faces share, by union-find. */
function fansOf(corners: Uint32Array, sizes: Uint32Array, hardEdges: Uint8Array, vertexCount: number): Uint32Array {
  const next = corners.map((_, corner) => corner + 1);
  for (let face = 0, first = 0; face < sizes.length; first += sizes[face++]) {
    if (sizes[face] > 0) next[first + sizes[face] - 1] = first;
  }
  const leaders = corners.map((_, corner) => corner);
  const leaderOf = (corner: number): number => {
    let at = corner;
    while (leaders[at] !== at) at = leaders[at] = leaders[leaders[at]];
    return at;
  };
  const join = (a: number, b: number): void => {
    leaders[leaderOf(a)] = leaderOf(b);
  };

  // Soft edges are chained by their lower vertex, so that those of one vertex can be paired through a table.
  const heads = new Int32Array(vertexCount).fill(-1);
  const chain = new Int32Array(corners.length);
  for (let edge = 0; edge < corners.length; edge++) {
    const low = Math.min(corners[edge], corners[next[edge]]);
    if (hardEdges[edge] || low >= vertexCount) continue;
    chain[edge] = heads[low];
    heads[low] = edge;
  }
  const lowOf = new Int32Array(vertexCount).fill(-1);
  const edgeOf = new Uint32Array(vertexCount);
  for (let low = 0; low < vertexCount; low++) {
    for (let edge = heads[low]; edge >= 0; edge = chain[edge]) {
      const high = Math.max(corners[edge], corners[next[edge]]);
      if (lowOf[high] === low) {
        const twin = edgeOf[high];
        const sameWay = corners[twin] === corners[edge];
        join(edge, sameWay ? twin : next[twin]);
        join(next[edge], sameWay ? next[twin] : twin);
      }
      lowOf[high] = low;
      edgeOf[high] = edge;
    }
  }
  return leaders.map((_, corner) => leaderOf(corner));
}

/** A hole has no side of its own, so its corners take a normal of its outline. */
function withHolesLikeOutlines(normals: CornerData, sizes: Uint32Array, holes: Uint8Array): CornerData {
  const indices = normals.indices?.slice() ?? new Uint32Array(normals.values.length / 3).map((_, corner) => corner);
  for (let face = 0, first = 0, outline = 0; face < sizes.length; first += sizes[face++]) {
    if (holes[face]) indices.fill(indices[outline], first, first + sizes[face]);
    else outline = first;
  }
  return { ...normals, indices };
}

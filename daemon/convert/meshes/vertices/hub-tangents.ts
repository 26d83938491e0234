// MikkTSpace (Mikkelsen, "Simulation of Wrinkled Surfaces Revisited", 2008) in linear time. meshoptimizer's is faster on
// ordinary meshes, but compares each pair of the triangles round a vertex.
import type { Vector } from '../../../maths/matrix.ts';
import { dot } from '../../../maths/vector.ts';
import { nextCorner, pairEdges, previousCorner } from '../triangles/pair-edges.ts';

export interface TangentSource {
  indices: Uint32Array;
  /** As `indices`, but with one number for all vertices that have the same position, normal and UV. */
  welded: Uint32Array;
  positions: Float32Array;
  normals: Float32Array;
  uvs: Float32Array;
}

/** x, y, z and handedness for each corner. It is all zeros where the UVs give no direction. */
export function hubTangents(source: TangentSource): Float32Array {
  const { indices, welded, positions, normals } = source;
  const { directions, sides, isFlat } = measureTriangles(source);
  // A triangle without area joins no others, and lies between none.
  const partners = pairEdges(welded.map((vertex, corner) => (isFlat[triangleOf(corner)] ? 0 : vertex)));
  spreadSides(sides, partners);
  const groupOf = groupCorners(sides, partners);

  const sums = new Float64Array(indices.length * 3);
  const groupOfVertex = new Int32Array(positions.length / 3).fill(-1);
  for (let corner = indices.length - 1; corner >= 0; corner--) {
    const triangle = triangleOf(corner);
    if (isFlat[triangle]) continue;
    groupOfVertex[welded[corner]] = groupOf[corner];
    const normal = vectorAt(normals, indices[corner]);
    const edgeTo = (other: number): Vector => unitInPlane(between(positions, indices[corner], indices[other]), normal);
    const cosine = dot(edgeTo(nextCorner(corner)), edgeTo(previousCorner(corner)));
    const angle = Math.acos(Math.max(-1, Math.min(1, cosine)));
    const direction = unitInPlane(vectorAt(directions, triangle), normal);
    for (let axis = 0; axis < 3; axis++) sums[groupOf[corner] * 3 + axis] += angle * direction[axis];
  }

  const tangents = new Float32Array(indices.length * 4);
  for (let corner = 0; corner < indices.length; corner++) {
    const group = isFlat[triangleOf(corner)] ? groupOfVertex[welded[corner]] : groupOf[corner];
    if (group < 0) continue;
    tangents.set(unitInPlane(vectorAt(sums, group), [0, 0, 0]), corner * 4);
    tangents[corner * 4 + 3] = sides[triangleOf(group)];
  }
  return tangents;
}

const triangleOf = (corner: number): number => (corner / 3) | 0;
const vectorAt = (values: ArrayLike<number>, at: number): Vector => [
  values[at * 3],
  values[at * 3 + 1],
  values[at * 3 + 2],
];

function between(positions: Float32Array, from: number, to: number): Vector {
  const along = (axis: number): number => positions[to * 3 + axis] - positions[from * 3 + axis];
  return [along(0), along(1), along(2)];
}

function unitInPlane(vector: Vector, normal: Vector): Vector {
  const height = dot(vector, normal);
  const [x, y, z] = [vector[0] - height * normal[0], vector[1] - height * normal[1], vector[2] - height * normal[2]];
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  return [x / length, y / length, z / length];
}

/** The way that U grows on each triangle, and its side: 1, -1 if its UVs are mirrored, or 0 if they have no area. */
function measureTriangles({ indices, positions, uvs }: TangentSource) {
  const directions = new Float64Array(indices.length);
  const sides = new Int8Array(indices.length / 3);
  const isFlat = new Uint8Array(sides.length);
  for (let triangle = 0; triangle < sides.length; triangle++) {
    const [a, b, c] = vectorAt(indices, triangle);
    const edges = [between(positions, a, b), between(positions, a, c), between(positions, b, c)];
    isFlat[triangle] = Number(edges.some((edge) => dot(edge, edge) === 0));
    if (isFlat[triangle]) continue;
    const [toB, toC] = [uvs[b * 2 + 1] - uvs[a * 2 + 1], uvs[c * 2 + 1] - uvs[a * 2 + 1]];
    const side = Math.sign((uvs[b * 2] - uvs[a * 2]) * toC - (uvs[c * 2] - uvs[a * 2]) * toB);
    sides[triangle] = side;
    for (let axis = 0; axis < 3; axis++)
      directions[triangle * 3 + axis] = side * (toC * edges[0][axis] - toB * edges[1][axis]);
  }
  return { directions, sides, isFlat };
}

/** A triangle without a side takes that of the nearest one that has. */
function spreadSides(sides: Int8Array, partners: Int32Array): void {
  const reached = [...sides.keys()].filter((triangle) => sides[triangle] !== 0);
  for (const triangle of reached) {
    for (let corner = triangle * 3; corner < triangle * 3 + 3; corner++) {
      const neighbour = triangleOf(partners[corner]);
      if (partners[corner] < 0 || sides[neighbour] !== 0) continue;
      sides[neighbour] = sides[triangle];
      reached.push(neighbour);
    }
  }
}

/** For each corner, the first of those that it meets by walking round its vertex, over triangles of one side. */
function groupCorners(sides: Int8Array, partners: Int32Array): Int32Array {
  const groupOf = new Int32Array(partners.length).fill(-1);
  const forwards = (corner: number): number => (partners[corner] < 0 ? -1 : nextCorner(partners[corner]));
  const backwards = (corner: number): number => partners[previousCorner(corner)];
  for (let first = 0; first < groupOf.length; first++) {
    if (groupOf[first] >= 0) continue;
    groupOf[first] = first;
    const joins = (corner: number): boolean =>
      corner >= 0 && groupOf[corner] < 0 && sides[triangleOf(corner)] === sides[triangleOf(first)];
    for (const step of [forwards, backwards]) {
      for (let corner = step(first); joins(corner); corner = step(corner)) groupOf[corner] = first;
    }
  }
  return groupOf;
}

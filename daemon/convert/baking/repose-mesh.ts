// A baked mesh is stored as its source shows it at frame 0, which its normals must follow.
import { determinant, identity, type Matrix, transformPoint, type Vector } from '../../maths/matrix.ts';
import { cross, dot, length, scaled } from '../../maths/vector.ts';
import type { CornerData, Mesh } from '../../scene/scene.ts';
import { RowSet } from '../meshes/vertices/row-set.ts';
import { type BoundSkin, blendMatrices } from '../skins/bind-skin.ts';

/**
 * The mesh at `positions`. `matrices`, one for each bone of `skin`, do part of that move and turn the normals as they
 * would in any export. For the rest, each normal turns as the faces that share it do.
 */
export function reposeMesh(mesh: Mesh, positions: Float32Array, skin: BoundSkin, matrices: Matrix[]): Mesh {
  const blend = identity();
  const skinned = new Float32Array(positions.length);
  const signs = new Int8Array(positions.length / 3);
  for (let vertex = 0; vertex < signs.length; vertex++) {
    blendMatrices(skin, vertex, matrices, blend);
    skinned.set(transformPoint(blend, ...vectorAt(mesh.positions, vertex)), vertex * 3);
    signs[vertex] = determinant(blend) < 0 ? -1 : 1;
  }
  const triangles = facingOutward(mesh, signs);
  if (!mesh.normals) return { ...mesh, positions, triangles };

  const { indices, cornerOfFan } = fansOf(mesh, mesh.normals);
  const [before, after] = [skinned, positions].map((pose) => fanNormals(mesh, pose, indices, cornerOfFan.length));
  const values = new Float32Array(cornerOfFan.length * 3);
  for (const [fan, corner] of cornerOfFan.entries()) {
    const vertex = mesh.corners[corner];
    const normal = vectorAt(mesh.normals.values, mesh.normals.indices?.[corner] ?? corner);
    const moved = scaled(byCofactors(blendMatrices(skin, vertex, matrices, blend), normal), signs[vertex]);
    values.set(turned(unit(moved), unit(vectorAt(before, fan)), unit(vectorAt(after, fan))), fan * 3);
  }
  return { ...mesh, positions, triangles, normals: { size: 3, values, indices } };
}

function vectorAt(values: ArrayLike<number>, index: number): Vector {
  return [values[index * 3], values[index * 3 + 1], values[index * 3 + 2]];
}

function unit(vector: Vector): Vector {
  return scaled(vector, 1 / (length(vector) || 1));
}

function byCofactors(m: Matrix, [x, y, z]: Vector): Vector {
  const [a, b, c] = [m.subarray(0, 3), m.subarray(4, 7), m.subarray(8, 11)];
  const [u, v, w] = [cross(b, c), cross(c, a), cross(a, b)];
  return [0, 1, 2].map((k) => u[k] * x + v[k] * y + w[k] * z) as Vector;
}

/** By the least turn that takes `from` to `to`. */
function turned(vector: Vector, from: Vector, to: Vector): Vector {
  const cos = dot(from, to);
  if (cos < -0.9999) return scaled(vector, -1);
  const axis = cross(from, to);
  const once = cross(axis, vector);
  const twice = cross(axis, once);
  return vector.map((value, k) => value + once[k] + twice[k] / (1 + cos)) as Vector;
}

/** Reverses the triangles that the skin mirrors, as an export without baking does. */
function facingOutward({ corners, triangles }: Mesh, signs: Int8Array): Uint32Array | undefined {
  if (!signs.includes(-1)) return triangles;
  const result = triangles?.slice() ?? corners.map((_, corner) => corner);
  for (let at = 0; at < result.length; at += 3) {
    const triangle = result.subarray(at, at + 3);
    if (triangle.reduce((sum, corner) => sum + signs[corners[corner]], 0) < 0) triangle.subarray(1).reverse();
  }
  return result;
}

/** A fan is the corners that have one place and one normal, so that shading stays smooth across seams. */
function fansOf({ positions, corners }: Mesh, normals: CornerData): { indices: Uint32Array; cornerOfFan: number[] } {
  const fans = new RowSet(6, positions.length / 3);
  const cornerOfFan: number[] = [];
  const indices = corners.map((vertex, corner) => {
    for (let k = 0; k < 3; k++) {
      fans.rows[fans.count * 6 + k] = positions[vertex * 3 + k] + 0;
      fans.rows[fans.count * 6 + 3 + k] = normals.values[(normals.indices?.[corner] ?? corner) * 3 + k] + 0;
    }
    const fan = fans.add();
    if (fan === cornerOfFan.length) cornerOfFan.push(corner);
    return fan;
  });
  return { indices, cornerOfFan };
}

function fanNormals(
  { corners, triangles }: Mesh,
  pose: Float32Array,
  fanOfCorner: Uint32Array,
  count: number,
): Float64Array {
  const sums = new Float64Array(count * 3);
  for (let first = 0; first < (triangles ?? corners).length; first += 3) {
    const own = [first, first + 1, first + 2].map((at) => triangles?.[at] ?? at);
    const [a, b, c] = own.map((corner) => vectorAt(pose, corners[corner]));
    const normal = cross(
      b.map((value, k) => value - a[k]),
      c.map((value, k) => value - a[k]),
    );
    for (const corner of own) for (let k = 0; k < 3; k++) sums[fanOfCorner[corner] * 3 + k] += normal[k];
  }
  return sums;
}

import { checkLimit } from '../../../report/limits.ts';
import type { Mesh } from '../../../scene/scene.ts';
import { lasting } from '../../../utils/array-pool.ts';
import { clipEars } from './clip-ears.ts';

export interface Faces {
  positions: Float32Array;
  corners: Uint32Array;
  faceSizes: Uint32Array;
  faceSlots?: Uint32Array;
  holes?: Uint8Array;
}

/** A face of n corners, counting those of its h holes, always gives n - 2 + 2h triangles. */
export function triangulate(faces: Faces & { name: string }): Pick<Mesh, 'triangles' | 'triangleSlots'> {
  const { positions, corners, faceSizes, faceSlots, holes } = faces;
  if (!holes && allTriangles(faceSizes)) return { triangleSlots: faceSlots };
  const triangles = lasting.indices(3 * countTriangles(faceSizes, holes));
  const slots = faceSlots && new Uint32Array(triangles.length / 3);
  for (let face = 0, first = 0, at = 0; face < faceSizes.length; ) {
    const outline = face;
    const start = at;
    const size = faceSizes[face++];
    let end = first + size;
    while (holes?.[face]) end += faceSizes[face++];
    if (size === 4 && end === first + 4) {
      cutQuad(positions, corners, first, triangles, at);
      at += 6;
    } else if (size === 3 && end === first + 3) {
      for (let corner = first; corner < end; corner++) triangles[at++] = corner;
    } else if (size >= 3) {
      checkLimit('faceCorners', end - first, `${faces.name}: the number of corners of one face`);
      for (const corner of clipEars(positions, corners, first, faceSizes.subarray(outline, face), faces.name)) {
        triangles[at++] = corner;
      }
    }
    if (slots) for (let triangle = start / 3; triangle < at / 3; triangle++) slots[triangle] = faceSlots[outline];
    first = end;
  }
  return { triangles, triangleSlots: slots };
}

function allTriangles(faceSizes: Uint32Array): boolean {
  for (let face = 0; face < faceSizes.length; face++) if (faceSizes[face] !== 3) return false;
  return true;
}

function countTriangles(faceSizes: Uint32Array, holes: Uint8Array | undefined): number {
  let count = 0;
  let outline = 0;
  for (let face = 0; face < faceSizes.length; face++) {
    const size = faceSizes[face];
    const isHole = face > 0 && holes?.[face];
    if (!isHole) outline = size;
    if (size >= 3 && outline >= 3) count += isHole ? size + 2 : size - 2;
  }
  return count;
}

/** Cuts from the first corner to the third, unless that folds the quad and the other diagonal does better. */
function cutQuad(positions: Float32Array, corners: Uint32Array, first: number, out: Uint32Array, at: number): void {
  const a = corners[first] * 3;
  const b = corners[first + 1] * 3;
  const c = corners[first + 2] * 3;
  const d = corners[first + 3] * 3;
  const usual = agreement(positions, a, b, c, d);
  const turn = usual <= 0 && agreement(positions, b, c, d, a) > usual ? 1 : 0;
  out[at] = out[at + 3] = first + turn;
  out[at + 1] = first + turn + 1;
  out[at + 2] = out[at + 4] = first + turn + 2;
  out[at + 5] = first + ((turn + 3) & 3);
}

/** The dot product of the normals of abc and acd, by Lagrange's identity. */
function agreement(p: Float32Array, a: number, b: number, c: number, d: number): number {
  let bc = 0;
  let cd = 0;
  let bd = 0;
  let cc = 0;
  for (let axis = 0; axis < 3; axis++) {
    const origin = p[a + axis];
    const toB = p[b + axis] - origin;
    const toC = p[c + axis] - origin;
    const toD = p[d + axis] - origin;
    bc += toB * toC;
    cd += toC * toD;
    bd += toB * toD;
    cc += toC * toC;
  }
  return bc * cd - bd * cc;
}

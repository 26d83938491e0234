import { determinant, identity, type Matrix } from '../../../maths/matrix.ts';
import { storeUnit } from '../../../scene/smooth-normals.ts';
import { type BoundSkin, blendMatrices } from '../../skins/bind-skin.ts';
import type { VertexTable } from './vertex-table.ts';

export function isIdentity(matrix: Matrix): boolean {
  for (let i = 0; i < 16; i++) if (!(Math.abs(matrix[i] - (i % 5 === 0 ? 1 : 0)) < 1e-9)) return false;
  return true;
}

/** Bakes one matrix into positions and normals, in place. A mirror reverses the winding, so that faces stay outward. */
export function transformVertices(table: VertexTable, matrix: Matrix): void {
  if (isIdentity(matrix)) return;
  const normal = table.columns.get('normal')?.offset ?? -1;
  const sign = determinant(matrix) < 0 ? -1 : 1;
  for (let row = 0; row < table.count; row++) transformRow(table.rows, row * table.width, normal, matrix, sign);
  if (sign < 0) reverseWinding(table);
}

/** As `transformVertices`, with one matrix for each bone. */
export function skinVertices(table: VertexTable, skin: BoundSkin, matrices: Matrix[]): void {
  const normal = table.columns.get('normal')?.offset ?? -1;
  const blend = identity();
  const signs = new Int8Array(table.count);
  for (let row = 0; row < table.count; row++) {
    blendMatrices(skin, table.vertexOfRow[row], matrices, blend);
    signs[row] = determinant(blend) < 0 ? -1 : 1;
    transformRow(table.rows, row * table.width, normal, blend, signs[row]);
  }
  // One half of a rig may be a mirror of the other.
  if (signs.includes(-1)) reverseWinding(table, (a, b, c) => signs[a] + signs[b] + signs[c] < 0);
}

function reverseWinding(table: VertexTable, isMirrored?: (a: number, b: number, c: number) => boolean): void {
  const indices = table.indices.slice();
  table.indices = indices;
  for (let i = 0; i < indices.length; i += 3) {
    const second = indices[i + 1];
    if (isMirrored && !isMirrored(indices[i], second, indices[i + 2])) continue;
    indices[i + 1] = indices[i + 2];
    indices[i + 2] = second;
  }
}

function transformRow(rows: Float32Array, at: number, normalOffset: number, m: Matrix, sign: number): void {
  let x = rows[at];
  let y = rows[at + 1];
  let z = rows[at + 2];
  for (let k = 0; k < 3; k++) rows[at + k] = m[k] * x + m[4 + k] * y + m[8 + k] * z + m[12 + k];
  if (normalOffset < 0) return;
  x = rows[at + normalOffset] * sign;
  y = rows[at + normalOffset + 1] * sign;
  z = rows[at + normalOffset + 2] * sign;
  // The cofactors are the inverse transpose times the determinant, and exist for any matrix.
  storeUnit(
    rows,
    at + normalOffset,
    (m[5] * m[10] - m[6] * m[9]) * x + (m[9] * m[2] - m[10] * m[1]) * y + (m[1] * m[6] - m[2] * m[5]) * z,
    (m[6] * m[8] - m[4] * m[10]) * x + (m[10] * m[0] - m[8] * m[2]) * y + (m[2] * m[4] - m[0] * m[6]) * z,
    (m[4] * m[9] - m[5] * m[8]) * x + (m[8] * m[1] - m[9] * m[0]) * y + (m[0] * m[5] - m[1] * m[4]) * z,
  );
}

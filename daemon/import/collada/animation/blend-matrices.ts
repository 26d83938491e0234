import { compose, determinant, type Matrix, multiply } from '../../../maths/matrix.ts';
import { type Quaternion, reverseTurn, slerp } from '../../../maths/quaternion.ts';

const ORIGIN = [0, 0, 0];
const SAME_SIZE = [1, 1, 1];

/** COLLADA writes matrices row by row. */
export function transposed(m: ArrayLike<number>): Matrix {
  const out = new Float64Array(16);
  for (let at = 0; at < 16; at++) out[at] = m[(at & 3) * 4 + (at >> 2)];
  return out;
}

/** Between two matrix keys, row by row. Blending number by number would shrink whatever turns. */
export function blendMatrices(from: ArrayLike<number>, to: ArrayLike<number>, share: number): Matrix {
  const [a, b] = [transposed(from), transposed(to)];
  const [turnA, turnB] = [turnOf(a), turnOf(b)];
  const restA = multiply(compose(ORIGIN, reverseTurn(turnA), SAME_SIZE), a);
  const restB = multiply(compose(ORIGIN, reverseTurn(turnB), SAME_SIZE), b);
  const rest = restA.map((value, at) => value + (restB[at] - value) * share);
  const blend = multiply(compose(ORIGIN, slerp(turnA, turnB, share), SAME_SIZE), rest);
  for (let at = 12; at < 15; at++) blend[at] = a[at] + (b[at] - a[at]) * share;
  return transposed(blend);
}

/** Each row below is a multiple of the quaternion; the one with the largest diagonal is the most exact (Shepperd). */
function turnOf(m: Matrix): Quaternion {
  const mirror = determinant(m) < 0 ? -1 : 1;
  const [xx, xy, xz, yx, yy, yz, zx, zy, zz] = [0, 4, 8].flatMap((at) => {
    const length = (Math.hypot(m[at], m[at + 1], m[at + 2]) || 1) * (at === 0 ? mirror : 1);
    return [m[at] / length, m[at + 1] / length, m[at + 2] / length];
  });
  const rows = [
    [1 + xx - yy - zz, xy + yx, zx + xz, yz - zy],
    [xy + yx, 1 - xx + yy - zz, yz + zy, zx - xz],
    [zx + xz, yz + zy, 1 - xx - yy + zz, xy - yx],
    [yz - zy, zx - xz, xy - yx, 1 + xx + yy + zz],
  ];
  const best = rows[rows.reduce((most, row, at) => (row[at] > rows[most][most] ? at : most), 0)];
  const length = Math.hypot(...best);
  return best.map((part) => part / length) as Quaternion;
}

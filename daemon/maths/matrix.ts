/** Affine 4 × 4 matrices in float64. They act on column vectors and are stored column by column. */

export type Matrix = Float64Array;
export type Vector = [number, number, number];
type Numbers = ArrayLike<number>;

const MATRIX_BYTES = 128;
let slab = new ArrayBuffer(0);
let slabLeft = 0;

/** A buffer costs far more to make and to collect than a matrix does to work out, so 64 matrices share one. */
function zeros(): Matrix {
  if (slabLeft === 0) {
    slabLeft = 64;
    slab = new ArrayBuffer(slabLeft * MATRIX_BYTES);
  }
  return new Float64Array(slab, --slabLeft * MATRIX_BYTES, 16);
}

export function identity(): Matrix {
  return scaling(1, 1, 1);
}

export function scaling(x: number, y: number, z: number): Matrix {
  const m = zeros();
  m[0] = x;
  m[5] = y;
  m[10] = z;
  m[15] = 1;
  return m;
}

export function translation(x: number, y: number, z: number): Matrix {
  const m = identity();
  m[12] = x;
  m[13] = y;
  m[14] = z;
  return m;
}

/** A right-handed turn about an axis of any length. */
export function rotation(axis: Numbers, radians: number): Matrix {
  const scale = Math.sin(radians / 2) / (Math.hypot(axis[0], axis[1], axis[2]) || Number.POSITIVE_INFINITY);
  return compose([0, 0, 0], [axis[0] * scale, axis[1] * scale, axis[2] * scale, Math.cos(radians / 2)], [1, 1, 1]);
}

/** Translation × rotation × scale, from the usual unit quaternion x, y, z, w. */
export function compose(position: Numbers, quaternion: Numbers, scale: Numbers, out: Matrix = zeros()): Matrix {
  const x = quaternion[0];
  const y = quaternion[1];
  const z = quaternion[2];
  const w = quaternion[3];
  out[0] = (1 - 2 * (y * y + z * z)) * scale[0];
  out[1] = 2 * (x * y + z * w) * scale[0];
  out[2] = 2 * (x * z - y * w) * scale[0];
  out[4] = 2 * (x * y - z * w) * scale[1];
  out[5] = (1 - 2 * (x * x + z * z)) * scale[1];
  out[6] = 2 * (y * z + x * w) * scale[1];
  out[8] = 2 * (x * z + y * w) * scale[2];
  out[9] = 2 * (y * z - x * w) * scale[2];
  out[10] = (1 - 2 * (x * x + y * y)) * scale[2];
  out[3] = out[7] = out[11] = 0;
  out[12] = position[0];
  out[13] = position[1];
  out[14] = position[2];
  out[15] = 1;
  return out;
}

/** a × b, which applies b first. `out` may be `b`, but not `a`. */
export function multiply(a: Numbers, b: Numbers, out: Matrix = zeros()): Matrix {
  for (let column = 0; column < 16; column += 4) {
    const x = b[column];
    const y = b[column + 1];
    const z = b[column + 2];
    const w = column === 12 ? 1 : 0;
    out[column] = a[0] * x + a[4] * y + a[8] * z + a[12] * w;
    out[column + 1] = a[1] * x + a[5] * y + a[9] * z + a[13] * w;
    out[column + 2] = a[2] * x + a[6] * y + a[10] * z + a[14] * w;
    out[column + 3] = w;
  }
  return out;
}

/** The product from left to right. */
export function product(...matrices: Numbers[]): Matrix {
  return matrices.reduceRight<Matrix>((right, left) => multiply(left, right, right), identity());
}

export function determinant(m: Numbers): number {
  return m[0] * (m[5] * m[10] - m[6] * m[9]) - m[4] * (m[1] * m[10] - m[2] * m[9]) + m[8] * (m[1] * m[6] - m[2] * m[5]);
}

/** The inverse, or `undefined` when there is none. `out` may not be `m`. */
export function invert(m: Numbers, out: Matrix = zeros()): Matrix | undefined {
  const scale = 1 / determinant(m);
  if (!Number.isFinite(scale)) return undefined;
  out[0] = (m[5] * m[10] - m[6] * m[9]) * scale;
  out[1] = (m[2] * m[9] - m[1] * m[10]) * scale;
  out[2] = (m[1] * m[6] - m[2] * m[5]) * scale;
  out[4] = (m[6] * m[8] - m[4] * m[10]) * scale;
  out[5] = (m[0] * m[10] - m[2] * m[8]) * scale;
  out[6] = (m[2] * m[4] - m[0] * m[6]) * scale;
  out[8] = (m[4] * m[9] - m[5] * m[8]) * scale;
  out[9] = (m[1] * m[8] - m[0] * m[9]) * scale;
  out[10] = (m[0] * m[5] - m[1] * m[4]) * scale;
  out[3] = out[7] = out[11] = 0;
  for (let row = 0; row < 3; row++) out[12 + row] = -(out[row] * m[12] + out[4 + row] * m[13] + out[8 + row] * m[14]);
  out[15] = 1;
  return out;
}

export function transformPoint(m: Numbers, x: number, y: number, z: number): Vector {
  return [
    m[0] * x + m[4] * y + m[8] * z + m[12],
    m[1] * x + m[5] * y + m[9] * z + m[13],
    m[2] * x + m[6] * y + m[10] * z + m[14],
  ];
}

/** Turns a normal as `m` turns its surface. The result has any length, and exists for any matrix. */
export function transformNormal(m: Numbers, x: number, y: number, z: number): Vector {
  const sign = determinant(m) < 0 ? -1 : 1;
  return [
    sign * ((m[5] * m[10] - m[6] * m[9]) * x + (m[9] * m[2] - m[10] * m[1]) * y + (m[1] * m[6] - m[2] * m[5]) * z),
    sign * ((m[6] * m[8] - m[4] * m[10]) * x + (m[10] * m[0] - m[8] * m[2]) * y + (m[2] * m[4] - m[0] * m[6]) * z),
    sign * ((m[4] * m[9] - m[5] * m[8]) * x + (m[8] * m[1] - m[9] * m[0]) * y + (m[0] * m[5] - m[1] * m[4]) * z),
  ];
}

/** A view of one frame of a track that holds either one matrix or one for each frame. */
export function matrixAt(track: Float64Array, frame: number): Matrix {
  return track.length === 16 ? track : track.subarray(frame * 16, frame * 16 + 16);
}

/** A new list of matrices, each of which `map` writes to `out`. */
export function eachMatrix(
  matrices: Float64Array,
  map: (matrix: Matrix, out: Matrix, index: number) => void,
): Float64Array {
  const out = matrices.length === 16 ? zeros() : new Float64Array(matrices.length);
  for (let i = 0; i * 16 < out.length; i++) map(matrixAt(matrices, i), matrixAt(out, i), i);
  return out;
}

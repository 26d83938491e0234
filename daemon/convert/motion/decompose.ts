import { determinant, identity, invert, type Matrix } from '../../maths/matrix.ts';

/** Axes whose cosine is larger than this are not at right angles. */
const SHEAR_LIMIT = 1e-4;

/** Splits one node's matrices, frame after frame, keeping the mirrored axis and the quaternion's sign steady. */
export class Decomposer {
  readonly position = new Float64Array(3);
  /** The usual quaternion: x, y, z, w. */
  readonly rotation = Float64Array.of(0, 0, 0, 1);
  readonly scale = Float64Array.of(1, 1, 1);
  /** Whether any matrix so far had shear, which the three parts leave out. */
  sheared = false;
  readonly #axes = identity();

  decompose(matrix: Matrix): void {
    const { scale } = this;
    const axes = this.#axes;
    for (let axis = 0; axis < 3; axis++) {
      this.position[axis] = matrix[12 + axis];
      scale[axis] = Math.sqrt(columnDot(matrix, axis, matrix, axis)) * (scale[axis] < 0 ? -1 : 1);
    }
    if (determinant(matrix) * scale[0] * scale[1] * scale[2] < 0) {
      const agreement = [0, 1, 2].map((axis) => columnDot(matrix, axis, axes, axis) / scale[axis]);
      scale[Math.max(0, agreement.indexOf(Math.min(...agreement)))] *= -1;
    }
    for (let i = 0; i < 11; i++) axes[i] = matrix[i] / scale[i >> 2];
    if (shearOf(axes) > SHEAR_LIMIT) {
      this.sheared = true;
      orthogonalise(axes);
    }
    this.#storeRotation(axes);
  }

  /** Shepperd's method: divide by the largest component. */
  #storeRotation(m: Matrix): void {
    const trace = m[0] + m[5] + m[10];
    let q: number[];
    if (trace > 0) q = [m[6] - m[9], m[8] - m[2], m[1] - m[4], 1 + trace];
    else if (m[0] >= m[5] && m[0] >= m[10]) q = [1 + 2 * m[0] - trace, m[1] + m[4], m[2] + m[8], m[6] - m[9]];
    else if (m[5] >= m[10]) q = [m[1] + m[4], 1 + 2 * m[5] - trace, m[6] + m[9], m[8] - m[2]];
    else q = [m[2] + m[8], m[6] + m[9], 1 + 2 * m[10] - trace, m[1] - m[4]];
    const last = this.rotation;
    const sign = q[0] * last[0] + q[1] * last[1] + q[2] * last[2] + q[3] * last[3] < 0 ? -1 : 1;
    const factor = sign / Math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
    for (let k = 0; k < 4; k++) last[k] = q[k] * factor;
  }
}

/** Whether `Decomposer` would find shear in it. */
export function isSheared(matrix: Matrix): boolean {
  const leans = (i: number, j: number): boolean =>
    columnDot(matrix, i, matrix, j) ** 2 >
    SHEAR_LIMIT ** 2 * columnDot(matrix, i, matrix, i) * columnDot(matrix, j, matrix, j);
  return leans(0, 1) || leans(1, 2) || leans(0, 2);
}

function columnDot(a: Matrix, i: number, b: Matrix, j: number): number {
  return a[i * 4] * b[j * 4] + a[i * 4 + 1] * b[j * 4 + 1] + a[i * 4 + 2] * b[j * 4 + 2];
}

function shearOf(axes: Matrix): number {
  return Math.max(
    Math.abs(columnDot(axes, 0, axes, 1)),
    Math.abs(columnDot(axes, 1, axes, 2)),
    Math.abs(columnDot(axes, 0, axes, 2)),
  );
}

/** Finds the nearest rotation by averaging with the inverse transpose (Higham's polar decomposition). */
function orthogonalise(axes: Matrix): void {
  const inverse = identity();
  for (let step = 0; step < 32 && shearOf(axes) > 1e-9 && invert(axes, inverse); step++) {
    for (let i = 0; i < 11; i++) if (i % 4 < 3) axes[i] = (axes[i] + inverse[(i % 4) * 4 + (i >> 2)]) / 2;
  }
}

import { identity, invert, type Matrix } from '../../maths/matrix.ts';

const SWEEPS = 12;
const COLUMN_PAIRS = [
  [0, 4],
  [0, 8],
  [4, 8],
];

/**
 * Two matrices without shear whose product is `matrix`, since a glTF node cannot be sheared. `inner` only turns.
 * This is the singular value decomposition by one-sided Jacobi rotations (Hestenes, 1958).
 */
export function splitShear(matrix: Matrix): { outer: Matrix; inner: Matrix } {
  const outer = matrix.slice();
  const turn = identity();
  const dot = (a: number, b: number): number =>
    outer[a] * outer[b] + outer[a + 1] * outer[b + 1] + outer[a + 2] * outer[b + 2];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const [a, b] of COLUMN_PAIRS) {
      const angle = Math.atan2(2 * dot(a, b), dot(a, a) - dot(b, b)) / 2;
      for (const each of [outer, turn]) turnColumns(each, a, b, angle);
    }
  }
  return { outer, inner: invert(turn) as Matrix };
}

function turnColumns(matrix: Matrix, a: number, b: number, angle: number): void {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  for (let row = 0; row < 3; row++) {
    const [first, second] = [matrix[a + row], matrix[b + row]];
    matrix[a + row] = cosine * first + sine * second;
    matrix[b + row] = cosine * second - sine * first;
  }
}

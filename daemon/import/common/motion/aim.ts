import type { Matrix, Vector } from '../../../maths/matrix.ts';
import { cross } from '../../../maths/vector.ts';

/** Turns `matrix` in place so that its -Z points at `target`, with +Y as near to `up` as can be, and no scale. */
export function aim(matrix: Matrix, target: ArrayLike<number>, up: Vector): void {
  const back = unit([matrix[12] - target[0], matrix[13] - target[1], matrix[14] - target[2]]);
  if (!back) return;
  // Looking straight along `up` leaves the roll open.
  const right = unit(cross(up, back)) ?? unit(cross([0, 1, 0], back)) ?? [1, 0, 0];
  matrix.set(right, 0);
  matrix.set(cross(back, right), 4);
  matrix.set(back, 8);
}

/** `undefined` for a vector that is too short to have a direction. */
export function unit([x, y, z]: Vector): Vector | undefined {
  const length = Math.hypot(x, y, z);
  return length > 1e-9 ? [x / length, y / length, z / length] : undefined;
}

import { compose, type Vector } from '../../maths/matrix.ts';
import { RADIANS } from '../../maths/numbers.ts';
import { combineTurns, NO_TURN, type Quaternion } from '../../maths/quaternion.ts';

/** By `RotationOrder`, the axes from the first turned about to the last: XYZ, XZY, YZX, YXZ, ZXY, ZYX. */
const ORDERS = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 2, 0],
  [1, 0, 2],
  [2, 0, 1],
  [2, 1, 0],
];

export function fromEuler(degrees: Vector, order = 0): Quaternion {
  let turn = NO_TURN;
  for (const axis of ORDERS[order] ?? ORDERS[0]) {
    if (degrees[axis] === 0) continue;
    const half = (degrees[axis] * RADIANS) / 2;
    const step = [0, 0, 0, Math.cos(half)];
    step[axis] = Math.sin(half);
    turn = combineTurns(step, turn);
  }
  return turn;
}

export function toEuler(turn: Quaternion, order: number): Vector {
  const [first, second, third] = ORDERS[order] ?? ORDERS[0];
  const matrix = compose([0, 0, 0], turn, [1, 1, 1]);
  const at = (row: number, column: number) => matrix[4 * column + row];
  const sign = second === (first + 1) % 3 ? 1 : -1;
  const cosine = Math.hypot(at(first, first), at(second, first));
  const degrees: Vector = [0, 0, 0];
  degrees[second] = Math.atan2(-sign * at(third, first), cosine) / RADIANS;
  if (cosine > 1e-8) {
    degrees[first] = Math.atan2(sign * at(third, second), at(third, third)) / RADIANS;
    degrees[third] = Math.atan2(sign * at(second, first), at(first, first)) / RADIANS;
  } else {
    degrees[first] = Math.atan2(-sign * at(second, third), at(second, second)) / RADIANS;
  }
  return degrees;
}

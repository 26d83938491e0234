/** x, y, z, w, of unit length. */
export type Quaternion = [number, number, number, number];
type Numbers = ArrayLike<number>;

export const NO_TURN: Quaternion = [0, 0, 0, 1];

/** A right-handed turn about an axis of any length. */
export function turnAbout(axis: Numbers, radians: number): Quaternion {
  const length = Math.hypot(axis[0], axis[1], axis[2]);
  if (length === 0) return NO_TURN;
  const scale = Math.sin(radians / 2) / length;
  return [axis[0] * scale, axis[1] * scale, axis[2] * scale, Math.cos(radians / 2)];
}

/** a × b, which turns by b first. */
export function combineTurns(a: Numbers, b: Numbers): Quaternion {
  return [
    a[3] * b[0] + a[0] * b[3] + a[1] * b[2] - a[2] * b[1],
    a[3] * b[1] + a[1] * b[3] + a[2] * b[0] - a[0] * b[2],
    a[3] * b[2] + a[2] * b[3] + a[0] * b[1] - a[1] * b[0],
    a[3] * b[3] - a[0] * b[0] - a[1] * b[1] - a[2] * b[2],
  ];
}

export function reverseTurn(q: Numbers): Quaternion {
  return [-q[0], -q[1], -q[2], q[3]];
}

/** Turns from a to b at a steady rate, the short way round. */
export function slerp(a: Numbers, b: Numbers, share: number): Quaternion {
  const step = combineTurns(reverseTurn(a), b);
  const half = Math.atan2(Math.hypot(step[0], step[1], step[2]), Math.abs(step[3]));
  return combineTurns(a, turnAbout(step, (step[3] < 0 ? -2 : 2) * half * share));
}

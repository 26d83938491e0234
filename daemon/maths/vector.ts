import type { Vector } from './matrix.ts';

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: ArrayLike<number>, b: ArrayLike<number>): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function length(a: Vector): number {
  return Math.sqrt(dot(a, a));
}

export function distance(a: Vector, b: Vector): number {
  return length([a[0] - b[0], a[1] - b[1], a[2] - b[2]]);
}

export function scaled(a: Vector, factor: number): Vector {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

/** Some unit vector at right angles to a unit vector. */
export function perpendicular(unit: Vector): Vector {
  const side = cross(Math.abs(unit[1]) < 0.9 ? [0, 1, 0] : [0, 0, -1], unit);
  return scaled(side, 1 / length(side));
}

import { determinant, matrixAt, type Vector } from '../../maths/matrix.ts';
import { cross, dot, length, perpendicular, scaled } from '../../maths/vector.ts';
import type { Report } from '../../report/report.ts';

/** A collapsed axis gets this share of its full length: too little to see, enough to invert in float32. */
const REMNANT = 1e-4;
const AXES = [0, 1, 2];

/** Gives each collapsed axis of a track a tiny length, in place. Readers invert these matrices for normals and skins. */
export function repairZeroScale(
  track: Float64Array,
  name: string,
  nameFrame: (frame: number) => string,
  report: Report,
): void {
  const frameCount = track.length / 16;
  const lengthAt = (at: number): number => Math.sqrt(track[at] ** 2 + track[at + 1] ** 2 + track[at + 2] ** 2);
  const fullLengths = [0, 0, 0];
  for (let at = 0; at < track.length; at += 16) {
    for (const axis of AXES) fullLengths[axis] = Math.max(fullLengths[axis], lengthAt(at + axis * 4));
  }
  const zero = Math.max(1e-30, 1e-9 * Math.max(...fullLengths));
  const isSound = (frame: number): boolean => {
    const x = lengthAt(frame * 16);
    const y = lengthAt(frame * 16 + 4);
    const z = lengthAt(frame * 16 + 8);
    return Math.min(x, y, z) > zero && Math.abs(determinant(matrixAt(track, frame))) > 1e-7 * x * y * z;
  };
  const collapsed: number[] = [];
  for (let frame = 0; frame < frameCount; frame++) if (!isSound(frame)) collapsed.push(frame);
  if (collapsed.length === 0) return;

  const usual = Math.min(...fullLengths.filter((full) => full > zero));
  const remnants = fullLengths.map((full) => REMNANT * (full > zero ? full : Number.isFinite(usual) ? usual : 1));
  const firstSound = collapsed.findIndex((frame, i) => frame !== i);
  for (const frame of collapsed) {
    // A neighbour's directions keep the node from spinning as it shrinks or grows.
    const neighbour = frame > 0 ? frame - 1 : firstSound < 0 ? collapsed.length : firstSound;
    const model = neighbour < frameCount ? axesOf(track, neighbour) : undefined;
    completeAxes(axesOf(track, frame), model, zero, remnants).forEach((axis, i) => {
      track.set(axis, frame * 16 + i * 4);
    });
  }
  report.warn(
    'zero-scale',
    `its scale is zero at ${nameFrame(collapsed[0])}, which engines cannot invert; ${REMNANT} of its full size was written. That is too small to see, so nothing need be done.`,
    name,
  );
}

function axesOf(track: Float64Array, frame: number): Vector[] {
  return AXES.map((axis) => [...track.subarray(frame * 16 + axis * 4, frame * 16 + axis * 4 + 3)] as Vector);
}

/** Adds to each axis that spans no new direction a short part that does (Gram-Schmidt). */
function completeAxes(axes: Vector[], model: Vector[] | undefined, zero: number, remnants: number[]): Vector[] {
  const basis: Vector[] = [];
  const newDirection = (vector: Vector): Vector | undefined => {
    let rest = vector;
    for (const unit of basis) rest = rest.map((value, k) => value - dot(vector, unit) * unit[k]) as Vector;
    return length(rest) > Math.max(zero, 1e-4 * length(vector)) ? scaled(rest, 1 / length(rest)) : undefined;
  };
  const missing = AXES.filter((axis) => {
    const direction = newDirection(axes[axis]);
    if (direction) basis.push(direction);
    return !direction;
  });
  for (const axis of missing) {
    const hint = model?.[axis] ?? (AXES.map((k) => Number(k === axis)) as Vector);
    const direction =
      newDirection(hint) ?? (basis.length === 2 ? cross(basis[0], basis[1]) : perpendicular(basis[0] ?? [0, 0, 1]));
    basis.push(direction);
    axes[axis] = axes[axis].map((value, k) => value + direction[k] * remnants[axis]) as Vector;
  }
  return axes;
}

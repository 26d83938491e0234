// One fitted bone: at each frame a turn, a scale along its own axes and a move, which position, rotation and scale keys hold exactly.

/** For each frame, the three rows of a 3 × 4 matrix that takes rest positions to that frame. */
export type Motion = Float64Array;

export interface Bone {
  motion: Motion;
  /** The three directions in the rest pose along which it scales. */
  axes: Float64Array;
  /** Where those directions point at each frame. */
  turns: Float64Array;
  scales: Float64Array;
}

/** A symmetric 4 × 4 matrix is held as xx, xy, xz, xw, yy, yz, yw, zz, zw, ww. */
export const FORM = 10;

const LEAST_SCALE = 1e-3;
const MOST_UNEVEN = 50;
const UPRIGHT = [1, 0, 0, 0, 1, 0, 0, 0, 1];

export function stillBone(frameCount: number, axes: ArrayLike<number> = UPRIGHT): Bone {
  return {
    motion: new Float64Array(frameCount * 12).map((_, at) => Number((at % 12) % 5 === 0)),
    axes: Float64Array.from(axes),
    turns: new Float64Array(frameCount * 9).map((_, at) => axes[at % 9]),
    scales: new Float64Array(frameCount * 3).fill(1),
  };
}

export function copyBone({ motion, axes, turns, scales }: Bone): Bone {
  return { motion: motion.slice(), axes: axes.slice(), turns: turns.slice(), scales: scales.slice() };
}

const spread = new Float64Array(9);
const pulls = new Float64Array(9);

/**
 * One step towards the matrices T that make tr(T × form × Tᵀ) − 2 tr(T × targetsᵀ) least at each frame. With the move
 * solved for, the turn is a Procrustes problem, and each scale a ratio. Uneven scale
 * costs `evenScale` times the error that it would cause if it were wrong.
 */
export function improveBone(bone: Bone, form: Float64Array, targets: Float64Array, evenScale: number): void {
  const { motion, axes, turns, scales } = bone;
  const mass = form[9];
  const cx = form[3] / mass;
  const cy = form[6] / mass;
  const cz = form[8] / mass;
  spreadAlong(axes, form);
  const total = spread[0] + spread[4] + spread[8];
  // Where the points say nothing, as about a single one, the bone stays as it is.
  const inertia = 1e-9 * total + 1e-14 * mass;
  const evenness = (evenScale * total) / 3;
  const shears = [0, 0, 0];
  const stiffness = [0, 0, 0];
  for (let frame = 0; frame * 3 < scales.length; frame++) {
    const m = frame * 12;
    const t = frame * 9;
    const s = frame * 3;
    for (let row = 0; row < 3; row++) {
      const at = m + row * 4;
      const x = targets[at] - targets[at + 3] * cx;
      const y = targets[at + 1] - targets[at + 3] * cy;
      const z = targets[at + 2] - targets[at + 3] * cz;
      for (let a = 0; a < 9; a += 3) pulls[a + row] = x * axes[a] + y * axes[a + 1] + z * axes[a + 2];
    }
    for (let a = 0; a < 3; a++) turnToPulls(turns, t, scales, s, a, (a + 1) % 3, inertia);

    const mean = (scales[s] + scales[s + 1] + scales[s + 2]) / 3;
    const least = Math.max(LEAST_SCALE, mean / MOST_UNEVEN);
    for (let a = 0; a < 3; a++) {
      const pull = along(turns, t + a * 3, a * 3) + evenness * mean + inertia * scales[s + a];
      scales[s + a] = Math.max(least, pull / (spread[a * 4] + evenness + inertia));
    }
    for (let a = 0; a < 3; a++) {
      const b = (a + 1) % 3;
      const difference = scales[s + a] - scales[s + b];
      const shear = along(turns, t + a * 3, b * 3) + along(turns, t + b * 3, a * 3);
      shears[a] += difference * (shear - (scales[s + a] + scales[s + b]) * spread[a * 3 + b]);
      stiffness[a] += difference * difference * (spread[a * 4] + spread[b * 4]);
    }
  }
  // Turning the axes of an uneven scale adds shear, which is the only shear that the keys can hold.
  for (let a = 0; a < 3; a++) {
    const slope = Math.max(-0.2, Math.min(0.2, shears[a] / (stiffness[a] + inertia + 1e-6 * total)));
    const cos = 1 / Math.sqrt(1 + slope * slope);
    const b = (a + 1) % 3;
    turnPair(axes, a * 3, b * 3, cos, slope * cos);
    for (let t = 0; t < turns.length; t += 9) turnPair(turns, t + a * 3, t + b * 3, cos, slope * cos);
  }
  for (let frame = 0; frame * 3 < scales.length; frame++) {
    for (let row = 0; row < 3; row++) {
      const at = frame * 12 + row * 4;
      const u = turns[frame * 9 + row] * scales[frame * 3];
      const v = turns[frame * 9 + 3 + row] * scales[frame * 3 + 1];
      const w = turns[frame * 9 + 6 + row] * scales[frame * 3 + 2];
      for (let k = 0; k < 3; k++) motion[at + k] = u * axes[k] + v * axes[3 + k] + w * axes[6 + k];
      motion[at + 3] = targets[at + 3] / mass - motion[at] * cx - motion[at + 1] * cy - motion[at + 2] * cz;
    }
  }
}

/** Stores the covariance of the bone's points, in its axes. */
function spreadAlong(axes: Float64Array, form: Float64Array): void {
  const mass = form[9];
  const xx = form[0] - (form[3] * form[3]) / mass;
  const xy = form[1] - (form[3] * form[6]) / mass;
  const xz = form[2] - (form[3] * form[8]) / mass;
  const yy = form[4] - (form[6] * form[6]) / mass;
  const yz = form[5] - (form[6] * form[8]) / mass;
  const zz = form[7] - (form[8] * form[8]) / mass;
  for (let a = 0; a < 9; a += 3) {
    const x = xx * axes[a] + xy * axes[a + 1] + xz * axes[a + 2];
    const y = xy * axes[a] + yy * axes[a + 1] + yz * axes[a + 2];
    const z = xz * axes[a] + yz * axes[a + 1] + zz * axes[a + 2];
    for (let b = 0; b < 3; b++) spread[a + b] = x * axes[b * 3] + y * axes[b * 3 + 1] + z * axes[b * 3 + 2];
  }
  for (let at = 0; at < 9; at += 4) spread[at] = Math.max(0, spread[at]);
}

function along(turns: Float64Array, turn: number, pull: number): number {
  return turns[turn] * pulls[pull] + turns[turn + 1] * pulls[pull + 1] + turns[turn + 2] * pulls[pull + 2];
}

/** The best turn in the plane of two axes. It needs no trigonometry, whose last digits differ between machines. */
function turnToPulls(
  turns: Float64Array,
  t: number,
  scales: Float64Array,
  s: number,
  a: number,
  b: number,
  inertia: number,
): void {
  const first = t + a * 3;
  const second = t + b * 3;
  const cos = scales[s + a] * along(turns, first, a * 3) + scales[s + b] * along(turns, second, b * 3) + inertia;
  const sin = scales[s + a] * along(turns, second, a * 3) - scales[s + b] * along(turns, first, b * 3);
  const length = Math.sqrt(cos * cos + sin * sin);
  if (length > 0) turnPair(turns, first, second, cos / length, sin / length);
}

function turnPair(vectors: Float64Array, first: number, second: number, cos: number, sin: number): void {
  for (let k = 0; k < 3; k++) {
    const a = vectors[first + k];
    const b = vectors[second + k];
    vectors[first + k] = cos * a + sin * b;
    vectors[second + k] = cos * b - sin * a;
  }
}

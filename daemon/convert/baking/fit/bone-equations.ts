// The bones' half of the fit: with the weights held, each bone in turn is moved to where the others leave most to gain.
import { type Bone, FORM, improveBone, type Motion } from './bone.ts';
import { SLOTS, type Weights } from './samples.ts';
import type { PointTerms } from './terms.ts';

/**
 * Each bone alone should also carry its points, by this share. That keeps bones from flying apart in ways that only
 * cancel out at whole frames and with exact weights.
 */
export const COHESION = 0.004;
/**
 * Uneven scale bends normals, in a way that differs between engines. With few bones it is the mesh's own squash, and
 * bends them rightly. With many it is mostly a trick of the fit, so it costs more.
 */
const EVEN_SCALE = 0.2;
const MANY_BONES = 16;
/** Each step overshoots by this share, which takes far fewer of them. */
const OVERSHOOT = 0.5;

/** Bones from `firstFree` on are solved for. */
export class BoneEquations {
  readonly #boneCount: number;
  readonly #firstFree: number;
  /** For each free bone and each bone, the weighted sum of the forms of the points that they share. */
  readonly #forms: Float64Array;
  readonly #targets: Float64Array[];

  constructor(firstFree: number, freeCount: number, frameCount: number) {
    this.#firstFree = firstFree;
    this.#boneCount = firstFree + freeCount;
    this.#forms = new Float64Array(freeCount * this.#boneCount * FORM);
    this.#targets = Array.from({ length: freeCount }, () => new Float64Array(frameCount * 12));
  }

  add({ form, targets }: PointTerms, { bones, shares }: Weights, point: number): void {
    const forms = this.#forms;
    for (let i = point * SLOTS; i < (point + 1) * SLOTS; i++) {
      const free = bones[i] - this.#firstFree;
      if (shares[i] === 0 || free < 0) continue;
      addScaled(this.#targets[free], targets, shares[i] * (1 + COHESION));
      for (let j = point * SLOTS; j < (point + 1) * SLOTS; j++) {
        const share = shares[i] * (shares[j] + (i === j ? COHESION : 0));
        const at = (free * this.#boneCount + bones[j]) * FORM;
        for (let k = 0; k < FORM; k++) forms[at + k] += share * form[k];
      }
    }
  }

  /** As `add`, but as if each bone had to carry the point alone. */
  addApart({ form, targets }: PointTerms, { bones, shares }: Weights, point: number): void {
    for (let i = point * SLOTS; i < (point + 1) * SLOTS; i++) {
      const free = bones[i] - this.#firstFree;
      if (shares[i] === 0 || free < 0) continue;
      const share = shares[i] * shares[i];
      addScaled(this.#targets[free], targets, share);
      const at = (free * this.#boneCount + bones[i]) * FORM;
      for (let k = 0; k < FORM; k++) this.#forms[at + k] += share * form[k];
    }
  }

  solve(fixed: Motion[], bones: Bone[], sweeps: number, onSweep: () => void): void {
    const motions = [...fixed, ...bones.map(({ motion }) => motion)];
    const targets = new Float64Array(motions[0].length);
    const evenScale = (EVEN_SCALE * Math.min(bones.length - 1, MANY_BONES)) / MANY_BONES;
    const shared = bones.map((_, free) =>
      motions
        .map((motion, other) => ({ motion, form: this.#formOf(free, other) }))
        .filter(({ motion, form }) => form[9] > 0 && motion !== bones[free].motion),
    );
    for (let sweep = 0; sweep < sweeps; sweep++) {
      onSweep();
      bones.forEach((bone, free) => {
        const own = this.#formOf(free, this.#firstFree + free);
        if (own[9] === 0) return;
        const overshoot = shared[free].length > 0 && sweep < sweeps - 1 ? OVERSHOOT : 0;
        targets.fill(0);
        addScaled(targets, this.#targets[free], 1 + overshoot);
        for (const { motion, form } of shared[free]) takeAway(targets, motion, form, 1 + overshoot);
        if (overshoot > 0) takeAway(targets, bone.motion, own, overshoot);
        improveBone(bone, own, targets, evenScale);
      });
    }
  }

  #formOf(free: number, other: number): Float64Array {
    const at = (free * this.#boneCount + other) * FORM;
    return this.#forms.subarray(at, at + FORM);
  }
}

function addScaled(sums: Float64Array, values: Float64Array, factor: number): void {
  for (let at = 0; at < sums.length; at += 4) {
    sums[at] += factor * values[at];
    sums[at + 1] += factor * values[at + 1];
    sums[at + 2] += factor * values[at + 2];
    sums[at + 3] += factor * values[at + 3];
  }
}

/** targets −= factor × motion × form. */
function takeAway(targets: Float64Array, motion: Motion, form: Float64Array, factor: number): void {
  const xx = form[0] * factor;
  const xy = form[1] * factor;
  const xz = form[2] * factor;
  const xw = form[3] * factor;
  const yy = form[4] * factor;
  const yz = form[5] * factor;
  const yw = form[6] * factor;
  const zz = form[7] * factor;
  const zw = form[8] * factor;
  const ww = form[9] * factor;
  for (let at = 0; at < targets.length; at += 4) {
    const x = motion[at];
    const y = motion[at + 1];
    const z = motion[at + 2];
    const w = motion[at + 3];
    targets[at] -= x * xx + y * xy + z * xz + w * xw;
    targets[at + 1] -= x * xy + y * yy + z * yz + w * yw;
    targets[at + 2] -= x * xz + y * yz + z * zz + w * zw;
    targets[at + 3] -= x * xw + y * yw + z * zw + w * ww;
  }
}

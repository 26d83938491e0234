// The squared error of a point is a quadratic in the bones' matrices. These are its terms.
import { FORM, type Motion } from './bone.ts';
import { NORMAL_UNIT, type Samples } from './samples.ts';

/** A normal that is off by one radian counts as a position that is off by this share of the mesh's size. */
const NORMAL_WEIGHT = 0.012;

/** For a blended matrix T, one point's error is tr(T × form × Tᵀ) − 2 T · targets + constant. */
export class PointTerms {
  readonly form = new Float64Array(FORM);
  readonly targets: Float64Array;
  constant = 0;
  readonly #samples: Samples;

  constructor(samples: Samples) {
    this.#samples = samples;
    this.targets = new Float64Array(samples.frameCount * 12);
  }

  /** `emphasis` weighs the position alone. */
  load(point: number, emphasis: number): void {
    const { rest, restNormals, paths, normalPaths, masses, frameCount } = this.#samples;
    const { form, targets } = this;
    const a = masses[point] * emphasis;
    const b = masses[point] * NORMAL_WEIGHT * NORMAL_WEIGHT;
    const x = rest[point * 3];
    const y = rest[point * 3 + 1];
    const z = rest[point * 3 + 2];
    const nx = restNormals[point * 3];
    const ny = restNormals[point * 3 + 1];
    const nz = restNormals[point * 3 + 2];
    form[0] = a * x * x + b * nx * nx;
    form[1] = a * x * y + b * nx * ny;
    form[2] = a * x * z + b * nx * nz;
    form[3] = a * x;
    form[4] = a * y * y + b * ny * ny;
    form[5] = a * y * z + b * ny * nz;
    form[6] = a * y;
    form[7] = a * z * z + b * nz * nz;
    form[8] = a * z;
    form[9] = a;
    let constant = 0;
    for (let at = 0, from = point * frameCount * 3; at < targets.length; at += 4, from++) {
      const position = paths[from];
      const normal = normalPaths[from] / NORMAL_UNIT;
      const p = a * position;
      const n = b * normal;
      targets[at] = p * x + n * nx;
      targets[at + 1] = p * y + n * ny;
      targets[at + 2] = p * z + n * nz;
      targets[at + 3] = p;
      constant += p * position + n * normal;
    }
    this.constant = constant;
  }

  pullOn(motion: Motion): number {
    const { targets } = this;
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let at = 0; at < targets.length; at += 4) {
      a += targets[at] * motion[at];
      b += targets[at + 1] * motion[at + 1];
      c += targets[at + 2] * motion[at + 2];
      d += targets[at + 3] * motion[at + 3];
    }
    return a + b + c + d;
  }
}

/** Sums over the frames for pairs of bones, worked out when first needed, so that a point's share of them costs ten products. */
export class BonePairs {
  readonly #motions: Motion[];
  readonly #sums: Float64Array;
  readonly #known: Uint8Array;

  constructor(motions: Motion[]) {
    this.#motions = motions;
    this.#known = new Uint8Array(motions.length * motions.length);
    this.#sums = new Float64Array(this.#known.length * FORM);
  }

  /** tr(T₁ × form × T₂ᵀ) over all frames. */
  product(first: number, second: number, form: Float64Array): number {
    const pair = first < second ? first * this.#motions.length + second : second * this.#motions.length + first;
    if (!this.#known[pair]) this.#add(pair, this.#motions[first], this.#motions[second]);
    const sums = this.#sums;
    const at = pair * FORM;
    let sum = 0;
    for (let k = 0; k < FORM; k++) sum += sums[at + k] * form[k];
    return sum;
  }

  #add(pair: number, a: Motion, b: Motion): void {
    this.#known[pair] = 1;
    let to = pair * FORM;
    for (let i = 0; i < 4; i++) {
      for (let k = i; k < 4; k++) {
        let sum = 0;
        for (let at = 0; at < a.length; at += 4) sum += a[at + i] * b[at + k] + a[at + k] * b[at + i];
        this.#sums[to++] = i === k ? sum / 2 : sum;
      }
    }
  }
}

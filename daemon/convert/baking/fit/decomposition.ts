// Bones and weights for one set of samples, and the steps that improve them.
import { type Bone, copyBone, type Motion, stillBone } from './bone.ts';
import { BoneEquations } from './bone-equations.ts';
import { pointsAround } from './graph.ts';
import { type Errors, measure } from './measure.ts';
import type { Palette } from './palette.ts';
import { copyWeights, type Samples, SLOTS, strongestBone, type Weights } from './samples.ts';
import { PointTerms } from './terms.ts';
import { Weigher } from './weigh-points.ts';

export interface Limits {
  /** The largest error to aim for, in units of the mesh's size. */
  tolerance: number;
  mostBones: number;
  /** The most bones for one point, and for one triangle. */
  influences: number;
  paletteSize: number;
}

export interface Goal extends Limits {
  /** Called often. It may throw, to cancel. */
  tick(): void;
}

const SWEEPS = 5;
/** Weights are chosen for where the bones are heading, this share of their last step further on. */
const MOMENTUM = 0.8;
const MOST_EMPHASIS = 100;
/** A point gains emphasis while its error is over this share of the tolerance, and so many times the typical one. */
const SHARE_OF_TOLERANCE = 0.6;
const TIMES_TYPICAL = 1.5;
/** A new bone starts with one of so many parts of another's points. */
const PARTS_OF_A_BONE = 4;
const POINTS_BETWEEN_TICKS = 256;

export class Decomposition {
  readonly samples: Samples;
  /** Bones that are given, which come first in the weights' numbering. */
  readonly fixed: Motion[];
  bones: Bone[];
  weights: Weights;
  /** How much each point's position counts. The worst count more, which brings the largest error down. */
  emphasis: Float64Array;
  palette: Palette | undefined;
  readonly #goal: Goal;
  #pass = 0;
  #points = 0;
  #firstNew = Number.POSITIVE_INFINITY;

  constructor(samples: Samples, fixed: Motion[], bones: Bone[], weights: Weights, goal: Goal) {
    this.samples = samples;
    this.fixed = fixed;
    this.bones = bones;
    this.weights = weights;
    this.emphasis = new Float64Array(samples.count).fill(1);
    this.#goal = goal;
  }

  copy(): Decomposition {
    const { samples, fixed, bones, weights } = this;
    const copy = new Decomposition(samples, fixed, bones.map(copyBone), copyWeights(weights), this.#goal);
    copy.emphasis.set(this.emphasis);
    copy.#pass = this.#pass;
    return copy;
  }

  measure(): Errors {
    return measure(this.samples, this.weights, this.#motions(), this.#tick);
  }

  /** Solves for the weights and then for the bones, so many times. */
  alternate(rounds: number): void {
    let before: Motion[] | undefined;
    for (let round = 0; round < rounds; round++) {
      const now = this.bones.map(({ motion }) => motion.slice());
      const ahead = before?.map((old, bone) =>
        old.map((value, at) => now[bone][at] + MOMENTUM * (now[bone][at] - value)),
      );
      before = now;
      const equations = this.#equations(this.#weigher([...this.fixed, ...(round < rounds - 1 && ahead ? ahead : now)]));
      if (this.bones.length > 0) equations.solve(this.fixed, this.bones, SWEEPS, this.#goal.tick);
    }
    this.#firstNew = Number.POSITIVE_INFINITY;
  }

  /** Solves for the weights alone. */
  settleWeights(banned = -1): void {
    const weigher = this.#weigher(this.#motions(), banned);
    this.#eachPoint((point, terms) => weigher.weigh(point, terms));
  }

  /** Solves for the bones alone. */
  settleBones(sweeps: number): void {
    if (this.bones.length > 0) this.#equations().solve(this.fixed, this.bones, sweeps, this.#goal.tick);
  }

  /** Gives bones that know nothing yet a start: each follows its own points as well as it can alone. */
  placeBones(): void {
    const equations = new BoneEquations(this.fixed.length, this.bones.length, this.samples.frameCount);
    this.#eachPoint((point, terms) => equations.addApart(terms, this.weights, point));
    if (this.bones.length > 0) equations.solve(this.fixed, this.bones, 12, this.#goal.tick);
  }

  /** Makes the points that lie far off count more. */
  emphasise({ ofPoint }: Errors): void {
    const { count, masses } = this.samples;
    let [sum, mass] = [0, 0];
    for (let point = 0; point < count; point++) {
      sum += masses[point] * ofPoint[point] * ofPoint[point];
      mass += masses[point];
    }
    const allowed = Math.max(SHARE_OF_TOLERANCE * this.#goal.tolerance, TIMES_TYPICAL * Math.sqrt(sum / mass), 1e-9);
    for (let point = 0; point < count; point++) {
      const step = Math.min(2, Math.max(0.7, ofPoint[point] / allowed));
      this.emphasis[point] = Math.min(MOST_EMPHASIS, Math.max(1, this.emphasis[point] * step));
    }
  }

  /** Puts new bones where most error is left, each on the worst part of another bone's points. */
  addBones(wanted: number, { ofPoint }: Errors): void {
    const { count, masses, neighbours, frameCount } = this.samples;
    const owners = new Uint32Array(count).map((_, point) => strongestBone(this.weights, point));
    const left = ofPoint.map((error, point) => error * error * this.emphasis[point]);
    this.#firstNew = this.fixed.length + this.bones.length;
    for (let added = 0; added < wanted; added++) {
      const sums = new Float64Array(this.#firstNew);
      const sizes = new Uint32Array(this.#firstNew);
      for (let point = 0; point < count; point++) {
        sums[owners[point]] += left[point] * masses[point];
        sizes[owners[point]]++;
      }
      const owner = sums.reduce((best, sum, bone) => (sum > sums[best] ? bone : best), 0);
      if (sums[owner] === 0) return;
      let seed = owners.indexOf(owner);
      for (let point = seed; point < count; point++)
        if (owners[point] === owner && left[point] > left[seed]) seed = point;
      const size = Math.ceil(sizes[owner] / PARTS_OF_A_BONE);
      const region = pointsAround(neighbours, seed, size, (point) => point < count && owners[point] === owner);

      const parent = this.bones[owner - this.fixed.length];
      const bone = parent ? copyBone(parent) : stillBone(frameCount);
      const equations = new BoneEquations(0, 1, frameCount);
      const alone = { bones: new Uint32Array(SLOTS), shares: Float64Array.of(1, 0, 0, 0) };
      const terms = new PointTerms(this.samples);
      for (const point of region) {
        terms.load(point, this.emphasis[point]);
        equations.add(terms, alone, 0);
      }
      equations.solve([], [bone], 8, this.#goal.tick);
      for (const point of region) this.#giveTo(point, this.fixed.length + this.bones.length);
      for (const point of pointsAround(neighbours, seed, 2 * size, (each) => each < count)) left[point] = 0;
      this.bones.push(bone);
    }
  }

  /** The free bones, from the one that would be missed least. */
  byWorth(): number[] {
    const worths = new Float64Array(this.fixed.length + this.bones.length);
    const weigher = this.#weigher(this.#motions());
    this.#eachPoint((point, terms) => {
      weigher.weigh(point, terms);
      weigher.addWorth(worths);
    });
    return [...this.bones.keys()].sort(
      (a, b) => worths[this.fixed.length + a] - worths[this.fixed.length + b] || a - b,
    );
  }

  /** Its points find other bones. There must be one. */
  removeBone(free: number): void {
    this.settleWeights(this.fixed.length + free);
    this.dropUnusedBones();
  }

  dropUnusedBones(): void {
    const { bones, shares } = this.weights;
    const used = new Uint8Array(this.fixed.length + this.bones.length).fill(1, 0, this.fixed.length);
    for (let at = 0; at < bones.length; at++) if (shares[at] > 0) used[bones[at]] = 1;
    let kept = 0;
    const numbers = Array.from(used, (isUsed) => (isUsed ? kept++ : 0));
    for (let at = 0; at < bones.length; at++) bones[at] = numbers[bones[at]];
    this.bones = this.bones.filter((_, free) => used[this.fixed.length + free]);
  }

  #giveTo(point: number, bone: number): void {
    this.weights.shares.fill(0, point * SLOTS, (point + 1) * SLOTS)[point * SLOTS] = 1;
    this.weights.bones[point * SLOTS] = bone;
  }

  #motions(): Motion[] {
    return [...this.fixed, ...this.bones.map(({ motion }) => motion)];
  }

  #weigher(motions: Motion[], banned = -1): Weigher {
    const { influences } = this.#goal;
    const settings = {
      influences,
      pass: this.#pass++,
      firstNew: Math.min(this.#firstNew, motions.length),
      banned,
      palette: this.palette,
    };
    return new Weigher(this.samples, this.weights, motions, settings);
  }

  #equations(weigher?: Weigher): BoneEquations {
    const equations = new BoneEquations(this.fixed.length, this.bones.length, this.samples.frameCount);
    this.#eachPoint((point, terms) => {
      weigher?.weigh(point, terms);
      equations.add(terms, this.weights, point);
    });
    return equations;
  }

  /** Every other pass goes backwards, so that bones spread both ways. */
  #eachPoint(visit: (point: number, terms: PointTerms) => void): void {
    const { count } = this.samples;
    const terms = new PointTerms(this.samples);
    for (let step = 0; step < count; step++) {
      const point = this.#pass % 2 ? step : count - 1 - step;
      this.#tick();
      terms.load(point, this.emphasis[point]);
      visit(point, terms);
    }
  }

  readonly #tick = (): void => {
    if (++this.#points % POINTS_BETWEEN_TICKS === 0) this.#goal.tick();
  };
}

// The weights' half of the fit: with the bones held, each point takes the best mix of those that lie around it.
import type { Motion } from './bone.ts';
import { COHESION } from './bone-equations.ts';
import { ConvexMix, MOST_CANDIDATES } from './convex-mix.ts';
import type { Palette } from './palette.ts';
import { type Samples, SLOTS, type Weights } from './samples.ts';
import { BonePairs, type PointTerms } from './terms.ts';

/** A weight that is 1 away from those of its neighbours counts as a position that is off by this share of the size. */
const SMOOTHNESS = 3e-4;
/** A bone that no neighbour has must lower the error by this share, since scattered bones take many batches to draw. */
const STRANGER_FEE = 0.4;

export interface Weighing {
  /** The most bones for a point. */
  influences: number;
  /** Counts up, so that each pass offers a point other far bones. */
  pass: number;
  /** Bones from this one on are new, and are offered more widely. */
  firstNew: number;
  /** A bone that is being taken away. */
  banned?: number;
  palette?: Palette;
}

/** One pass over the points. */
export class Weigher {
  readonly #samples: Samples;
  readonly #weights: Weights;
  readonly #motions: Motion[];
  readonly #settings: Weighing;
  readonly #pairs: BonePairs;
  readonly #mix = new ConvexMix();
  readonly #candidates = new Uint32Array(MOST_CANDIDATES);
  readonly #pulls = new Float64Array(MOST_CANDIDATES);
  /** The mean weight of each candidate among the neighbours. */
  readonly #around = new Float64Array(MOST_CANDIDATES);
  /** The share of the neighbours that have each. */
  readonly #known = new Float64Array(MOST_CANDIDATES);
  #count = 0;
  #chosen = 0;

  constructor(samples: Samples, weights: Weights, motions: Motion[], settings: Weighing) {
    this.#samples = samples;
    this.#weights = weights;
    this.#motions = motions;
    this.#settings = settings;
    this.#pairs = new BonePairs(motions);
  }

  /** `terms` are loaded for the point. */
  weigh(point: number, terms: PointTerms): void {
    const { influences, palette } = this.#settings;
    const { bones, shares } = this.#weights;
    const held = this.#gatherCandidates(point);
    this.#loadMix(point, terms);
    let allowed = (1 << this.#count) - 1;
    for (let i = 0; palette && i < this.#count; i++) {
      if (!((held >> i) & 1) && !palette.admits(point, this.#candidates[i])) allowed ^= 1 << i;
    }
    // A palette has been asked about one newcomer at a time.
    this.#chosen = this.#mix.solve(held, allowed, influences, palette ? 1 : undefined);
    let slot = point * SLOTS;
    for (let i = 0; i < this.#count; i++) {
      if (!((this.#chosen >> i) & 1)) continue;
      bones[slot] = this.#candidates[i];
      shares[slot++] = this.#mix.shares[i];
    }
    for (; slot < (point + 1) * SLOTS; slot++) shares[slot] = bones[slot] = 0;
  }

  /** Adds to each bone's worth what the point that was last weighed would lose without it. */
  addWorth(worths: Float64Array): void {
    const { cost } = this.#mix;
    for (let i = 0; i < this.#count; i++) {
      if (!((this.#chosen >> i) & 1)) continue;
      this.#mix.solve(this.#chosen ^ (1 << i), ((1 << this.#count) - 1) ^ (1 << i), this.#settings.influences);
      worths[this.#candidates[i]] += this.#mix.cost - cost;
    }
  }

  /** Its own bones, which it returns as a set, those of its neighbours, and a few others in turn. */
  #gatherCandidates(point: number): number {
    const { bones, shares } = this.#weights;
    const { starts, members } = this.#samples.neighbours;
    const { pass, firstNew } = this.#settings;
    const boneCount = this.#motions.length;
    this.#count = 0;
    for (let at = point * SLOTS; at < (point + 1) * SLOTS; at++) if (shares[at] > 0) this.#offer(bones[at]);
    const held = (1 << this.#count) - 1;
    if (firstNew < boneCount) this.#offer(firstNew + ((point + pass) % (boneCount - firstNew)));
    const share = 1 / (starts[point + 1] - starts[point]);
    for (let link = starts[point]; link < starts[point + 1]; link++) {
      for (let at = members[link] * SLOTS; at < (members[link] + 1) * SLOTS; at++) {
        if (shares[at] > 0) this.#offer(bones[at], shares[at], share);
      }
    }
    const other = (Math.imul(point + 1, 0x9e3779b1) >>> 12) + pass;
    this.#offer(other % boneCount);
    if (this.#count < 2) this.#offer((other + 1) % boneCount);
    return held;
  }

  #offer(bone: number, weight = 0, share = 0): void {
    let at = 0;
    while (at < this.#count && this.#candidates[at] !== bone) at++;
    if (at === MOST_CANDIDATES || bone === this.#settings.banned) return;
    if (at === this.#count) {
      this.#candidates[this.#count++] = bone;
      this.#around[at] = 0;
      this.#known[at] = 0;
    }
    this.#around[at] += weight * share;
    this.#known[at] += share;
  }

  #loadMix(point: number, terms: PointTerms): void {
    const { products, linear, fees } = this.#mix;
    const candidates = this.#candidates;
    const pulls = this.#pulls;
    const smoothness = SMOOTHNESS * SMOOTHNESS * this.#samples.masses[point] * this.#samples.frameCount;
    let roughness = 0;
    for (let i = 0; i < this.#count; i++) roughness += this.#around[i] * this.#around[i];
    for (let i = 0; i < this.#count; i++) {
      fees[i] = candidates[i] < this.#settings.firstNew ? STRANGER_FEE * (1 - this.#known[i]) : 0;
      pulls[i] = terms.pullOn(this.#motions[candidates[i]]);
      for (let j = 0; j <= i; j++) {
        const product = this.#pairs.product(candidates[i], candidates[j], terms.form);
        products[i * MOST_CANDIDATES + j] = product - pulls[i] - pulls[j] + terms.constant;
        products[j * MOST_CANDIDATES + i] = products[i * MOST_CANDIDATES + j];
      }
      linear[i] = COHESION * products[i * MOST_CANDIDATES + i] + smoothness * (roughness - 2 * this.#around[i]);
      products[i * MOST_CANDIDATES + i] += smoothness;
    }
  }
}

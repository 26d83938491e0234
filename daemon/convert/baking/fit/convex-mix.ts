// The best few weights for one point: least squares with weights that are not negative and sum to 1.

export const MOST_CANDIDATES = 12;
const MOST_CHOSEN = 5;
/** A smaller weight would take a place in a palette for nothing. */
const LEAST_SHARE = 0.004;
const MOST_SWAPS = 2;

/** Makes wᵀ × products × w + linear · w least, over some candidates. A set of candidates is a mask of bits. */
export class ConvexMix {
  /** For each pair of candidates, the product of their errors. */
  readonly products = new Float64Array(MOST_CANDIDATES * MOST_CANDIDATES);
  readonly linear = new Float64Array(MOST_CANDIDATES);
  /** A set that has a candidate must be better by this share of its cost. */
  readonly fees = new Float64Array(MOST_CANDIDATES);
  /** The answer. */
  readonly shares = new Float64Array(MOST_CANDIDATES);
  cost = 0;
  #costWithFees = 0;
  #chosen = 0;
  readonly #members = new Int32Array(MOST_CHOSEN);
  readonly #trial = new Float64Array(MOST_CHOSEN);
  readonly #system = new Float64Array(MOST_CHOSEN * MOST_CHOSEN);

  /** Starts from the set `held`, and swaps others of `allowed` in while that helps. Returns the set chosen. */
  solve(held: number, allowed: number, most: number, swaps = MOST_SWAPS): number {
    this.cost = Number.POSITIVE_INFINITY;
    this.#costWithFees = this.cost;
    if (held) this.#try(held, most);
    for (let each = 0; allowed >> each; each++) {
      const alone = this.products[each * MOST_CANDIDATES + each] + this.linear[each];
      if ((allowed >> each) & 1 && alone < this.cost) this.#try(1 << each, most);
    }
    let untried = allowed;
    for (let swap = 0; swap < swaps; swap++) {
      const newcomer = this.#steepest(untried & ~this.#chosen);
      if (newcomer < 0) break;
      untried &= ~(1 << newcomer);
      const before = this.#chosen;
      if (this.#try(before | (1 << newcomer), most)) continue;
      for (let leaver = 0; before >> leaver; leaver++) {
        if ((before >> leaver) & 1) this.#try((before ^ (1 << leaver)) | (1 << newcomer), most);
      }
    }
    return this.#chosen;
  }

  /** The candidate towards which the cost falls most, if any. */
  #steepest(among: number): number {
    const { products, linear, shares } = this;
    const chosen = this.#chosen;
    let own = 0;
    for (let i = 0; chosen >> i; i++) own += shares[i] * linear[i];
    const square = this.cost - own;
    let best = -1;
    let bestGain = 0;
    for (let each = 0; among >> each; each++) {
      if (!((among >> each) & 1)) continue;
      let product = 0;
      for (let i = 0; chosen >> i; i++) product += shares[i] * products[each * MOST_CANDIDATES + i];
      const slope = square - product + (own - linear[each]) / 2;
      const gain = (slope * slope) / (products[each * MOST_CANDIDATES + each] - 2 * product + square);
      if (slope > 0 && gain > bestGain) {
        best = each;
        bestGain = gain;
      }
    }
    return best;
  }

  /** Solves on a set, dropping the weakest until all are positive, and keeps what is better. False if too many remain. */
  #try(set: number, most: number): boolean {
    const members = this.#members;
    const trial = this.#trial;
    let size = 0;
    for (let each = 0; set >> each; each++) if ((set >> each) & 1) members[size++] = each;
    for (;;) {
      this.#solveSummingToOne(size);
      let weakest = 0;
      for (let i = 1; i < size; i++) if (trial[i] < trial[weakest]) weakest = i;
      if (trial[weakest] >= LEAST_SHARE || size === 1) break;
      members[weakest] = members[--size];
    }
    if (size > most) return false;
    let cost = 0;
    let fees = 0;
    for (let i = 0; i < size; i++) {
      fees += this.fees[members[i]];
      let sum = this.linear[members[i]];
      for (let j = 0; j < size; j++) sum += trial[j] * this.products[members[i] * MOST_CANDIDATES + members[j]];
      cost += trial[i] * sum;
    }
    const costWithFees = cost + fees * Math.abs(cost);
    if (costWithFees >= this.#costWithFees) return true;
    this.#costWithFees = costWithFees;
    this.cost = cost;
    this.#chosen = 0;
    for (let each = 0; each < MOST_CANDIDATES; each++) this.shares[each] = 0;
    for (let i = 0; i < size; i++) {
      this.shares[members[i]] = trial[i];
      this.#chosen |= 1 << members[i];
    }
    return true;
  }

  /** The last member takes what the others leave, which makes the rest a plain linear system. */
  #solveSummingToOne(size: number): void {
    const { products, linear } = this;
    const members = this.#members;
    const trial = this.#trial;
    const system = this.#system;
    const count = size - 1;
    const last = members[count] * MOST_CANDIDATES;
    const base = products[last + members[count]];
    for (let i = 0; i < count; i++) {
      const rest = base - products[last + members[i]];
      trial[i] = rest + (linear[members[count]] - linear[members[i]]) / 2;
      for (let j = i; j < count; j++) {
        system[i * MOST_CHOSEN + j] =
          products[members[i] * MOST_CANDIDATES + members[j]] - products[last + members[j]] + rest;
      }
    }
    for (let i = 0; i < count; i++) {
      // A member that moves as the others do adds nothing, and gets no weight.
      if (!(system[i * MOST_CHOSEN + i] > 1e-300)) system[i * MOST_CHOSEN + i] = Number.POSITIVE_INFINITY;
      for (let j = i + 1; j < count; j++) {
        const factor = system[i * MOST_CHOSEN + j] / system[i * MOST_CHOSEN + i];
        for (let k = j; k < count; k++) system[j * MOST_CHOSEN + k] -= factor * system[i * MOST_CHOSEN + k];
        trial[j] -= factor * trial[i];
      }
    }
    trial[count] = 1;
    for (let i = count - 1; i >= 0; i--) {
      for (let j = i + 1; j < count; j++) trial[i] -= system[i * MOST_CHOSEN + j] * trial[j];
      trial[i] /= system[i * MOST_CHOSEN + i];
      trial[count] -= trial[i];
    }
  }
}

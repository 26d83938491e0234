export interface Packing {
  palettes: number[][];
  paletteOfSet: Int32Array;
}

/** Bounds the sets looked at in one packing, which keeps even random weights linear. */
const EFFORT = 2 ** 22;
const LEAST_WINDOW = 32;
const MOST_ATTEMPTS = 8;

/** Covers sets of bones with few palettes. The problem is NP-hard, so this keeps the best of a few greedy runs. */
export function packBoneSets(sets: number[][], paletteSize: number): Packing {
  const attempts = Math.max(1, Math.min(MOST_ATTEMPTS, Math.floor(2 ** 14 / sets.length)));
  let best = new Packer(sets, paletteSize, 0).pack();
  for (let attempt = 1; attempt < attempts; attempt++) {
    const packing = new Packer(sets, paletteSize, attempt / attempts).pack();
    if (packing.palettes.length < best.palettes.length) best = packing;
  }
  return best;
}

/** Starts each palette from the largest set left, then keeps adding the set that brings the fewest new bones. */
class Packer {
  readonly #sets: number[][];
  readonly #paletteSize: number;
  readonly #window: number;
  readonly #paletteOfSet: Int32Array;
  /** The sets still waiting, by bone and by size. Placed ones are weeded out as they are met. */
  readonly #byBone: number[][] = [];
  readonly #bySize: number[][] = [];
  /** For the palette in hand: how many of a set's bones it has, and the sets for which that is not 0. */
  readonly #shared: Uint8Array;
  #touched: number[] = [];

  /** `turn`, from 0 to 1, rotates the order in which ties are met. */
  constructor(sets: number[][], paletteSize: number, turn: number) {
    this.#sets = sets;
    this.#paletteSize = paletteSize;
    this.#window = Math.max(LEAST_WINDOW, Math.floor(EFFORT / sets.length));
    this.#paletteOfSet = new Int32Array(sets.length).fill(-1);
    this.#shared = new Uint8Array(sets.length);
    const enlist = (lists: number[][], key: number, set: number): void => {
      lists[key] ??= [];
      lists[key].push(set);
    };
    for (let i = 0; i < sets.length; i++) {
      const set = (i + Math.floor(turn * sets.length)) % sets.length;
      enlist(this.#bySize, sets[set].length, set);
      for (const bone of sets[set]) enlist(this.#byBone, bone, set);
    }
  }

  pack(): Packing {
    const palettes: number[][] = [];
    for (let set = this.#largestWithin(this.#paletteSize); set >= 0; set = this.#largestWithin(this.#paletteSize)) {
      palettes.push(this.#fill(set, palettes.length));
    }
    return { palettes, paletteOfSet: this.#paletteOfSet };
  }

  #fill(seed: number, number: number): number[] {
    const palette = new Set<number>();
    for (let set = seed; set >= 0; set = this.#next(this.#paletteSize - palette.size)) {
      this.#paletteOfSet[set] = number;
      for (const bone of this.#sets[set]) {
        if (!palette.has(bone)) this.#admit(bone, number);
        palette.add(bone);
      }
    }
    for (const set of this.#touched) this.#shared[set] = 0;
    this.#touched = [];
    return [...palette];
  }

  /** Counts a new bone towards the waiting sets, and places those that it completes. */
  #admit(bone: number, palette: number): void {
    const waiting = this.#byBone[bone];
    for (let i = waiting.length - 1, seen = 0; i >= 0 && seen < this.#window; i--) {
      const set = waiting[i];
      if (this.#paletteOfSet[set] >= 0) {
        waiting[i] = waiting[waiting.length - 1];
        waiting.pop();
        continue;
      }
      seen++;
      if (this.#shared[set]++ === 0) this.#touched.push(set);
      if (this.#shared[set] === this.#sets[set].length) this.#paletteOfSet[set] = palette;
    }
  }

  #next(room: number): number {
    let best = -1;
    let bestCost = Number.POSITIVE_INFINITY;
    this.#touched = this.#touched.filter((set) => this.#paletteOfSet[set] < 0);
    for (const set of this.#touched) {
      const missing = this.#sets[set].length - this.#shared[set];
      const cost = missing * 16 - this.#shared[set];
      if (missing > room || cost >= bestCost) continue;
      best = set;
      bestCost = cost;
    }
    return best >= 0 ? best : this.#largestWithin(room);
  }

  #largestWithin(room: number): number {
    for (let size = Math.min(room, this.#bySize.length - 1); size > 0; size--) {
      const waiting = this.#bySize[size] ?? [];
      while (waiting.length > 0 && this.#paletteOfSet[waiting[waiting.length - 1]] >= 0) waiting.pop();
      if (waiting.length > 0) return waiting[waiting.length - 1];
    }
    return -1;
  }
}

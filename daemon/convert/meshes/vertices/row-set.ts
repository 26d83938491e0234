import { scratch } from '../../../utils/array-pool.ts';

/** The most rows for one call of `addBlock`. */
export const BLOCK = 1024;
const hashes = new Int32Array(BLOCK);
const occupants = new Int32Array(BLOCK);
const single = new Int32Array(1);

/** Distinct rows of finite floats, found by open addressing. */
export class RowSet {
  count = 0;
  /** Holds the rows, then room for the next: fill that, and call `add`. Replaced when the set grows. */
  rows: Float32Array;
  #bits: Int32Array;
  /** The low bits hold a row's number plus one, and the high bits those of its hash, which spares most row reads. */
  #slots: Int32Array;
  readonly #width: number;

  constructor(width: number, expectedCount: number) {
    this.#width = width;
    this.#slots = scratch.ints(2 ** Math.ceil(Math.log2(expectedCount * 1.5 + 4)));
    this.rows = scratch.floats(this.#slots.length * 0.75 * width);
    this.#bits = new Int32Array(this.rows.buffer, this.rows.byteOffset, this.rows.length);
  }

  /** The number of the row that equals the one just filled in, which is kept if it is the first. */
  add(): number {
    this.addBlock(1, single);
    this.reserve(1);
    return single[0];
  }

  /** Makes room to fill in this many rows. */
  reserve(count: number): void {
    while ((this.count + count) * this.#width > this.#bits.length) this.#grow();
  }

  /** As `add`, for `count` rows that were filled in one after another. Their numbers go to `numbers`. */
  addBlock(count: number, numbers: Int32Array): void {
    const width = this.#width;
    const bits = this.#bits;
    const slots = this.#slots;
    const mask = slots.length - 1;
    const start = this.count * width;
    for (let i = 0; i < count; i++) hashes[i] = hashRow(bits, start + i * width, width);
    // Read in a loop without branches, the slots come from memory many at once. One by one, each would stall the next.
    for (let i = 0; i < count; i++) occupants[i] = slots[hashes[i] & mask];
    let kept = this.count;
    for (let i = 0, at = start; i < count; i++, at += width) {
      const hash = hashes[i];
      let slot = hash & mask;
      let occupant = occupants[i] || slots[slot];
      for (; occupant !== 0; occupant = slots[slot]) {
        if (((occupant ^ hash) & ~mask) === 0 && areEqual(bits, ((occupant & mask) - 1) * width, at, width)) break;
        slot = (slot + 1) & mask;
      }
      if (occupant === 0) {
        if (kept * width < at) for (let k = 0; k < width; k++) bits[kept * width + k] = bits[at + k];
        occupant = slots[slot] = (hash & ~mask) | ++kept;
      }
      numbers[i] = (occupant & mask) - 1;
    }
    this.count = kept;
  }

  #grow(): void {
    const rows = new Float32Array(this.rows.length * 2);
    rows.set(this.rows);
    this.rows = rows;
    this.#bits = new Int32Array(rows.buffer);
    const slots = new Int32Array(this.#slots.length * 2);
    const mask = slots.length - 1;
    for (let row = 0; row < this.count; row++) {
      const hash = hashRow(this.#bits, row * this.#width, this.#width);
      let slot = hash & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = (hash & ~mask) | (row + 1);
    }
    this.#slots = slots;
  }
}

function areEqual(bits: Int32Array, a: number, b: number, width: number): boolean {
  for (let k = 0; k < width; k++) if (bits[a + k] !== bits[b + k]) return false;
  return true;
}

/** MurmurHash2's mixing. */
function hashRow(bits: Int32Array, at: number, width: number): number {
  let hash = 0;
  for (let k = at; k < at + width; k++) {
    const word = Math.imul(bits[k], 0x5bd1e995);
    hash = Math.imul(hash ^ word ^ (word >>> 24), 0x5bd1e995);
  }
  return hash ^ (hash >>> 15);
}

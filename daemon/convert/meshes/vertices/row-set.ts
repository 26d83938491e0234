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
    this.#slots = new Int32Array(2 ** Math.ceil(Math.log2(expectedCount * 1.5 + 4)));
    this.rows = new Float32Array(this.#slots.length * 0.75 * width);
    this.#bits = new Int32Array(this.rows.buffer);
  }

  /** The number of the row that equals the one just filled in, which is kept if it is the first. */
  add(): number {
    const width = this.#width;
    const bits = this.#bits;
    const slots = this.#slots;
    const mask = slots.length - 1;
    const at = this.count * width;
    const hash = hashRow(bits, at, width);
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (((slots[slot] ^ hash) & ~mask) !== 0) continue;
      const row = (slots[slot] & mask) - 1;
      let k = 0;
      while (k < width && bits[row * width + k] === bits[at + k]) k++;
      if (k === width) return row;
    }
    slots[slot] = (hash & ~mask) | ++this.count;
    if (at + width === bits.length) this.#grow();
    return this.count - 1;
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

/** MurmurHash2's mixing. */
function hashRow(bits: Int32Array, at: number, width: number): number {
  let hash = 0;
  for (let k = at; k < at + width; k++) {
    const word = Math.imul(bits[k], 0x5bd1e995);
    hash = Math.imul(hash ^ word ^ (word >>> 24), 0x5bd1e995);
  }
  return hash ^ (hash >>> 15);
}

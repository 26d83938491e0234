const SLOTS = 4096;

const float = new Float32Array(1);
const bits = new Int32Array(float.buffer);

/** Adding 0 turns -0 into 0. */
function slotOf(value: number): number {
  float[0] = value + 0;
  return Math.imul(bits[0], 0x9e3779b1) >>> 20;
}

/** Rules out most of the numbers that are not among a few, far sooner than a `Set` can. */
export class Sieve {
  readonly #marks = new Uint8Array(SLOTS);

  constructor(values: Iterable<number>) {
    for (const value of values) this.#marks[slotOf(value)] = 1;
  }

  mayHave(value: number): boolean {
    return this.#marks[slotOf(value)] === 1;
  }
}

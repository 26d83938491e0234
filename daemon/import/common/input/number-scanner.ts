export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LOWER_E = 101;
/** As C libraries print them, Microsoft's `1.#QNAN` and `-nan(ind)` included. */
const NOT_FINITE = /^[+-]?(?:(inf(?:inity)?|1[.,]#inf\d*)|nan(?:\(\w*\))?|1[.,]#(?:ind|[qs]nan)\d*)/i;

/** Reads decimal numbers straight from ASCII bytes, making no strings. */
export class NumberScanner {
  readonly bytes: Uint8Array;
  /** The offset of the next byte. */
  at = 0;
  /** Whether a comma was met as a decimal point. */
  sawDecimalComma = false;
  readonly #otherPoint: number;
  readonly #buffer: Buffer;

  /** Set `decimalComma` only where commas never separate numbers. */
  constructor(bytes: Uint8Array, decimalComma = false) {
    this.bytes = bytes;
    this.#buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#otherPoint = decimalComma ? 44 : POINT;
  }

  /** Reads the number that starts at `at`, to within 1 part in 10¹⁵. With none, gives NaN and stays put. */
  number(): number {
    const bytes = this.bytes;
    let at = this.at;
    const sign = bytes[at];
    if (sign === MINUS || sign === PLUS) at++;
    const first = at;
    let mantissa = 0;
    let exponent = 0;
    let digit = bytes[at] - ZERO;
    for (; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) mantissa = mantissa * 10 + digit;
    let digits = at - first;
    if (digit === POINT - ZERO || digit === this.#otherPoint - ZERO) {
      if (digit !== POINT - ZERO) this.sawDecimalComma = true;
      const fraction = ++at;
      for (digit = bytes[at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) {
        mantissa = mantissa * 10 + digit;
      }
      exponent = fraction - at;
      digits -= exponent;
    }
    if (digits === 0 || digit === 35 - ZERO) {
      const special = this.#notFinite();
      if (special !== undefined || digits === 0) return special ?? Number.NaN;
    }
    const start = this.at;
    this.at = at;
    if ((bytes[at] | 32) === LOWER_E) exponent += this.#exponent();
    if (digits > 19 || exponent < -22 || exponent > 22) return Number(this.text(start, this.at).replace(',', '.'));
    const value = exponent < 0 ? mantissa / POWERS_OF_TEN[-exponent] : mantissa * POWERS_OF_TEN[exponent];
    return sign === MINUS ? -value : value;
  }

  /** As Latin-1. */
  text(start: number, end: number): string {
    return this.#buffer.toString('latin1', start, end);
  }

  #exponent(): number {
    const bytes = this.bytes;
    const sign = bytes[this.at + 1];
    const first = this.at + (sign === MINUS || sign === PLUS ? 2 : 1);
    let value = 0;
    for (let at = first; bytes[at] >= ZERO && bytes[at] <= ZERO + 9; this.at = ++at) {
      value = value * 10 + bytes[at] - ZERO;
    }
    return sign === MINUS ? -value : value;
  }

  #notFinite(): number | undefined {
    const match = NOT_FINITE.exec(this.text(this.at, this.at + 24));
    if (!match) return undefined;
    this.at += match[0].length;
    if (!match[1]) return Number.NaN;
    return match[0][0] === '-' ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
  }
}

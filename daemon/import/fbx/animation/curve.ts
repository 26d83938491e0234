import { bezier } from '../../../maths/numbers.ts';
import { child, type FbxRecord, numberIn } from '../parse/record.ts';
import { hasCubicKeys, KEY, type Keys, THIRD } from './keys.ts';
import { type Slopes, solveSlopes } from './tangents.ts';

/** A frame this close to a key, in seconds, is on it: at NTSC rates neither falls on a whole tick. */
const ON_KEY = 1e-6;

interface Extrapolation {
  /** Constant, Keep slope, Repeat, Mirror, or repeat and Add the gain of each cycle. */
  letter: string;
  cycles: number;
}

const HOLD: Extrapolation = { letter: 'C', cycles: 0 };

/** One animated number. Times are in ticks. */
export class Curve {
  readonly keys: Keys;
  readonly varies: boolean;
  #solved: Slopes | undefined;
  readonly #ticksPerSecond: number;
  readonly #before: Extrapolation;
  readonly #after: Extrapolation;
  /** Frames are sampled in order, so the search starts where the last one ended. */
  #key = 0;

  /** `keys` has at least one. */
  constructor(keys: Keys, record: FbxRecord, ticksPerSecond: number) {
    this.keys = keys;
    this.#ticksPerSecond = ticksPerSecond;
    this.#before = readExtrapolation(child(record, 'Pre-Extrapolation'));
    this.#after = readExtrapolation(child(record, 'Post-Extrapolation'));
    const changesAt = (_value: number, key: number): boolean =>
      key > 0 && (this.#slopes.arriving[key] !== 0 || this.#slopes.leaving[key - 1] !== 0);
    const { values, flags } = keys;
    this.varies = values.some((value) => value !== values[0]) || (hasCubicKeys(flags) && values.some(changesAt));
  }

  /** A baked curve is sampled on its keys, and never needs them. */
  get #slopes(): Slopes {
    this.#solved ??= solveSlopes(this.keys, this.#ticksPerSecond);
    return this.#solved;
  }

  at(time: number): number {
    const { times, values } = this.keys;
    if (!this.varies) return values[0];
    const slack = ON_KEY * this.#ticksPerSecond;
    const last = times.length - 1;
    if (time < times[0] - slack) return this.#outside(times[0] - time, -1, this.#before);
    if (time > times[last] + slack) return this.#outside(time - times[last], 1, this.#after);
    return this.#inside(time);
  }

  #inside(time: number): number {
    const { times, values, styles, weights } = this.keys;
    const slack = ON_KEY * this.#ticksPerSecond;
    let key = this.#key;
    while (key > 0 && times[key] > time + slack) key--;
    while (key + 1 < times.length && times[key + 1] <= time + slack) key++;
    this.#key = key;
    if (key + 1 === times.length || time - times[key] <= slack) return values[key];
    const flags = this.keys.flags[styles[key]];
    if (flags & KEY.constant) return values[flags & KEY.next ? key + 1 : key];
    const ticks = times[key + 1] - times[key];
    const share = (time - times[key]) / ticks;
    if (!(flags & KEY.cubic)) return values[key] + share * (values[key + 1] - values[key]);
    const seconds = ticks / this.#ticksPerSecond;
    const right = weights[2 * styles[key]];
    const nextLeft = weights[2 * styles[key] + 1];
    const out = values[key] + this.#slopes.leaving[key] * right * seconds;
    const into = values[key + 1] - this.#slopes.arriving[key + 1] * nextLeft * seconds;
    return bezier(values[key], out, into, values[key + 1], parameterAt(share, right, nextLeft));
  }

  /** The value at `distance` before the first key (`side` -1) or after the last (1). */
  #outside(distance: number, side: number, { letter, cycles }: Extrapolation): number {
    const { times, values } = this.keys;
    const last = times.length - 1;
    const near = side < 0 ? 0 : last;
    const far = last - near;
    if (letter === 'K') {
      const slope = side < 0 ? this.#slopes.leaving[0] : this.#slopes.arriving[last];
      return values[near] + (side * slope * distance) / this.#ticksPerSecond;
    }
    const period = times[last] - times[0];
    if (!'RMA'.includes(letter) || cycles === 0 || !(period > 0)) return values[near];
    const cycle = Math.min(Math.floor((distance + ON_KEY * this.#ticksPerSecond) / period), cycles - 1);
    const into = Math.min(distance - cycle * period, period);
    const backwards = letter === 'M' && cycle % 2 === 0;
    const value = this.#inside(backwards ? times[near] - side * into : times[far] + side * into);
    return letter === 'A' ? value + (cycle + 1) * (values[near] - values[far]) : value;
  }
}

function readExtrapolation(record: FbxRecord | undefined): Extrapolation {
  if (!record) return HOLD;
  const cycles = numberIn(record, 'Repetition') ?? -1;
  const letter = String.fromCharCode(numberIn(record, 'Type') ?? 0);
  return { letter, cycles: cycles < 0 ? Number.POSITIVE_INFINITY : cycles };
}

/** With weighted handles, time is itself a Bézier curve. It only rises, so bisection inverts it. */
function parameterAt(share: number, right: number, nextLeft: number): number {
  if (right === THIRD && nextLeft === THIRD) return share;
  let low = 0;
  for (let step = 0.5; step > 1e-9; step /= 2) if (bezier(0, right, 1 - nextLeft, 1, low + step) <= share) low += step;
  return low;
}

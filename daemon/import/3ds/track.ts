import type { Vector } from '../../maths/matrix.ts';
import { combineTurns, NO_TURN, type Quaternion, turnAbout } from '../../maths/quaternion.ts';
import type { Chunk } from './chunk.ts';

/** The low two bits of a track's flags. Anything but `once` repeats; a loop also joins its ends smoothly. */
const PLAY = { once: 0, loop: 3 };

interface Key {
  frame: number;
  tension: number;
  continuity: number;
  bias: number;
  easeTo: number;
  easeFrom: number;
  value: number[];
}

/** The keys of one property, joined by a Kochanek-Bartels spline. */
export class Track {
  readonly keys: Key[] = [];
  readonly #play: number;

  /** `readValue` reads one key's value, given that of the key before. */
  constructor(chunk: Chunk, readValue: (previous: number[] | undefined) => number[]) {
    this.#play = chunk.uint16() & 3;
    chunk.skip(8);
    for (let left = chunk.int32(); left > 0; left--) {
      const frame = chunk.int32();
      const present = chunk.uint16();
      const [tension, continuity, bias, easeTo, easeFrom] = [1, 2, 4, 8, 16].map((bit) =>
        present & bit ? chunk.float() : 0,
      );
      this.keys.push({ frame, tension, continuity, bias, easeTo, easeFrom, value: readValue(this.keys.at(-1)?.value) });
    }
  }

  get varies(): boolean {
    return this.keys.some(({ value }) => value.some((part, i) => part !== this.keys[0].value[i]));
  }

  /** The value at `frame`, and the last key before it. The track has at least one key. */
  sample(frame: number): { value: number[]; key: number } {
    const { keys } = this;
    const first = keys[0].frame;
    const period = keys[keys.length - 1].frame - first;
    const repeats = this.#play !== PLAY.once && period > 0 && frame > first + period;
    const time = repeats ? first + ((frame - first) % period) : frame;
    let key = 0;
    for (let step = 1 << Math.log2(keys.length); step > 0; step >>= 1) if (keys[key + step]?.frame <= time) key += step;
    const [from, to] = [keys[key], keys[key + 1]];
    if (!to || time <= from.frame) return { value: from.value, key };
    const t = ease((time - from.frame) / (to.frame - from.frame), from.easeFrom, to.easeTo);
    const [leaving, arriving] = [this.#tangent(key, 1), this.#tangent(key + 1, -1)];
    const hermite = (start: number, i: number) =>
      start + t * t * (3 - 2 * t) * (to.value[i] - start) + t * (1 - t) * ((1 - t) * leaving[i] - t * arriving[i]);
    return { value: from.value.map(hermite), key };
  }

  /** The tangent with which the curve arrives at a key (`side` -1) or leaves it (1). */
  #tangent(index: number, side: number): number[] {
    const { keys } = this;
    const { tension, continuity, bias } = keys[index];
    const last = keys.length - 1;
    const loops = this.#play === PLAY.loop;
    const before = chord(keys, index > 0 || !loops ? index - 1 : last - 1);
    const after = chord(keys, index < last || !loops ? index : 0);
    if (!before || !after) return (before ?? after)?.rise.map((rise) => rise * (1 - tension)) ?? [];
    // Keys that are unevenly spaced would otherwise change the speed at a jolt.
    const spacing = (2 * (side < 0 ? before : after).frames) / (before.frames + after.frames) || 1;
    const scale = ((1 - tension) / 2) * (spacing + Math.abs(continuity) * (1 - spacing));
    const [past, future] = [(1 + bias) * (1 + side * continuity), (1 - bias) * (1 - side * continuity)];
    return before.rise.map((rise, i) => scale * (past * rise + future * after.rise[i]));
  }
}

function chord(keys: Key[], index: number): { frames: number; rise: number[] } | undefined {
  const [from, to] = [keys[index], keys[index + 1]];
  return from && to && { frames: to.frame - from.frame, rise: to.value.map((value, i) => value - from.value[i]) };
}

/** Speeds up steadily over the first share of the time, and slows down over the last. */
function ease(t: number, from: number, to: number): number {
  const total = Math.max(from + to, 1);
  const [start, end] = [from / total, to / total];
  const rate = 1 / (2 - start - end);
  if (t < start) return (rate * t * t) / start;
  return t <= 1 - end ? rate * (2 * t - start) : 1 - (rate * (1 - t) ** 2) / end;
}

/** Each key is a clockwise turn from the key before, of any size. The spline runs through their sums, as vectors. */
export class TurnTrack {
  readonly track: Track;
  readonly #atKeys: Quaternion[] = [];

  constructor(chunk: Chunk) {
    this.track = new Track(chunk, (sum = [0, 0, 0]) => {
      const angle = -chunk.float();
      const axis = chunk.vector();
      this.#atKeys.push(combineTurns(turnAbout(axis, angle), this.#atKeys.at(-1) ?? NO_TURN));
      return axis.map((part, i) => sum[i] + (part * angle) / (Math.hypot(...axis) || 1));
    });
  }

  at(frame: number): Quaternion {
    const { value, key } = this.track.sample(frame);
    const since = value.map((part, i) => part - this.track.keys[key].value[i]) as Vector;
    return combineTurns(turnAbout(since, Math.hypot(...since)), this.#atKeys[key]);
  }
}

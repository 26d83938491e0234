import { bezier } from '../../../maths/numbers.ts';
import { keyBefore, STEP_TOLERANCE } from '../../common/motion/key-times.ts';
import type { Element } from '../xml/element.ts';
import { inputOf, requireInput, type Sources, type Table } from '../xml/sources.ts';
import { blendMatrices } from './blend-matrices.ts';

/** Within this share of the way between two keys, a frame is on a key whose time was rounded. */
const ON_KEY = 1e-4;

/** One `<sampler>`. Each key has `size` numbers. */
export class Curve {
  readonly times: Float64Array;
  readonly size: number;
  readonly kinds: string[];
  readonly #values: Float64Array;
  readonly #arriving: Table | undefined;
  readonly #leaving: Table | undefined;
  readonly #before: string;
  readonly #after: string;

  /** `animation` is the element around it, where Maya says what happens beyond the keys. */
  constructor(sampler: Element, animation: Element, sources: Sources) {
    const optional = (semantic: string) => inputOf(sampler, semantic);
    const { values: times } = sources.table(requireInput(sampler, 'INPUT'));
    const { values, size } = sources.table(requireInput(sampler, 'OUTPUT'));
    this.times = times;
    this.#values = values;
    // Some accessors describe a matrix as sixteen rows of one number.
    this.size = size === 1 && values.length % times.length === 0 ? values.length / times.length : size;
    if (values.length < times.length * this.size) throw sampler.error(`has ${times.length} times, but fewer values.`);
    if (!times.every((time, key) => Number.isFinite(time) && !(time < times[key - 1]))) {
      throw sampler.error('has times out of order.');
    }
    const [arriving, leaving, kinds] = ['IN_TANGENT', 'OUT_TANGENT', 'INTERPOLATION'].map(optional);
    this.#arriving = arriving && sources.table(arriving);
    this.#leaving = leaving && sources.table(leaving);
    this.kinds = kinds ? sources.names(kinds) : [];
    this.#before = sampler.attributes.pre_behavior ?? animation.extra('pre_infinity')?.text ?? '';
    this.#after = sampler.attributes.post_behavior ?? animation.extra('post_infinity')?.text ?? '';
  }

  at(time: number): ArrayLike<number> {
    const { times } = this;
    const last = times.length - 1;
    const length = times[last] - times[0];
    const isEarly = time < times[0];
    const beyond = isEarly ? times[0] - time : time - times[last];
    if (beyond <= STEP_TOLERANCE || length === 0) return this.#within(time);
    const behaviour = isEarly ? this.#before : this.#after;
    const rounds = Math.floor((time - times[0]) / length);
    const phase = time - times[0] - rounds * length;
    const along = (start: ArrayLike<number>, from: ArrayLike<number>, to: ArrayLike<number>, scale: number) =>
      Array.from(start, (value, part) => value + (to[part] - from[part]) * scale);
    if (behaviour === 'CYCLE') return this.#within(times[0] + phase);
    if (behaviour === 'OSCILLATE') return this.#within(rounds % 2 === 0 ? times[0] + phase : times[last] - phase);
    if (behaviour === 'CYCLE_RELATIVE') {
      return along(this.#within(times[0] + phase), this.#key(0), this.#key(last), rounds);
    }
    const end = isEarly ? 0 : last;
    if (behaviour !== 'GRADIENT' && behaviour !== 'LINEAR') return this.#key(end);
    const inward = (times[isEarly ? 1 : last - 1] - times[end]) * 10 * ON_KEY;
    return along(this.#key(end), this.#key(end), this.#within(times[end] + inward), (time - times[end]) / inward || 0);
  }

  #key(key: number): Float64Array {
    return this.#values.subarray(key * this.size, (key + 1) * this.size);
  }

  #within(time: number): ArrayLike<number> {
    const { times } = this;
    const key = keyBefore(times, time);
    const kind = this.kinds[key] ?? this.kinds[0];
    if (kind === 'STEP') return this.#key(keyBefore(times, time + STEP_TOLERANCE));
    const share = (time - times[key]) / (times[key + 1] - times[key]);
    if (!(share > ON_KEY)) return this.#key(key);
    if (share > 1 - ON_KEY) return this.#key(key + 1);
    const [from, to] = [this.#key(key), this.#key(key + 1)];
    const hasHandles = this.#leaving && this.#arriving && (kind === 'BEZIER' || kind === 'HERMITE');
    if (hasHandles) return from.map((_, part) => this.#betweenHandles(key, part, share, kind === 'HERMITE'));
    if (this.size === 16) return blendMatrices(from, to, share);
    if (kind !== 'CARDINAL') return from.map((value, part) => value + (to[part] - value) * share);
    const [earlier, later] = [this.#key(Math.max(key - 1, 0)), this.#key(Math.min(key + 2, times.length - 1))];
    return from.map((a, part) =>
      bezier(a, a + (to[part] - earlier[part]) / 6, to[part] - (later[part] - a) / 6, to[part], share),
    );
  }

  /** A handle is a time and a value or, from older exporters, a value alone. Hermite gives directions, not points. */
  #betweenHandles(key: number, part: number, share: number, isHermite: boolean): number {
    const span = this.times[key + 1] - this.times[key];
    const handle = (table: Table | undefined, end: 0 | 1): [share: number, value: number] => {
      const handles = table?.values ?? [];
      const place = (key + end) * this.size + part;
      const isTimed = handles.length >= 2 * this.times.length * this.size;
      const given = handles[isTimed ? 2 * place + 1 : place];
      const inward = end ? -1 / 3 : 1 / 3;
      const value =
        given === undefined ? this.#values[place] : isHermite ? this.#values[place] + given * inward : given;
      if (!isTimed) return [end + inward, value];
      const time = handles[2 * place];
      return [
        Math.min(1, Math.max(0, isHermite ? end + (time * inward) / span : (time - this.times[key]) / span)),
        value,
      ];
    };
    const [leavingShare, leaving] = handle(this.#leaving, 0);
    const [arrivingShare, arriving] = handle(this.#arriving, 1);
    let parameter = 0.5;
    for (let step = 0.25; step > 1e-9; step /= 2) {
      parameter += bezier(0, leavingShare, arrivingShare, 1, parameter) < share ? step : -step;
    }
    return bezier(
      this.#values[key * this.size + part],
      leaving,
      arriving,
      this.#values[(key + 1) * this.size + part],
      parameter,
    );
  }
}

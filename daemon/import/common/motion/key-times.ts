// glTF and COLLADA time their keys in seconds and state no frame rate.
import type { ImportContext } from '../../importer.ts';
import type { Playlist } from './playlist.ts';
import { type Span, Timeline } from './timeline.ts';

type Times = ArrayLike<number>;

/** In order of preference: the first is used when the keys say nothing. */
const USUAL_RATES = [30, 24, 25, 60, 50, 48, 30000 / 1001, 24000 / 1001, 60000 / 1001, 120];
/** In frames: for times stored in full, then for times rounded to milliseconds. */
const TOLERANCES = [0.002, 0.03];
const FEWEST_BAKED_KEYS = 6;

/** Stored times are rounded, so a step that falls this soon after a frame is taken to be on it. In seconds. */
export const STEP_TOLERANCE = 0.001;

/** The key times of a take's curves, and the range that the file may state for it. In seconds. */
export interface KeyedTake {
  curves: Times[];
  start?: number;
  stop?: number;
}

/** Each take from its first key to its last, at the one rate that puts every key on a frame. */
export function timelineOfKeys(takes: KeyedTake[], context: ImportContext, playlist?: Playlist, statedRate?: number) {
  const fps = statedRate ?? inferRate(takes.flatMap(({ curves }) => curves));
  const spans = takes.map(({ curves, ...stated }): Span => {
    const [first, last] = spanOf(keyed(curves));
    const { start = first, stop = last } = stated;
    return [start, start + Math.ceil((stop - start) * fps - 0.1) / fps];
  });
  return { fps, timeline: new Timeline(spans, 1 / fps, context, playlist) };
}

function keyed(curves: Times[]): Times[] {
  return [...new Set(curves)].filter((times) => times.length > 0);
}

function spanOf(curves: Times[]): Span {
  const first = curves.reduce((least, times) => Math.min(least, times[0]), curves[0]?.[0] ?? 0);
  return [first, curves.reduce((most, times) => Math.max(most, times[times.length - 1]), first)];
}

export function inferRate(all: Times[]): number {
  const curves = keyed(all);
  const [first] = spanOf(curves);
  const rates = [...bakedRate(curves), ...USUAL_RATES];
  for (const tolerance of TOLERANCES) {
    for (const origin of [0, first]) {
      const fit = rates.find((rate) => curves.every((times) => onFrames(times, origin, rate, tolerance)));
      if (fit) return fit;
    }
  }
  return USUAL_RATES[0];
}

/** The whole rate of the longest curve, in case it has a key on every frame. */
function bakedRate(curves: Times[]): number[] {
  const times = curves.reduce((longest, each) => (each.length > longest.length ? each : longest), []);
  const rate = (times.length - 1) / (times[times.length - 1] - times[0]);
  const whole = Math.round(rate);
  return times.length >= FEWEST_BAKED_KEYS && whole >= 8 && whole <= 240 && Math.abs(rate / whole - 1) < 0.01
    ? [whole]
    : [];
}

function onFrames(times: Times, origin: number, rate: number, tolerance: number): boolean {
  for (let key = 0; key < times.length; key++) {
    const frame = (times[key] - origin) * rate;
    if (Math.abs(frame - Math.round(frame)) > tolerance + Math.abs(times[key]) * rate * 1e-6) return false;
  }
  return true;
}

/** The last key at or before `time`, or the first when there is none. */
export function keyBefore(times: Times, time: number): number {
  let low = 0;
  for (let high = times.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

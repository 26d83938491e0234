import { clipKinks } from './clip-kinks.ts';
import { type Rings, sweepFace, turn } from './sweep-face.ts';

/** The share of a face's area that may be flipped, as where a traced outline crosses itself by a hair. */
const FLIPPED_SHARE = 1e-4;
/** As a share of the largest coordinate: far below what 32-bit positions can tell apart, and far above 64-bit rounding. */
const NUDGE = 2 ** -34;

/** Triangulates rings of points, of which the first runs counter-clockwise. Undefined if they cross too much. */
export function cutLargeFace(flat: number[], ringEnds: number[]): number[] | undefined {
  const { rings, slivers } = linkRings(flat, ringEnds);
  const wanted = 3 * (flat.length / 2 + 2 * ringEnds.length - 4);
  const attempts = [
    () => sweepFace(rings),
    () => sweepFace({ ...rings, flat: nudgedInwards(rings) }),
    () => clipKinks(rings).concat(sweepFace({ ...rings, flat: nudgedInwards(rings) })),
  ];
  for (const attempt of attempts) {
    const triangles = attempt().concat(slivers);
    if (triangles.length === wanted && flippedShare(flat, triangles) <= FLIPPED_SHARE) return triangles;
  }
  return undefined;
}

/** A point that repeats the one before it is left out, and gets a triangle without area. */
function linkRings(flat: number[], ringEnds: number[]): { rings: Rings; slivers: number[] } {
  const next = new Int32Array(flat.length / 2);
  const previous = new Int32Array(next.length);
  const points: number[] = [];
  const slivers: number[] = [];
  const link = (from: number, to: number): void => {
    next[from] = to;
    previous[to] = from;
  };
  for (const [ring, end] of ringEnds.entries()) {
    const start = ringEnds[ring - 1] ?? 0;
    let area = 0;
    for (let point = start + 2; point < end; point++) area += turn(flat, start, point - 1, point);
    for (let point = start; point < end; point++) {
      const after = point + 1 < end ? point + 1 : start;
      if (ring > 0 && area > 0) link(after, point);
      else link(point, after);
    }
    for (let point = start, left = end - start; point < end; point++) {
      const before = previous[point];
      if (left > 3 && flat[2 * point] === flat[2 * before] && flat[2 * point + 1] === flat[2 * before + 1]) {
        slivers.push(before, point, next[point]);
        link(before, next[point]);
        left--;
      } else points.push(point);
    }
  }
  return { rings: { flat, points, next, previous }, slivers };
}

/** Parts edges that lie on each other, as those of the slit by which a face with no holes reaches round one. */
function nudgedInwards({ flat, points, next, previous }: Rings): Float64Array {
  const nudged = Float64Array.from(flat);
  const step = NUDGE * nudged.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  for (const point of points) {
    for (const from of [previous[point], point]) {
      const [x, y] = [flat[2 * next[from]] - flat[2 * from], flat[2 * next[from] + 1] - flat[2 * from + 1]];
      const scale = step / (Math.hypot(x, y) || 1);
      nudged[2 * point] -= y * scale;
      nudged[2 * point + 1] += x * scale;
    }
  }
  return nudged;
}

function flippedShare(flat: number[], triangles: number[]): number {
  let [flipped, all] = [0, 0];
  for (let at = 0; at < triangles.length; at += 3) {
    const area = turn(flat, triangles[at], triangles[at + 1], triangles[at + 2]);
    all += Math.abs(area);
    flipped += Math.max(0, -area);
  }
  return flipped / (all || 1);
}

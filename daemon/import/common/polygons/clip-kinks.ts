import { type Rings, turn } from './sweep-face.ts';

const MOST_KINK_EDGES = 8;

/** Cuts off each place where an edge meets one of the next few, as traced outlines do. Changes `rings`, and gives the triangles. */
export function clipKinks(rings: Rings): number[] {
  const { next, previous } = rings;
  const triangles: number[] = [];
  const clipped = new Set<number>();
  const waiting = [...rings.points];
  for (const point of waiting) {
    const end = clipped.has(point) ? undefined : endOfKink(rings, point);
    if (end === undefined) continue;
    for (let inner = next[point]; inner !== end; inner = next[inner]) {
      triangles.push(point, inner, next[inner]);
      clipped.add(inner);
    }
    next[point] = end;
    previous[end] = point;
    for (let again = point, steps = 0; steps < MOST_KINK_EDGES; steps++, again = previous[again]) waiting.push(again);
  }
  rings.points = rings.points.filter((point) => !clipped.has(point));
  return triangles;
}

function endOfKink({ flat, next }: Rings, point: number): number | undefined {
  let from = next[next[point]];
  // A ring keeps at least three points.
  for (let steps = 0; steps < MOST_KINK_EDGES && ![from, next[from], next[next[from]]].includes(point); steps++) {
    if (meet(flat, point, next[point], from, next[from])) return next[from];
    from = next[from];
  }
  return undefined;
}

function meet(flat: ArrayLike<number>, a: number, b: number, c: number, d: number): boolean {
  const overlap = (axis: number): boolean => {
    const [p, q, r, s] = [a, b, c, d].map((point) => flat[2 * point + axis]);
    return Math.max(p, q) >= Math.min(r, s) && Math.max(r, s) >= Math.min(p, q);
  };
  const straddle = turn(flat, a, b, c) * turn(flat, a, b, d) <= 0 && turn(flat, c, d, a) * turn(flat, c, d, b) <= 0;
  return straddle && overlap(0) && overlap(1);
}

import { remember } from '../../../utils/remember.ts';

/**
 * Earcut skips points that lie on a straight edge, which would crack the surface where a neighbour uses them.
 * What it leaves uncovered forms loops without area. The triangle along each is split at the loop's points.
 */
export function closeGaps(triangles: number[], flat: number[], ringEnds: number[]): number[] {
  const surface = new Surface(flat.length / 2);
  for (let at = 0; at < triangles.length; at += 3) surface.add(triangles[at], triangles[at + 1], triangles[at + 2]);
  const fillers: number[] = [];
  for (const loop of loopsOf(uncoveredEdges(surface, ringEdges(flat, ringEnds)))) {
    const points = endingWithLongestEdge(loop, flat);
    const apex = surface.apexOf(points[0], points[points.length - 1]);
    if (apex === undefined) {
      for (let at = 2; at < points.length; at++) fillers.push(points[0], points[at - 1], points[at]);
    } else {
      surface.remove(points[0], points[points.length - 1]);
      for (let at = 1; at < points.length; at++) surface.add(points[at - 1], points[at], apex);
    }
  }
  return [...surface.edges()].flatMap(([a, b, c]) => (a < b && a < c ? [a, b, c] : [])).concat(fillers);
}

type Edge = [from: number, to: number];

/** Triangles, held as the third point of each directed edge. */
class Surface {
  readonly #apexes = new Map<number, number>();
  readonly #points: number;

  constructor(points: number) {
    this.#points = points;
  }

  key(from: number, to: number): number {
    return from * this.#points + to;
  }

  add(a: number, b: number, c: number): void {
    this.#apexes.set(this.key(a, b), c).set(this.key(b, c), a).set(this.key(c, a), b);
  }

  /** Its other two edges are left for the triangles that replace it to take over. */
  remove(from: number, to: number): void {
    this.#apexes.delete(this.key(from, to));
  }

  apexOf(from: number, to: number): number | undefined {
    return this.#apexes.get(this.key(from, to));
  }

  *edges(): Generator<[from: number, to: number, apex: number]> {
    for (const [key, apex] of this.#apexes) yield [Math.floor(key / this.#points), key % this.#points, apex];
  }
}

/** Each edge runs with the surface on its left. */
function ringEdges(flat: number[], ringEnds: number[]): Edge[] {
  return ringEnds.flatMap((end, ring) => {
    const start = ringEnds[ring - 1] ?? 0;
    const edges = Array.from(
      { length: end - start },
      (_, at): Edge => [start + at, start + ((at + 1) % (end - start))],
    );
    const area = edges.reduce((sum, [a, b]) => sum + flat[2 * a] * flat[2 * b + 1] - flat[2 * a + 1] * flat[2 * b], 0);
    return ring > 0 && area > 0 ? edges.map(([a, b]): Edge => [b, a]) : edges;
  });
}

function uncoveredEdges(surface: Surface, boundary: Edge[]): Edge[] {
  const onBoundary = new Set(boundary.map(([from, to]) => surface.key(from, to)));
  const edges = boundary.filter(([from, to]) => surface.apexOf(from, to) === undefined);
  for (const [from, to] of surface.edges()) {
    if (surface.apexOf(to, from) === undefined && !onBoundary.has(surface.key(from, to))) edges.push([to, from]);
  }
  return edges;
}

function* loopsOf(edges: Edge[]): Generator<number[]> {
  const exits = new Map<number, number[]>();
  for (const [from, to] of edges) remember(exits, from, () => []).push(to);
  for (const start of exits.keys()) {
    const path: number[] = [];
    const places = new Map<number, number>();
    for (let point: number | undefined = start; point !== undefined; point = exits.get(point)?.pop()) {
      const loop = path.splice(places.get(point) ?? path.length);
      for (const passed of loop) places.delete(passed);
      if (loop.length >= 3) yield loop;
      places.set(point, path.push(point) - 1);
    }
  }
}

function endingWithLongestEdge(loop: number[], flat: number[]): number[] {
  const lengths = loop.map((to, at) => {
    const from = loop[(at || loop.length) - 1];
    return Math.hypot(flat[2 * to] - flat[2 * from], flat[2 * to + 1] - flat[2 * from + 1]);
  });
  const longest = lengths.reduce((best, length, at) => (length > lengths[best] ? at : best), 0);
  return loop.slice(longest).concat(loop.slice(0, longest));
}

import { scratch } from '../../../utils/array-pool.ts';

const CACHE_SIZE = 16;
/** Triangles to a call. The engine compiles a function that is called often sooner and better than one long loop. */
const STEP = 2048;

/**
 * Orders triangles for a vertex cache in linear time.
 * Sander, Nehab and Barczak, "Fast Triangle Reordering for Vertex Locality and Reduced Overdraw" (Tipsify), 2007.
 */
export function orderForCache(corners: Uint32Array, vertexCount: number): Uint32Array {
  const indices = new Int32Array(corners.buffer, corners.byteOffset, corners.length);
  const count = indices.length / 3;
  const rings = ringsOf(indices, vertexCount);
  const walk = new FanWalk(indices, rings);
  for (let done = 0; done < count; ) done = walk.emitUntil(Math.min(count, done + STEP));
  // Fresh memory is a large part of the cost, and this array has served its purpose.
  const ordered = rings.triangles;
  for (let first = 0; first < count; first += STEP)
    copyTriangles(indices, walk.order, first, Math.min(count, first + STEP), ordered);
  return new Uint32Array(ordered.buffer, ordered.byteOffset, ordered.length);
}

/** The triangles round vertex `v` are `triangles[starts[v]]` up to `triangles[starts[v + 1]]`, in rising order. */
interface Rings {
  sizes: Int32Array;
  starts: Int32Array;
  triangles: Int32Array;
}

function ringsOf(indices: Int32Array, vertexCount: number): Rings {
  const count = indices.length / 3;
  const sizes = scratch.ints(vertexCount);
  for (let first = 0; first < count; first += STEP) countUses(indices, first, Math.min(count, first + STEP), sizes);
  const starts = runningSums(sizes);
  const triangles = scratch.ints(indices.length);
  for (let end = count; end > 0; end -= STEP) listBackwards(indices, Math.max(0, end - STEP), end, starts, triangles);
  return { sizes, starts, triangles };
}

function countUses(indices: Int32Array, first: number, end: number, uses: Int32Array): void {
  for (let at = first * 3; at < end * 3; at += 3) {
    uses[indices[at]]++;
    uses[indices[at + 1]]++;
    uses[indices[at + 2]]++;
  }
}

/** With the total once more at the end. */
function runningSums(sizes: Int32Array): Int32Array {
  const sums = scratch.ints(sizes.length + 1);
  let sum = 0;
  for (let at = 0; at < sizes.length; at++) sums[at] = sum += sizes[at];
  sums[sizes.length] = sum;
  return sums;
}

/** Moves each of `ends` down, to be a start when all is listed. */
function listBackwards(indices: Int32Array, first: number, end: number, ends: Int32Array, listed: Int32Array): void {
  for (let triangle = end - 1; triangle >= first; triangle--) {
    listed[--ends[indices[triangle * 3 + 2]]] = triangle;
    listed[--ends[indices[triangle * 3 + 1]]] = triangle;
    listed[--ends[indices[triangle * 3]]] = triangle;
  }
}

function copyTriangles(indices: Int32Array, order: Int32Array, first: number, end: number, out: Int32Array): void {
  for (let i = first; i < end; i++) {
    const from = order[i] * 3;
    out[i * 3] = indices[from];
    out[i * 3 + 1] = indices[from + 1];
    out[i * 3 + 2] = indices[from + 2];
  }
}

/** Emits all the triangles round one vertex, then moves to a neighbour. Counts the sizes of the rings down. */
class FanWalk {
  readonly order: Int32Array;
  readonly #indices: Int32Array;
  readonly #rings: Rings;
  readonly #loadedAt: Int32Array;
  readonly #emitted: Uint8Array;
  /** Where to go on from a dead end: loaded vertices, latest last, and after them each vertex in turn. */
  readonly #recent: Int32Array;
  #place = { length: 0, centre: 0, time: CACHE_SIZE + 1, recentCount: 0, nextInTurn: 0 };

  constructor(indices: Int32Array, rings: Rings) {
    this.#indices = indices;
    this.#rings = rings;
    this.#loadedAt = scratch.ints(rings.sizes.length);
    this.#emitted = scratch.bytes(indices.length / 3);
    this.order = scratch.ints(indices.length / 3);
    this.#recent = scratch.ints(indices.length);
  }

  /** Returns how many triangles are now in `order`, which is more than `wanted` if a fan runs past it. */
  emitUntil(wanted: number): number {
    const { order } = this;
    const { sizes: trianglesLeft, starts, triangles } = this.#rings;
    const indices = this.#indices;
    const loadedAt = this.#loadedAt;
    const emitted = this.#emitted;
    const recent = this.#recent;
    let { length, centre, time, recentCount, nextInTurn } = this.#place;
    while (length < wanted) {
      while (trianglesLeft[centre] === 0) centre = recentCount > 0 ? recent[--recentCount] : nextInTurn++;
      const fanStart = length;
      for (let i = starts[centre], end = starts[centre + 1]; i < end; i++) {
        const triangle = triangles[i];
        if (emitted[triangle]) continue;
        emitted[triangle] = 1;
        order[length++] = triangle;
        for (let at = triangle * 3, stop = at + 3; at < stop; at++) {
          const vertex = indices[at];
          trianglesLeft[vertex]--;
          if (time - loadedAt[vertex] <= CACHE_SIZE) continue;
          loadedAt[vertex] = time++;
          recent[recentCount++] = vertex;
        }
      }
      // The next fan is round the oldest vertex that will still be in the cache when its fan is done.
      let bestPriority = -1;
      for (let i = fanStart; i < length; i++) {
        for (let at = order[i] * 3, stop = at + 3; at < stop; at++) {
          const vertex = indices[at];
          const left = trianglesLeft[vertex];
          if (left === 0) continue;
          const age = time - loadedAt[vertex];
          // An unbroken fan loads one vertex more than it has triangles; the paper allows two for each.
          const priority = age + left + 1 <= CACHE_SIZE ? age : 0;
          if (priority <= bestPriority) continue;
          bestPriority = priority;
          centre = vertex;
        }
      }
    }
    this.#place = { length, centre, time, recentCount, nextInTurn };
    return length;
  }
}

import { type Groups, groupBy } from '../../../utils/group-by.ts';

const CACHE_SIZE = 16;

/**
 * Orders triangles for a vertex cache in linear time.
 * Sander, Nehab and Barczak, "Fast Triangle Reordering for Vertex Locality and Reduced Overdraw" (Tipsify), 2007.
 */
export function orderForCache(indices: Uint32Array, vertexCount: number): Uint32Array {
  const corners = groupBy(indices, vertexCount);
  const order = fanOrder(indices, corners, triangleCounts(corners.starts));
  // Fresh memory is a large part of the cost, and this array has served its purpose.
  const ordered = corners.members;
  for (let i = 0; i < order.length; i++) for (let k = 0; k < 3; k++) ordered[i * 3 + k] = indices[order[i] * 3 + k];
  return ordered;
}

function triangleCounts(starts: Uint32Array): Int32Array {
  const counts = new Int32Array(starts.length - 1);
  for (let vertex = 0; vertex < counts.length; vertex++) counts[vertex] = starts[vertex + 1] - starts[vertex];
  return counts;
}

/** Emits all the triangles round one vertex, then moves to a neighbour. Counts `trianglesLeft` down. */
function fanOrder(indices: Uint32Array, { starts, members }: Groups, trianglesLeft: Int32Array): Int32Array {
  const loadedAt = new Int32Array(trianglesLeft.length);
  const emitted = new Uint8Array(indices.length / 3);
  const order = new Int32Array(emitted.length);
  // Where to go on from a dead end: loaded vertices, latest last, on top of all the others.
  const recent = new Int32Array(trianglesLeft.length + indices.length);
  let recentCount = trianglesLeft.length;
  for (let vertex = 0; vertex < recentCount; vertex++) recent[recentCount - 1 - vertex] = vertex;
  let time = CACHE_SIZE + 1;
  for (let length = 0, centre = -1; length < order.length; ) {
    while (centre < 0 || trianglesLeft[centre] === 0) centre = recent[--recentCount];
    const fanStart = length;
    for (let i = starts[centre], end = starts[centre + 1]; i < end; i++) {
      const triangle = (members[i] / 3) | 0;
      if (emitted[triangle]) continue;
      emitted[triangle] = 1;
      order[length++] = triangle;
      for (let k = 0; k < 3; k++) {
        const vertex = indices[triangle * 3 + k];
        trianglesLeft[vertex]--;
        if (time - loadedAt[vertex] <= CACHE_SIZE) continue;
        loadedAt[vertex] = time++;
        recent[recentCount++] = vertex;
      }
    }
    // The next fan is round the oldest vertex that will still be in the cache when its fan is done.
    let bestPriority = -1;
    for (let i = fanStart; i < length; i++) {
      for (let k = 0; k < 3; k++) {
        const vertex = indices[order[i] * 3 + k];
        if (trianglesLeft[vertex] === 0) continue;
        const age = time - loadedAt[vertex];
        // An unbroken fan loads one vertex more than it has triangles; the paper allows two for each.
        const priority = age + trianglesLeft[vertex] + 1 <= CACHE_SIZE ? age : 0;
        if (priority <= bestPriority) continue;
        bestPriority = priority;
        centre = vertex;
      }
    }
  }
  return order;
}

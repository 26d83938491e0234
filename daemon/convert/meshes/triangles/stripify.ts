import { nextCorner, pairEdges, previousCorner } from './pair-edges.ts';

export interface Strips {
  /** The strips end to end, each with its length + 2 indices. */
  indices: Uint32Array;
  /** In triangles. */
  lengths: Uint32Array;
}

const TAKEN = 0xffffffff;

/**
 * Greedy strips. Each starts from the first free triangle, in the best of its three directions, and grows both ways.
 * A trial is never longer than the strip that wins, so the whole is linear.
 */
export function stripify(triangles: Uint32Array): Strips {
  const partners = pairEdges(triangles);
  const marks = new Uint32Array(triangles.length / 3);
  const indices = new Uint32Array(triangles.length);
  const lengths = new Uint32Array(marks.length);
  const walked = new Uint32Array(marks.length);
  let stripCount = 0;
  let size = 0;

  /** Crosses `edge`, then left and right in turn. Notes in `walked` the far corner of each triangle entered. */
  function walk(edge: number, turnLeft: boolean, mark: number, limit: number): number {
    let count = 0;
    for (let entry = partners[edge], left = turnLeft; entry >= 0 && count < limit; left = !left) {
      const triangle = (entry / 3) >>> 0;
      if (marks[triangle] === TAKEN || marks[triangle] === mark) break;
      marks[triangle] = mark;
      walked[count++] = previousCorner(entry);
      entry = partners[left ? previousCorner(entry) : nextCorner(entry)];
    }
    return count;
  }

  for (let seed = 0; seed < marks.length; seed++) {
    if (marks[seed] === TAKEN) continue;
    let best = { corner: 0, ahead: -1, behind: 0 };
    for (let corner = seed * 3; corner < seed * 3 + 3; corner++) {
      marks[seed] = corner + 1;
      const ahead = walk(nextCorner(corner), true, corner + 1, marks.length);
      // An odd number in front would turn the whole strip inside out.
      const behind = walk(corner, false, corner + 1, marks.length) & ~1;
      if (ahead + behind > best.ahead + best.behind) best = { corner, ahead, behind };
    }
    const { corner, ahead, behind } = best;
    marks[seed] = TAKEN;
    walk(corner, false, TAKEN, behind);
    for (let i = behind - 1; i >= 0; i--) indices[size++] = triangles[walked[i]];
    indices[size++] = triangles[corner];
    indices[size++] = triangles[nextCorner(corner)];
    indices[size++] = triangles[previousCorner(corner)];
    walk(nextCorner(corner), true, TAKEN, ahead);
    for (let i = 0; i < ahead; i++) indices[size++] = triangles[walked[i]];
    lengths[stripCount++] = behind + 1 + ahead;
  }
  return { indices: indices.subarray(0, size), lengths: lengths.subarray(0, stripCount) };
}

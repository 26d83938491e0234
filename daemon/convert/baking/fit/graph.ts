// Which points lie beside which.
import { type Groups, groupBy } from '../../../utils/group-by.ts';

/** Each point's neighbours, once each, from links given as pairs. */
export function linkPoints(pairs: Uint32Array, pointCount: number): Groups {
  const ends = groupBy(pairs, pointCount);
  const starts = new Uint32Array(pointCount + 1);
  const members = new Uint32Array(pairs.length);
  const seenFrom = new Int32Array(pointCount).fill(-1);
  let size = 0;
  for (let point = 0; point < pointCount; point++) {
    seenFrom[point] = point;
    for (let at = ends.starts[point]; at < ends.starts[point + 1]; at++) {
      const other = pairs[ends.members[at] ^ 1];
      if (seenFrom[other] !== point) members[size++] = other;
      seenFrom[other] = point;
    }
    starts[point + 1] = size;
  }
  return { starts, members: members.slice(0, size) };
}

/** Up to `most` points that `admits` lets in, by their number of links from `seed`. */
export function pointsAround(
  { starts, members }: Groups,
  seed: number,
  most: number,
  admits: (point: number) => boolean,
): number[] {
  const found = new Set([seed]);
  for (const point of found) {
    for (let at = starts[point]; at < starts[point + 1] && found.size < most; at++) {
      if (admits(members[at])) found.add(members[at]);
    }
    if (found.size >= most) break;
  }
  return [...found];
}

/** Links along the edges of triangles, and between separate pieces that lie near each other, so that bones can spread. */
export function surfaceNeighbours(triangles: Uint32Array, positions: Float64Array): Groups {
  const pointCount = positions.length / 3;
  const pairs = new Uint32Array((triangles.length + pointCount) * 2);
  const parents = new Uint32Array(pointCount).map((_, point) => point);
  const pieceOf = (start: number): number => {
    let point = start;
    for (; parents[point] !== point; point = parents[point]) parents[point] = parents[parents[point]];
    return point;
  };
  let size = 0;
  const link = (a: number, b: number): void => {
    pairs[size++] = a;
    pairs[size++] = b;
    parents[pieceOf(a)] = pieceOf(b);
  };
  for (let at = 0; at < triangles.length; at++) link(triangles[at], triangles[at % 3 === 2 ? at - 2 : at + 1]);
  const order = alongZCurve(positions);
  for (let at = 1; at < pointCount; at++) {
    if (pieceOf(order[at - 1]) !== pieceOf(order[at])) link(order[at - 1], order[at]);
  }
  return linkPoints(pairs.subarray(0, size), pointCount);
}

/** An order in which points that follow each other mostly lie close. Positions are within 1 of the origin. */
function alongZCurve(positions: Float64Array): Uint32Array {
  const keys = new Uint32Array(positions.length / 3).map((_, point) => {
    let key = 0;
    for (let axis = 0; axis < 3; axis++) {
      const cell = Math.floor((positions[point * 3 + axis] + 1) * 511);
      for (let bit = 0; bit < 10; bit++) key |= ((cell >> bit) & 1) << (bit * 3 + axis);
    }
    return key;
  });
  return keys.map((_, point) => point).sort((a, b) => keys[a] - keys[b] || a - b);
}

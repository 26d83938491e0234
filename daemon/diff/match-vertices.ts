// Two files may order, weld and split their vertices in any way, so vertices are matched by where they stand.
import { weldRows } from '../convert/meshes/vertices/weld.ts';
import { type Groups, groupBy } from '../utils/group-by.ts';
import { PointTree } from './point-tree.ts';

/** The vertices of a surface at frame 0, grouped into spots: the distinct positions. */
export class Spots {
  readonly positions: Float64Array;
  readonly spotOf: Uint32Array;
  readonly vertices: Groups;
  /** A vertex of each spot. */
  readonly leaders: Uint32Array;
  readonly tree: PointTree;

  /** Vertices that no triangle uses belong to no spot's group. */
  constructor(positions: Float64Array, triangles: Uint32Array) {
    this.positions = positions;
    const { indices, vertexOfRow } = weldRows(
      Float32Array.from(positions, (value) => (Number.isFinite(value) ? value : 0)),
      3,
    );
    const unused = vertexOfRow.length;
    this.spotOf = new Uint32Array(indices.length).fill(unused);
    for (const vertex of triangles) this.spotOf[vertex] = indices[vertex];
    this.vertices = groupBy(this.spotOf, unused + 1);
    const { starts, members } = this.vertices;
    this.leaders = starts
      .subarray(0, unused)
      .filter((start, spot) => start < starts[spot + 1])
      .map((start) => members[start]);
    this.tree = new PointTree(positions, this.leaders);
  }

  /** All the vertices at the spot of this one. */
  at(vertex: number): Uint32Array {
    const spot = this.spotOf[vertex];
    return this.vertices.members.subarray(this.vertices.starts[spot], this.vertices.starts[spot + 1]);
  }
}

export interface Nearest {
  /** By spot of the first surface, the nearest spot of the second. */
  spots: Uint32Array;
  /** The farthest of those. */
  distance: number;
}

/** `spots` holds only while `distance` is within `allowed`. */
export function nearestSpots(from: Spots, to: Spots, allowed: number): Nearest {
  const spots = new Uint32Array(from.vertices.starts.length);
  let farthest = 0;
  for (const vertex of from.leaders) {
    let nearest = Infinity;
    to.tree.search(from.positions, vertex * 3, Infinity, (other, distance) => {
      spots[from.spotOf[vertex]] = to.spotOf[other];
      nearest = distance;
      // Once the surfaces differ, all that counts is a point that lies farther off than the farthest so far.
      return farthest > allowed && distance <= farthest ? -1 : distance;
    });
    farthest = Math.max(farthest, nearest);
  }
  return { spots, distance: farthest };
}

/** For each spot of one surface, the spots of the other that it may be, each given by a vertex. */
export interface Match {
  from: Spots;
  to: Spots;
  /** In the order of `from.leaders`. */
  candidates: Groups;
}

/** More spots than this within rounding of each other add time and tell nothing. */
const MOST_CANDIDATES = 64;

export function matchSpots(from: Spots, to: Spots, reach: number): Match {
  const starts = new Uint32Array(from.leaders.length + 1);
  const members: number[] = [];
  from.leaders.forEach((vertex, place) => {
    to.tree.search(from.positions, vertex * 3, reach, (other) =>
      members.push(other) - starts[place] < MOST_CANDIDATES ? reach : -1,
    );
    starts[place + 1] = members.length;
  });
  return { from, to, candidates: { starts, members: Uint32Array.from(members) } };
}

/** The most by which any vertex differs from the likest of its counterparts, and how many differ by over `allowed`. */
export function worstOf(
  { from, to, candidates }: Match,
  allowed: number,
  apart: (vertex: number, other: number) => number,
): { worst: number; share: number } {
  let [worst, off, all] = [0, 0, 0];
  from.leaders.forEach((leader, place) => {
    for (const vertex of from.at(leader)) {
      let least = Infinity;
      for (let i = candidates.starts[place]; i < candidates.starts[place + 1] && least > allowed; i++) {
        const others = to.at(candidates.members[i]);
        for (let j = 0; j < others.length && least > allowed; j++) least = Math.min(least, apart(vertex, others[j]));
      }
      all++;
      if (least <= allowed || Number.isNaN(least)) continue;
      off++;
      worst = Math.max(worst, least);
    }
  });
  return { worst, share: off / (all || 1) };
}

// Hertel and Mehlhorn, "Fast Triangulation of Simple Polygons", 1983. A line sweeps upwards, and each stretch of it
// that lies inside the face keeps the chain of corners below it that are not yet closed in by triangles.
import { OrderedList } from './ordered-list.ts';

interface Link {
  point: number;
  left?: Link;
  right?: Link;
}

/** An edge is named by the point that it leaves. */
interface Region {
  leftEdge: number;
  rightEdge: number;
  first: Link;
  last: Link;
  /** The highest of the chain, which any later point in the region can see. */
  top: Link;
}

export interface Rings {
  /** x and y of each point. */
  flat: ArrayLike<number>;
  /** The points in use. */
  points: number[];
  /** By point. The face lies to the left of each edge. */
  next: Int32Array;
  previous: Int32Array;
}

/** Twice the area of the triangle, positive if it runs counter-clockwise. */
export function turn(flat: ArrayLike<number>, a: number, b: number, c: number): number {
  const [x, y] = [flat[2 * a], flat[2 * a + 1]];
  return (flat[2 * b] - x) * (flat[2 * c + 1] - y) - (flat[2 * b + 1] - y) * (flat[2 * c] - x);
}

/** Triangles in n log n time. Where edges cross or touch, some may be flipped, or their number wrong. */
export function sweepFace(rings: Rings): number[] {
  const { flat, next, previous } = rings;
  const order = rings.points.toSorted((a, b) => flat[2 * a + 1] - flat[2 * b + 1] || flat[2 * a] - flat[2 * b]);
  const isPassed = new Uint8Array(next.length);
  const sweep = new Sweep(rings);
  for (const point of order) {
    const [fromBelow, toBelow] = [isPassed[previous[point]], isPassed[next[point]]];
    if (fromBelow && toBelow) sweep.close(point);
    else if (fromBelow) sweep.bendRight(point);
    else if (toBelow) sweep.bendLeft(point);
    else sweep.open(point);
    isPassed[point] = 1;
  }
  return sweep.triangles;
}

class Sweep {
  readonly triangles: number[] = [];
  readonly #rings: Rings;
  /** From left to right. */
  readonly #regions = new OrderedList<Region>();
  readonly #regionOfEdge: Region[];

  constructor(rings: Rings) {
    this.#rings = rings;
    this.#regionOfEdge = new Array(rings.next.length);
  }

  bendLeft(point: number): void {
    const region = this.#regionOfEdge[point];
    this.#prepend(region, point);
    this.#bound(region, this.#rings.previous[point], region.rightEdge);
  }

  bendRight(point: number): void {
    const region = this.#regionOfEdge[this.#rings.previous[point]];
    this.#append(region, point);
    this.#bound(region, region.leftEdge, point);
  }

  /** Both edges lead upwards: a new region begins, or the one round the point is split. */
  open(point: number): void {
    const { flat, next, previous } = this.#rings;
    const link: Link = { point };
    const region: Region = { leftEdge: -1, rightEdge: -1, first: link, last: link, top: link };
    const split = this.#regions.insert(region, ({ leftEdge }) => turn(flat, leftEdge, next[leftEdge], point) > 0);
    if (!split || turn(flat, previous[point], point, next[point]) >= 0) {
      this.#bound(region, previous[point], point);
      return;
    }
    this.#bound(region, previous[point], split.rightEdge);
    [link.point, link.right] = [split.top.point, split.top.right];
    if (link.right) [link.right.left, region.last] = [link, split.last];
    split.top.right = undefined;
    split.last = split.top;
    this.#prepend(region, point);
    this.#append(split, point);
    this.#bound(split, split.leftEdge, point);
  }

  /** Both edges come from below: a region ends, or two become one. */
  close(point: number): void {
    const left = this.#regionOfEdge[this.#rings.previous[point]];
    const right = this.#regionOfEdge[point];
    this.#regions.remove(right);
    if (left === right) {
      for (let link = left.first; link.right; link = link.right)
        this.triangles.push(link.point, link.right.point, point);
      return;
    }
    this.#append(left, point);
    this.#prepend(right, point);
    const rest = right.first.right as Link;
    [left.top.right, rest.left, left.last] = [rest, left.top, right.last];
    this.#bound(left, left.leftEdge, right.rightEdge);
  }

  #bound(region: Region, leftEdge: number, rightEdge: number): void {
    region.leftEdge = leftEdge;
    region.rightEdge = rightEdge;
    this.#regionOfEdge[leftEdge] = this.#regionOfEdge[rightEdge] = region;
  }

  #append(region: Region, point: number): void {
    let link = region.last;
    for (; link.left && this.#cut(link.left.point, link.point, point); ) link = link.left;
    link.right = region.last = region.top = { point, left: link };
  }

  #prepend(region: Region, point: number): void {
    let link = region.first;
    for (; link.right && this.#cut(link.point, link.right.point, point); ) link = link.right;
    link.left = region.first = region.top = { point, right: link };
  }

  #cut(a: number, b: number, c: number): boolean {
    const isEar = turn(this.#rings.flat, a, b, c) > 0;
    if (isEar) this.triangles.push(a, b, c);
    return isEar;
  }
}

/** A k-d tree (Bentley, 1975) over points given as x, y, z. The middle of each range of `#order` splits that range. */
export class PointTree {
  readonly #points: ArrayLike<number>;
  readonly #order: Uint32Array;
  readonly #axes: Uint8Array;

  constructor(points: ArrayLike<number>, chosen: Uint32Array) {
    this.#points = points;
    this.#order = chosen.slice();
    this.#axes = new Uint8Array(chosen.length);
    this.#build(0, chosen.length);
  }

  /** Visits each point within the reach, which `visit` may shorten by returning a new one. */
  search(from: ArrayLike<number>, at: number, reach: number, visit: (point: number, distance: number) => number): void {
    this.#search(0, this.#order.length, from, at, reach, visit);
  }

  #search(
    start: number,
    end: number,
    from: ArrayLike<number>,
    at: number,
    given: number,
    visit: (point: number, distance: number) => number,
  ): number {
    if (start >= end) return given;
    const middle = (start + end) >> 1;
    const point = this.#order[middle];
    const axis = this.#axes[middle];
    const beyond = from[at + axis] - this.#points[point * 3 + axis];
    let reach = this.#search(beyond < 0 ? start : middle + 1, beyond < 0 ? middle : end, from, at, given, visit);
    if (!(Math.abs(beyond) <= reach)) return reach;
    const apart = distanceBetween(from, at, this.#points, point * 3);
    if (apart <= reach) reach = visit(point, apart);
    return this.#search(beyond < 0 ? middle + 1 : start, beyond < 0 ? end : middle, from, at, reach, visit);
  }

  #build(start: number, end: number): void {
    if (end - start < 2) return;
    const middle = (start + end) >> 1;
    const axis = this.#widestAxis(start, end);
    this.#axes[middle] = axis;
    this.#select(start, end - 1, middle, axis);
    this.#build(start, middle);
    this.#build(middle + 1, end);
  }

  #widestAxis(start: number, end: number): number {
    let [widest, width] = [0, 0];
    for (let axis = 0; axis < 3; axis++) {
      let [low, high] = [Infinity, -Infinity];
      for (let i = start; i < end; i++) {
        const value = this.#points[this.#order[i] * 3 + axis];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      if (high - low > width) [widest, width] = [axis, high - low];
    }
    return widest;
  }

  /** Hoare's selection: puts the point of rank `wanted` in its place, with none greater before it or less after it. */
  #select(first: number, last: number, wanted: number, axis: number): void {
    const [order, points] = [this.#order, this.#points];
    for (let low = first, high = last; low < high; ) {
      const pivot = points[order[low + Math.floor((high - low) * 0.618)] * 3 + axis];
      let [i, j] = [low, high];
      while (i <= j) {
        while (points[order[i] * 3 + axis] < pivot) i++;
        while (points[order[j] * 3 + axis] > pivot) j--;
        if (i > j) break;
        const held = order[i];
        order[i++] = order[j];
        order[j--] = held;
      }
      if (j < wanted) low = i;
      if (wanted < i) high = j;
    }
  }
}

export function distanceBetween(a: ArrayLike<number>, i: number, b: ArrayLike<number>, j: number): number {
  return Math.sqrt((a[i] - b[j]) ** 2 + (a[i + 1] - b[j + 1]) ** 2 + (a[i + 2] - b[j + 2]) ** 2);
}

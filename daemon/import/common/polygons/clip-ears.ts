import earcut from 'earcut';
import { closeGaps } from './close-gaps.ts';

/** Triangulates the outline that starts at corner `first`, and the holes that follow it. Gives corners. */
export function clipEars(positions: Float32Array, corners: Uint32Array, first: number, sizes: Uint32Array): number[] {
  const cornerOf: number[] = [];
  const ends: number[] = [];
  let next = first;
  for (const size of sizes) {
    if (size >= 3) {
      for (let corner = next; corner < next + size; corner++) cornerOf.push(corner);
      ends.push(cornerOf.length);
    }
    next += size;
  }
  const offsets = cornerOf.map((corner) => corners[corner] * 3);
  const { flat, area } = flatten(positions, offsets, ends[0]);
  const wanted = 3 * (cornerOf.length + 2 * ends.length - 4);
  // What winds round more than once would take earcut cubic time. Left uncovered, it becomes a fan.
  const canClip = flat.every(Number.isFinite) && area <= 1.001 * extent(flat, 0) * extent(flat, 1);
  let points = canClip ? earcut(flat, ends.slice(0, -1)) : [];
  if (points.length < wanted) points = closeGaps(points, flat, ends);
  return Array.from({ length: wanted }, (_, at) => cornerOf[points[at] ?? 0]);
}

/** Drops the axis along which the outline faces most, so that it runs counter-clockwise. Newell's method finds it. */
function flatten(positions: Float32Array, offsets: number[], outline: number): { flat: number[]; area: number } {
  const origin = offsets[0];
  const along = (offset: number, axis: number) => positions[offset + axis] - positions[origin + axis];
  let [u, v, largest] = [0, 1, 0];
  for (let x = 0; x < 3; x++) {
    const y = (x + 1) % 3;
    let area = 0;
    for (let point = 2; point < outline; point++) {
      const a = offsets[point - 1];
      const b = offsets[point];
      area += along(a, x) * along(b, y) - along(a, y) * along(b, x);
    }
    if (Math.abs(area) > largest) [u, v, largest] = area > 0 ? [x, y, area] : [y, x, -area];
  }
  const flat: number[] = [];
  for (const offset of offsets) flat.push(along(offset, u), along(offset, v));
  return { flat, area: largest / 2 };
}

function extent(flat: number[], axis: number): number {
  let [least, most] = [0, 0];
  for (let at = axis; at < flat.length; at += 2) [least, most] = [Math.min(least, flat[at]), Math.max(most, flat[at])];
  return most - least;
}

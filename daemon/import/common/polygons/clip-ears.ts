import earcut from 'earcut';
import { checkLimit } from '../../../report/limits.ts';
import { closeGaps } from './close-gaps.ts';
import { cutLargeFace } from './cut-large-face.ts';

/** Earcut makes the better triangles, but in time that grows with the square of the corners. */
const MOST_EARCUT_CORNERS = 2000;

/** Triangulates the outline that starts at corner `first`, and the holes that follow it. Gives corners. */
export function clipEars(
  positions: Float32Array,
  corners: Uint32Array,
  first: number,
  sizes: Uint32Array,
  name: string,
): number[] {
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
  let points = canClip ? cut(flat, ends, name) : [];
  if (points.length < wanted) points = closeGaps(points, flat, ends);
  return Array.from({ length: wanted }, (_, at) => cornerOf[points[at] ?? 0]);
}

function cut(flat: number[], ringEnds: number[], name: string): number[] {
  const count = flat.length / 2;
  const swept = count > MOST_EARCUT_CORNERS ? cutLargeFace(flat, ringEnds) : undefined;
  if (swept) return swept;
  checkLimit('crossedFaceCorners', count, `${name}: the number of corners of a face that crosses itself`);
  return earcut(flat, ringEnds.slice(0, -1));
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

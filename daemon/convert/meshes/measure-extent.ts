import type { Matrix } from '../../maths/matrix.ts';

/** The diagonal of the box round some positions, each the first three numbers of a row, once `world` has scaled it. */
export function extentOf(rows: Float32Array, width: number, world: Matrix): number {
  let squared = 0;
  for (let axis = 0; axis < 3; axis++) {
    let min = Number.POSITIVE_INFINITY;
    let max = Number.NEGATIVE_INFINITY;
    for (let at = axis; at < rows.length; at += width) {
      if (rows[at] < min) min = rows[at];
      if (rows[at] > max) max = rows[at];
    }
    squared += (max - min) ** 2 * (world[axis * 4] ** 2 + world[axis * 4 + 1] ** 2 + world[axis * 4 + 2] ** 2);
  }
  return Math.sqrt(squared);
}

import { formatCount, type Report } from '../../../report/report.ts';
import { smoothNormals, storeUnit } from '../../../scene/smooth-normals.ts';
import { columnValues, type VertexTable } from './vertex-table.ts';

/** Brings normals to unit length in place, and gives those of no length one from the faces around them. */
export function unitNormals(name: string, table: VertexTable, report: Report): void {
  const { rows, width } = table;
  const offset = table.columns.get('normal')?.offset;
  if (offset === undefined) return;
  const lengthless = normalise(rows, offset, width);
  if (lengthless.length === 0) return;

  const missing = new Set(lengthless);
  const everySmooth = new Uint32Array(table.indices.length / 3).fill(1);
  const { values, indices } = smoothNormals(columnValues(table, 0, 3), table.indices, undefined, everySmooth);
  table.indices.forEach((row, corner) => {
    if (!missing.has(row)) return;
    const from = (indices?.[corner] ?? corner) * 3;
    const normal = values.subarray(from, from + 3);
    rows.set(normal.some(Boolean) ? normal : [0, 1, 0], row * width + offset);
  });
  const share = `${formatCount(missing.size)} of ${formatCount(table.count)} vertices`;
  report.warn('repaired', `${share} had a normal of no length and were given one. Look for faces with no area.`, name);
}

/** Returns the rows whose normal has no length. */
function normalise(rows: Float32Array, offset: number, width: number): number[] {
  const lengthless: number[] = [];
  for (let row = 0, at = offset; at < rows.length; row++, at += width) {
    const squared = rows[at] * rows[at] + rows[at + 1] * rows[at + 1] + rows[at + 2] * rows[at + 2];
    if (squared === 0) lengthless.push(row);
    else if (Math.abs(squared - 1) > 1e-6) storeUnit(rows, at, rows[at], rows[at + 1], rows[at + 2]);
  }
  return lengthless;
}

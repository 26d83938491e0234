// With the usual options a vertex is its row of the table, bit for bit. One pass then does the work of one for each
// attribute, each of which would have to fetch the rows from memory again.
import { DataTypeId } from '../../../pod/data/data-types.ts';
import type { PodData } from '../../../pod/model.ts';
import type { Vertices } from './encode-attribute.ts';
import type { AttributeFormat } from './vertex-format.ts';

/** Vertices to a call, so that the engine compiles the loop early. */
const STEP = 2048;

/** Whether `data`, which is interleaved, holds every column as floats, unchanged and in its place. */
export function isLaidOutAsRows({ table }: Vertices, attributes: AttributeFormat[], data: PodData[]): boolean {
  if (attributes.length !== table.columns.size || table.columns.has('boneIndex')) return false;
  return attributes.every(({ name, type, components }, i) => {
    const { offset = 0, size = 0 } = table.columns.get(name) ?? {};
    const isInPlace = data[i].offset === 4 * offset && data[i].stride === 4 * table.width;
    const isWhole = components.length === size && components.every(({ source, negate }, k) => source === k && !negate);
    return type === DataTypeId.float && isInPlace && isWhole;
  });
}

export function copyRows({ table, rows }: Vertices, bytes: Uint8Array): void {
  const out = new Float32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  for (let first = 0; first < rows.length; first += STEP)
    copySome(table.rows, table.width, rows, first, Math.min(rows.length, first + STEP), out);
}

function copySome(
  values: Float32Array,
  width: number,
  rows: Uint32Array,
  first: number,
  end: number,
  out: Float32Array,
): void {
  for (let i = first, at = first * width; i < end; i++) {
    for (let from = (rows[i] | 0) * width, stop = at + width; at < stop; ) out[at++] = values[from++];
  }
}

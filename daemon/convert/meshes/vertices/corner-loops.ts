// The inner loops of welding, each over one block of corners. The usual sizes are written out, since the engine
// unrolls no loop, and at three numbers a value the counting costs as much as the work.
import type { CornerData } from '../../../scene/scene.ts';

/** Sets `differs[i]` where the value at `corners[i]` is not that at `others[i]`. */
export function markDifferences(
  stream: CornerData,
  corners: Int32Array,
  others: Int32Array,
  count: number,
  differs: Uint8Array,
): void {
  const { size, values, indices } = stream;
  for (let i = 0; i < count; i++) {
    const a = (indices ? indices[corners[i]] : corners[i]) * size;
    const b = (indices ? indices[others[i]] : others[i]) * size;
    if (a !== b) for (let k = 0; k < size; k++) if (values[a + k] !== values[b + k]) differs[i] = 1;
  }
}

/**
 * Copies the values at `picks` into one column of successive rows, from `start`. `indices` leads from a pick to its
 * value. Adding 0 turns -0 into 0, so that equal numbers have equal bits.
 */
export function copyColumn(
  { size, values }: CornerData,
  indices: Uint32Array | undefined,
  picks: Int32Array,
  count: number,
  rows: Float32Array,
  start: number,
  width: number,
): void {
  for (let i = 0, at = start; i < count; i++, at += width) {
    const from = (indices ? indices[picks[i]] : picks[i]) * size;
    rows[at] = values[from] + 0;
    if (size > 1) rows[at + 1] = values[from + 1] + 0;
    if (size > 2) rows[at + 2] = values[from + 2] + 0;
    for (let k = 3; k < size; k++) rows[at + k] = values[from + k] + 0;
  }
}

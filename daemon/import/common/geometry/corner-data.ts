import type { CornerData } from '../../../scene/scene.ts';
import { joinLists } from '../../../utils/join-arrays.ts';

/** The index of a value that a corner lacks. */
export const NONE = 0xffffffff;

const bytesOf = (list: Uint32Array) => new Uint8Array(list.buffer, list.byteOffset, list.byteLength);

/** `corners` itself when the lists are equal, which tells the converter that it has nothing to weld. */
export function sharingIndices(indices: Uint32Array, corners: Uint32Array): Uint32Array {
  return indices === corners || Buffer.compare(bytesOf(indices), bytesOf(corners)) === 0 ? corners : indices;
}

/** Gives each corner whose index is `NONE` its value in `fallback`, which has the same size. */
export function fillGaps(data: Required<CornerData>, fallback: CornerData): Required<CornerData> {
  const values = new Float32Array(data.values.length + fallback.values.length);
  values.set(data.values);
  values.set(fallback.values, data.values.length);
  const offset = data.values.length / data.size;
  const indices = data.indices.map((index, corner) =>
    index === NONE ? offset + (fallback.indices?.[corner] ?? corner) : index,
  );
  return { size: data.size, values, indices };
}

/** One value for every corner. */
export function constantData(size: number, filler: number, cornerCount: number): Required<CornerData> {
  return { size, values: new Float32Array(size).fill(filler), indices: new Uint32Array(cornerCount) };
}

/** The slot of each face, from runs of faces that share a key. Absent when there is only one slot. */
export function assignSlots<Key>(runs: { key: Key; faces: number }[]): { keys: Key[]; slots?: Uint32Array } {
  const keys = [...new Set(runs.map(({ key }) => key))];
  if (keys.length <= 1) return { keys };
  const slotOf = new Map(keys.map((key, slot) => [key, slot]));
  return { keys, slots: joinLists(runs.map(({ key, faces }) => new Uint32Array(faces).fill(slotOf.get(key) ?? 0))) };
}

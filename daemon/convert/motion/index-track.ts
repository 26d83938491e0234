import type { PodTrack } from '../../pod/model.ts';
import { weldRows } from '../meshes/vertices/weld.ts';

/** Stores each distinct key once, with an offset for each frame. As in the original, only where that is smaller. */
export function indexTrack(keys: Float32Array, width: number): PodTrack {
  const { rows, indices } = weldRows(keys, width);
  if (rows.length + indices.length >= keys.length) return { animated: true, keys };
  return { animated: true, keys: rows, offsets: indices.map((key) => key * width) };
}

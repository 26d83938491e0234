import type { PodTrack } from '../../pod/model.ts';
import { weldRows } from '../meshes/vertices/weld.ts';

/** Stores each distinct key once, with an offset for each frame. */
export function indexTrack(keys: Float32Array, width: number): PodTrack {
  const { rows, indices } = weldRows(keys, width);
  return { animated: true, keys: rows, offsets: indices.map((key) => key * width) };
}

import type { CornerData, Mesh } from '../../../scene/scene.ts';
import { constantData, fillGaps, NONE, sharingIndices } from './corner-data.ts';

export type Indexed = Required<CornerData>;

/** Some of a mesh's corners, as glTF and COLLADA give them for each material. */
export interface Part {
  vertices: Indexed;
  normals?: Indexed;
  colours?: Indexed;
  uvSets: (Indexed | undefined)[];
}

type Joined = Pick<Mesh, 'positions' | 'corners' | 'normals' | 'colours' | 'uvSets'>;

/**
 * Joins one or more parts, keeping once the arrays that they share. A part that lacks what others have gets white,
 * UVs of zero, or its share of `makeNormals`.
 */
export function joinParts(
  parts: Part[],
  makeNormals: (positions: Float32Array, corners: Uint32Array) => CornerData,
): Joined {
  const { values: positions, indices: corners } = joinAttribute(parts, (part) => part.vertices, 0) ?? parts[0].vertices;
  const join = (pick: (part: Part) => Indexed | undefined, filler: number, fallback?: () => CornerData) => {
    const data = joinAttribute(parts, pick, filler);
    if (!data) return undefined;
    const whole = parts.every(pick)
      ? data
      : fillGaps(data, fallback?.() ?? constantData(data.size, filler, corners.length));
    return { size: whole.size, values: whole.values, indices: sharingIndices(whole.indices, corners) };
  };
  const setCount = parts.reduce((most, { uvSets }) => Math.max(most, uvSets.length), 0);
  const uvSets: CornerData[] = [];
  for (let set = 0; set < setCount; set++) {
    const joined = join((part) => part.uvSets[set], 0);
    if (joined) uvSets.push(joined);
  }
  const flat = () => makeNormals(positions, corners);
  return {
    positions,
    corners,
    normals: join((part) => part.normals, 0, flat),
    colours: join((part) => part.colours, 1),
    uvSets,
  };
}

/** Corners without a value get `NONE`. Values that are too short are padded with `filler`. */
function joinAttribute(parts: Part[], pick: (part: Part) => Indexed | undefined, filler: number): Indexed | undefined {
  if (parts.length === 1) return pick(parts[0]);
  const present = parts.flatMap((part) => pick(part) ?? []);
  if (present.length === 0) return undefined;
  const size = present.reduce((widest, data) => Math.max(widest, data.size), 0);
  const { values, offsets } = joinValues(present, size, filler);
  const indices = new Uint32Array(parts.reduce((sum, part) => sum + part.vertices.indices.length, 0)).fill(NONE);
  let first = 0;
  for (const part of parts) {
    const data = pick(part);
    if (data) {
      const offset = offsets.get(data.values) ?? 0;
      for (let corner = 0; corner < data.indices.length; corner++) {
        indices[first + corner] = offset + data.indices[corner];
      }
    }
    first += part.vertices.indices.length;
  }
  return { size, values, indices };
}

function joinValues(parts: CornerData[], size: number, filler: number) {
  const distinct = new Map(parts.map((data) => [data.values, data.size]));
  const offsets = new Map<Float32Array, number>();
  let count = 0;
  for (const [values, ownSize] of distinct) {
    offsets.set(values, count);
    count += values.length / ownSize;
  }
  if (distinct.size === 1) return { values: parts[0].values, offsets };
  const joined = new Float32Array(count * size).fill(filler);
  for (const [values, ownSize] of distinct) {
    const start = (offsets.get(values) ?? 0) * size;
    for (let from = 0, to = start; from < values.length; to += size) {
      for (let part = 0; part < ownSize; part++) joined[to + part] = values[from++];
    }
  }
  return { values: joined, offsets };
}

import type { CornerData } from '../../../scene/scene.ts';
import { lasting, scratch } from '../../../utils/array-pool.ts';
import { sharingIndices } from '../../common/geometry/corner-data.ts';
import type { Smoothing } from '../../common/geometry/polygon-mesh.ts';
import {
  asIndices,
  asNumber,
  child,
  childrenNamed,
  type FbxRecord,
  integersIn,
  type Numbers,
  numbersIn,
  textIn,
} from '../parse/record.ts';

export interface Faces {
  vertexCount: number;
  corners: Uint32Array;
  faceSizes: Uint32Array;
}

interface CornerLayer {
  data: CornerData;
  /** How many corners had no value, and now have `filler`. */
  gaps: number;
}

/** The layers of one kind, such as `LayerElementUV`, in the order of their numbers. */
export function layersOf(geometry: FbxRecord, name: string): FbxRecord[] {
  return childrenNamed(geometry, name).sort((a, b) => (asNumber(a.values[0]) ?? 0) - (asNumber(b.values[0]) ?? 0));
}

export function mappingOf(layer: FbxRecord | undefined): string {
  return textIn(layer, 'MappingInformationType');
}

/** Normals, UVs or colours, however they are mapped. `undefined` when the layer is empty or maps to nothing known. */
export function readCornerLayer(
  layer: FbxRecord,
  names: [values: string, indices: string],
  filler: number[],
  faces: Faces,
): CornerLayer | undefined {
  const size = filler.length;
  const numbers = numbersIn(layer, names[0]);
  const count = Math.floor(numbers.length / size);
  if (count === 0) return undefined;
  const isDirect = textIn(layer, 'ReferenceInformationType') === 'Direct';
  const listed = child(layer, names[1]) && asIndices(integersIn(layer, names[1]));
  // A direct layer's indices are leftovers, unless there are too few values to do without them.
  const table = listed?.length && !(isDirect && count >= listed.length) ? listed : undefined;
  const mapping = mappingOf(layer);
  const { length } = faces.corners;
  // Old writers say ByPolygon for ByPolygonVertex.
  const byCorner = mapping === 'ByPolygonVertex' || (mapping === 'ByPolygon' && (table?.length ?? count) === length);
  if (byCorner && !table && count >= length) {
    return {
      data: perVertex(numbers, size, faces) ?? { size, values: firstFloats(numbers, length * size) },
      gaps: 0,
    };
  }
  const data = { size, values: firstFloats(numbers, count * size) };
  if (byCorner && table && table.length >= length) {
    return fillGaps(data, sharingIndices(table.subarray(0, length), faces.corners), filler);
  }
  const keys = byCorner ? faces.corners.map((_, corner) => corner) : keysOf(mapping, faces);
  return keys && fillGaps(data, table ? keys.map((key) => table[key] ?? count) : keys, filler);
}

function firstFloats(numbers: Numbers, count: number): Float32Array {
  const floats = lasting.floats(count);
  floats.set(count < numbers.length ? numbers.subarray(0, count) : numbers);
  return floats;
}

/** A smooth mesh repeats each vertex's normal at all its corners. Keeping one of each saves memory and welding. */
function perVertex(numbers: Numbers, size: number, { corners, vertexCount }: Faces): CornerData | undefined {
  const values = lasting.floats(vertexCount * size);
  const seen = scratch.bytes(vertexCount);
  for (let corner = 0, from = 0; corner < corners.length; corner++, from += size) {
    const to = corners[corner] * size;
    if (seen[corners[corner]]) {
      for (let i = 0; i < size; i++) if (values[to + i] !== Math.fround(numbers[from + i])) return undefined;
    } else {
      seen[corners[corner]] = 1;
      for (let i = 0; i < size; i++) values[to + i] = numbers[from + i];
    }
  }
  return { size, values, indices: corners };
}

/** For each corner, the number of the thing that the layer has one entry for. */
function keysOf(mapping: string, { corners, faceSizes }: Faces): Uint32Array | undefined {
  if (['ByVertice', 'ByVertex', 'ByControlPoint'].includes(mapping)) return corners;
  if (mapping !== 'AllSame' && mapping !== 'ByPolygon') return undefined;
  const keys = new Uint32Array(corners.length);
  if (mapping === 'AllSame') return keys;
  for (let face = 0, first = 0; face < faceSizes.length; first += faceSizes[face++])
    keys.fill(face, first, first + faceSizes[face]);
  return keys;
}

function fillGaps({ size, values }: CornerData, indices: Uint32Array, filler: number[]): CornerLayer {
  const count = values.length / size;
  let gaps = 0;
  for (let corner = 0; corner < indices.length; corner++) if (indices[corner] >= count) gaps++;
  if (gaps === 0) return { data: { size, values, indices }, gaps };
  const longer = new Float32Array(values.length + size);
  longer.set(values);
  longer.set(filler, values.length);
  return { data: { size, values: longer, indices: indices.map((index) => Math.min(index, count)) }, gaps };
}

/** One integer for each face. The last that is given stands for any that are not. */
export function readFaceLayer(layer: FbxRecord | undefined, name: string, faceCount: number): Int32Array | undefined {
  const listed = integersIn(layer, name).subarray(0, mappingOf(layer) === 'AllSame' ? 1 : faceCount);
  if (listed.length === 0) return undefined;
  if (listed.length === faceCount) return listed;
  const values = new Int32Array(faceCount).fill(listed[listed.length - 1]);
  values.set(listed.subarray(0, faceCount));
  return values;
}

/** 3ds Max gives each face its smoothing groups; Maya marks each edge as soft or hard. */
export function readSmoothing(geometry: FbxRecord, faces: Faces): Smoothing | undefined {
  const [layer] = layersOf(geometry, 'LayerElementSmoothing');
  if (mappingOf(layer) !== 'ByEdge') {
    const masks = readFaceLayer(layer, 'Smoothing', faces.faceSizes.length);
    return masks && { masks: asIndices(masks) };
  }
  // An edge is listed once, by the corner at which one of its faces enters it. One hard side is enough to part them.
  const soft = integersIn(layer, 'Smoothing');
  const hardEdges = new Uint8Array(faces.corners.length);
  integersIn(geometry, 'Edges').forEach((corner, edge) => {
    hardEdges[corner] = soft[edge] ? 0 : 1;
  });
  return { hardEdges };
}

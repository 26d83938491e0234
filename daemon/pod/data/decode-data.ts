import type { PodData } from '../model.ts';
import { componentCount, DATA_TYPES, DataTypeId } from './data-types.ts';
import { fromHalf } from './half-float.ts';

export type ComponentReader = (element: number, component: number) => number;

/** Reads single components as an engine sees them. Missing ones are 0, 0, 0, 1. */
export function componentReader(data: PodData): ComponentReader {
  const { stride, offset, bytes } = data;
  const read = storedNumberReader(data.type, new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
  const { scale } = DATA_TYPES[data.type];
  const count = componentCount(data);
  return (element, k) => (k < count ? read(offset + element * stride, k) / scale : Number(k === 3));
}

/** All elements, `size` components each. */
export function decodeData(data: PodData, elementCount: number, size = componentCount(data)): Float32Array {
  const read = componentReader(data);
  const values = new Float32Array(elementCount * size);
  for (let i = 0; i < elementCount; i++) for (let k = 0; k < size; k++) values[i * size + k] = read(i, k);
  return values;
}

function storedNumberReader(type: number, view: DataView): (at: number, component: number) => number {
  const { bytes, min, byteOrder } = DATA_TYPES[type];
  if (byteOrder) return (at, k) => view.getUint8(at + byteOrder[k]);
  if (type === DataTypeId.float) return (at, k) => view.getFloat32(at + k * 4, true);
  if (type === DataTypeId.half) return (at, k) => fromHalf(view.getUint16(at + k * 2, true));
  if (type === DataTypeId.dec3n) return (at, k) => (view.getInt32(at, true) << (22 - k * 10)) >> 22;
  if (bytes === 1) return min < 0 ? (at, k) => view.getInt8(at + k) : (at, k) => view.getUint8(at + k);
  if (bytes === 2)
    return min < 0 ? (at, k) => view.getInt16(at + k * 2, true) : (at, k) => view.getUint16(at + k * 2, true);
  return min < 0 ? (at, k) => view.getInt32(at + k * 4, true) : (at, k) => view.getUint32(at + k * 4, true);
}

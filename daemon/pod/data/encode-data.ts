import { lasting } from '../../utils/array-pool.ts';
import type { PodData } from '../model.ts';
import { DATA_TYPES, DataTypeId } from './data-types.ts';
import { toHalf } from './half-float.ts';

export type ComponentWriter = (element: number, component: number, value: number) => void;

/** Writes single components into zeroed bytes, rounding to nearest and clamping to the type's range. */
export function componentWriter(data: PodData): ComponentWriter {
  const { type, stride, offset, bytes } = data;
  const { scale, min, max, byteOrder, bytes: size } = DATA_TYPES[type];
  const view = new DataView(bytes.buffer, bytes.byteOffset + offset, bytes.length - offset);
  const clamp = (value: number): number => Math.max(min, Math.min(max, value));
  // Halves round away from zero, so that a mirrored value is stored as the exact opposite.
  const whole = (value: number): number => clamp(value < 0 ? -Math.round(-value * scale) : Math.round(value * scale));
  if (type === DataTypeId.float) return (i, k, value) => view.setFloat32(i * stride + k * 4, value, true);
  if (type === DataTypeId.half) return (i, k, value) => view.setUint16(i * stride + k * 2, toHalf(clamp(value)), true);
  if (type === DataTypeId.dec3n) {
    return (i, k, value) =>
      view.setInt32(i * stride, view.getInt32(i * stride, true) | ((whole(value) & 1023) << (k * 10)), true);
  }
  if (byteOrder) return (i, k, value) => view.setUint8(i * stride + byteOrder[k], whole(value));
  if (size === 1) return (i, k, value) => view.setUint8(i * stride + k, whole(value));
  if (size === 2) return (i, k, value) => view.setUint16(i * stride + k * 2, whole(value), true);
  return (i, k, value) => view.setUint32(i * stride + k * 4, whole(value), true);
}

/** 16 bits where they suffice. Index 65535 is avoided, as some APIs take it for a restart. */
export function encodeIndices(indices: Uint32Array, vertexCount: number): PodData {
  const wide = vertexCount > 65535;
  const stored = wide ? indices : lasting.shorts(indices.length);
  if (!wide) stored.set(indices);
  const bytes = new Uint8Array(stored.buffer, stored.byteOffset, stored.byteLength);
  return {
    type: wide ? DataTypeId.uint : DataTypeId.ushort,
    count: 1,
    stride: stored.BYTES_PER_ELEMENT,
    offset: 0,
    bytes,
  };
}

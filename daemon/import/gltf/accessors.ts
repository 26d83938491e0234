import type { Accessor, TypedArray } from '@gltf-transform/core';

/** The largest value of each component type that may be normalised. */
const FULL_SCALE: Record<number, number> = { 5120: 127, 5121: 255, 5122: 32767, 5123: 65535 };
const converted = new WeakMap<Accessor, Float32Array>();

export function arrayOf(accessor: Accessor): TypedArray {
  return accessor.getArray() ?? new Float32Array();
}

/** Undoes quantisation. One accessor always gives the same array, which may be a view of the file. */
export function floatsOf(accessor: Accessor): Float32Array {
  const array = arrayOf(accessor);
  if (array instanceof Float32Array) return array;
  const floats = converted.get(accessor) ?? unquantised(array, accessor.getNormalized(), accessor.getComponentType());
  converted.set(accessor, floats);
  return floats;
}

export function unquantised(array: TypedArray, isNormalised: boolean, componentType: number): Float32Array {
  if (array instanceof Float32Array) return array;
  const floats = new Float32Array(array);
  const scale = isNormalised && FULL_SCALE[componentType];
  if (scale) for (let at = 0; at < floats.length; at++) floats[at] = Math.max(floats[at] / scale, -1);
  return floats;
}

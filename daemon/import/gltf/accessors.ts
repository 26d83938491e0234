import type { GLTF, TypedArray } from '@gltf-transform/core';

export const ARRAY_TYPES = {
  5120: Int8Array,
  5121: Uint8Array,
  5122: Int16Array,
  5123: Uint16Array,
  5125: Uint32Array,
  5126: Float32Array,
};
export type ComponentType = keyof typeof ARRAY_TYPES;

export const ELEMENT_SIZES: Record<GLTF.AccessorType, number> = {
  SCALAR: 1,
  VEC2: 2,
  VEC3: 3,
  VEC4: 4,
  MAT2: 4,
  MAT3: 9,
  MAT4: 16,
};

/** The largest value of each component type that may be normalised. */
const FULL_SCALE: Record<number, number> = { 5120: 127, 5121: 255, 5122: 32767, 5123: 65535 };

export class Accessor {
  /** As they are stored. It may be a view of the file. */
  readonly array: TypedArray;
  readonly type: GLTF.AccessorType;
  /** Numbers to an element. */
  readonly size: number;
  readonly count: number;
  readonly #scale: number | undefined;
  #floats: Float32Array | undefined;

  constructor(array: TypedArray, { type, count, normalized, componentType }: GLTF.IAccessor) {
    this.array = array;
    this.type = type;
    this.size = ELEMENT_SIZES[type];
    this.count = count;
    this.#scale = normalized ? FULL_SCALE[componentType] : undefined;
  }

  /** With quantisation undone. It is always the same array. */
  get floats(): Float32Array {
    this.#floats ??= this.array instanceof Float32Array ? this.array : unquantised(this.array, this.#scale);
    return this.#floats;
  }
}

function unquantised(array: TypedArray, scale: number | undefined): Float32Array {
  const floats = new Float32Array(array);
  if (scale) for (let at = 0; at < floats.length; at++) floats[at] = Math.max(floats[at] / scale, -1);
  return floats;
}

import type { GLTF, TypedArray } from '@gltf-transform/core';
import { formatCount } from '../../report/report.ts';
import { expansionBudget } from '../common/input/expansion-budget.ts';
import type { ImportContext } from '../importer.ts';
import { Accessor, ARRAY_TYPES, type ComponentType, ELEMENT_SIZES } from './accessors.ts';
import { badGltf } from './container.ts';

interface Place {
  bufferView?: number;
  byteOffset?: number;
}

/** The numbers of each accessor, checked against its view. Those that are packed stay where they lie. */
export function readAccessors(json: GLTF.IGLTF, views: Uint8Array[], context: ImportContext): Accessor[] {
  // Zeros need no bytes in the file, but are of use only beside data that has as many elements.
  const mostElements = views.reduce((most, view) => Math.max(most, view.length), 0x10000);
  const spend = expansionBudget(context);
  const refuse = (index: number, cause: string) => badGltf(context, `accessors[${index}] ${cause}.`);

  function read(index: number, place: Place, componentType: number, count: number, size: number): TypedArray {
    const { bufferView, byteOffset = 0 } = place;
    const List = ARRAY_TYPES[componentType as ComponentType];
    const elementBytes = size * List.BYTES_PER_ELEMENT;
    if (bufferView === undefined) {
      if (count > mostElements)
        throw refuse(index, `claims ${formatCount(count)} elements, more than the file has data for`);
      spend(count * size * 4);
      return new List(count * size);
    }
    const view = views[bufferView];
    // glTF 1.0 spelt "packed" as 0, and some exporters still do.
    const stride = json.bufferViews?.[bufferView].byteStride || elementBytes;
    const end = byteOffset + (count - 1) * stride + elementBytes;
    if (stride < elementBytes || Math.max(end, byteOffset) > view.length) {
      throw refuse(index, `has ${formatCount(count)} elements, which do not fit in bufferViews[${bufferView}]`);
    }
    spend(count * size * 4);
    const start = view.byteOffset + byteOffset;
    return stride === elementBytes && start % List.BYTES_PER_ELEMENT === 0
      ? new List(view.buffer as ArrayBuffer, start, count * size)
      : new List(pack(view.subarray(byteOffset), count, elementBytes, stride));
  }

  return (json.accessors ?? []).map((accessor, index) => {
    const { sparse, componentType } = accessor;
    const size = ELEMENT_SIZES[accessor.type];
    const dense = read(index, accessor, componentType, accessor.count, size);
    if (!sparse) return new Accessor(dense, accessor);
    const places = read(index, sparse.indices, sparse.indices.componentType, sparse.count, 1);
    const values = read(index, sparse.values, componentType, sparse.count, size);
    const patched = dense.slice();
    for (let i = 0; i < values.length; i++) patched[places[Math.floor(i / size)] * size + (i % size)] = values[i];
    return new Accessor(patched, accessor);
  });
}

/** Copies strided elements end to end. */
function pack(source: Uint8Array, count: number, elementBytes: number, stride: number): ArrayBuffer {
  const packed = new Uint8Array(count * elementBytes);
  const from = new DataView(source.buffer, source.byteOffset, source.length);
  const to = new DataView(packed.buffer);
  for (let i = 0; i < count; i++) {
    let k = 0;
    for (; k + 4 <= elementBytes; k += 4) to.setInt32(i * elementBytes + k, from.getInt32(i * stride + k, true), true);
    for (; k < elementBytes; k++) packed[i * elementBytes + k] = source[i * stride + k];
  }
  return packed.buffer;
}

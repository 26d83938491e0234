import { count, type Reader, record, refuse } from './fields.ts';

/** Readers of the fields that are `bin`, or stand for an array sent in chunks. */
export interface ArrayReaders {
  bytes: Reader<Uint8Array>;
  floats: Reader<Float32Array>;
  doubles: Reader<Float64Array>;
  indices: Reader<Uint32Array>;
}

interface ArrayType<Items> {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Items;
  BYTES_PER_ELEMENT: number;
}

const SLAB_BYTES = 1 << 18;
const reference = record<{ chunks: number }>({ chunks: count });

/** Each chunked array can be taken once, so that a small message cannot stand for a vast scene. */
export function arrayReaders(chunked: Map<number, ArrayBuffer>): ArrayReaders {
  const aligned = aligner();
  const alignedBytes: Reader<Uint8Array<ArrayBuffer>> = (value) => {
    if (value instanceof Uint8Array) return aligned(value);
    if (typeof value !== 'object' || value === null || Array.isArray(value)) refuse('bin');
    const id = reference(value).chunks;
    const buffer = chunked.get(id) ?? refuse('an array that was sent in chunks and is not used elsewhere');
    chunked.delete(id);
    return new Uint8Array(buffer);
  };
  const arrayOf =
    <Items>(Type: ArrayType<Items>): Reader<Items> =>
    (value) => {
      const { buffer, byteOffset, length } = alignedBytes(value);
      const width = Type.BYTES_PER_ELEMENT;
      return length % width
        ? refuse(`a whole number of ${width}-byte items`)
        : new Type(buffer, byteOffset, length / width);
    };
  return {
    bytes: alignedBytes,
    floats: arrayOf(Float32Array),
    doubles: arrayOf(Float64Array),
    indices: arrayOf(Uint32Array),
  };
}

/** Copies bytes to a multiple of 8. Small arrays share a buffer, as making one costs more than filling it. */
function aligner(): (bytes: Uint8Array) => Uint8Array<ArrayBuffer> {
  let slab = new ArrayBuffer(0);
  let used = 0;
  return (bytes) => {
    if (used + bytes.length > slab.byteLength) {
      slab = new ArrayBuffer(Math.max(SLAB_BYTES, bytes.length));
      used = 0;
    }
    const copy = new Uint8Array(slab, used, bytes.length);
    copy.set(bytes);
    used += Math.ceil(bytes.length / 8) * 8;
    return copy;
  };
}

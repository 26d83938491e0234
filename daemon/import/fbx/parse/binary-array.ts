import { promisify } from 'node:util';
import { inflate, inflateSync, type ZlibOptions } from 'node:zlib';
import { isOutOfMemory } from '../../../report/errors.ts';
import { type FbxRecord, type Numbers, PackedArray } from './record.ts';

export const ITEM_BYTES: Record<string, number | undefined> = { b: 1, c: 1, i: 4, f: 4, d: 8, l: 8 };
/** Deflate cannot pack tighter than this. */
const BEST_RATIO = 1032;
/** Below this, handing the work to another thread costs more than it saves. */
const PARALLEL_BYTES = 1 << 17;

interface ArrayLayout {
  type: string;
  length: number;
  /** Unpacked, in bytes. */
  size: number;
  deflated: boolean;
  littleEndian: boolean;
}

export class BinaryArray extends PackedArray {
  readonly length: number;
  readonly #size: number;
  readonly #layout: ArrayLayout;
  readonly #packed: Buffer;
  readonly #owner: FbxRecord;
  readonly #count: () => void;
  #wasRead = false;
  #preloaded: Buffer | undefined;

  /** `count` adds the array to what the file unpacks to: once now, and again each time that it is read again. */
  constructor(layout: ArrayLayout, packed: Buffer, owner: FbxRecord, count: () => void) {
    super();
    this.length = layout.length;
    this.#size = layout.size;
    this.#layout = layout;
    this.#packed = packed;
    this.#owner = owner;
    if (layout.size > packed.length * (layout.deflated ? BEST_RATIO : 1)) throw this.#damaged();
    this.#count = count;
    count();
  }

  override preload(): Promise<void> | undefined {
    return this.#layout.deflated && this.#packed.length >= PARALLEL_BYTES ? this.#inflateAside() : undefined;
  }

  async #inflateAside(): Promise<void> {
    // A failure is left for `read` to meet again and report.
    this.#preloaded = await promisify(inflate)(this.#packed, this.#inflation()).catch(() => undefined);
  }

  read(): Numbers {
    const { type, littleEndian } = this.#layout;
    if (this.#wasRead) this.#count();
    this.#wasRead = true;
    const bytes = this.#unpack();
    if (ITEM_BYTES[type] === 1) return bytes;
    if (!littleEndian) bytes[ITEM_BYTES[type] === 4 ? 'swap32' : 'swap64']();
    if (type === 'd') return new Float64Array(bytes.buffer, bytes.byteOffset, this.length);
    if (type === 'f') return new Float32Array(bytes.buffer, bytes.byteOffset, this.length);
    const words = new Int32Array(bytes.buffer, bytes.byteOffset, this.#size / 4);
    if (type === 'i') return words;
    const longs = new Float64Array(this.length);
    for (let i = 0; i < longs.length; i++) longs[i] = words[2 * i + 1] * 2 ** 32 + (words[2 * i] >>> 0);
    return longs;
  }

  /** Aligned memory that the caller may change. */
  #unpack(): Buffer {
    if (!this.#layout.deflated || this.#size === 0) return Buffer.from(this.#packed.subarray(0, this.#size));
    const bytes = this.#preloaded ?? this.#inflate();
    this.#preloaded = undefined;
    if (bytes?.length !== this.#size) throw this.#damaged();
    return bytes;
  }

  #inflate(): Buffer | undefined {
    try {
      return inflateSync(this.#packed, this.#inflation());
    } catch (error) {
      if (isOutOfMemory(error)) throw error;
      return undefined;
    }
  }

  /** One chunk with room to spare, so that zlib joins nothing and never writes past the stated size. */
  #inflation(): ZlibOptions {
    return { chunkSize: Math.max(this.#size + 1, 64), maxOutputLength: this.#size + 1 };
  }

  #damaged(): Error {
    return this.#owner.fault(
      `the array ${this.#owner.name} does not unpack to its stated size, so the file is damaged`,
    );
  }
}

// A typed array with a buffer of its own costs far more to make and to collect than to fill, if it is small. A level
// needs dozens for each of thousands of meshes, so small ones are cut from shared slabs. Nothing is ever reused.

const SLAB_BYTES = 1 << 16;
const MOST_POOLED_BYTES = SLAB_BYTES / 4;

/** Gives zeroed arrays. Their `buffer` may hold other arrays, so never read it whole or transfer it. */
class ArrayPool {
  #slab = new ArrayBuffer(0);
  #used = SLAB_BYTES;

  bytes(length: number): Uint8Array {
    const at = this.#take(length);
    return at < 0 ? new Uint8Array(length) : new Uint8Array(this.#slab, at, length);
  }

  shorts(length: number): Uint16Array {
    const at = this.#take(length * 2);
    return at < 0 ? new Uint16Array(length) : new Uint16Array(this.#slab, at, length);
  }

  ints(length: number): Int32Array {
    const at = this.#take(length * 4);
    return at < 0 ? new Int32Array(length) : new Int32Array(this.#slab, at, length);
  }

  indices(length: number): Uint32Array {
    const at = this.#take(length * 4);
    return at < 0 ? new Uint32Array(length) : new Uint32Array(this.#slab, at, length);
  }

  floats(length: number): Float32Array {
    const at = this.#take(length * 4);
    return at < 0 ? new Float32Array(length) : new Float32Array(this.#slab, at, length);
  }

  doubles(length: number): Float64Array {
    const at = this.#take(length * 8);
    return at < 0 ? new Float64Array(length) : new Float64Array(this.#slab, at, length);
  }

  /** The place in the slab, or -1 for what is too large. */
  #take(size: number): number {
    if (!(size > 0 && size <= MOST_POOLED_BYTES)) return -1;
    if (this.#used + size > SLAB_BYTES) {
      this.#slab = new ArrayBuffer(SLAB_BYTES);
      this.#used = 0;
    }
    const at = this.#used;
    this.#used += (size + 7) & ~7;
    return at;
  }
}

/** For what lasts as long as the scene or the model does. One array keeps its whole slab in memory. */
export const lasting = new ArrayPool();
/** For working space, whose slabs can soon be freed. */
export const scratch = new ArrayPool();

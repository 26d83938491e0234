import { closeSync, openSync, read, readSync, statSync } from 'node:fs';
import { promisify } from 'node:util';
import { readFile } from '../../../files/read-file.ts';
import { causeOf } from '../../../files/system-error.ts';
import { GeopodError } from '../../../report/errors.ts';
import { LIMITS } from '../../../report/limits.ts';

const PIECE_BYTES = 1 << 18;
const SHRANK = 'it shrank while it was being read';
const ROLE = 'the input';

/** The bytes of an input or, when it is large, a way to read it in pieces. */
export function openInput(path: string): Uint8Array | LargeFile {
  const size = sizeOfFile(path);
  return size > 4 * PIECE_BYTES && size <= LIMITS.fileBytes ? new LargeFile(path, size) : readFile(path, ROLE);
}

/** 0 for anything that `readFile` should explain. */
function sizeOfFile(path: string): number {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats.size : 0;
  } catch {
    return 0;
  }
}

/** Reading through one small buffer saves the file's size in memory, and the time that it takes to get that memory. */
export class LargeFile {
  readonly size: number;
  readonly #path: string;

  constructor(path: string, size: number) {
    this.#path = path;
    this.size = size;
  }

  whole(): Uint8Array {
    return readFile(this.#path, ROLE);
  }

  /** Both halves are read at once, on other threads, so that a reader's code can load meanwhile. */
  async wholeInBackground(): Promise<Uint8Array> {
    const file = this.#attempt(() => openSync(this.#path, 'r'));
    const bytes = Buffer.allocUnsafeSlow(this.size);
    const fill = async (start: number, end: number): Promise<void> => {
      for (let at = start; at < end; ) {
        const { bytesRead } = await promisify(read)(file, bytes, at, end - at, at);
        if (bytesRead === 0) throw new Error(SHRANK);
        at += bytesRead;
      }
    };
    const halves = await Promise.allSettled([fill(0, this.size >> 1), fill(this.size >> 1, this.size)]);
    closeSync(file);
    for (const half of halves) if (half.status === 'rejected') throw this.#failure(causeOf(half.reason));
    return bytes;
  }

  /**
   * The file from start to end. Each piece is valid until the next is asked for. `cut` says how much of what has
   * been read makes a piece; after 0, it is shown more.
   */
  *pieces(cut: (bytes: Uint8Array) => number = (bytes) => bytes.length): Generator<Uint8Array> {
    const file = this.#attempt(() => openSync(this.#path, 'r'));
    try {
      let buffer = new Uint8Array(PIECE_BYTES);
      for (let position = 0; position < this.size; ) {
        const room = Math.min(buffer.length, this.size - position);
        const bytes = buffer.subarray(
          0,
          this.#attempt(() => readSync(file, buffer, 0, room, position)),
        );
        const length = position + bytes.length === this.size ? bytes.length : cut(bytes);
        if (length > 0) yield bytes.subarray(0, length);
        else if (bytes.length < room) throw this.#failure(SHRANK);
        else buffer = new Uint8Array(Math.min(2 * buffer.length, this.size));
        position += length;
      }
    } finally {
      closeSync(file);
    }
  }

  #attempt(action: () => number): number {
    try {
      return action();
    } catch (error) {
      throw this.#failure(causeOf(error));
    }
  }

  #failure(cause: string): GeopodError {
    return new GeopodError('missing-file', `Cannot read ${ROLE} ${this.#path}: ${cause}.`);
  }
}

export function bytesOf(input: Uint8Array | LargeFile): Uint8Array {
  return input instanceof LargeFile ? input.whole() : input;
}

/** Enough to tell the format and the encoding. */
export function startOf(input: Uint8Array | LargeFile): Uint8Array {
  const [start] = input instanceof LargeFile ? input.pieces() : [input];
  return start;
}

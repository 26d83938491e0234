import { GeopodError } from '../report/errors.ts';
import { checkLimit } from '../report/limits.ts';
import { cure } from '../report/parts.ts';
import { END_MARK, FIXED_ONE } from './blocks.ts';

const utf8 = new TextEncoder();
/** Most names, which are quicker to copy than to encode. */
const PLAIN_TEXT = /^[ -~]*$/;

/** A payload this large is not copied, but becomes a piece of its own. */
const LARGE_PAYLOAD = 1 << 16;

const FIRST_BUFFER_BYTES = 1 << 14;
const LARGEST_BUFFER_BYTES = 1 << 21;
/** An id and a size. */
const MARKER_BYTES = 8;

/** The file in pieces, to be put end to end. */
export function writeBlocks(fixedPoint: boolean, write: (out: BlockWriter) => void): Uint8Array[] {
  const out = new BlockWriter(fixedPoint);
  write(out);
  return out.finish();
}

export class BlockWriter {
  /** Names the item being written, for messages. */
  subject = 'The scene';
  readonly #fixedPoint: boolean;
  readonly #pieces: Uint8Array[] = [];
  #size = 0;
  #bytes = new Uint8Array(FIRST_BUFFER_BYTES);
  #view = new DataView(this.#bytes.buffer);
  /** The part of `#bytes` that is written, but is in no piece yet. */
  #start = 0;
  #end = 0;

  constructor(fixedPoint: boolean) {
    this.#fixedPoint = fixedPoint;
  }

  finish(): Uint8Array[] {
    this.#closePiece();
    return this.#pieces;
  }

  container(id: number, writeChildren: () => void): void {
    this.#marker(id, 0);
    writeChildren();
    this.#marker(id | END_MARK, 0);
  }

  int(id: number, value: number): void {
    const at = this.#leaf(id, 4);
    this.#view.setInt32(at, value, true);
  }

  float(id: number, value: number): void {
    const at = this.#leaf(id, 4);
    this.#view.setFloat32(at, value, true);
  }

  // The methods below write nothing when there is nothing to hold: readers mishandle empty blocks.

  ints(id: number, values: ArrayLike<number> | undefined): void {
    if (!values?.length) return;
    const at = this.#leaf(id, values.length * 4);
    for (let i = 0; i < values.length; i++) this.#view.setInt32(at + i * 4, values[i], true);
  }

  /** Floats, or 16.16 in a fixed-point file. */
  reals(id: number, values: ArrayLike<number> | undefined): void {
    if (!values?.length) return;
    const at = this.#leaf(id, values.length * 4);
    const view = this.#view;
    for (let i = 0; i < values.length; i++) {
      if (this.#fixedPoint) view.setInt32(at + i * 4, this.#toFixed(values[i]), true);
      else view.setFloat32(at + i * 4, this.#toFloat(values[i]), true);
    }
  }

  /** A NUL inside would end the text early, so it becomes the replacement character. */
  text(id: number, value: string | undefined): void {
    if (value === undefined) return;
    if (PLAIN_TEXT.test(value)) {
      const at = this.#leaf(id, value.length + 1);
      for (let i = 0; i < value.length; i++) this.#bytes[at + i] = value.charCodeAt(i);
    } else this.bytes(id, utf8.encode(`${value.replaceAll('\0', '\ufffd')}\0`));
  }

  bytes(id: number, value: Uint8Array | undefined): void {
    if (!value?.length) return;
    if (value.length < LARGE_PAYLOAD) {
      const at = this.#leaf(id, value.length);
      this.#bytes.set(value, at);
      return;
    }
    this.#marker(id, value.length);
    this.#closePiece();
    this.#addPiece(value);
    this.#marker(id | END_MARK, 0);
  }

  #toFloat(value: number): number {
    if (Number.isFinite(Math.fround(value))) return value;
    throw new GeopodError(
      'out-of-range',
      `${this.subject}: ${value} does not fit a float. Check its transform and settings.`,
    );
  }

  #toFixed(value: number): number {
    const fixed = Math.round(value * FIXED_ONE);
    if ((fixed | 0) === fixed) return fixed;
    throw new GeopodError(
      'out-of-range',
      `${this.subject}: ${value} does not fit fixed point, which holds -32768 to 32767. Scale the scene down, or ${cure('set bFixedPoint=0')}.`,
    );
  }

  /** Frames a payload, and returns where it goes. `#bytes` and `#view` may be new ones afterwards. */
  #leaf(id: number, size: number): number {
    const at = this.#take(size + 2 * MARKER_BYTES);
    const view = this.#view;
    view.setInt32(at, id, true);
    view.setUint32(at + 4, size, true);
    view.setInt32(at + MARKER_BYTES + size, id | END_MARK, true);
    return at + MARKER_BYTES;
  }

  #marker(id: number, size: number): void {
    const at = this.#take(MARKER_BYTES);
    this.#view.setInt32(at, id, true);
    this.#view.setUint32(at + 4, size, true);
  }

  /** Returns the place of so many zeroed bytes. */
  #take(size: number): number {
    if (this.#end + size > this.#bytes.length) this.#startBuffer(size);
    this.#end += size;
    return this.#end - size;
  }

  #startBuffer(needed: number): void {
    this.#closePiece();
    this.#bytes = new Uint8Array(Math.max(needed, Math.min(this.#bytes.length * 2, LARGEST_BUFFER_BYTES)));
    this.#view = new DataView(this.#bytes.buffer);
    this.#start = this.#end = 0;
  }

  #closePiece(): void {
    this.#addPiece(this.#bytes.subarray(this.#start, this.#end));
    this.#start = this.#end;
  }

  #addPiece(piece: Uint8Array): void {
    this.#size += piece.length;
    checkLimit('fileBytes', this.#size, "The POD's size in bytes");
    this.#pieces.push(piece);
  }
}

import { GeopodError } from '../report/errors.ts';
import { checkLimit } from '../report/limits.ts';
import { cure } from '../report/parts.ts';
import { END_MARK, FIXED_ONE } from './blocks.ts';

const utf8 = new TextEncoder();

/** A payload this large is not copied, but becomes a piece of its own. */
const LARGE_PAYLOAD = 1 << 16;

/** The file in pieces. Runs `write` twice, first only to measure, so that all the small blocks share one buffer. */
export function writeBlocks(fixedPoint: boolean, write: (out: BlockWriter) => void): Uint8Array[] {
  const measure = new BlockWriter(fixedPoint);
  write(measure);
  const size = measure.largePayloads.reduce((sum, { payload }) => sum + payload.length, measure.length);
  checkLimit('fileBytes', size, "The POD's size in bytes");
  const bytes = new Uint8Array(measure.length);
  write(new BlockWriter(fixedPoint, bytes));
  const gaps = measure.largePayloads;
  return [
    ...gaps.flatMap(({ at, payload }, i) => [bytes.subarray(gaps[i - 1]?.at, at), payload]),
    bytes.subarray(gaps.at(-1)?.at),
  ];
}

export class BlockWriter {
  /** Without the large payloads, each of which belongs at a place in the rest. */
  length = 0;
  readonly largePayloads: { at: number; payload: Uint8Array }[] = [];
  /** Names the item being written, for messages. */
  subject = 'The scene';
  readonly #fixedPoint: boolean;
  readonly #bytes: Uint8Array | undefined;
  readonly #view: DataView | undefined;

  constructor(fixedPoint: boolean, bytes?: Uint8Array) {
    this.#fixedPoint = fixedPoint;
    this.#bytes = bytes;
    this.#view = bytes && new DataView(bytes.buffer);
  }

  container(id: number, writeChildren: () => void): void {
    this.#marker(id, 0);
    writeChildren();
    this.#marker(id | END_MARK, 0);
  }

  int(id: number, value: number): void {
    const at = this.#leaf(id, 4);
    this.#view?.setInt32(at, value, true);
  }

  float(id: number, value: number): void {
    const at = this.#leaf(id, 4);
    this.#view?.setFloat32(at, value, true);
  }

  // The methods below write nothing when there is nothing to hold: readers mishandle empty blocks.

  ints(id: number, values: ArrayLike<number> | undefined): void {
    if (!values?.length) return;
    const at = this.#leaf(id, values.length * 4);
    if (this.#view) for (let i = 0; i < values.length; i++) this.#view.setInt32(at + i * 4, values[i], true);
  }

  /** Floats, or 16.16 in a fixed-point file. */
  reals(id: number, values: ArrayLike<number> | undefined): void {
    if (!values?.length) return;
    const at = this.#leaf(id, values.length * 4);
    const view = this.#view;
    if (!view) return;
    for (let i = 0; i < values.length; i++) {
      if (this.#fixedPoint) view.setInt32(at + i * 4, this.#toFixed(values[i]), true);
      else view.setFloat32(at + i * 4, this.#toFloat(values[i]), true);
    }
  }

  /** A NUL inside would end the text early, so it becomes the replacement character. */
  text(id: number, value: string | undefined): void {
    if (value !== undefined) this.bytes(id, utf8.encode(`${value.replaceAll('\0', '\ufffd')}\0`));
  }

  bytes(id: number, value: Uint8Array | undefined): void {
    if (!value?.length) return;
    const isLarge = value.length >= LARGE_PAYLOAD;
    const at = this.#leaf(id, value.length, isLarge ? 0 : value.length);
    if (isLarge) this.largePayloads.push({ at, payload: value });
    else this.#bytes?.set(value, at);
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

  /** Frames a payload, and returns where it goes. */
  #leaf(id: number, size: number, room = size): number {
    this.#marker(id, size);
    const at = this.length;
    this.length += room;
    this.#marker(id | END_MARK, 0);
    return at;
  }

  #marker(id: number, size: number): void {
    this.#view?.setInt32(this.length, id, true);
    this.#view?.setUint32(this.length + 4, size, true);
    this.length += 8;
  }
}

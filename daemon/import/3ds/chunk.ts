import type { Vector } from '../../maths/matrix.ts';
import { GeopodError } from '../../report/errors.ts';
import { checkLimit } from '../../report/limits.ts';
import { formatCount } from '../../report/report.ts';
import type { Rgb } from '../../scene/scene.ts';
import { readName } from '../common/input/read-name.ts';
import type { ImportContext } from '../importer.ts';

const HEADER_BYTES = 6;
/** Each as it was shown, then without gamma. */
const COLOUR = { floats: [0x0010, 0x0013], bytes: [0x0011, 0x0012] };
const PERCENTAGE = { integer: 0x0030, float: 0x0031 };

/** An id, a length, some data and then more chunks. Read the data in order before asking for the children. */
export class Chunk {
  readonly id: number;
  readonly context: ImportContext;
  readonly #bytes: Buffer;
  readonly #offset: number;
  readonly #end: number;
  #at: number;
  #children: Chunk[] | undefined;

  constructor(bytes: Buffer, offset: number, parentEnd: number, context: ImportContext) {
    this.context = context;
    this.#bytes = bytes;
    this.#offset = offset;
    const end = offset + (offset + HEADER_BYTES <= bytes.length ? bytes.readUInt32LE(offset + 2) : HEADER_BYTES);
    if (end > bytes.length) {
      throw this.fault(`the file is cut off: it ends after ${formatCount(bytes.length)} bytes, inside this chunk`);
    }
    if (end < offset + HEADER_BYTES) throw this.fault('this chunk has an impossible length, so the file is damaged');
    this.id = bytes.readUInt16LE(offset);
    // Some writers overstate the length of a last child.
    this.#end = Math.min(end, parentEnd);
    this.#at = offset + HEADER_BYTES;
  }

  get children(): Chunk[] {
    if (this.#children) return this.#children;
    const children: Chunk[] = [];
    // Some writers pad a chunk with zeros.
    while (this.#at + HEADER_BYTES <= this.#end && this.#bytes.readUIntLE(this.#at, HEADER_BYTES) !== 0) {
      const child = new Chunk(this.#bytes, this.#at, this.#end, this.context);
      checkLimit('nodes', children.push(child), `${this.context.name}: the number of chunks in one list`);
      this.#at = child.#end;
    }
    this.#children = children;
    return children;
  }

  find(...ids: number[]): Chunk | undefined {
    return this.children.find(({ id }) => ids.includes(id));
  }

  all(id: number): Chunk[] {
    return this.children.filter((child) => child.id === id);
  }

  fault(cause: string): GeopodError {
    const place = `${this.context.name}, offset ${formatCount(this.#offset)}`;
    return new GeopodError('bad-input', `${place}: ${cause}. Export or copy it again.`);
  }

  /** Steps over `length` bytes, and returns where they start. */
  skip(length: number): number {
    if (this.#at + length > this.#end) throw this.fault('this chunk is too short for its data, so the file is damaged');
    this.#at += length;
    return this.#at - length;
  }

  uint16(): number {
    return this.#bytes.readUInt16LE(this.skip(2));
  }

  int32(): number {
    return this.#bytes.readInt32LE(this.skip(4));
  }

  float(): number {
    return this.#bytes.readFloatLE(this.skip(4));
  }

  vector(): Vector {
    return [this.float(), this.float(), this.float()];
  }

  floats(count: number): Float32Array {
    const start = this.skip(4 * count);
    return new Float32Array(new Uint8Array(this.#bytes.subarray(start, this.#at)).buffer);
  }

  text(): string {
    const length = this.#bytes.subarray(this.#at, this.#end).indexOf(0);
    const start = this.skip(length < 0 ? this.#end - this.#at : length + 1);
    return readName(this.#bytes.toString('latin1', start, length < 0 ? this.#end : start + length), this.context);
  }

  /** The colour among the children. */
  colour(): Rgb | undefined {
    const chunk = this.find(...COLOUR.floats, ...COLOUR.bytes);
    if (!chunk) return undefined;
    if (COLOUR.floats.includes(chunk.id)) return chunk.vector();
    const [red, green, blue] = this.#bytes.subarray(chunk.skip(3), chunk.#at);
    return [red / 255, green / 255, blue / 255];
  }

  /** The percentage among the children, as a share from 0 to 1. */
  share(): number | undefined {
    const chunk = this.find(PERCENTAGE.integer, PERCENTAGE.float);
    if (!chunk) return undefined;
    const value = chunk.id === PERCENTAGE.integer ? chunk.uint16() / 100 : chunk.float();
    // Writers disagree on whether a float runs to 1 or to 100.
    return Math.min(Math.max(value > 1 && chunk.id === PERCENTAGE.float ? value / 100 : value, 0), 1);
  }
}

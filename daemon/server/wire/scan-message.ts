import { GeopodError } from '../../report/errors.ts';
import { checkLimit } from '../../report/limits.ts';
import { formatCount } from '../../report/report.ts';
import { protocolError } from './messages.ts';

type Kind = 'scalar' | 'text' | 'bin' | 'array' | 'map';

/** By tag: the kind, and the width of the length that follows or, for a scalar, of the value itself. */
const TAGS = new Map<number, [Kind, number]>([
  ...tagsFrom(0xc0, 'scalar', [0]),
  ...tagsFrom(0xc2, 'scalar', [0, 0]),
  ...tagsFrom(0xc4, 'bin', [1, 2, 4]),
  ...tagsFrom(0xca, 'scalar', [4, 8, 1, 2, 4, 8, 1, 2, 4, 8]),
  ...tagsFrom(0xd9, 'text', [1, 2, 4]),
  ...tagsFrom(0xdc, 'array', [2, 4]),
  ...tagsFrom(0xde, 'map', [2, 4]),
]);
const LONGEST_TYPE = 32;
/** Keys and values at every depth. Decoding makes an object of some fifty bytes from each. */
export const MOST_VALUES = 4_000_000;

function tagsFrom(first: number, kind: Kind, widths: number[]): [number, [Kind, number]][] {
  return widths.map((width, index) => [first + index, [kind, width]]);
}

/**
 * Finds a message's type without decoding it, and proves that decoding is safe: it is one whole map with text keys,
 * no deeper than the limit, with no extension types, whose counts are no larger than its bytes can hold.
 */
export function scanMessage(bytes: Buffer): string {
  const scanner = new Scanner(bytes);
  if (scanner.next() !== 'map') throw protocolError('a message is not a msgpack map');
  let type: string | undefined;
  for (let pairs = scanner.length; pairs > 0; pairs--) {
    scanner.key();
    const isType = scanner.length === 4 && scanner.text() === 'type';
    const kind = scanner.skip(1);
    if (isType) type = kind === 'text' && scanner.length <= LONGEST_TYPE ? scanner.text() : undefined;
  }
  if (scanner.offset < bytes.length) throw protocolError('a message holds more than one msgpack value');
  if (type === undefined) throw protocolError('a message has no type');
  return type;
}

class Scanner {
  offset = 0;
  /** Of the last value: its bytes, items or pairs. */
  length = 0;
  readonly #bytes: Buffer;
  #values = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  /** Steps over a value, or over the head of an array or map. */
  next(): Kind {
    if (++this.#values > MOST_VALUES) {
      throw new GeopodError(
        'limit',
        `A message holds more than ${formatCount(MOST_VALUES)} values, which is the limit.`,
      );
    }
    const kind = this.#head(this.#bytes[this.#advance(1)]);
    if (kind !== 'array' && kind !== 'map') this.#advance(this.length);
    return kind;
  }

  key(): void {
    if (this.next() !== 'text') throw protocolError('a map has a key that is not text');
  }

  /** Steps over a value and all that it holds. */
  skip(depth: number): Kind {
    const kind = this.next();
    if (kind !== 'array' && kind !== 'map') return kind;
    checkLimit('nesting', depth + 1, 'The nesting of a message');
    for (let left = this.length; left > 0; left--) {
      if (kind === 'map') this.key();
      this.skip(depth + 1);
    }
    return kind;
  }

  text(): string {
    return this.#bytes.toString('utf8', this.offset - this.length, this.offset);
  }

  #head(tag: number): Kind {
    this.length = 0;
    if (tag < 0x80 || tag >= 0xe0) return 'scalar';
    if (tag < 0xc0) {
      this.length = tag & (tag < 0xa0 ? 0x0f : 0x1f);
      if (tag >= 0xa0) return 'text';
      return tag < 0x90 ? 'map' : 'array';
    }
    const known = TAGS.get(tag);
    if (!known) throw protocolError(`a message uses the msgpack type 0x${tag.toString(16)}`);
    const [kind, width] = known;
    this.length = kind === 'scalar' ? width : this.#bytes.readUIntBE(this.#advance(width), width);
    return kind;
  }

  /** Returns the offset from before. */
  #advance(count: number): number {
    if (count > this.#bytes.length - this.offset) throw protocolError('a message is cut short');
    this.offset += count;
    return this.offset - count;
  }
}

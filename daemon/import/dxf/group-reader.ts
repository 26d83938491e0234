import { GeopodError } from '../../report/errors.ts';
import { formatCount } from '../../report/report.ts';
import { NumberScanner } from '../common/input/number-scanner.ts';
import { withNarrowAscii } from '../common/input/text.ts';
import type { ImportContext } from '../importer.ts';

const BINARY_MARK = 'AutoCAD Binary DXF\r\n\x1a\0';
const [NEWLINE, RETURN, SPACE] = [10, 13, 32];

/** Steps through a file's groups: each is a code that says what a value means, and then the value. */
export interface GroupReader {
  /** Where the current group starts. */
  readonly offset: number;
  /** Moves to the next group and returns its code, or `undefined` at the end of the file. */
  next(): number | undefined;
  number(): number;
  /** One character for each byte. */
  text(): string;
  fault(offset: number, cause: string): GeopodError;
}

export function openGroups(bytes: Uint8Array, context: ImportContext): GroupReader {
  const isBinary = String.fromCharCode(...bytes.subarray(0, BINARY_MARK.length)) === BINARY_MARK;
  const { buffer, byteOffset, length } = isBinary ? bytes : withNarrowAscii(bytes, context);
  return new (isBinary ? BinaryGroups : TextGroups)(Buffer.from(buffer, byteOffset, length), context.name);
}

function refusal(name: string, place: string, cause: string): GeopodError {
  return new GeopodError('bad-input', `${name}, ${place}: ${cause}. Export or copy it again.`);
}

/** A line for each code and for each value. No line holds two numbers, so a decimal comma is safe to read. */
class TextGroups implements GroupReader {
  offset = 0;
  readonly #bytes: Buffer;
  readonly #name: string;
  readonly #scanner: NumberScanner;
  readonly #ending: number;
  #start = 0;
  #end: number;

  constructor(bytes: Buffer, name: string) {
    this.#bytes = bytes;
    this.#name = name;
    this.#scanner = new NumberScanner(bytes, true);
    this.#ending = bytes.subarray(0, 4096).includes(NEWLINE) ? NEWLINE : RETURN;
    this.#end = bytes.toString('latin1', 0, 3) === '\xef\xbb\xbf' ? 2 : -1;
  }

  next(): number | undefined {
    do {
      if (!this.#nextLine()) return undefined;
    } while (this.#start === this.#end);
    this.offset = this.#start;
    const code = this.#numberOnLine();
    if (!Number.isInteger(code)) throw this.#unexpected('a DXF group code');
    return this.#nextLine() ? (code as number) : undefined;
  }

  number(): number {
    const value = this.#numberOnLine();
    if (value === undefined) throw this.#unexpected('a number');
    return value;
  }

  text(): string {
    return this.#bytes.toString('latin1', this.#start, this.#end).replace(/[\t\r ]+$/, '');
  }

  fault(offset: number, cause: string): GeopodError {
    let line = 1;
    for (let at = 0; at < offset; at++) if (this.#bytes[at] === this.#ending) line++;
    return refusal(this.#name, `line ${formatCount(line)}`, cause);
  }

  /** Leaves out the line's leading blanks. */
  #nextLine(): boolean {
    const bytes = this.#bytes;
    const ending = this.#ending;
    let at = this.#end + 1;
    if (at >= bytes.length) return false;
    while (bytes[at] <= SPACE && bytes[at] !== ending) at++;
    this.#start = at;
    while (at < bytes.length && bytes[at] !== ending) at++;
    this.#end = at;
    return true;
  }

  #numberOnLine(): number | undefined {
    const scanner = this.#scanner;
    scanner.at = this.#start;
    const value = scanner.number();
    for (let at = scanner.at; at < this.#end; at++) if (this.#bytes[at] > SPACE) return undefined;
    return scanner.at > this.#start ? value : undefined;
  }

  #unexpected(wanted: string): GeopodError {
    if (this.#end >= this.#bytes.length) return this.fault(this.#start, `the file is cut off inside ${wanted}`);
    const found = this.#bytes.toString('latin1', this.#start, Math.min(this.#end, this.#start + 24));
    return this.fault(this.#start, `${wanted} should be here, not "${found.trim().replace(/[^ -~]/g, '?')}"`);
  }
}

const [TEXT, BLOB, DOUBLE] = [-1, -2, -3];
/** The first code of each range, and what its values are: an integer of so many bytes, or one of the above. */
// biome-ignore format: a table
const RANGES = [
  [0, TEXT], [10, DOUBLE], [60, 2], [90, 4], [100, TEXT], [110, DOUBLE], [160, 8], [170, 2], [210, DOUBLE], [270, 2],
  [290, 1], [300, TEXT], [310, BLOB], [320, TEXT], [370, 2], [390, TEXT], [400, 2], [410, TEXT], [420, 4], [430, TEXT],
  [440, 4], [460, DOUBLE], [470, TEXT], [1004, BLOB], [1005, TEXT], [1010, DOUBLE], [1060, 2], [1071, 4],
];
const KINDS = new Int8Array(1072);
for (const [first, kind] of RANGES) KINDS.fill(kind, first);

class BinaryGroups implements GroupReader {
  offset = 0;
  readonly #bytes: Buffer;
  readonly #name: string;
  /** Release 12 has codes of one byte. Its first is 0, before the S of SECTION. */
  readonly #shortCodes: boolean;
  #kind = TEXT;
  #start = 0;
  #end = BINARY_MARK.length;

  constructor(bytes: Buffer, name: string) {
    this.#bytes = bytes;
    this.#name = name;
    this.#shortCodes = bytes[BINARY_MARK.length + 1] !== 0;
  }

  next(): number | undefined {
    const bytes = this.#bytes;
    let at = this.#end;
    if (at + 3 > bytes.length) return undefined;
    this.offset = at;
    const isShort = this.#shortCodes && bytes[at++] !== 255;
    const code = isShort ? bytes[at - 1] : bytes.readUInt16LE(at);
    if (code >= KINDS.length) throw this.fault(this.offset, `${code} is no DXF group code, so the file is damaged`);
    this.#kind = KINDS[code];
    this.#start = isShort ? at : at + 2;
    if (this.#kind === TEXT) this.#end = bytes.indexOf(0, this.#start) + 1 || Number.POSITIVE_INFINITY;
    else if (this.#kind === BLOB) this.#end = this.#start + 1 + bytes[this.#start];
    else this.#end = this.#start + (this.#kind === DOUBLE ? 8 : this.#kind);
    return this.#end <= bytes.length ? code : undefined;
  }

  number(): number {
    if (this.#kind === DOUBLE) return this.#bytes.readDoubleLE(this.#start);
    return this.#kind > 0 ? this.#bytes.readIntLE(this.#start, Math.min(this.#kind, 6)) : 0;
  }

  text(): string {
    return this.#bytes.toString('latin1', this.#start, this.#end - 1);
  }

  fault(offset: number, cause: string): GeopodError {
    return refusal(this.#name, `offset ${formatCount(offset)}`, cause);
  }
}

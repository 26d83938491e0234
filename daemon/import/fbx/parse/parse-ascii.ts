import type { GeopodError } from '../../../report/errors.ts';
import { checkLimit } from '../../../report/limits.ts';
import { AsciiScanner } from './ascii-scanner.ts';
import {
  checkCount,
  child,
  DECIMAL_COMMAS,
  type FbxRecord,
  type FbxTree,
  numberIn,
  PackedArray,
  type Value,
} from './record.ts';

const [QUOTE, STAR, COMMA, POINT, ZERO, COLON, OPEN, CLOSE] = Buffer.from('"*,.0:{}');
const NO_CHILDREN: FbxRecord[] = [];
/** Arrays that hold fractions, so that a decimal comma would add to their length. */
const FRACTIONS = /^(Vertices|Normals|UV|Colors|Weights|KeyValueFloat|Transform|TransformLink|Matrix)$/;

export function parseAscii(bytes: Uint8Array, name: string): FbxTree {
  const scanner = new AsciiScanner(bytes, name);
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) scanner.at = 3;
  const root = new AsciiRecord(scanner, 0, '');
  root.children = [];
  const open = [root];
  for (let count = 1; scanner.peek() >= 0; count++) {
    if (open.length > 1 && scanner.accept(CLOSE)) {
      open.pop();
      continue;
    }
    const record = readRecord(scanner);
    open[open.length - 1].children.push(record);
    if (scanner.accept(OPEN)) {
      record.children = [];
      if (open.push(record) > 8) checkLimit('nesting', open.length, `${name}: the depth of nested records`);
    }
    checkCount('records', count, name);
  }
  if (open.length > 1) throw scanner.unexpected(`the rest of ${open[open.length - 1].name}`);
  return { version: versionOf(root, bytes), binary: false, root };
}

function versionOf(root: FbxRecord, bytes: Uint8Array): number {
  const [, major, minor] = /; FBX (\d)\.(\d)/.exec(String.fromCharCode(...bytes.subarray(0, 64))) ?? [];
  const stated = numberIn(child(root, 'FBXHeaderExtension'), 'FBXVersion') ?? Number(`${major}${minor}00`);
  return stated || (child(child(root, 'Connections'), 'Connect') ? 6100 : 7400);
}

class AsciiRecord implements FbxRecord {
  readonly name: string;
  readonly values: Value[] = [];
  children = NO_CHILDREN;
  readonly #scanner: AsciiScanner;
  readonly #offset: number;

  constructor(scanner: AsciiScanner, offset: number, name: string) {
    this.#scanner = scanner;
    this.#offset = offset;
    this.name = name;
  }

  fault(cause: string): GeopodError {
    return this.#scanner.fault(this.#offset, cause);
  }
}

function readRecord(scanner: AsciiScanner): AsciiRecord {
  const offset = scanner.at;
  const name = scanner.word();
  if (name === undefined || !scanner.accept(COLON)) {
    if (scanner.peek() >= 0) scanner.at = offset;
    throw scanner.unexpected('an FBX record, such as "Objects:",');
  }
  const record = new AsciiRecord(scanner, offset, name);
  if (scanner.accept(STAR)) {
    record.values.push(new AsciiArray(scanner, record));
    return record;
  }
  // Embedded files begin with a comma, and some writers end lists with one.
  scanner.accept(COMMA);
  do {
    const value = readValue(scanner);
    if (value === undefined) break;
    checkCount('values', record.values.push(value), scanner.name);
  } while (scanner.accept(COMMA));
  return record;
}

/** `undefined` when the next token is no value, such as the name of the next record. */
function readValue(scanner: AsciiScanner): Value | undefined {
  const first = scanner.peek();
  const start = scanner.at;
  const text = scanner.word();
  if (text === undefined) {
    const isFraction = scanner.bytes[start - 1] === COMMA && first === ZERO && isDigit(scanner.bytes[start + 1]);
    if (isFraction) throw scanner.fault(start, `a number has a comma for its point. ${DECIMAL_COMMAS}`);
    return scanner.exactNumber();
  }
  if (scanner.bytes[scanner.at] === COLON) {
    scanner.at = start;
    return undefined;
  }
  if (first === QUOTE) return text;
  if (text.length === 1) return first;
  if (/^inf/i.test(text)) return Number.POSITIVE_INFINITY;
  return /^nan/i.test(text) ? Number.NaN : text;
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/** `*3 { a: 1,2,3 }`. The count is only a hint, as hand-edited files get it wrong. */
class AsciiArray extends PackedArray {
  readonly length: number;
  readonly #scanner: AsciiScanner;
  readonly #owner: FbxRecord;
  readonly #start: number;
  readonly #end: number;

  constructor(scanner: AsciiScanner, owner: FbxRecord) {
    super();
    this.#scanner = scanner;
    this.#owner = owner;
    const stated = Math.max(Math.floor(scanner.number()) || 0, 0);
    if (!scanner.accept(OPEN)) throw scanner.unexpected('"{"');
    if (scanner.word() !== undefined) scanner.accept(COLON);
    this.#start = scanner.at;
    this.#end = scanner.find(CLOSE);
    if (this.#end < 0) throw owner.fault(`the file is cut off inside the array ${owner.name} that starts here`);
    scanner.at = this.#end + 1;
    this.length = Math.min(stated, this.#end - this.#start);
  }

  read(): Float64Array {
    const scanner = this.#scanner;
    let numbers = new Float64Array(this.length);
    let count = 0;
    for (scanner.at = this.#start; scanner.peek() !== CLOSE; ) {
      if (scanner.accept(COMMA)) continue;
      if (count === numbers.length) numbers = this.#grow(numbers);
      const start = scanner.at;
      numbers[count++] = scanner.number();
      if (scanner.at === start) throw scanner.unexpected('a number');
      if (scanner.bytes[scanner.at] === COMMA) scanner.at++;
    }
    return numbers.subarray(0, count);
  }

  #grow(numbers: Float64Array): Float64Array<ArrayBuffer> {
    const { name } = this.#owner;
    if (FRACTIONS.test(name) && !this.#scanner.bytes.subarray(this.#start, this.#end).includes(POINT)) {
      const cause = `${name} has more than its ${this.length} numbers and no decimal point`;
      throw this.#owner.fault(`${cause}. ${DECIMAL_COMMAS}`);
    }
    const larger = new Float64Array(2 * numbers.length + 16);
    larger.set(numbers);
    return larger;
  }
}

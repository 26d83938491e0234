import { GeopodError } from '../../../report/errors.ts';
import { checkLimit } from '../../../report/limits.ts';
import { formatCount } from '../../../report/report.ts';
import { BinaryArray, ITEM_BYTES } from './binary-array.ts';
import { checkCount, type FbxRecord, type FbxTree, type Value } from './record.ts';
import { shortText } from './short-text.ts';

const MAGIC = 'Kaydara FBX Binary  \0\x1a';
const HEADER_BYTES = 27;
/** Offsets and counts have 64 bits from this version on. */
const FIRST_WIDE_VERSION = 7500;

export function isBinaryFbx(bytes: Uint8Array): boolean {
  return MAGIC.startsWith(String.fromCharCode(...bytes.subarray(0, 18)));
}

/** Records are read only when they are asked for, so whatever is not needed costs nothing. */
export function parseBinary(bytes: Uint8Array, name: string): FbxTree {
  const file = new BinaryFile(bytes, name);
  const root = { name: '', values: [], children: [], fault: (cause: string) => file.fault(0, cause) } as FbxRecord;
  const end = readRecords(file, HEADER_BYTES, bytes.length, (record) => root.children.push(record));
  if (end + file.recordHeader > bytes.length) throw file.cutOff(end);
  return { version: file.version, binary: true, root };
}

class BinaryFile {
  readonly bytes: Buffer;
  readonly view: DataView;
  readonly name: string;
  readonly littleEndian: boolean;
  readonly version: number;
  readonly word: number;
  readonly recordHeader: number;
  #unpackedBytes = 0;
  recordCount = 0;

  constructor(bytes: Uint8Array, name: string) {
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.name = name;
    if (bytes.length < HEADER_BYTES) throw this.cutOff(0);
    if (shortText(this.bytes, 0, MAGIC.length) !== MAGIC) {
      throw this.fault(0, 'this binary file has been saved as text, which damaged it');
    }
    this.littleEndian = bytes[MAGIC.length] === 0;
    this.version = this.uint32(MAGIC.length + 1);
    this.word = this.version >= FIRST_WIDE_VERSION ? 8 : 4;
    this.recordHeader = 3 * this.word + 1;
  }

  uint32(at: number): number {
    return this.view.getUint32(at, this.littleEndian);
  }

  wordAt(at: number): number {
    if (this.word === 4) return this.uint32(at);
    return this.littleEndian
      ? this.uint32(at) + this.uint32(at + 4) * 2 ** 32
      : this.uint32(at + 4) + this.uint32(at) * 2 ** 32;
  }

  countUnpacked(size: number): void {
    this.#unpackedBytes += size;
    checkLimit('expandedBytes', this.#unpackedBytes, `${this.name}: the unpacked size in bytes`);
  }

  fault(offset: number, cause: string): GeopodError {
    return new GeopodError(
      'bad-input',
      `${this.name}, offset ${formatCount(offset)}: ${cause}. Export or copy it again.`,
    );
  }

  cutOff(offset: number): GeopodError {
    return this.fault(
      offset,
      `the file is cut off: it ends after ${formatCount(this.bytes.length)} bytes, inside this record`,
    );
  }
}

/** Visits each record of a list, and returns the offset of the empty record that ends the list. */
function readRecords(file: BinaryFile, start: number, end: number, visit: (record: FbxRecord) => void): number {
  let at = start;
  while (at + file.recordHeader <= end) {
    const nameLength = file.bytes[at + file.recordHeader - 1];
    if (nameLength === 0 && file.wordAt(at) === 0) break;
    const valuesStart = at + file.recordHeader + nameLength;
    const valuesEnd = valuesStart + file.wordAt(at + 2 * file.word);
    // Some files from Maya leave the end of a childless record at 0.
    const next = file.wordAt(at) || valuesEnd;
    if (next > file.bytes.length && end === file.bytes.length) throw file.cutOff(at);
    if (next > end || valuesEnd > next)
      throw file.fault(at, 'this record has an impossible length, so the file is damaged');
    checkCount('records', ++file.recordCount, file.name);
    visit(
      new BinaryRecord(file, shortText(file.bytes, at + file.recordHeader, valuesStart), at, valuesStart, valuesEnd),
    );
    at = next;
  }
  return at;
}

/** Its fields are only declared, as each `#` field is set twice, and a file with many takes has records by the hundred thousand. */
class BinaryRecord implements FbxRecord {
  declare readonly name: string;
  declare private readonly file: BinaryFile;
  declare private readonly offset: number;
  declare private readonly valuesStart: number;
  declare private readonly valuesEnd: number;
  declare private at: number;
  declare private readValues: Value[] | undefined;
  declare private readChildren: FbxRecord[] | undefined;

  constructor(file: BinaryFile, name: string, offset: number, valuesStart: number, valuesEnd: number) {
    this.name = name;
    this.file = file;
    this.offset = offset;
    this.at = valuesStart;
    this.valuesStart = valuesStart;
    this.valuesEnd = valuesEnd;
    this.readValues = undefined;
    this.readChildren = undefined;
  }

  get values(): Value[] {
    if (this.readValues) return this.readValues;
    const values: Value[] = [];
    const count = this.file.wordAt(this.offset + this.file.word);
    while (values.length < count) checkCount('values', values.push(this.value()), this.file.name);
    this.readValues = values;
    return values;
  }

  get children(): FbxRecord[] {
    if (!this.readChildren) {
      const children: FbxRecord[] = [];
      this.readChildren = children;
      this.visitChildren((record) => children.push(record));
    }
    return this.readChildren;
  }

  visitChildren(visit: (child: FbxRecord) => void): void {
    readRecords(this.file, this.valuesEnd, this.file.wordAt(this.offset), visit);
  }

  fault(cause: string): GeopodError {
    return this.file.fault(this.offset, cause);
  }

  copy(): FbxRecord {
    return new BinaryRecord(this.file, this.name, this.offset, this.valuesStart, this.valuesEnd);
  }

  repeats(other: FbxRecord): boolean {
    const length = this.valuesEnd - this.valuesStart;
    if (!(other instanceof BinaryRecord) || other.valuesEnd - other.valuesStart !== length) return false;
    const { bytes } = this.file;
    const [own, others] = [this.valuesStart, other.valuesStart];
    for (let at = 0; at < length; at++) if (bytes[own + at] !== bytes[others + at]) return false;
    return true;
  }

  /** Steps over `length` bytes, and returns where they start. */
  private take(length: number): number {
    this.at += length;
    if (this.at > this.valuesEnd) throw this.fault(`the values of ${this.name} overrun it, so the file is damaged`);
    return this.at - length;
  }

  private value(): Value {
    const { bytes, view, littleEndian } = this.file;
    const type = String.fromCharCode(bytes[this.take(1)]);
    if (type === 'S') return shortText(bytes, this.take(this.file.uint32(this.take(4))), this.at);
    if (type === 'L') return this.long(this.take(8));
    if (type === 'D') return view.getFloat64(this.take(8), littleEndian);
    if (type === 'I') return view.getInt32(this.take(4), littleEndian);
    if (type === 'F') return view.getFloat32(this.take(4), littleEndian);
    if (type === 'Y') return view.getInt16(this.take(2), littleEndian);
    if (type === 'R') return bytes.subarray(this.take(this.file.uint32(this.take(4))), this.at);
    return type === 'B' || type === 'C' || type === 'Z' ? bytes[this.take(1)] : this.array(type);
  }

  private long(at: number): number | bigint {
    const { view, littleEndian } = this.file;
    const high = view.getInt32(littleEndian ? at + 4 : at, littleEndian);
    const long = high * 2 ** 32 + view.getUint32(littleEndian ? at : at + 4, littleEndian);
    return Number.isSafeInteger(long) ? long : view.getBigInt64(at, littleEndian);
  }

  private array(type: string): Value {
    const file = this.file;
    const itemBytes = ITEM_BYTES[type];
    if (itemBytes === undefined) throw this.fault(`${this.name} has a value of no known type, so the file is damaged`);
    const at = this.take(12);
    const length = file.uint32(at);
    const size = length * itemBytes;
    const packed = file.bytes.subarray(this.take(file.uint32(at + 8)), this.at);
    const layout = { type, length, size, deflated: file.uint32(at + 4) !== 0, littleEndian: file.littleEndian };
    return new BinaryArray(layout, packed, this, () => file.countUnpacked(size));
  }
}

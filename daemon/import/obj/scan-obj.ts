import { utf16Encoding } from '../../files/decode-text.ts';
import { NONE } from '../common/geometry/corner-data.ts';
import { bytesOf, LargeFile, startOf } from '../common/input/large-file.ts';
import { withNarrowAscii } from '../common/input/text.ts';
import type { ImportContext } from '../importer.ts';
import { Faults } from './faults.ts';
import { LineScanner, lengthOfLines } from './line-scanner.ts';
import { scanPlainFaces, scanPlainRows } from './plain-lines.ts';
import { emptyTables, type ObjFile, ROW_KINDS, type RowKind } from './tables.ts';

const [LF, SPACE, HASH, SLASH, F, M, N, T, V] = Buffer.from('\n #/fMntv');
/** The fast path is entered afresh this often, so that the engine has seen all of it by the time it compiles it. */
const STRIDE = 1024;

export function scanObj(input: Uint8Array | LargeFile, context: ImportContext): ObjFile {
  const inPieces = input instanceof LargeFile && !utf16Encoding(startOf(input));
  const text = inPieces ? input : withNarrowAscii(bytesOf(input), context);
  const file = { tables: emptyTables(text instanceof LargeFile ? text.size : text.length), statements: [] };
  const faults = new Faults(text, context);
  let base = 0;
  for (const piece of text instanceof LargeFile ? text.pieces(lengthOfLines) : [text]) {
    new PieceScanner(piece, base, file, faults).scan();
    base += piece.length;
  }
  faults.settle(file);
  return file;
}

/** Adds some whole lines to the file. */
class PieceScanner extends LineScanner {
  /** The offset of the piece in the file. */
  readonly #base: number;
  readonly #file: ObjFile;
  readonly #faults: Faults;

  constructor(piece: Uint8Array, base: number, file: ObjFile, faults: Faults) {
    super(piece, faults.context);
    this.#base = base;
    this.#file = file;
    this.#faults = faults;
  }

  scan(): void {
    const wholeLines = this.bytes.lastIndexOf(LF) + 1;
    while (this.at < this.bytes.length) {
      const start = this.at;
      this.at = this.#plainLines(Math.min(wholeLines, start + STRIDE));
      if (this.at === start) this.#anyLine();
    }
    this.#faults.sawDecimalComma ||= this.sawDecimalComma;
  }

  #plainLines(end: number): number {
    const { bytes, at } = this;
    if (at >= end) return at;
    if (bytes[at] === F) return scanPlainFaces(bytes, at, end, this.#file.tables);
    const rows = this.#file.tables[bytes[at + 1] === T ? 'vt' : bytes[at + 1] === N ? 'vn' : 'v'];
    return scanPlainRows(bytes, at, end, rows === this.#file.tables.v ? SPACE : bytes[at + 1], rows);
  }

  #anyLine(): void {
    const isPolypaint = this.bytes[this.at] === HASH && this.bytes[this.at + 1] === M;
    if (isPolypaint || this.hasWord()) {
      const start = this.at;
      const keyword = this.#keyword();
      if (keyword === 'v' || keyword === 'vt' || keyword === 'vn') this.#row(keyword, start);
      else if (keyword === 'f' || keyword === 'fo') this.#face(start);
      else if (/^(#MRGB|[a-z_][\w-]*)$/i.test(keyword)) {
        this.#file.statements.push({ keyword, text: this.restOfLine(), face: this.#file.tables.f.count });
      } else if (!isPolypaint)
        throw this.#faults.inWord(this.#base + start, 'is not an OBJ statement. Is this an OBJ file?');
    }
    this.skipLine();
  }

  /** Spares the common keywords the cost of decoding. */
  #keyword(): string {
    const { bytes, at } = this;
    const size = bytes[at] === V && (bytes[at + 1] === T || bytes[at + 1] === N) ? 2 : 1;
    if (bytes[at + size] !== SPACE) return this.word();
    this.at += size;
    return size === 1 ? String.fromCharCode(bytes[at]) : bytes[at + 1] === T ? 'vt' : 'vn';
  }

  #row(kind: RowKind, line: number): void {
    const { noun, least, most } = ROW_KINDS[kind];
    const numbers: number[] = [];
    while (this.hasWord()) {
      const start = this.at;
      const value = this.number();
      if (this.at === start || !this.endedWord()) {
        if (kind !== 'v') throw this.#faults.notANumber(this.#base + start);
        this.#faults.unreadable.set(this.#file.tables.v.count, this.#base + start);
        this.#file.tables.v.add([0, 0, 0]);
        return;
      }
      if (numbers.length < most) numbers.push(value);
    }
    if (numbers.length < least) {
      throw this.#faults.at(this.#base + line, `a ${noun} needs ${least} numbers, but has ${numbers.length}.`);
    }
    this.#file.tables[kind].add(numbers);
  }

  #face(line: number): void {
    let size = 0;
    for (; this.hasWord(); size++) {
      const start = this.at;
      const vertex = this.#reference('v');
      const uv = this.#slash() ? this.#reference('vt') : NONE;
      const normal = this.#slash() ? this.#reference('vn') : NONE;
      if (vertex === NONE || !this.endedWord()) {
        throw this.#faults.inWord(
          this.#base + start,
          'is not a corner of a face, such as 1/2/3. Vertices count from 1.',
        );
      }
      this.#file.tables.f.addCorner(vertex, uv, normal);
    }
    if (size < 3 && this.at === this.bytes.length) {
      throw this.#faults.at(this.#base + line, `a face needs 3 corners, but has ${size}.`);
    }
    if (size >= 3) this.#file.tables.f.endFace(size);
    else {
      this.#file.tables.f.cornerCount -= size;
      this.#file.statements.push({ keyword: 'l', text: '', face: this.#file.tables.f.count });
    }
  }

  #slash(): boolean {
    if (this.bytes[this.at] !== SLASH) return false;
    this.at++;
    return true;
  }

  #reference(kind: RowKind): number {
    const offset = this.#base + this.at;
    const number = this.number();
    if (this.#base + this.at === offset || number === 0) return NONE;
    const { count } = this.#file.tables[kind];
    if (!Number.isInteger(number) || number < -count) throw this.#faults.noSuchRow(kind, number, count, offset);
    if (number > Math.max(count, this.#faults.ahead.get(kind)?.number ?? 0)) {
      this.#faults.ahead.set(kind, { number, offset });
    }
    return number < 0 ? count + number : number - 1;
  }
}

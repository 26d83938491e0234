import { constants } from 'node:buffer';
import { GeopodError } from '../../report/errors.ts';
import { formatCount } from '../../report/report.ts';
import { bytesOf, type LargeFile } from '../common/input/large-file.ts';
import { COMMA_ADVICE } from '../common/input/text.ts';
import type { ImportContext } from '../importer.ts';
import { type ObjFile, ROW_KINDS, type RowKind } from './tables.ts';

const [LF, CR] = Buffer.from('\n\r');

/** Words the faults of an OBJ file, and keeps those that can be judged only at its end. Offsets are in the whole file. */
export class Faults {
  readonly context: ImportContext;
  /** The highest row that a face named before it was defined. */
  readonly ahead = new Map<RowKind, { number: number; offset: number }>();
  /** The offset of the fault in each vertex that has one. It matters only if a face uses the vertex. */
  readonly unreadable = new Map<number, number>();
  sawDecimalComma = false;
  readonly #input: Uint8Array | LargeFile;
  #whole: Buffer | undefined;

  constructor(input: Uint8Array | LargeFile, context: ImportContext) {
    this.#input = input;
    this.context = context;
  }

  at(offset: number, cause: string): GeopodError {
    const isLast = !this.#bytes().includes(LF, offset) && !this.#bytes().includes(CR, offset);
    const cutOff = isLast ? ' The file ends here, so it may be cut off.' : '';
    return new GeopodError('bad-input', `${this.#place(offset)}: ${cause}${cutOff}`);
  }

  inWord(offset: number, cause: string): GeopodError {
    return this.at(offset, `${this.#quote(offset)} ${cause}`);
  }

  notANumber(offset: number): GeopodError {
    return this.inWord(offset, `is not a number.${this.#quote(offset).includes(',') ? ` ${COMMA_ADVICE}` : ''}`);
  }

  noSuchRow(kind: RowKind, number: number, count: number, offset: number): GeopodError {
    return this.at(offset, `a face names ${ROW_KINDS[kind].noun} ${number}, but there are ${count}.`);
  }

  /** Throws, or warns of what can be passed over. */
  settle(file: ObjFile): void {
    if (this.unreadable.size > 0) this.#settleUnreadable(file);
    this.#settleReferences(file);
    if (this.sawDecimalComma) this.#checkCommas();
    this.#checkNotEmpty(file);
  }

  #settleUnreadable({ tables: { f } }: ObjFile): void {
    const used = f.vertices.subarray(0, f.cornerCount).find((vertex) => this.unreadable.has(vertex));
    const [first] = this.unreadable.values();
    if (used !== undefined || f.count === 0) throw this.notANumber(this.unreadable.get(used ?? -1) ?? first);
    this.context.report.warn('repaired', `${this.notANumber(first).message} No face uses that vertex.`);
  }

  #settleReferences({ tables }: ObjFile): void {
    for (const [kind, { number, offset }] of this.ahead) {
      const { count } = tables[kind];
      if (number <= count) continue;
      if (kind === 'v' || count > 0) throw this.noSuchRow(kind, number, count, offset);
      const text = `a face names a ${ROW_KINDS[kind].noun}, but the file has no \`${kind}\` lines`;
      this.context.report.warn('repaired', `${this.#place(offset)}: ${text}; it is read without them.`);
    }
  }

  /** Among numbers with decimal points, 1,234 could be either of two. */
  #checkCommas(): void {
    const text = this.#bytes().toString('latin1', 0, constants.MAX_STRING_LENGTH);
    const comma = /^(v[tn]?(?: [^#\r\n]*?)? )-?[1-9]\d{0,2},\d{3}(?!\d)/m.exec(text);
    if (!comma || !/^v[tn]? [^#\r\n]*\.\d/m.test(text)) return;
    throw this.inWord(
      comma.index + comma[1].length,
      `has a comma that could mark decimals or thousands. ${COMMA_ADVICE}`,
    );
  }

  #checkNotEmpty({ tables, statements }: ObjFile): void {
    if (tables.f.count > 0 || statements.some(({ keyword }) => /^(l|p|curv|surf)$/.test(keyword))) return;
    const { count } = tables.v;
    const cause = count > 0 ? 'It is cut off, or is a point cloud, which POD cannot hold.' : 'Is this an OBJ file?';
    const text = `the file ends with ${formatCount(count)} vertices and no face. ${cause}`;
    throw new GeopodError('bad-input', `${this.#place(this.#bytes().length - 1)}: ${text}`);
  }

  /** Lines are counted, and a large file is read again, only when a message needs it. */
  #place(offset: number): string {
    const bytes = this.#bytes();
    let line = 1;
    for (let at = 0; at < offset; at++) if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) line++;
    return `${this.context.name}, line ${line}`;
  }

  #quote(offset: number): string {
    return JSON.stringify(
      this.#bytes()
        .toString('latin1', offset, offset + 40)
        .split(/\s/)[0],
    );
  }

  #bytes(): Buffer {
    if (!this.#whole) {
      const { buffer, byteOffset, length } = bytesOf(this.#input);
      this.#whole = Buffer.from(buffer, byteOffset, length);
    }
    return this.#whole;
  }
}

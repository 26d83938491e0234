import { GeopodError } from '../../../report/errors.ts';
import { formatCount } from '../../../report/report.ts';
import { NumberScanner } from '../../common/input/number-scanner.ts';
import { shortText } from './short-text.ts';

const NEWLINE = 10;
const RETURN = 13;
const SPACE = 32;
const QUOTE = 34;
const SEMICOLON = 59;
const ESCAPES: Record<string, string> = { '&quot;': '"', '&cr;': '\r', '&lf;': '\n' };
const WORD_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => Number(/[-\w()|]/.test(String.fromCharCode(byte))));

/** The tokens of ASCII FBX. */
export class AsciiScanner extends NumberScanner {
  readonly name: string;
  readonly #text: Buffer;

  constructor(bytes: Uint8Array, name: string) {
    super(bytes);
    this.name = name;
    this.#text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Steps over blanks and comments, and returns the next byte, or -1 at the end. */
  peek(): number {
    const bytes = this.bytes;
    for (let inComment = false; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte === SEMICOLON) inComment = true;
      else if (byte === NEWLINE || byte === RETURN) inComment = false;
      else if (byte > SPACE && !inComment) return byte;
    }
    return -1;
  }

  /** Steps over `byte` if it comes next. */
  accept(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  /** A bare word or a quoted string, or `undefined` when neither comes next. */
  word(): string | undefined {
    const first = this.peek();
    const start = this.at;
    if (first !== QUOTE) {
      if ((first | 32) < 97 || (first | 32) > 122) return undefined;
      while (WORD_BYTES[this.bytes[this.at]]) this.at++;
      return shortText(this.#text, start, this.at);
    }
    const end = this.bytes.indexOf(QUOTE, start + 1);
    if (end < 0) throw this.fault(start, 'the file is cut off inside the string that starts here');
    this.at = end + 1;
    const text = shortText(this.#text, start + 1, end);
    return text.includes('&') ? text.replace(/&(quot|cr|lf);/g, (entity) => ESCAPES[entity]) : text;
  }

  /** A number, or `undefined` when none comes next. Object ids need all their 64 bits. */
  exactNumber(): number | bigint | undefined {
    const start = this.at;
    const value = this.number();
    if (this.at === start) return undefined;
    if (!(Math.abs(value) > Number.MAX_SAFE_INTEGER)) return value;
    const digits = shortText(this.#text, start, this.at);
    return /^-?\d{1,20}$/.test(digits) ? BigInt.asIntN(64, BigInt(digits)) : value;
  }

  /** The offset of the next `byte` outside comments, or -1. */
  find(byte: number): number {
    const found = this.#text.indexOf(byte, this.at);
    if (found < 0 || !this.#text.subarray(this.at, found).includes(SEMICOLON)) return found;
    for (let next = this.peek(); next !== byte; this.at++, next = this.peek()) if (next < 0) return -1;
    return this.at;
  }

  fault(offset: number, cause: string): GeopodError {
    let line = 1;
    const ending = this.#text.includes(NEWLINE) ? NEWLINE : RETURN;
    for (let at = this.#text.indexOf(ending); at >= 0 && at < offset; at = this.#text.indexOf(ending, at + 1)) line++;
    return new GeopodError('bad-input', `${this.name}, line ${formatCount(line)}: ${cause}. Export or copy it again.`);
  }

  unexpected(wanted: string): GeopodError {
    if (this.peek() < 0) return this.fault(this.at - 1, `the file is cut off where ${wanted} should follow`);
    const found = /^[!-~]*/.exec(shortText(this.#text, this.at, Math.min(this.at + 20, this.bytes.length)))?.[0];
    return this.fault(this.at, `${wanted} should be here, not ${found ? `"${found}"` : 'binary data'}`);
  }
}

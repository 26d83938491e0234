import { endsInBackslash } from '../common/input/guess-encoding.ts';
import { NumberScanner } from '../common/input/number-scanner.ts';
import { readText } from '../common/input/text.ts';
import type { ImportContext } from '../importer.ts';
import { withoutContinuation } from './statement-text.ts';

const LF = 10;
const CR = 13;
const SPACE = 32;
const HASH = 35;
const BACKSLASH = 92;
const LONGEST_NAME = 0x10000;

/** The length of the whole lines at the start of `bytes`, not counting one that may be continued. */
export function lengthOfLines(bytes: Uint8Array): number {
  for (let end = bytes.lastIndexOf(LF); end > 0; end = bytes.lastIndexOf(LF, end - 1)) {
    let last = end - 1;
    while (bytes[last] <= SPACE && bytes[last] !== LF) last--;
    if (bytes[last] !== BACKSLASH) return end + 1;
  }
  return 0;
}

/** Each line is decoded alone, so that a name comes out the same in a model and in its library, whatever else they hold. */
export function decodeName(latin1: string, context: ImportContext): string {
  const bytes = latin1.replaceAll('\0', '');
  return /[\x80-\xff]/.test(bytes) ? readText(Buffer.from(bytes, 'latin1'), context).replaceAll('\xa0', ' ') : bytes;
}

/** The layout of OBJ text: blanks, comments, continued lines and three kinds of line end. */
export class LineScanner extends NumberScanner {
  readonly context: ImportContext;

  constructor(bytes: Uint8Array, context: ImportContext) {
    super(bytes, true);
    this.context = context;
  }

  /** Skips blanks. False when the line has no more words. */
  hasWord(): boolean {
    const bytes = this.bytes;
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte === LF || byte === CR || byte === HASH) return false;
      if (byte === BACKSLASH && this.#continuesAt(this.at)) this.at = this.#nextLine(this.at) - 1;
      // A byte-order mark turns up in the middle of files that were joined.
      else if (byte === 0xef && bytes[this.at + 1] === 0xbb && bytes[this.at + 2] === 0xbf) this.at += 2;
      else if (byte === 0xc2 && bytes[this.at + 1] === 0xa0) this.at++;
      else if (byte > SPACE) return true;
    }
    return false;
  }

  /** Whether what was just read was a whole word. */
  endedWord(): boolean {
    const before = this.at;
    return !this.hasWord() || this.at > before;
  }

  word(): string {
    const start = this.at;
    while (this.bytes[this.at] > SPACE) this.at++;
    return this.#decode(start, this.at);
  }

  /** A name may hold spaces and `#`, as in 3ds Max's `Material #25`. */
  restOfLine(): string {
    const start = this.at;
    this.at = this.#endOfLine(start);
    for (let line = start; this.at < this.bytes.length && this.#isContinued(line); this.at = this.#endOfLine(line))
      line = this.#nextLine(this.at);
    return this.text(start, Math.min(this.at, start + LONGEST_NAME))
      .split(/\r\n?|\n/)
      .map((line) => decodeName(withoutContinuation(line), this.context).trim())
      .join(' ');
  }

  skipLine(): void {
    this.at = this.#nextLine(this.at);
  }

  #decode(start: number, end: number): string {
    return decodeName(this.text(start, Math.min(end, start + LONGEST_NAME)), this.context);
  }

  #isContinued(start: number): boolean {
    let last = this.at - 1;
    while (last > start && (this.bytes[last] === SPACE || this.bytes[last] === 9)) last--;
    return endsInBackslash(this.bytes.subarray(start, last + 1));
  }

  #continuesAt(backslash: number): boolean {
    let at = backslash + 1;
    while (this.bytes[at] === SPACE || this.bytes[at] === 9) at++;
    return at === this.bytes.length || this.bytes[at] === LF || this.bytes[at] === CR;
  }

  #endOfLine(from: number): number {
    const bytes = this.bytes;
    let at = from;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    return at;
  }

  #nextLine(from: number): number {
    const end = this.#endOfLine(from);
    return Math.min(this.bytes.length, end + (this.bytes[end] === CR && this.bytes[end + 1] === LF ? 2 : 1));
  }
}

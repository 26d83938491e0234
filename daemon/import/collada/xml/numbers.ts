import { GeopodError } from '../../../report/errors.ts';
import { NumberScanner } from '../../common/input/number-scanner.ts';
import { COMMA_ADVICE } from '../../common/input/text.ts';
import type { Element } from './element.ts';

const SPACE = 32;
const ZERO = 48;
/** Among numbers with decimal points, 1,234 could be either of two. */
const THOUSANDS = /(?<!\S)-?[1-9]\d{0,2},\d{3}(?!\d)/;

export function numbersOf(element: Element): Float64Array {
  const scanner = scannerOf(element);
  const { bytes } = scanner;
  const numbers = new Float64Array((bytes.length + 1) >> 1);
  let count = 0;
  while (scanner.at < bytes.length) {
    if (bytes[scanner.at] <= SPACE) scanner.at++;
    else numbers[count++] = wholeWord(scanner, element);
  }
  const text = scanner.sawDecimalComma ? element.content.toString() : '';
  const ambiguous = text.includes('.') && THOUSANDS.exec(text);
  if (ambiguous) throw fault(element, scanner, ambiguous.index, 'has a comma that could mark decimals or thousands');
  return numbers.subarray(0, count);
}

/** Indices and counts. -1, which stands for none, becomes the largest value. */
export function integersOf(element: Element): Uint32Array {
  const scanner = scannerOf(element);
  const { bytes } = scanner;
  const integers = new Uint32Array((bytes.length + 1) >> 1);
  let count = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] <= SPACE) continue;
    const start = at;
    let value = 0;
    for (; at < bytes.length && (bytes[at] - ZERO) >>> 0 < 10; at++) {
      value = (Math.imul(value, 10) + bytes[at] - ZERO) | 0;
    }
    if (bytes[at] > SPACE || at - start > 9) {
      scanner.at = start;
      value = wholeWord(scanner, element);
      if (value !== (value | 0) || value < -1 || scanner.sawDecimalComma) {
        throw fault(element, scanner, start, 'is not an index');
      }
      at = scanner.at;
    }
    integers[count++] = value;
  }
  return integers.subarray(0, count);
}

/** At least `count` numbers. */
export function vectorOf(element: Element, count: number): Float64Array {
  const numbers = numbersOf(element);
  if (numbers.length < count) throw element.error(`needs ${count} numbers, but has ${numbers.length}.`);
  return numbers.slice();
}

/** Undefined unless the element is there and holds a finite number. */
export function numberOf(element: Element | undefined): number | undefined {
  const value = element && numbersOf(element)[0];
  return Number.isFinite(value) ? value : undefined;
}

/** For attributes and for what programs add, where a fault is not worth a refusal. */
export function looseNumber(text: string | undefined): number | undefined {
  const value = text?.trim() ? Number(text.replace(',', '.')) : undefined;
  return Number.isFinite(value) ? value : undefined;
}

function scannerOf({ content }: Element): NumberScanner {
  return new NumberScanner(typeof content === 'string' ? Buffer.from(content.replaceAll('\xa0', ' ')) : content, true);
}

function wholeWord(scanner: NumberScanner, element: Element): number {
  const start = scanner.at;
  const value = scanner.number();
  if (scanner.at === start || scanner.bytes[scanner.at] > SPACE) {
    throw fault(element, scanner, start, 'is not a number');
  }
  return value;
}

function fault(element: Element, scanner: NumberScanner, offset: number, cause: string): GeopodError {
  const [word] = scanner.text(offset, offset + 40).split(/\s/);
  const line = scanner.bytes.subarray(0, offset).reduce((count, byte) => count + (byte === 10 ? 1 : 0), element.line);
  const advice = word.includes(',') ? ` ${COMMA_ADVICE}` : '';
  const text = `${JSON.stringify(word)} in <${element.tag}> ${cause}.${advice}`;
  return new GeopodError('bad-input', `${element.file.name}, line ${line}: ${text}`);
}

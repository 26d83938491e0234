import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NumberScanner } from '../../../daemon/import/common/input/number-scanner.ts';

function scan(text, decimalComma = false) {
  const scanner = new NumberScanner(Buffer.from(text), decimalComma);
  return [scanner.number(), scanner.at];
}

test('any printed number reads as Number reads it, to the last bit or two', () => {
  const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.nat(20), (value, digits) => {
    for (const text of [String(value), value.toExponential(digits), value.toFixed(digits)]) {
      const [read, length] = scan(`${text} 1`);
      expect(length).toBe(text.length);
      if (read !== Number(text)) expect(Math.abs(read / Number(text) - 1)).toBeLessThan(1e-15);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each([
  ['+.5', 0.5, 3],
  ['2.E+01', 20, 6],
  ['3e', 3, 1],
  ['1,5', 1, 1],
  ['-1.#INF00', Number.NEGATIVE_INFINITY, 9],
  ['1.#QNAN', Number.NaN, 7],
  ['-nan(ind)', Number.NaN, 9],
  ['-.', Number.NaN, 0],
  ['', Number.NaN, 0],
])('%j is %d, and takes %i bytes', (text, value, length) => {
  expect(scan(text)).toEqual([value, length]);
});

test('a comma is a decimal point only when asked', () => {
  expect(scan('-1,25e1', true)).toEqual([-12.5, 7]);
});

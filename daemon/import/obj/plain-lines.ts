// The fast path: runs of lines as programs write them. Each function returns the offset of the first line that it
// did not take, and leaves anything unusual, and every fault, to `scan-obj.ts`. No line may start at or after `end`,
// and each that starts before it must end with LF. The loops are written out because calls cost more than they do.
import { POWERS_OF_TEN } from '../common/input/number-scanner.ts';
import type { Rows, Tables } from './tables.ts';

/** Unlike constants, these reach the compiled code as plain numbers. */
enum Byte {
  Lf = 10,
  Cr = 13,
  Space = 32,
  Minus = 45,
  Point = 46,
  Slash = 47,
  Zero = 48,
  F = 102,
  V = 118,
}

enum Digits {
  InInteger = 9,
  InDouble = 19,
}

/** `second` is the byte after the `v`. */
export function scanPlainRows(bytes: Uint8Array, start: number, end: number, second: number, rows: Rows): number {
  const { values, width, largest } = rows;
  const powers = POWERS_OF_TEN;
  const skip = second === Byte.Space ? 1 : 2;
  let line = start;
  let filled = rows.count * width;
  lines: while (line < end && bytes[line] === Byte.V && bytes[line + 1] === second && filled + width <= values.length) {
    let at = line + skip;
    let byte = bytes[at];
    for (let column = 0; column < width; column++) {
      if (byte !== Byte.Space) break lines;
      do byte = bytes[++at];
      while (byte === Byte.Space);
      const negative = byte === Byte.Minus ? 1 : 0;
      at += negative;
      const first = at;
      let digits = 0;
      for (byte = bytes[at]; (byte - Byte.Zero) >>> 0 < 10; byte = bytes[++at]) {
        digits = (Math.imul(digits, 10) + byte - Byte.Zero) | 0;
      }
      const whole = at - first;
      if (byte === Byte.Point) at++;
      const fraction = at;
      for (byte = bytes[at]; (byte - Byte.Zero) >>> 0 < 10; byte = bytes[++at]) {
        digits = (Math.imul(digits, 10) + byte - Byte.Zero) | 0;
      }
      const length = whole + at - fraction;
      if (length === 0 || length > Digits.InDouble) break lines;
      const mantissa = length > Digits.InInteger ? longMantissa(bytes, first, at) : digits;
      const size = mantissa / powers[at - fraction];
      if (size > largest) break lines;
      values[filled + column] = size * (1 - 2 * negative);
    }
    while (byte === Byte.Space) byte = bytes[++at];
    if (byte === Byte.Cr) byte = bytes[++at];
    if (byte !== Byte.Lf) break;
    line = at + 1;
    filled += width;
  }
  rows.count = filled / width;
  return line;
}

function longMantissa(bytes: Uint8Array, start: number, end: number): number {
  let mantissa = 0;
  for (let at = start; at < end; at++) if (bytes[at] !== Byte.Point) mantissa = mantissa * 10 + (bytes[at] - Byte.Zero);
  return mantissa;
}

export function scanPlainFaces(bytes: Uint8Array, start: number, end: number, tables: Tables): number {
  const { sizes, vertices, uvs, normals } = tables.f;
  const room = Math.min(vertices.length, uvs.length, normals.length);
  const vertexCount = tables.v.count | 0;
  const uvCount = tables.vt.count | 0;
  const normalCount = tables.vn.count | 0;
  let line = start;
  let face = tables.f.count;
  let filled = tables.f.cornerCount;
  lines: while (line < end && bytes[line] === Byte.F && face < sizes.length) {
    let at = line + 1;
    let byte = bytes[at];
    let corner = filled;
    while (byte === Byte.Space) {
      byte = bytes[++at];
      if (byte <= Byte.Space) continue;
      let vertex = 0;
      let uv = 0;
      let normal = 0;
      for (let field = 0; field < 3; field++) {
        const isRelative = byte === Byte.Minus;
        if (isRelative) byte = bytes[++at];
        const first = at;
        let number = 0;
        for (; (byte - Byte.Zero) >>> 0 < 10; byte = bytes[++at]) {
          number = (Math.imul(number, 10) + byte - Byte.Zero) | 0;
        }
        const count = field === 0 ? vertexCount : field === 1 ? uvCount : normalCount;
        if (at - first > Digits.InInteger || number > count || (isRelative && number === 0)) break lines;
        if (isRelative) number = count + 1 - number;
        if (field === 0) vertex = number;
        else if (field === 1) uv = number;
        else normal = number;
        if (byte !== Byte.Slash || field === 2) break;
        byte = bytes[++at];
      }
      const needsOwnList = (uv !== vertex && uvs === vertices) || (normal !== vertex && normals === vertices);
      if (vertex === 0 || needsOwnList || corner >= room) break lines;
      vertices[corner] = vertex - 1;
      uvs[corner] = uv - 1;
      normals[corner++] = normal - 1;
    }
    if (byte === Byte.Cr) byte = bytes[++at];
    if (byte !== Byte.Lf || corner - filled < 3) break;
    line = at + 1;
    sizes[face++] = corner - filled;
    filled = corner;
  }
  tables.f.count = face;
  tables.f.cornerCount = filled;
  return line;
}

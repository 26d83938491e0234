import { GeopodError } from '../report/errors.ts';
import type { UserValue } from '../scene/scene.ts';
import { joinBytes } from '../utils/join-arrays.ts';

const utf8 = new TextEncoder();

/** The bytes of a callback's result: items back to back, with no counts or padding. `owner` is for messages. */
export function encodeUserData(value: UserValue | undefined, owner: string): Uint8Array | undefined {
  return value && joinBytes(piecesOf(value, owner));
}

function piecesOf(item: UserValue, owner: string): Uint8Array[] {
  switch (item.type) {
    case 'string':
      return [utf8.encode(`${item.value}\0`)];
    case 'bytes':
      return [item.value];
    case 'array':
      return item.value.flatMap((inner) => piecesOf(inner, owner));
    case 'floats':
      return [new Uint8Array(Float32Array.from(item.value).buffer)];
    case 'float':
      return [new Uint8Array(Float32Array.of(item.value).buffer)];
    default:
      return [new Uint8Array(Int32Array.of(checkedInteger(Number(item.value), owner)).buffer)];
  }
}

/** Unsigned values pass too: they have the same 32 bits. */
function checkedInteger(value: number, owner: string): number {
  if (Number.isInteger(value) && value >= -(2 ** 31) && value < 2 ** 32) return value;
  throw new GeopodError(
    'out-of-range',
    `${owner}: its user data holds ${value}, which does not fit 32 bits. Return it as a string.`,
  );
}

/** Each gives the arrays end to end. A single one is returned as it is, not copied. */

export function joinLists(lists: Uint32Array[]): Uint32Array {
  return join<Uint32Array>(lists, Uint32Array);
}

export function joinBytes(pieces: Uint8Array[]): Uint8Array {
  return join<Uint8Array>(pieces, Uint8Array);
}

function join<Kind extends Uint8Array | Uint32Array>(arrays: Kind[], Kind: new (length: number) => Kind): Kind {
  if (arrays.length === 1) return arrays[0];
  const joined = new Kind(arrays.reduce((sum, array) => sum + array.length, 0));
  let at = 0;
  for (const array of arrays) {
    joined.set(array, at);
    at += array.length;
  }
  return joined;
}

/** Group `g` is `members[starts[g]]` up to `members[starts[g + 1]]`, in rising order. */
export interface Groups {
  starts: Uint32Array;
  members: Uint32Array;
}

/** Groups the positions of `keys` by their value, with a counting sort. */
export function groupBy(keys: Uint32Array, keyCount: number): Groups {
  const starts = new Uint32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) starts[keys[i]]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const members = new Uint32Array(keys.length);
  for (let i = keys.length - 1; i >= 0; i--) members[--starts[keys[i]]] = i;
  return { starts, members };
}

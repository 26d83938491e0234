// A hub is a vertex that very many triangles share. meshoptimizer takes time in the square of their number.

const MOST_USES = 256;
const USES_OF_A_STAND_IN = 32;

function countUses(indices: Uint32Array): Uint32Array {
  let count = 0;
  for (let at = 0; at < indices.length; at++) count = Math.max(count, indices[at] + 1);
  const uses = new Uint32Array(count);
  for (let at = 0; at < indices.length; at++) uses[indices[at]]++;
  return uses;
}

export const hasHub = (indices: Uint32Array): boolean => countUses(indices).some((uses) => uses > MOST_USES);

/** Gives `reorder` triangles in which several stand-ins share the work of each hub, and puts the hubs back after. */
export function withoutHubs(indices: Uint32Array, reorder: (indices: Uint32Array) => Uint32Array): Uint32Array {
  if (!hasHub(indices)) return reorder(indices);
  const uses = countUses(indices);
  const [seen, standInOf] = [new Uint32Array(uses.length), new Uint32Array(uses.length)];
  const hubs: number[] = [];
  const spread = indices.map((vertex) => {
    if (uses[vertex] <= MOST_USES) return vertex;
    if (seen[vertex]++ % USES_OF_A_STAND_IN === 0) standInOf[vertex] = uses.length + hubs.push(vertex) - 1;
    return standInOf[vertex];
  });
  return reorder(spread).map((vertex) => (vertex < uses.length ? vertex : hubs[vertex - uses.length]));
}

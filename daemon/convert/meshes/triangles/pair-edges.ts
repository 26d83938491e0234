export function nextCorner(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1;
}

export function previousCorner(corner: number): number {
  return corner % 3 === 0 ? corner + 2 : corner - 1;
}

/** For the edge from each corner to the next, the corner whose edge runs back along it, or -1. */
export function pairEdges(indices: Uint32Array): Int32Array {
  const partners = new Int32Array(indices.length).fill(-1);
  // Each edge has one slot, whichever way it runs. It holds the corner, plus one, that last waited for a partner.
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(indices.length * 1.25 + 2)));
  const mask = slots.length - 1;
  for (let corner = 0; corner < indices.length; corner++) {
    const from = indices[corner];
    const to = indices[nextCorner(corner)];
    if (from === to) continue;
    const hash = Math.imul(Math.imul(Math.min(from, to), 0x9e3779b1) ^ Math.max(from, to), 0x85ebca6b);
    let slot = (hash ^ (hash >>> 15)) & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const other = slots[slot] - 1;
      const otherTo = indices[nextCorner(other)];
      const runsBack = indices[other] === to && otherTo === from;
      if (runsBack && partners[other] < 0) {
        partners[other] = corner;
        partners[corner] = other;
      }
      if (runsBack || (indices[other] === from && otherTo === to)) break;
    }
    slots[slot] = corner + 1;
  }
  return partners;
}

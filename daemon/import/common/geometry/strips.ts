/**
 * Three places in `vertices` for each triangle of a strip or a fan, all wound like the first.
 * Triangles that name a vertex twice only join strips together, and are skipped.
 */
export function unrollTriangles(kind: 'strip' | 'fan', vertices: ArrayLike<number>): Uint32Array {
  const places = new Uint32Array(3 * Math.max(0, vertices.length - 2));
  let count = 0;
  for (let triangle = 0; triangle < vertices.length - 2; triangle++) {
    const flip = kind === 'strip' ? triangle & 1 : 0;
    const a = kind === 'strip' ? triangle : 0;
    const b = triangle + 1 + flip;
    const c = triangle + 2 - flip;
    if (vertices[a] === vertices[b] || vertices[b] === vertices[c] || vertices[c] === vertices[a]) continue;
    places[count++] = a;
    places[count++] = b;
    places[count++] = c;
  }
  return places.subarray(0, count);
}

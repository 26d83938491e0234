import { weldRows } from '../convert/meshes/vertices/weld.ts';
import { cross, length } from '../maths/vector.ts';
import { counted, formatCount } from '../report/report.ts';
import type { Differences } from './difference.ts';
import type { Nearest, Spots } from './match-vertices.ts';
import type { Surface } from './surface.ts';

interface Shape {
  surface: Surface;
  spots: Spots;
  vertices: Uint32Array;
  partOf: Uint32Array;
}

/** Counts, materials and winding. A quad may be cut along either diagonal. `nearest` leads from A's spots to B's. */
export function compareTriangles(a: Shape, b: Shape, nearest: Nearest | undefined, found: Differences): void {
  const { name } = a.surface;
  const [inA, inB] = [countByMaterial(a), countByMaterial(b)];
  const total = Math.max(a.partOf.length, b.partOf.length);
  const miscounted = [...new Set([...inA.keys(), ...inB.keys()])].filter(
    (material) => inA.get(material) !== inB.get(material),
  );
  for (const material of miscounted) {
    const [first, second] = [inA.get(material) ?? 0, inB.get(material) ?? 0];
    const which = material === undefined ? 'no material' : `the material "${material}"`;
    found.add(
      'triangles',
      name,
      Math.abs(first - second) / total,
      `it has ${counted(first, 'triangle')} with ${which} in A, and ${formatCount(second)} in B.`,
    );
  }
  if (!nearest) return;
  const { reversed, repainted } = compareEach(a, b, nearest);
  const share = (count: number): string => `${formatCount(count)} of its ${counted(total, 'triangle')}`;
  if (reversed > 0) found.add('triangles', name, reversed / total, `${share(reversed)} would face the other way in B.`);
  if (repainted > 0 && miscounted.length === 0)
    found.add('triangles', name, repainted / total, `${share(repainted)} would have another material in B.`);
}

function countByMaterial({ surface }: Shape): Map<string | undefined, number> {
  const counts = new Map<string | undefined, number>();
  surface.parts.forEach(({ mesh }, part) => {
    const material = surface.materialOf(part);
    counts.set(material, (counts.get(material) ?? 0) + mesh.corners.length / 3);
  });
  return counts;
}

function compareEach(a: Shape, b: Shape, nearest: Nearest): { reversed: number; repainted: number } {
  const [countA, countB] = [a.partOf.length, b.partOf.length];
  // B's triangles, then A's, then A's turned over, each as three spots of B. Equal ones weld to one row.
  const keys = new Float32Array((countB + 2 * countA) * 3);
  const spotInB = (corner: number): number => nearest.spots[a.spots.spotOf[a.vertices[corner]]];
  for (let t = 0; t < countB; t++) {
    const [x, y, z] = b.vertices.subarray(t * 3, t * 3 + 3);
    storeKey(keys, t, b.spots.spotOf[x], b.spots.spotOf[y], b.spots.spotOf[z]);
  }
  for (let t = 0; t < countA; t++) {
    storeKey(keys, countB + t, spotInB(t * 3), spotInB(t * 3 + 1), spotInB(t * 3 + 2));
    storeKey(keys, countB + countA + t, spotInB(t * 3), spotInB(t * 3 + 2), spotInB(t * 3 + 1));
  }
  const { indices: rowOf, vertexOfRow: firstOf } = weldRows(keys, 3);
  const painted = new Set<string>();
  const hasMaterials = b.surface.parts.length > 1;
  for (let t = 0; hasMaterials && t < countB; t++) painted.add(`${rowOf[t]} ${b.surface.materialOf(b.partOf[t])}`);
  let [reversed, repainted] = [0, 0];
  for (let t = 0; t < countA; t++) {
    const row = rowOf[countB + t];
    // Rounding may turn a sliver over, or take it for its neighbour.
    if (firstOf[row] >= countB)
      reversed += Number(firstOf[rowOf[countB + countA + t]] < countB && heightOf(a, t) > nearest.distance);
    else if (hasMaterials && !painted.has(`${row} ${a.surface.materialOf(a.partOf[t])}`))
      repainted += Number(heightOf(a, t) > nearest.distance);
  }
  return { reversed, repainted };
}

/** Starts from the lowest corner, so that the same triangle has one key. */
function storeKey(keys: Float32Array, place: number, a: number, b: number, c: number): void {
  keys.set(a <= b && a <= c ? [a, b, c] : b <= c ? [b, c, a] : [c, a, b], place * 3);
}

/** Over its longest side. */
function heightOf({ vertices, spots: { positions } }: Shape, triangle: number): number {
  const [a, b, c] = [0, 1, 2].map((corner) => vertices[triangle * 3 + corner] * 3);
  const [ab, bc, ca] = [
    [a, b],
    [b, c],
    [c, a],
  ].map(([from, to]) => [0, 1, 2].map((k) => positions[to + k] - positions[from + k]));
  return length(cross(ab, bc)) / Math.max(...[ab, bc, ca].map((side) => Math.hypot(...side)));
}

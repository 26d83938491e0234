import { splitTriangles } from '../meshes/split-by-material.ts';
import { RowSet } from '../meshes/vertices/row-set.ts';
import type { VertexTable } from '../meshes/vertices/vertex-table.ts';
import { packBoneSets } from './pack-bone-sets.ts';

/** Triangles that are drawn with one palette. A mesh with no skin is one batch with no bones. */
export interface Batch {
  indices: Uint32Array;
  /** Positions in the skin's `nodes`, rising. */
  bones: number[];
}

const MOST_BONES_OF_A_TRIANGLE = 12;

/** Divides triangles into few batches of at most `paletteSize` bones. Each triangle must fit by itself. */
export function batchBones(table: VertexTable, indices: Uint32Array, paletteSize: number): Batch[] {
  if (!table.columns.has('boneIndex')) return [{ indices, bones: [] }];
  const { sets, setOfTriangle } = boneSetsOf(table, indices);
  const everyBone = [...new Set(sets.flat())].sort((a, b) => a - b);
  if (everyBone.length <= paletteSize) return [{ indices, bones: everyBone }];

  const { palettes, paletteOfSet } = packBoneSets(sets, paletteSize);
  const parts = splitTriangles(
    indices,
    setOfTriangle.map((set) => paletteOfSet[set]),
    palettes.length,
  );
  return palettes.map((bones, i) => ({ indices: parts[i], bones: bones.sort((a, b) => a - b) }));
}

/** The distinct sets of bones that triangles need. */
function boneSetsOf({ rows, width, columns }: VertexTable, indices: Uint32Array) {
  const bonesAt = columns.get('boneIndex')?.offset ?? 0;
  const weightsAt = columns.get('boneWeight')?.offset ?? 0;
  const distinct = new RowSet(MOST_BONES_OF_A_TRIANGLE, 16);
  const sets: number[][] = [];
  const setOfTriangle = new Uint32Array(indices.length / 3);
  for (let t = 0; t < setOfTriangle.length; t++) {
    const bones: number[] = [];
    for (let i = 0; i < MOST_BONES_OF_A_TRIANGLE; i++) {
      const at = indices[t * 3 + (i >> 2)] * width + (i & 3);
      if (rows[at + weightsAt] > 0) insertOnce(bones, rows[at + bonesAt] | 0);
    }
    for (let i = 0; i < MOST_BONES_OF_A_TRIANGLE; i++) {
      distinct.rows[distinct.count * MOST_BONES_OF_A_TRIANGLE + i] = i < bones.length ? bones[i] : -1;
    }
    setOfTriangle[t] = distinct.add();
    if (distinct.count > sets.length) sets.push(bones);
  }
  return { sets, setOfTriangle };
}

function insertOnce(rising: number[], value: number): void {
  if (rising.includes(value)) return;
  let at = rising.length;
  for (; at > 0 && rising[at - 1] > value; at--) rising[at] = rising[at - 1];
  rising[at] = value;
}

import { type Options, TriangleSort } from '../../options/options.ts';
import type { Batch } from '../skins/batch-bones.ts';
import { orderForCache } from './triangles/order-for-cache.ts';

/** 16 bits hold one more, but 0xFFFF restarts a primitive. */
const MOST_VERTICES = 65535;

interface Piece extends Batch {
  vertexCount: number;
}

/** Deals one material's batches out to meshes that 16-bit indices can draw. Batches share no vertices. */
export function splitLargeMesh(batches: Batch[], rowCount: number, options: Options): Batch[][] {
  const cornerCount = batches.reduce((sum, batch) => sum + batch.indices.length, 0);
  if (!options.bSplitMeshes || cornerCount <= MOST_VERTICES) return [batches];
  const cut = cutter(rowCount, options.bIndexed);
  const pieces = batches.flatMap((batch) => {
    const inSourceOrder = cut(batch);
    if (inSourceOrder.length === 1 || options.eTriSort === TriangleSort.none) return inSourceOrder;
    // The cache's order runs from neighbour to neighbour, so that few vertices lie on the cuts.
    return cut({ ...batch, indices: orderForCache(batch.indices, rowCount) });
  });
  const meshes: Batch[][] = [];
  let room = 0;
  for (const piece of pieces) {
    if (piece.vertexCount > room) {
      meshes.push([]);
      room = MOST_VERTICES;
    }
    meshes[meshes.length - 1].push(piece);
    room -= piece.vertexCount;
  }
  return meshes;
}

/** Cuts a batch into the longest runs of triangles that fit. Without indices, each corner is a vertex. */
function cutter(rowCount: number, indexed: boolean): (batch: Batch) => Piece[] {
  const lastUsedIn = new Uint32Array(rowCount);
  let run = 0;
  const enter = (row: number): number => {
    const isNew = !indexed || lastUsedIn[row] !== run;
    lastUsedIn[row] = run;
    return Number(isNew);
  };
  return ({ indices, bones }) => {
    const pieces: Piece[] = [];
    for (let start = 0, end = 0; start < indices.length; start = end) {
      let vertexCount = 0;
      for (run++; end < indices.length; end += 3) {
        const added = enter(indices[end]) + enter(indices[end + 1]) + enter(indices[end + 2]);
        if (vertexCount + added > MOST_VERTICES) break;
        vertexCount += added;
      }
      // A batch that stays whole keeps its very array, by which later steps know it for the whole mesh.
      pieces.push({
        indices: end - start === indices.length ? indices : indices.subarray(start, end),
        bones,
        vertexCount,
      });
    }
    return pieces;
  };
}

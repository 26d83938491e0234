// How far each baked mesh lies from its source, at every vertex and frame of the POD as it was written.
import type { BakedNode } from '../../convert/baking/bake-deformers.ts';
import type { ConvertedScene } from '../../convert/convert-scene.ts';
import type { Drawing } from '../../convert/meshes/convert-meshes.ts';
import { identity, type Matrix, matrixAt, multiply, product } from '../../maths/matrix.ts';
import { decodeData } from '../../pod/data/decode-data.ts';
import type { PodMesh, PodModel } from '../../pod/model.ts';
import { skinMatrix, worldMatrices } from '../../pod/pose.ts';
import { batchEnd, triangleIndices } from '../../pod/triangles.ts';
import type { Scene } from '../../scene/scene.ts';

/** In the scene's units. */
export interface Distances {
  largest: number;
  /** The scene's frame at which the largest is. */
  frame: number;
  rms: number;
}

export interface Measuring {
  written: PodModel;
  scene: Scene;
  converted: ConvertedScene;
  toPod: Matrix;
  onProgress(fraction: number): void;
}

/** One POD mesh, decoded, with the source's vertices that it draws. */
interface Part {
  node: number;
  mesh: PodMesh;
  /** Pairs: a vertex of the source, and the POD's vertex for it. */
  pairs: Uint32Array;
  positions: Float32Array;
  /** Four for each vertex. Bones are places in `palette`. */
  bones: Uint32Array;
  weights: Float32Array;
  /** POD nodes. A mesh with no skin has none. */
  palette: number[];
}

export function measureBaking(
  baked: BakedNode[],
  { written, scene, converted, toPod, onProgress }: Measuring,
): Distances[] {
  const { drawings, firstDrawer, timeline } = converted;
  const parts = baked.map(({ node }) => partsOf(written, drawings.get(node) as Drawing, firstDrawer.get(node) ?? 0));
  const totals = baked.map(() => ({ largest: 0, frame: 0, squares: 0, count: 0 }));
  const bindWorlds = worldMatrices(written, 0);
  for (let frame = 0; frame < scene.frameCount; frame++) {
    onProgress(frame / scene.frameCount);
    const worlds = worldMatrices(written, written.frameCount > 0 ? frame + timeline.leadFrames : 0);
    baked.forEach(({ node }, index) => {
      const { world, meshOffset = identity(), deformed = [] } = scene.nodes[node];
      const toWorld = product(toPod, matrixAt(world, frame), meshOffset);
      const total = totals[index];
      for (const part of parts[index]) {
        const skinned = part.palette.map((bone) => skinMatrix(worlds, bindWorlds, bone, part.node));
        const matrices = (skinned.length > 0 ? skinned : [worlds[part.node]]).map((m) =>
          multiply(m, part.mesh.unpackMatrix),
        );
        const { largest, squares } = compare(part, matrices, deformed[frame] ?? deformed[0], toWorld);
        if (largest > total.largest) Object.assign(total, { largest, frame });
        total.squares += squares;
        total.count += part.pairs.length / 2;
      }
    });
  }
  return totals.map(({ largest, frame, squares, count }) => ({ largest, frame, rms: Math.sqrt(squares / count) }));
}

function partsOf(written: PodModel, { rowOfVertex, rowsOfParts }: Drawing, firstNode: number): Part[] {
  const vertexOfRow = new Int32Array(rowOfVertex.reduce((a, b) => Math.max(a, b)) + 1);
  return rowsOfParts.map((rows, index) => {
    vertexOfRow.fill(-1);
    rows.forEach((row, vertex) => {
      vertexOfRow[row] = vertex;
    });
    const pairs: number[] = [];
    rowOfVertex.forEach((row, source) => {
      if (vertexOfRow[row] >= 0) pairs.push(source, vertexOfRow[row]);
    });
    const mesh = written.meshes[written.nodes[firstNode + index].index];
    const positions = mesh.position ? decodeData(mesh.position, mesh.vertexCount, 3) : new Float32Array();
    return { node: firstNode + index, mesh, pairs: Uint32Array.from(pairs), positions, ...skinOf(mesh) };
  });
}

function skinOf(mesh: PodMesh): Pick<Part, 'bones' | 'weights' | 'palette'> {
  const { boneIndex, boneWeight, vertexCount, batches } = mesh;
  const bones = new Uint32Array(vertexCount * 4);
  const weights = new Float32Array(bones.length);
  if (!boneIndex || !boneWeight) return { bones, weights: weights.map((_, at) => Number(at % 4 === 0)), palette: [] };
  const palette = [...new Set(batches.flatMap((batch) => batch.bones))];
  const [slots, shares] = [decodeData(boneIndex, vertexCount), decodeData(boneWeight, vertexCount)];
  const [slotCount, shareCount] = [slots.length / vertexCount, shares.length / vertexCount];
  const triangles = triangleIndices(mesh);
  for (const [index, batch] of batches.entries()) {
    const places = batch.bones.map((bone) => palette.indexOf(bone));
    for (const vertex of triangles.subarray(batch.firstTriangle * 3, batchEnd(mesh, index) * 3)) {
      for (let k = 0; k < Math.min(4, shareCount); k++) {
        bones[vertex * 4 + k] = places[slots[vertex * slotCount + k]];
        weights[vertex * 4 + k] = shares[vertex * shareCount + k];
      }
    }
  }
  return { bones, weights, palette };
}

function compare({ pairs, positions, bones, weights }: Part, matrices: Matrix[], source: Float32Array, to: Matrix) {
  let largest = 0;
  let squares = 0;
  for (let pair = 0; pair < pairs.length; pair += 2) {
    const from = pairs[pair] * 3;
    const vertex = pairs[pair + 1];
    let dx = to[0] * source[from] + to[4] * source[from + 1] + to[8] * source[from + 2] + to[12];
    let dy = to[1] * source[from] + to[5] * source[from + 1] + to[9] * source[from + 2] + to[13];
    let dz = to[2] * source[from] + to[6] * source[from + 1] + to[10] * source[from + 2] + to[14];
    const x = positions[vertex * 3];
    const y = positions[vertex * 3 + 1];
    const z = positions[vertex * 3 + 2];
    for (let at = vertex * 4; at < vertex * 4 + 4; at++) {
      const weight = weights[at];
      if (weight === 0) continue;
      const m = matrices[bones[at]];
      dx -= weight * (m[0] * x + m[4] * y + m[8] * z + m[12]);
      dy -= weight * (m[1] * x + m[5] * y + m[9] * z + m[13]);
      dz -= weight * (m[2] * x + m[6] * y + m[10] * z + m[14]);
    }
    const square = dx * dx + dy * dy + dz * dz;
    squares += square;
    if (square > largest) largest = square;
  }
  return { largest: Math.sqrt(largest), squares };
}

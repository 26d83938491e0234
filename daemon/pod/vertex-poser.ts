import { type Matrix, transformNormal, transformPoint, type Vector } from '../maths/matrix.ts';
import { remember } from '../utils/remember.ts';
import { componentCount } from './data/data-types.ts';
import { componentReader } from './data/decode-data.ts';
import type { PodMesh, PodModel } from './model.ts';
import { skinMatrix, worldMatrices } from './pose.ts';
import { batchEnd, triangleIndices } from './triangles.ts';

/** Places single vertices in the world as an engine would, keeping what it works out on the way. */
export class VertexPoser {
  readonly #model: PodModel;
  readonly #worldsByFrame = new Map<number, Matrix[]>();
  readonly #batchOfVertex = new Map<PodMesh, Uint32Array>();

  constructor(model: PodModel) {
    this.#model = model;
  }

  position(node: number, vertex: number, frame: number): Vector {
    const { position, unpackMatrix } = this.#meshOf(node);
    const stored = position ? componentReader(position) : () => 0;
    const local = transformPoint(unpackMatrix, stored(vertex, 0), stored(vertex, 1), stored(vertex, 2));
    return transformPoint(this.#matrix(node, vertex, frame), ...local);
  }

  /** Of any length. */
  normal(node: number, vertex: number, frame: number): Vector {
    const { normal } = this.#meshOf(node);
    const stored = normal ? componentReader(normal) : () => 0;
    return transformNormal(this.#matrix(node, vertex, frame), stored(vertex, 0), stored(vertex, 1), stored(vertex, 2));
  }

  #meshOf(node: number): PodMesh {
    return this.#model.meshes[this.#model.nodes[node].index];
  }

  #matrix(node: number, vertex: number, frame: number): Matrix {
    const mesh = this.#meshOf(node);
    const { boneIndex, boneWeight } = mesh;
    const worlds = this.#worlds(frame);
    if (!boneIndex || !boneWeight || mesh.batches.length === 0) return worlds[node];

    const { bones } = mesh.batches[this.#batches(mesh)[vertex]];
    const slotOf = componentReader(boneIndex);
    const weightOf = componentReader(boneWeight);
    const blend = new Float64Array(16);
    for (let k = 0; k < componentCount(boneWeight); k++) {
      const weight = weightOf(vertex, k);
      if (weight === 0) continue;
      const matrix = skinMatrix(worlds, this.#worlds(0), bones[slotOf(vertex, k)], node);
      for (let i = 0; i < 16; i++) blend[i] += weight * matrix[i];
    }
    return blend;
  }

  #worlds(frame: number): Matrix[] {
    return remember(this.#worldsByFrame, frame, () => worldMatrices(this.#model, frame));
  }

  #batches(mesh: PodMesh): Uint32Array {
    let batches = this.#batchOfVertex.get(mesh);
    if (batches) return batches;
    batches = new Uint32Array(mesh.vertexCount);
    const triangles = triangleIndices(mesh);
    for (const [batch, { firstTriangle }] of mesh.batches.entries()) {
      for (let i = firstTriangle * 3; i < batchEnd(mesh, batch) * 3; i++) batches[triangles[i]] = batch;
    }
    this.#batchOfVertex.set(mesh, batches);
    return batches;
  }
}

import { boundsOf } from '../maths/bounds.ts';
import { type Matrix, matrixAt, multiply, transformNormal } from '../maths/matrix.ts';
import type { CornerData, Mesh, Scene, SceneNode } from '../scene/scene.ts';
import { storeUnit } from '../scene/smooth-normals.ts';

interface Part {
  node: SceneNode;
  mesh: Mesh;
  /** The number of its first vertex in the surface. */
  first: number;
}

/** What one object of a POD draws, with the vertices of all its parts numbered through. */
export class Surface {
  readonly name: string;
  readonly nodes: number[];
  readonly parts: Part[] = [];
  readonly vertexCount: number = 0;
  readonly bounds: number[];
  readonly moves: boolean;
  readonly #scene: Scene;

  constructor(name: string, nodes: number[], scene: Scene) {
    this.name = name;
    this.nodes = nodes;
    this.#scene = scene;
    for (const index of nodes) {
      const node = scene.nodes[index];
      const mesh = scene.meshes[node.mesh ?? 0];
      this.parts.push({ node, mesh, first: this.vertexCount });
      this.vertexCount += mesh.positions.length / 3;
    }
    const movers = nodes.flatMap((index) => scene.nodes[index].skin?.bones ?? index);
    this.moves = movers.some((index) => scene.nodes[index].world.length > 16);
    this.bounds = boundsOf(this.positions(0, 1));
  }

  /** In the world, times `scale`. */
  positions(frame: number, scale: number): Float64Array {
    const posed = new Float64Array(this.vertexCount * 3);
    this.#eachVertex(frame, ({ mesh: { positions: p }, first }, vertex, m) => {
      const [x, y, z] = [p[vertex * 3], p[vertex * 3 + 1], p[vertex * 3 + 2]];
      for (let k = 0; k < 3; k++)
        posed[(first + vertex) * 3 + k] = (m[k] * x + m[4 + k] * y + m[8 + k] * z + m[12 + k]) * scale;
    });
    return posed;
  }

  /** In the world at frame 0. */
  normals(): CornerData | undefined {
    if (this.parts.some(({ mesh }) => !mesh.normals)) return undefined;
    const values = new Float32Array(this.vertexCount * 3);
    this.#eachVertex(0, ({ mesh, first }, vertex, matrix) => {
      const stored = (mesh.normals as CornerData).values;
      storeUnit(
        values,
        (first + vertex) * 3,
        ...transformNormal(matrix, stored[vertex * 3], stored[vertex * 3 + 1], stored[vertex * 3 + 2]),
      );
    });
    return { size: 3, values };
  }

  /** `size` numbers for each vertex, with `missing` for those that a part lacks. Nothing when no part has any. */
  attribute(pick: (mesh: Mesh) => CornerData | undefined, size: number, missing: number): CornerData | undefined {
    if (!this.parts.some(({ mesh }) => pick(mesh))) return undefined;
    const values = new Float32Array(this.vertexCount * size).fill(missing);
    for (const { mesh, first } of this.parts) {
      const data = pick(mesh);
      for (let at = 0; data && at < data.values.length; at++)
        values[(first + Math.floor(at / data.size)) * size + (at % data.size)] = data.values[at];
    }
    return { size, values };
  }

  /** Three vertices for each triangle, and the part that draws it. */
  triangles(): { vertices: Uint32Array; partOf: Uint32Array } {
    const vertices = new Uint32Array(this.parts.reduce((sum, { mesh }) => sum + mesh.corners.length, 0));
    const partOf = new Uint32Array(vertices.length / 3);
    let at = 0;
    this.parts.forEach(({ mesh: { corners }, first }, part) => {
      partOf.fill(part, at / 3, (at + corners.length) / 3);
      for (const vertex of corners) vertices[at++] = first + vertex;
    });
    return { vertices, partOf };
  }

  materialOf(part: number): string | undefined {
    return this.#scene.materials[this.parts[part].node.materials?.[0] ?? -1]?.name;
  }

  #eachVertex(frame: number, visit: (part: Part, vertex: number, matrix: Matrix) => void): void {
    const blend = new Float64Array(16);
    for (const part of this.parts) {
      const {
        node: { skin, world },
        mesh: { influences, positions },
      } = part;
      const palette = skin?.bones.map((bone, place) =>
        multiply(matrixAt(this.#scene.nodes[bone].world, frame), skin.inverseBinds.subarray(place * 16)),
      );
      blend.set(matrixAt(world, frame));
      for (let vertex = 0; vertex * 3 < positions.length; vertex++) {
        if (palette && influences) {
          blend.fill(0);
          for (let at = vertex * 4; at < vertex * 4 + 4; at++) {
            const [weight, matrix] = [influences.weights[at], palette[influences.bones[at]]];
            if (weight && matrix) for (let i = 0; i < 15; i++) blend[i] += weight * matrix[i];
          }
        }
        visit(part, vertex, blend);
      }
    }
  }
}

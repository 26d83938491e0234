import { determinant, identity, invert, type Matrix, transformPoint } from '../../maths/matrix.ts';
import { formatCount } from '../../report/report.ts';
import type { Mesh } from '../../scene/scene.ts';
import type { Chunk } from './chunk.ts';

const MESH = { points: 0x4110, faces: 0x4120, materialGroup: 0x4130, uvs: 0x4140, smoothing: 0x4150, matrix: 0x4160 };

/** A mesh as the file has it: in world space, beside the matrix that its object had when it was saved. */
export interface StoredMesh {
  mesh: Mesh;
  matrix: Matrix;
  /** The material name of each slot. Slot 0 is for faces without one. */
  materialNames: (string | undefined)[];
}

export function readMesh(object: Chunk, name: string): StoredMesh {
  const points = object.find(MESH.points);
  const positions = points?.floats(3 * points.uint16()) ?? new Float32Array();
  const faces = object.find(MESH.faces);
  const indices = faces ? readFaces(faces, name, positions.length / 3) : new Uint32Array();
  const triangleSlots = new Uint32Array(indices.length / 3);
  const groups = faces?.all(MESH.materialGroup) ?? [];
  const materialNames = groups.map((group, index) => {
    const material = group.text();
    for (let left = group.uint16(); left > 0; left--) triangleSlots[group.uint16()] = index + 1;
    return material;
  });
  const masks = faces?.find(MESH.smoothing);
  const uvs = readUvs(object.find(MESH.uvs), positions.length / 3);
  const mesh: Mesh = {
    name,
    positions,
    corners: joinSeams(positions, indices),
    triangleSlots,
    smoothingGroups: masks && triangleSlots.map(() => masks.int32()),
    uvSets: uvs ? [{ size: 2, values: uvs, indices }] : [],
  };
  return { mesh, matrix: readMatrix(object.find(MESH.matrix)), materialNames: [undefined, ...materialNames] };
}

function readFaces(faces: Chunk, name: string, vertexCount: number): Uint32Array {
  const indices = new Uint32Array(3 * faces.uint16());
  for (let corner = 0; corner < indices.length; corner++) {
    indices[corner] = faces.uint16();
    if (indices[corner] >= vertexCount) {
      const used = formatCount(indices[corner]);
      throw faces.fault(`a face of ${name} uses vertex ${used}, but there are only ${formatCount(vertexCount)}`);
    }
    // The flags of the face's edges.
    if (corner % 3 === 2) faces.skip(2);
  }
  return indices;
}

function readUvs(chunk: Chunk | undefined, vertexCount: number): Float32Array | undefined {
  const listed = chunk?.floats(2 * chunk.uint16());
  if (!listed?.length) return undefined;
  const uvs = new Float32Array(2 * vertexCount);
  uvs.set(listed.subarray(0, uvs.length));
  return uvs;
}

/** 3DS repeats a vertex wherever UVs part. Smoothing must run across those seams, so the copies become one. */
function joinSeams(positions: Float32Array, indices: Uint32Array): Uint32Array {
  const differ = (a: number, b: number) =>
    positions[3 * a] - positions[3 * b] ||
    positions[3 * a + 1] - positions[3 * b + 1] ||
    positions[3 * a + 2] - positions[3 * b + 2];
  const sorted = new Uint32Array(positions.length / 3).map((_, vertex) => vertex).sort(differ);
  const first = sorted.slice();
  sorted.forEach((vertex, rank) => {
    first[vertex] = rank > 0 && differ(sorted[rank - 1], vertex) === 0 ? first[sorted[rank - 1]] : vertex;
  });
  return indices.map((vertex) => first[vertex]);
}

function readMatrix(chunk: Chunk | undefined): Matrix {
  const matrix = identity();
  if (chunk) for (let column = 0; column < 16; column += 4) matrix.set(chunk.vector(), column);
  return invert(matrix) && matrix.every(Number.isFinite) ? matrix : identity();
}

/** Takes a mesh from world space into that of `frame`, in place, with the same side of each face outward. */
export function moveInto(frame: Matrix, mesh: Mesh): void {
  const { positions } = mesh;
  const inverse = invert(frame) ?? identity();
  for (let at = 0; at < positions.length; at += 3) {
    positions.set(transformPoint(inverse, positions[at], positions[at + 1], positions[at + 2]), at);
  }
  if (determinant(frame) < 0) mesh.triangles = mesh.corners.map((_, corner) => corner + [0, 1, -1][corner % 3]);
}

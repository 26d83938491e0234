// Lays a mesh's frames out point by point, with normals, as the fit reads them.
import { type Matrix, multiply } from '../../maths/matrix.ts';
import { surfaceNeighbours } from './fit/graph.ts';
import { NORMAL_UNIT, type Samples } from './fit/samples.ts';
import type { Subject } from './subject.ts';

export interface Points {
  /** The vertex that each point stands for. The first `count` are fitted. */
  vertices: Uint32Array;
  count: number;
  triangles: Uint32Array;
}

/** `toUnit` takes the node's space to the fit's. */
export function samplePoints(subject: Subject, points: Points, toUnit: Matrix, tick: () => void): Samples {
  const { vertices, count } = points;
  const frameCount = subject.frames.length;
  const triangles = trianglesAt(points.triangles, count);
  const rest = place(
    subject.rest,
    vertices,
    multiply(toUnit, subject.toNode(0)),
    new Float64Array(vertices.length * 3),
  );
  const restNormals = new Float64Array(rest.length);
  const restAreas = new Float64Array(vertices.length);
  sumFaces(rest, triangles, restNormals, restAreas);
  // Where faces cancel out, as on a two-sided sheet, the normal is short and so counts for little.
  for (let at = 0; at < count * 3; at++) restNormals[at] /= restAreas[Math.floor(at / 3)] || 1;

  const paths = new Float32Array(count * frameCount * 3);
  const normalPaths = new Int16Array(paths.length);
  const positions = new Float64Array(rest.length);
  const normals = new Float64Array(rest.length);
  const areas = new Float64Array(vertices.length);
  subject.frames.forEach((frame, column) => {
    tick();
    place(subject.positionsAt(frame), vertices, multiply(toUnit, subject.toNode(frame)), positions);
    sumFaces(positions, triangles, normals, areas);
    for (let point = 0; point < count; point++) {
      const to = (point * frameCount + column) * 3;
      const factor = NORMAL_UNIT / (Math.sqrt(areas[point] * restAreas[point]) || Number.POSITIVE_INFINITY);
      for (let k = 0; k < 3; k++) {
        paths[to + k] = positions[point * 3 + k];
        normalPaths[to + k] = Math.max(-32767, Math.min(32767, Math.round(normals[point * 3 + k] * factor)));
      }
    }
  });
  const neighbours = surfaceNeighbours(points.triangles, rest);
  return {
    count,
    frameCount,
    rest,
    restNormals,
    paths,
    normalPaths,
    masses: new Float64Array(count).fill(1),
    neighbours,
  };
}

/** The triangles that have one of the first `count` points. */
function trianglesAt(triangles: Uint32Array, count: number): Uint32Array {
  return triangles.filter((_, at) => {
    const first = at - (at % 3);
    return Math.min(triangles[first], triangles[first + 1], triangles[first + 2]) < count;
  });
}

function place(positions: Float32Array, vertices: Uint32Array, m: Matrix, out: Float64Array): Float64Array {
  for (let point = 0; point < vertices.length; point++) {
    const x = positions[vertices[point] * 3];
    const y = positions[vertices[point] * 3 + 1];
    const z = positions[vertices[point] * 3 + 2];
    for (let k = 0; k < 3; k++) out[point * 3 + k] = m[k] * x + m[4 + k] * y + m[8 + k] * z + m[12 + k];
  }
  return out;
}

/** For each point, the sum of its triangles' normals, each twice as long as its area, and the sum of their lengths. */
function sumFaces(positions: Float64Array, triangles: Uint32Array, normals: Float64Array, areas: Float64Array): void {
  normals.fill(0);
  areas.fill(0);
  for (let first = 0; first < triangles.length; first += 3) {
    const a = triangles[first] * 3;
    const b = triangles[first + 1] * 3;
    const c = triangles[first + 2] * 3;
    const ux = positions[b] - positions[a];
    const uy = positions[b + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2];
    const vx = positions[c] - positions[a];
    const vy = positions[c + 1] - positions[a + 1];
    const vz = positions[c + 2] - positions[a + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const area = Math.sqrt(x * x + y * y + z * z);
    for (let corner = first; corner < first + 3; corner++) {
      const point = triangles[corner];
      normals[point * 3] += x;
      normals[point * 3 + 1] += y;
      normals[point * 3 + 2] += z;
      areas[point] += area;
    }
  }
}

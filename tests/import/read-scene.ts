// Reads bytes into a scene, and looks at the result in world space.
import { expect } from 'vitest';
import { importScene } from '../../daemon/import/import-scene.ts';
import { identity, matrixAt, product, transformPoint } from '../../daemon/maths/matrix.ts';
import { Report } from '../../daemon/report/report.ts';

/** The scene, with its warnings as one text, and `node(name)` to find a node. */
export async function readScene(name, bytes, settings = {}) {
  const report = new Report();
  const scene = await importScene(Buffer.from(bytes), { name, report, readSideFile: () => undefined, ...settings });
  const warnings = report.warnings.map(({ message }) => message).join('\n');
  return { ...scene, warnings, node: (wanted) => scene.nodes.find((node) => node.name === wanted) };
}

/** Matches numbers, in lists and objects of any depth, to within 0.00005. */
export function near(value) {
  if (typeof value === 'number') return expect.closeTo(value, 4);
  if (typeof value !== 'object') return value;
  if (Symbol.iterator in value) return [...value].map(near);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, near(item)]));
}

/** Column 0, 1 or 2 of a node's world matrix is an axis; 3 is its position. */
export const column = (node, index, frame = 0) => [...matrixAt(node.world, frame).subarray(4 * index, 4 * index + 3)];
export const positionOf = (node, frame = 0) => column(node, 3, frame);
export const forwardOf = (node, frame = 0) => column(node, 2, frame).map((value) => -value);

/** Where a vertex of a node's mesh lies, skin and all. */
export function vertexOf(scene, node, vertex, frame = 0) {
  const { positions, influences } = scene.meshes[node.mesh];
  const through = (...matrices) =>
    transformPoint(product(...matrices), ...positions.subarray(3 * vertex, 3 * vertex + 3));
  if (!node.skin || influences.counts[vertex] === 0)
    return through(matrixAt(node.world, frame), node.meshOffset ?? identity());
  const first = influences.counts.subarray(0, vertex).reduce((sum, count) => sum + count, 0);
  const sum = [0, 0, 0];
  for (let i = first; i < first + influences.counts[vertex]; i++) {
    const bone = influences.bones[i];
    const moved = through(
      matrixAt(scene.nodes[node.skin.bones[bone]].world, frame),
      node.skin.inverseBinds.subarray(16 * bone),
    );
    for (const axis of [0, 1, 2]) sum[axis] += influences.weights[i] * moved[axis];
  }
  return sum;
}

/** The world position of each corner of each triangle of a node. */
export function cornersOf(scene, node) {
  const { corners, triangles } = scene.meshes[node.mesh];
  return [...(triangles ?? corners.keys())].map((corner) => vertexOf(scene, node, corners[corner]));
}

/** The value of a mesh's attribute at one corner. */
export function valueAt({ size, values, indices }, corner) {
  const index = indices?.[corner] ?? corner;
  return [...values.subarray(size * index, size * index + size)];
}

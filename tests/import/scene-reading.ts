// Imports text or bytes without touching the disk, and lays the result out corner by corner.
import { importScene } from '../../daemon/import/import-scene.ts';
import { matrixAt, transformPoint } from '../../daemon/maths/matrix.ts';
import { Report } from '../../daemon/report/report.ts';

/** `files` are the side files, by path. The scene gains `warnings`, as `code: message`. */
export async function readScene(name, content, { files = {}, ...settings } = {}) {
  const report = new Report();
  const readSideFile = (path) => (Object.hasOwn(files, path) ? Buffer.from(files[path]) : undefined);
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  const scene = await importScene(bytes, { name, report, readSideFile, ...settings });
  return { ...scene, warnings: report.warnings.map(({ code, message }) => `${code}: ${message}`) };
}

/** The refusal, as `code: message`. */
export const refusalOf = (...args) =>
  readScene(...args).then(
    () => 'accepted',
    (error) => `${error.code}: ${error.message}`,
  );

export const rounded = (numbers) => Array.from(numbers, (value) => Math.round(value * 1e4) / 1e4 + 0);

/** The value of `data`, or else the position, at each corner of each triangle. */
export function atCorners(mesh, data = { size: 3, values: mesh.positions, indices: mesh.corners }) {
  return Array.from(mesh.triangles ?? mesh.corners.keys(), (corner) => {
    const start = (data.indices?.[corner] ?? corner) * data.size;
    return rounded(data.values.subarray(start, start + data.size));
  });
}

/** The area of each triangle as seen from +Z: negative when it faces away. */
export function areasOf(mesh) {
  const points = Array.from(mesh.triangles ?? mesh.corners.keys(), (corner) =>
    mesh.positions.subarray(3 * mesh.corners[corner]),
  );
  return Array.from({ length: points.length / 3 }, (_, triangle) => {
    const [a, b, c] = points.slice(3 * triangle, 3 * triangle + 3);
    return ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
  });
}

export const sum = (numbers) => numbers.reduce((total, value) => total + value, 0);

export const nodeNamed = (scene, name) => scene.nodes.find((node) => node.name === name);

/** Where a node puts a point at one frame. */
export const placed = (node, frame = 0, point = [0, 0, 0]) =>
  rounded(transformPoint(matrixAt(node.world, frame), ...point));

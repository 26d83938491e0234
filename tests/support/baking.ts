// Scenes that deform, and how far podcheck finds a POD from them.
import { identity, matrixAt, multiply, transformPoint } from '../../daemon/maths/matrix.ts';
import { posedCorners } from './podcheck.ts';
import { gridMesh, nodeOf, sceneOf } from './scenes.ts';

export const triples = (values) =>
  Array.from({ length: values.length / 3 }, (_, at) => [values[at * 3], values[at * 3 + 1], values[at * 3 + 2]]);

export const wave = ([x, y, z], time) => [
  x,
  y,
  z + 0.15 * x * (Math.sin(5 * x + 2 * y - 6 * time) - Math.sin(5 * x + 2 * y)),
];

/** `move(position, time from 0 to 1, vertex)` gives each position. */
export function deformingScene(move = wave, { mesh = gridMesh('sheet', 12, 12), frameCount = 6, node = {} } = {}) {
  const deformed = Array.from({ length: frameCount }, (_, frame) =>
    Float32Array.from(
      triples(mesh.positions).flatMap((p, vertex) => move(p, frame / Math.max(1, frameCount - 1), vertex)),
    ),
  );
  return sceneOf({ frameCount, meshes: [mesh], nodes: [nodeOf('sheet', { mesh: 0, deformed, ...node })] });
}

/** The world positions of all deformed meshes. */
export const deformedAt = (scene) => (frame) =>
  scene.nodes.flatMap(({ deformed, world, meshOffset = identity() }) =>
    triples(deformed?.[frame] ?? []).map(([x, y, z]) =>
      transformPoint(multiply(matrixAt(world, frame), meshOffset), x, y, z),
    ),
  );

const apart = (a, b) => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);

/** As shares of the diagonal at frame 0, where each of the POD's corners is paired with the nearest true vertex. */
export function errorsByPodcheck(path, truthAt, frames, { lead = 0, d3d = false } = {}) {
  const posed = (frame) => posedCorners(path, { frame: frame + lead, d3d }).map(([x, y, z]) => [x, y, d3d ? -z : z]);
  const [start, first] = [posed(0), truthAt(0)];
  const bound = (pick) => [0, 1, 2].map((k) => first.reduce((most, p) => pick(most, p[k]), first[0][k]));
  const size = apart(bound(Math.min), bound(Math.max));
  const pairs = [...new Map(start.map((p, corner) => [String(p), corner])).values()].map((corner) => {
    let [vertex, least] = [0, Number.POSITIVE_INFINITY];
    for (let each = 0; each < first.length && least > 1e-7 * size; each++) {
      const distance = apart(start[corner], first[each]);
      if (distance < least) [vertex, least] = [each, distance];
    }
    return [corner, vertex];
  });
  const between = (ours, truth) => pairs.map(([corner, vertex]) => apart(ours[corner], truth[vertex]) / size);
  const errors = frames.flatMap((frame) => between(posed(frame), truthAt(frame)));
  const largest = (list) => list.reduce((a, b) => Math.max(a, b));
  const rms = Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length);
  return { atStart: largest(between(start, first)), largest: largest(errors), rms, size };
}

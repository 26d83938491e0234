import { RowSet } from '../meshes/vertices/row-set.ts';
import type { Subject } from './subject.ts';

/** Vertices this share of the mesh's size apart are in one place. */
const TOUCHING = 2e-6;
/** Of the vertices that start in one place and then part, each is compared with only so many before it. */
const MOST_COMPARED = 16;

/**
 * For each of `vertices`, the first that stays in one place with it at every frame. Such copies lie along the seams
 * of UVs and normals, and must get equal weights or the seam opens. `extent` is the size in the mesh's own units.
 */
export function joinSeams(subject: Subject, vertices: Uint32Array, extent: number): Uint32Array {
  const { rest } = subject;
  const cell = TOUCHING * extent || 1;
  const poses = [...new Set(subject.frames.map(subject.positionsAt))];
  const stayTogether = (a: number, b: number): boolean =>
    poses.every(
      (pose) =>
        Math.abs(pose[a] - pose[b]) + Math.abs(pose[a + 1] - pose[b + 1]) + Math.abs(pose[a + 2] - pose[b + 2]) <=
        8 * cell,
    );
  const places = new RowSet(3, vertices.length);
  const firsts = new Uint32Array(rest.length / 3);
  const latest = new Int32Array(vertices.length).fill(-1);
  const earlier = new Int32Array(firsts.length);
  for (const vertex of vertices) {
    for (let k = 0; k < 3; k++) places.rows[places.count * 3 + k] = Math.round(rest[vertex * 3 + k] / cell) + 0;
    const place = places.add();
    let twin = latest[place];
    for (let compared = 1; twin >= 0 && !stayTogether(twin * 3, vertex * 3); compared++) {
      twin = compared < MOST_COMPARED ? earlier[twin] : -1;
    }
    firsts[vertex] = twin < 0 ? vertex : twin;
    if (twin >= 0) continue;
    earlier[vertex] = latest[place];
    latest[place] = vertex;
  }
  return firsts;
}

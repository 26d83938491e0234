import { identity, type Matrix, matrixAt, multiply } from '../../../maths/matrix.ts';
import { orderParentsFirst } from '../../../scene/hierarchy.ts';
import type { SceneNode } from '../../../scene/scene.ts';
import { lasting } from '../../../utils/array-pool.ts';
import type { Moment, Timeline } from './timeline.ts';

/** A node whose matrix is still relative to its parent: fixed, or a function of time. */
export interface LocalNode extends Omit<SceneNode, 'world'> {
  local: Matrix | ((moment: Moment) => Matrix);
}

/** Samples the world matrix of each node that moves or is carried, and places the rest once. */
export function bakeWorlds(nodes: LocalNode[], timeline: Timeline): SceneNode[] {
  const order = orderParentsFirst(nodes);
  const moves = new Uint8Array(nodes.length);
  for (const index of order) {
    moves[index] = typeof nodes[index].local === 'function' ? 1 : (moves[nodes[index].parent] ?? 0);
  }
  const samples = timeline.reserve(moves.reduce((count, each) => count + each, 0));
  const origin = identity();
  const baked = new Array<SceneNode>(nodes.length);
  for (const index of order) {
    const { local, ...node } = nodes[index];
    const above = baked[node.parent]?.world ?? origin;
    const world = lasting.doubles(moves[index] ? 16 * samples : 16);
    for (let sample = 0; sample < world.length / 16; sample++) {
      const matrix = typeof local === 'function' ? local(timeline.timeOf(sample)) : local;
      multiply(matrixAt(above, sample), matrix, matrixAt(world, sample));
    }
    baked[index] = Object.assign(node, { world });
  }
  return baked;
}

export type Content = Pick<SceneNode, 'mesh' | 'materials' | 'meshOffset' | 'skin' | 'camera' | 'light'>;

/** A node holds one thing, so each after the first goes into a child named after it. */
export function fillNode(nodes: LocalNode[], index: number, contents: { label: string; content: Content }[]): void {
  const { name, hidden } = nodes[index];
  Object.assign(nodes[index], contents[0]?.content);
  for (const { label, content } of contents.slice(1)) {
    nodes.push({ name: `${name}-${label}`, parent: index, local: identity(), hidden, ...content });
  }
}

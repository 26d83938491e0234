// Works out `SceneNode.deformed` for what a model file's meshes do beyond a linear skin.

import { checkLimit } from '../../../report/limits.ts';
import { cure } from '../../../report/parts.ts';
import type { Mesh, SceneNode } from '../../../scene/scene.ts';
import { remember } from '../../../utils/remember.ts';
import type { ImportContext } from '../../importer.ts';
import { skinnedShape } from './skinned-shape.ts';
import type { Moment, Timeline } from './timeline.ts';

export interface Deformers {
  /** The mesh's positions with its animated blend shapes, before any skin. */
  shapeAt?(moment: Moment): Float32Array;
  /** For each vertex, how far its skin blends dual quaternions and not matrices, from 0 to 1. */
  dualShares?: Float32Array;
}

/** The end of a warning about a deformer that baking can keep. */
export const BAKING_CURE = `${cure('Set bBakeDeformers=1')} to fit bones to the motion.`;

/** Sets `deformed` on each node whose mesh, by its index, has deformers. */
export function sampleDeformers(
  { nodes, meshes }: { nodes: SceneNode[]; meshes: Mesh[] },
  deformersOf: Map<number, Deformers>,
  timeline: Timeline,
  context: ImportContext,
): void {
  if (deformersOf.size === 0) return;
  const users = nodes.filter(({ mesh = -1 }) => deformersOf.has(mesh));
  // Instances with no skin share their frames.
  const distinct = new Map(users.map((node) => [node.skin ? node : node.mesh, meshes[node.mesh ?? 0]]));
  const moves =
    nodes.some(({ world }) => world.length > 16) || [...deformersOf.values()].some(({ shapeAt }) => shapeAt);
  const frameCount = timeline.reserve(Number(moves));
  const vertexCount = [...distinct.values()].reduce((sum, { positions }) => sum + positions.length / 3, 0);
  checkLimit('deformedVertices', vertexCount * frameCount, `${context.name}: the number of vertices × frames to bake`);

  const shared = new Map<SceneNode | number, Float32Array[]>();
  for (const node of users) {
    const index = node.mesh ?? 0;
    const { positions } = meshes[index];
    const { shapeAt = () => positions, dualShares } = deformersOf.get(index) ?? {};
    node.deformed = remember(shared, node.skin ? node : index, () => {
      const frames: Float32Array[] = [];
      for (let frame = 0; frame < frameCount; frame++) {
        const shape = skinnedShape(
          shapeAt(timeline.timeOf(frame)),
          { node, nodes, mesh: meshes[index], dualShares },
          frame,
        );
        const before = frames[frame - 1];
        frames.push(before && areEqual(before, shape) ? before : shape);
      }
      return frames;
    });
  }
}

function areEqual(a: Float32Array, b: Float32Array): boolean {
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

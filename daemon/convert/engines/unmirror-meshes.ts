import { determinant, eachMatrix, identity, matrixAt, multiply, scaling } from '../../maths/matrix.ts';
import type { SceneNode } from '../../scene/scene.ts';
import type { Timeline } from '../motion/choose-timeline.ts';

const MIRROR = scaling(-1, 1, 1);

/**
 * Engines cull back faces without looking at the matrix. So the mirror of a mesh's node moves into its mesh offset,
 * which is baked into a copy of the mesh with the winding reversed. Children and skins stay where they were.
 */
export function unmirrorMeshes(nodes: (SceneNode | undefined)[], timeline: Timeline): (SceneNode | undefined)[] {
  const mirrored = nodes.map(
    (node) => node?.mesh !== undefined && determinant(matrixAt(node.world, timeline.leadFrames)) < 0,
  );
  if (timeline.worldSpace || !mirrored.includes(true)) return nodes;
  return nodes.map((node, index) => {
    if (!node) return undefined;
    const bones = node.skin?.bones ?? [];
    const skin = node.skin && {
      ...node.skin,
      inverseBinds: eachMatrix(node.skin.inverseBinds, (matrix, out, i) =>
        multiply(mirrored[bones[i]] ? MIRROR : identity(), matrix, out),
      ),
    };
    if (!mirrored[index]) return { ...node, skin };
    const world = eachMatrix(node.world, (matrix, out) => multiply(matrix, MIRROR, out));
    return { ...node, skin, world, meshOffset: multiply(MIRROR, node.meshOffset ?? identity()) };
  });
}

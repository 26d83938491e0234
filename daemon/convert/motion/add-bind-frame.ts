import { determinant, identity, invert, type Matrix, matrixAt, multiply, product } from '../../maths/matrix.ts';
import { checkLimit } from '../../report/limits.ts';
import { orderParentsFirst } from '../../scene/hierarchy.ts';
import type { SceneNode } from '../../scene/scene.ts';
import { remember } from '../../utils/remember.ts';

type Nodes = (SceneNode | undefined)[];

/** Puts the skins' true bind pose in front of every track. `frameCount` includes it. */
export function addBindFrame(nodes: Nodes, frameCount: number): Nodes {
  const bindWorlds = bindWorldsOfBones(nodes);
  // Whatever hangs from a bone goes along with it.
  for (const index of orderParentsFirst(nodes.map((node) => node ?? { parent: -1 }))) {
    const node = nodes[index];
    const parent = node && nodes[node.parent];
    const parentBind = node && bindWorlds.get(node.parent);
    if (!node || !parent || !parentBind || bindWorlds.has(index)) continue;
    bindWorlds.set(index, product(parentBind, invert(parent.world) ?? identity(), node.world));
  }
  checkLimit('matrices', bindWorlds.size * frameCount, 'The number of bones × frames');
  return nodes.map((node, index) => {
    if (!node || (node.world.length === 16 && !bindWorlds.has(index))) return node;
    const world = new Float64Array(frameCount * 16);
    world.set(bindWorlds.get(index) ?? matrixAt(node.world, 0));
    for (let frame = 1; frame < frameCount; frame++) world.set(matrixAt(node.world, frame - 1), frame * 16);
    return { ...node, world };
  });
}

/**
 * In a bind pose, world(bone) × inverseBind is one matrix for all bones of a skin: the mesh's placement. Skins that
 * share a bone are visited together, so that the later ones take their placement from it.
 */
function bindWorldsOfBones(nodes: Nodes): Map<number, Matrix> {
  const bindWorlds = new Map<number, Matrix>();
  const skinned = nodes.filter((node) => node?.skin) as SceneNode[];
  const usersOf = new Map<number, SceneNode[]>();
  for (const node of skinned) {
    for (const bone of node.skin?.bones ?? []) remember(usersOf, bone, () => []).push(node);
  }
  for (const first of skinned) {
    const queue = new Set([first]);
    for (const { skin, world, meshOffset = identity() } of queue) {
      if (!skin) continue;
      const inverseBind = (i: number): Matrix => matrixAt(skin.inverseBinds, i);
      const known = skin.bones.findIndex((bone) => bindWorlds.has(bone));
      const anchor = bindWorlds.get(skin.bones[known]);
      const placement = anchor ? multiply(anchor, inverseBind(known)) : multiply(world, meshOffset);
      skin.bones.forEach((bone, i) => {
        const bindWorld = multiply(placement, invert(inverseBind(i)) ?? new Float64Array(16));
        if (bindWorlds.has(bone) || determinant(bindWorld) === 0) return;
        bindWorlds.set(bone, bindWorld);
        for (const user of usersOf.get(bone) ?? []) queue.add(user);
      });
    }
  }
  return bindWorlds;
}

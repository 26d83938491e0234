import type { Scene, SceneNode } from '../../scene/scene.ts';

/** Each node followed by its descendants. Roots and bones keep the host's order; with `byName`, other children are sorted. */
export function originalOrder(nodes: SceneNode[], byName: boolean): number[] {
  const children = nodes.map((): number[] => []);
  const roots: number[] = [];
  for (const [index, { parent }] of nodes.entries()) (children[parent] ?? roots).push(index);
  // Blender lists its objects without regard to case.
  const keys = nodes.map(({ name, bone }) => (bone ? '' : name.toLowerCase()));
  if (byName) for (const list of children) list.sort((a, b) => Number(keys[a] > keys[b]) - Number(keys[a] < keys[b]));
  const order: number[] = [];
  const pending = roots.reverse();
  for (let index = pending.pop(); index !== undefined; index = pending.pop()) {
    order.push(index);
    for (const child of children[index].reverse()) pending.push(child);
  }
  return order;
}

/** The scene with these nodes, in this order. One that is left out must be nothing's parent, bone or target. */
export function reorderNodes(scene: Scene, order: number[]): Scene {
  const places = new Int32Array(scene.nodes.length).fill(-1);
  for (const [place, index] of order.entries()) places[index] = place;
  const placeOf = (index = -1): number => places[index] ?? -1;
  const nodes = order.map((index): SceneNode => {
    const node = scene.nodes[index];
    const { camera, light, skin } = node;
    return {
      ...node,
      parent: placeOf(node.parent),
      camera: camera && { ...camera, target: placeOf(camera.target) },
      light: light && { ...light, target: placeOf(light.target) },
      skin: skin && { ...skin, bones: skin.bones.map((bone) => placeOf(bone)) },
    };
  });
  return { ...scene, nodes, probes: scene.probes?.map((probe) => ({ ...probe, node: placeOf(probe.node) })) };
}

import { identity, invert, matrixAt, multiply } from '../../maths/matrix.ts';
import { cure } from '../../report/parts.ts';
import type { Report } from '../../report/report.ts';
import { orderParentsFirst } from '../../scene/hierarchy.ts';
import type { Influences, Scene, SceneNode, Skin } from '../../scene/scene.ts';
import { remember } from '../../utils/remember.ts';
import { isSheared } from '../motion/decompose.ts';

type Nodes = (SceneNode | undefined)[];

/**
 * Leaves out the bones that move no vertex and carry nothing. Matrices are in world space, so a bone that loses its
 * parent keeps its pose. `skinned` are the exported nodes as the scene has them, with or without geometry.
 */
export function dropControlBones(nodes: Nodes, scene: Scene, skinned: SceneNode[], report: Report): Nodes {
  if (!nodes.some((node) => node?.bone)) return nodes;
  const order = orderParentsFirst(nodes.map((node) => node ?? { parent: -1 }));
  const working = workingBones(nodes, scene, skinned);
  if (!nodes.some((node, index) => node?.bone && working.has(index))) {
    const text = `No bone moves a vertex or carries an object, so all were kept. Export the skin, or ${cure('set bDeformBonesOnly=0')}.`;
    report.warn('option-not-applied', text);
    return nodes;
  }
  const joining = joiningBones(nodes, order, working);
  const result: Nodes = new Array(nodes.length).fill(undefined);
  const nearestKept = new Int32Array(nodes.length);
  for (const index of order) {
    const node = nodes[index];
    if (!node) continue;
    const parent = nearestKept[node.parent] ?? -1;
    const isKept = !node.bone || working.has(index) || joining.has(index);
    nearestKept[index] = isKept ? index : parent;
    if (isKept) result[index] = { ...node, parent: node.bone ? parentWithoutShear(node, parent, result) : parent };
  }
  return result.map((node) => (node?.skin ? { ...node, skin: onKeptBones(node.skin, result) } : node));
}

/** Those with a weight, and those that an object hangs from or aims at. */
function workingBones(nodes: Nodes, scene: Scene, skinned: SceneNode[]): Set<number> {
  const working = new Set<number>();
  const weighted = new Map<Influences, Set<number>>();
  for (const { skin, mesh = -1 } of skinned) {
    const influences = scene.meshes[mesh]?.influences;
    if (!skin || !influences) continue;
    const places = remember(
      weighted,
      influences,
      () => new Set(influences.bones.filter((_, k) => influences.weights[k] > 0)),
    );
    for (const place of places) working.add(skin.bones[place]);
  }
  for (const node of nodes) {
    if (node && !node.bone) working.add(node.parent).add((node.camera ?? node.light)?.target ?? -1);
  }
  return working;
}

/** The skeleton's own shape: its root, its forks, and the links between two working bones. */
function joiningBones(nodes: Nodes, order: number[], working: Set<number>): Set<number> {
  const branches = new Uint32Array(nodes.length);
  for (const index of [...order].reverse()) {
    const node = nodes[index];
    if (node?.bone && node.parent >= 0 && (working.has(index) || branches[index] > 0)) branches[node.parent]++;
  }
  const isBelowWorking = new Uint8Array(nodes.length);
  const joining = new Set<number>();
  for (const index of order) {
    const node = nodes[index];
    if (!node?.bone) continue;
    const isRoot = !nodes[node.parent]?.bone;
    isBelowWorking[index] = Number(!isRoot && (working.has(node.parent) || isBelowWorking[node.parent] === 1));
    if (branches[index] > (isRoot || isBelowWorking[index] ? 0 : 1)) joining.add(index);
  }
  return joining;
}

/** A rig's stretchy bones scale unevenly, and do not pass that on. Below one, a bone would need shear to undo it. */
function parentWithoutShear(bone: SceneNode, parent: number, kept: Nodes): number {
  for (let index = parent; ; ) {
    const candidate = kept[index];
    if (!shearsUnder(candidate?.world ?? identity(), bone.world)) return index;
    if (!candidate?.bone) return parent;
    index = candidate.parent;
  }
}

function shearsUnder(parentWorld: Float64Array, world: Float64Array): boolean {
  const [inverse, local] = [identity(), identity()];
  for (let frame = 0; frame * 16 < Math.max(parentWorld.length, world.length); frame++) {
    if (!invert(matrixAt(parentWorld, frame), inverse)) continue;
    if (isSheared(multiply(inverse, matrixAt(world, frame), local))) return true;
  }
  return false;
}

/** Weights name places in the skin, so the place of a bone that has gone repeats one that stays. */
function onKeptBones(skin: Skin, kept: Nodes): Skin | undefined {
  const spare = skin.bones.findIndex((bone) => kept[bone]);
  if (spare < 0) return undefined;
  const inverseBinds = skin.inverseBinds.slice();
  const bones = skin.bones.map((bone, place) => {
    if (kept[bone]) return bone;
    inverseBinds.set(matrixAt(skin.inverseBinds, spare), 16 * place);
    return skin.bones[spare];
  });
  return { bones, inverseBinds };
}

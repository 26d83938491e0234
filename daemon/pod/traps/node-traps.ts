import { determinant } from '../../maths/matrix.ts';
import { cure } from '../../report/parts.ts';
import { orderParentsFirst } from '../../scene/hierarchy.ts';
import { type PodModel, type PodNode, type PodTrack, TRACK_NAMES, TRACK_WIDTHS } from '../model.ts';
import { keyAt, worldMatrices } from '../pose.ts';
import { isNearIdentity, meshNodesOf, nodesWhere, type Trap } from './trap.ts';

const INSIDE_OUT = 'are drawn inside out';
const EVERY_ENGINE = {
  legacy: INSIDE_OUT,
  sdk17: INSIDE_OUT,
  webgl: INSIDE_OUT,
  newest: INSIDE_OUT,
  cocos3d: INSIDE_OUT,
};

const namesOf = (nodes: PodNode[]): string[] => nodes.map((node) => node.name);
const skinnedNodes = (model: PodModel): PodNode[] =>
  meshNodesOf(model).filter((node) => model.meshes[node.index].batches.length > 0);

function skinsUnderPlacedParents(model: PodModel): string[] {
  const children = skinnedNodes(model).filter((node) => node.parent >= 0);
  const worlds = children.length > 0 ? worldMatrices(model, 0) : [];
  return namesOf(children.filter((node) => !isNearIdentity(worlds[node.parent])));
}

/** A track may be marked as animated and still hold one value. Of a scale key, only three numbers are used. */
function changes(track: PodTrack | undefined, width: number): boolean {
  const used = width === TRACK_WIDTHS.scale ? 3 : width;
  const differs = (value: number, i: number, keys: Float32Array): boolean =>
    i % width < used && Math.abs(value - keys[i % width]) > 1e-5 * Math.max(1, Math.abs(value));
  return track?.animated === true && track.keys.some(differs);
}

function movingSkins(model: PodModel): string[] {
  if (model.frameCount === 0) return [];
  const moves = (node: PodNode): boolean => TRACK_NAMES.some((name) => changes(node[name], TRACK_WIDTHS[name]));
  const movesInWorld = (start: PodNode): boolean => {
    let node: PodNode | undefined = start;
    while (node && !moves(node)) node = model.nodes[node.parent];
    return node !== undefined;
  };
  return namesOf(skinnedNodes(model).filter(movesInWorld));
}

/** Nodes in bone palettes that are also meshes, lights or cameras. */
export function bonesWithContents({ meshes, meshNodeCount, lights, cameras }: PodModel): number[] {
  const bones = new Set(meshes.flatMap((mesh) => mesh.batches.flatMap((batch) => batch.bones)));
  return [...bones].filter((bone) => bone < meshNodeCount + lights.length + cameras.length).sort((a, b) => a - b);
}

/** The WebGL SDK's slerp adds two keys when the angle between them comes out as 0. */
function hasRestingRotation(node: PodNode, frameCount: number): boolean {
  if (!node.rotation?.animated) return false;
  const { keys, offsets } = node.rotation;
  for (let frame = 1; frame < frameCount; frame++) {
    const a = offsets?.[frame - 1] ?? frame * 4 - 4;
    const b = offsets?.[frame] ?? frame * 4;
    const dot = keys[a] * keys[b] + keys[a + 1] * keys[b + 1] + keys[a + 2] * keys[b + 2] + keys[a + 3] * keys[b + 3];
    if (Math.abs(dot) >= 1) return true;
  }
  return false;
}

function mirrorsAt(node: PodNode, frame: number): boolean {
  const matrix = keyAt(node, 'matrix', frame);
  if (matrix) return determinant(new Float64Array(matrix)) < 0;
  const scale = keyAt(node, 'scale', frame);
  return scale !== undefined && scale[0] * scale[1] * scale[2] < 0;
}

/** The mesh nodes that are mirrored in every frame, or else in only some. A skin takes its node's frame 0 alone. */
function mirroredMeshes(model: PodModel, always: boolean): string[] {
  const { nodes, meshes } = model;
  if (!nodes.some((node) => node.matrix || node.scale?.keys.some((value) => value < 0))) return [];
  const frameCount = Math.max(1, model.frameCount);
  const order = orderParentsFirst(nodes);
  const flipping = nodes.some((node) => node.matrix?.animated || node.scale?.animated);
  const counts = new Uint32Array(nodes.length);
  const mirrored = new Uint8Array(nodes.length);
  let atStart = mirrored;
  const frames = flipping ? frameCount : 1;
  for (let frame = 0; frame < frames; frame++) {
    for (const index of order) {
      mirrored[index] = Number(mirrorsAt(nodes[index], frame)) ^ (mirrored[nodes[index].parent] ?? 0);
      counts[index] += mirrored[index];
    }
    if (frame === 0) atStart = mirrored.slice();
  }
  return namesOf(
    meshNodesOf(model).filter((node, index) => {
      const count = meshes[node.index].batches.length > 0 ? atStart[index] * frames : counts[index];
      return count > 0 && always === (count === frames);
    }),
  );
}

function renamedSkins(model: PodModel): string[] {
  const names = new Set(namesOf(meshNodesOf(model)));
  return namesOf(skinnedNodes(model)).filter(
    (name) => name.endsWith('-submesh0') && !names.has(`${name.slice(0, -1)}1`),
  );
}

export const NODE_TRAPS: Trap[] = [
  {
    feature: 'Matrix nodes',
    find: nodesWhere((node) => node.matrix !== undefined),
    effects: { webgl: 'are refused', cocos3d: 'lose their transforms' },
    cure: cure('use bExportMatrices=0, bMatrixOnShear=0 and bExportModelSpace=1'),
  },
  {
    feature: 'Indexed animation tracks',
    find: nodesWhere((node) => TRACK_NAMES.some((name) => node[name]?.offsets)),
    effects: { newest: 'play with the wrong timing' },
    cure: cure('use bIndexAnimations=0'),
  },
  {
    feature: 'Rotations that rest between two frames',
    find: (model) => namesOf(model.nodes.filter((node) => hasRestingRotation(node, model.frameCount))),
    effects: { webgl: 'make the model swell' },
  },
  {
    feature: 'Fixed-point numbers',
    find: (model) => model.fixedPoint,
    effects: {
      legacy: 'need a fixed-point build',
      sdk17: 'are read as floats',
      webgl: 'are read as floats',
      newest: 'are read as floats',
      cocos3d: 'are refused',
    },
    cure: cure('use bFixedPoint=0'),
  },
  {
    feature: 'Obsolete node blocks',
    find: nodesWhere((node) => node.obsoleteBlocks === true),
    effects: { sdk17: 'lose their transforms', webgl: 'are refused when animated', newest: 'are partly read' },
    cure: 'use a new export',
  },
  {
    feature: 'Skinned meshes under a transformed parent',
    find: skinsUnderPlacedParents,
    effects: { newest: "lose the parent's transform" },
    cure: cure('use bSkinAtRoot=1'),
  },
  {
    feature: 'Skinned meshes that move, or whose parents do',
    find: movingSkins,
    effects: { cocos3d: 'get that motion twice' },
    cure: cure('use bSkinAtRoot=1'),
  },
  {
    feature: 'Meshes, lights and cameras that serve as bones, as for vertices with no weight',
    find: (model) => bonesWithContents(model).map((bone) => model.nodes[bone].name),
    effects: { cocos3d: 'crash it' },
  },
  {
    feature: 'One-part skins named NAME-submesh0',
    find: renamedSkins,
    effects: { cocos3d: 'are not found by a game that asks for the mesh NAME' },
    cure: cure('use bSkinKeepsName=1'),
    dependsOnGame: true,
  },
  { feature: 'Mirrored meshes', find: (model) => mirroredMeshes(model, true), effects: EVERY_ENGINE },
  {
    feature: 'Meshes that are mirrored in only some frames',
    find: (model) => mirroredMeshes(model, false),
    effects: EVERY_ENGINE,
    cure: 'use a half turn in place of the scale that changes sign',
  },
];

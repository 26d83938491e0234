// A mesh to bake, seen from its node, from which the fitted bones will hang.
import { identity, invert, type Matrix, matrixAt, multiply, product } from '../../maths/matrix.ts';
import type { Mesh, Scene, SceneNode } from '../../scene/scene.ts';
import { extentOf } from '../meshes/measure-extent.ts';
import { type BoundSkin, bindSkin } from '../skins/bind-skin.ts';
import type { EngineWorlds } from './engine-worlds.ts';

export interface Subject {
  index: number;
  node: SceneNode;
  mesh: Mesh;
  /** Its own skin. The last bone, the only one of a mesh with no skin, is the node. */
  skin: BoundSkin;
  /** Whether the POD starts with the skin's bind pose. If not, the mesh is stored as it stands at frame 0. */
  keepsBindPose: boolean;
  /** The positions that are stored, in the mesh's space. */
  rest: Float32Array;
  /** The scene's frames that bones must reach: all but one that is stored. */
  frames: number[];
  /** The diagonal of its box in the world. */
  size: number;
  /** The most that the node enlarges a distance. */
  nodeScale: number;
  positionsAt(frame: number): Float32Array;
  /** From the mesh's space to the node's, as an engine will have it. */
  toNode(frame: number): Matrix;
}

/** A mesh that starts out collapsed is measured as this share of its largest. */
const LEAST_SIZE = 0.1;

export function subjectOf(scene: Scene, index: number, worlds: EngineWorlds, hasBindFrame: boolean): Subject {
  const node = scene.nodes[index];
  const { deformed = [], meshOffset = identity() } = node;
  const mesh = scene.meshes[node.mesh ?? 0];
  const [wanted, played] = [worlds.wanted(index), worlds.played(index)];
  const hasSkin = node.skin !== undefined && mesh.influences !== undefined;
  const keepsBindPose = hasSkin && hasBindFrame;
  const scales = Array.from({ length: wanted.length / 16 }, (_, frame) => largestScale(matrixAt(wanted, frame)));
  const nodeScale = scales.reduce((a, b) => Math.max(a, b));
  const largest = multiply(matrixAt(wanted, scales.indexOf(nodeScale)), meshOffset);
  const sizes = [...new Set(deformed)].map((positions) => extentOf(positions, 3, largest));
  return {
    index,
    node,
    mesh,
    skin: node.skin && mesh.influences ? bindSkin(index, node, node.skin, mesh.influences) : noSkin(index, node, mesh),
    keepsBindPose,
    rest: keepsBindPose ? mesh.positions : deformed[0],
    frames: Array.from({ length: scene.frameCount }, (_, frame) => frame).slice(keepsBindPose ? 0 : 1),
    size: sizes.reduce((size, other) => Math.max(size, LEAST_SIZE * other)),
    nodeScale,
    positionsAt: (frame) => deformed[frame] ?? deformed[0],
    toNode: (frame) =>
      played === wanted ? meshOffset : product(inverseAt(played, frame), matrixAt(wanted, frame), meshOffset),
  };
}

export function inverseAt(track: Float64Array, frame: number): Matrix {
  return invert(matrixAt(track, frame)) ?? identity();
}

/** For each bone of the mesh's own skin, where the source has it take the mesh, in the node's space. */
export function skinMatricesAt({ index, skin }: Subject, frame: number, worlds: EngineWorlds): Matrix[] {
  const fromWorld = inverseAt(worlds.played(index), frame);
  return skin.nodes.map((node, bone) =>
    product(fromWorld, matrixAt(worlds.wanted(node), frame), skin.inverseBinds[bone]),
  );
}

/** How an engine will move the stored pose with one bone of the mesh's own skin, in the node's space. */
export function playedMotion(subject: Subject, bone: number, worlds: EngineWorlds): (frame: number) => Matrix {
  const { index, skin } = subject;
  if (bone === skin.nodes.length - 1) return identity;
  const [carrier, world] = [worlds.played(index), worlds.played(skin.nodes[bone])];
  const bind = subject.keepsBindPose
    ? multiply(skin.inverseBinds[bone], inverseAt(subject.toNode(0), 0))
    : multiply(inverseAt(world, 0), carrier);
  return (frame) => product(inverseAt(carrier, frame), matrixAt(world, frame), bind);
}

function noSkin(index: number, node: SceneNode, { positions }: Mesh): BoundSkin {
  const influences = {
    counts: new Uint32Array(positions.length / 3),
    bones: new Uint32Array(),
    weights: new Float32Array(),
  };
  return bindSkin(index, node, { bones: [], inverseBinds: new Float64Array() }, influences);
}

function largestScale(m: Matrix): number {
  return Math.sqrt(Math.max(...[0, 4, 8].map((at) => m[at] * m[at] + m[at + 1] * m[at + 1] + m[at + 2] * m[at + 2])));
}

// A survey's coordinates run to millions, where float32 rounds them by decimetres. So such a mesh is stored about its
// own centre, and its node is moved there.
import { eachMatrix, identity, multiply, translation, type Vector } from '../../../maths/matrix.ts';
import type { Scene, SceneNode } from '../../../scene/scene.ts';

/** Beyond this, 32-bit floats would visibly round a survey's coordinates. */
export const FAR_AWAY = 100_000;

export interface Recentred {
  positions: Float32Array;
  /** What the positions are measured from. Absent when that is 0, 0, 0. */
  origin?: Vector;
}

/** A centre that float32 holds exactly, if the points are far away and not just spread wide. */
function farCentre(values: ArrayLike<number>, shift: ArrayLike<number> = [0, 0, 0]): Vector | undefined {
  const centre: Vector = [0, 0, 0];
  let size = 0;
  for (let axis = 0; axis < 3; axis++) {
    let min = Number.POSITIVE_INFINITY;
    let max = Number.NEGATIVE_INFINITY;
    for (let at = axis; at < values.length; at += 3) {
      if (values[at] < min) min = values[at];
      if (values[at] > max) max = values[at];
    }
    centre[axis] = Math.fround(Math.round((min + max) / 2 + shift[axis])) + 0;
    size = Math.max(size, max - min);
  }
  const distance = Math.hypot(...centre);
  return Number.isFinite(distance) && distance > FAR_AWAY && distance > 2 * size ? centre : undefined;
}

export function recentre(values: Float32Array | Float64Array): Recentred {
  if (values instanceof Float32Array) return { positions: values };
  // If the centre is that far, so is every point, nearly; the usual mesh is spared a pass.
  const origin = Math.hypot(values[0], values[1], values[2]) > FAR_AWAY / 2 ? farCentre(values) : undefined;
  return origin ? { positions: measuredFrom(origin, values), origin } : { positions: new Float32Array(values) };
}

export function measuredFrom(origin: Vector, values: Float64Array): Float32Array {
  const positions = new Float32Array(values.length);
  for (let at = 0; at < values.length; at++) positions[at] = values[at] - origin[at % 3];
  return positions;
}

type Placing = Pick<SceneNode, 'meshOffset' | 'skin'>;

/** The offset and skin that put a recentred mesh back where it was. */
export function placedFrom(origin: Vector | undefined, { meshOffset, skin }: Placing = {}): Placing {
  if (!origin) return { ...(meshOffset && { meshOffset }), ...(skin && { skin }) };
  const shift = translation(...origin);
  const inverseBinds = skin && eachMatrix(skin.inverseBinds, (bind, out) => multiply(bind, shift, out));
  return {
    meshOffset: multiply(meshOffset ?? identity(), shift),
    ...(inverseBinds && { skin: { ...skin, inverseBinds } }),
  };
}

/** A mesh offset is baked into float32 vertices, so a far one becomes its node's own position. Nothing moves in the world. */
export function moveNodesToFarMeshes(scene: Scene): Scene {
  const shifts = new Map<number, Vector>();
  for (const [index, { mesh, meshOffset }] of scene.nodes.entries()) {
    if (mesh === undefined || !meshOffset || Math.hypot(meshOffset[12], meshOffset[13], meshOffset[14]) <= FAR_AWAY)
      continue;
    const shift = farCentre(scene.meshes[mesh].positions, meshOffset.subarray(12, 15));
    if (shift) shifts.set(index, shift);
  }
  if (shifts.size === 0) return scene;
  // What is aimed at must stay where it is.
  for (const { camera, light } of scene.nodes) shifts.delete((camera ?? light)?.target ?? -1);
  const back = (index: number): Float64Array =>
    translation(...((shifts.get(index) ?? [0, 0, 0]).map((part) => -part) as Vector));
  const nodes = scene.nodes.map((node, index): SceneNode => {
    const { skin } = node;
    const inverseBinds =
      skin && eachMatrix(skin.inverseBinds, (bind, out, i) => multiply(back(skin.bones[i]), bind, out));
    const rebound = inverseBinds ? { ...node, skin: { ...skin, inverseBinds } } : node;
    const shift = shifts.get(index);
    if (!shift) return rebound;
    const world = eachMatrix(node.world, (matrix, out) => multiply(matrix, translation(...shift), out));
    return { ...rebound, world, meshOffset: multiply(back(index), node.meshOffset ?? identity()) };
  });
  return { ...scene, nodes };
}

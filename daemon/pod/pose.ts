import { compose, identity, invert, type Matrix, multiply, product } from '../maths/matrix.ts';
import { orderParentsFirst } from '../scene/hierarchy.ts';
import { type PodModel, type PodNode, TRACK_WIDTHS, type TrackName } from './model.ts';

/** The quarter turn about X, after a camera's or light's own matrix, that aims it down -Y as POD has it. */
export const AIM_DOWN_Y = [1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1];

/** Whether the options inside a POD have this switch on. Some files have nothing between one option and the next. */
export function recordsSwitch(model: PodModel, key: string): boolean {
  return model.options?.includes(`${key}=1`) === true;
}

/** Only the embedded options tell: nothing in the scene marks a DirectX file. */
export function isDirectX(model: PodModel): boolean {
  return /cS=1(?!\d)/.test(model.options ?? '');
}

/** Each node's world matrix at a whole frame, as an engine works it out. */
export function worldMatrices(model: PodModel, frame: number): Matrix[] {
  const directX = isDirectX(model);
  const worlds = new Array<Matrix>(model.nodes.length);
  for (const index of orderParentsFirst(model.nodes)) {
    const node = model.nodes[index];
    const local = localMatrix(node, frame, directX);
    worlds[index] = node.parent < 0 ? local : multiply(worlds[node.parent], local, local);
  }
  return worlds;
}

/** Takes a skinned mesh's stored positions to the world, for one bone. Frame 0 is the bind pose. */
export function skinMatrix(worlds: Matrix[], bindWorlds: Matrix[], bone: number, meshNode: number): Matrix {
  return product(worlds[bone], invert(bindWorlds[bone]) ?? identity(), bindWorlds[meshNode]);
}

function localMatrix(node: PodNode, frame: number, directX: boolean): Matrix {
  const matrix = keyAt(node, 'matrix', frame);
  if (matrix) return new Float64Array(matrix);
  const stored = keyAt(node, 'rotation', frame) ?? [0, 0, 0, 1];
  // OpenGL files hold the conjugate.
  const rotation = [stored[0], stored[1], stored[2], directX ? stored[3] : -stored[3]];
  return compose(keyAt(node, 'position', frame) ?? [0, 0, 0], rotation, keyAt(node, 'scale', frame) ?? [1, 1, 1]);
}

export function keyAt(node: PodNode, name: TrackName, frame: number): Float32Array | undefined {
  const track = node[name];
  if (!track) return undefined;
  const width = TRACK_WIDTHS[name];
  const start = track.animated ? (track.offsets?.[frame] ?? frame * width) : 0;
  return track.keys.subarray(start, start + width);
}

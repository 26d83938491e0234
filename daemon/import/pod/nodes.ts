import { identity, invert, type Matrix, matrixAt, multiply, product, scaling } from '../../maths/matrix.ts';
import { type PodCamera, type PodLight, PodLightType, type PodModel, TRACK_NAMES } from '../../pod/model.ts';
import { AIM_DOWN_Y, isDirectX, worldMatrices } from '../../pod/pose.ts';
import { checkLimit } from '../../report/limits.ts';
import { orderParentsFirst } from '../../scene/hierarchy.ts';
import type { Camera, Light, SceneNode, Skin } from '../../scene/scene.ts';
import { asUserValue } from './user-data.ts';

/** `bonesOfMesh` has the bones of each skinned mesh. */
export function readNodes(model: PodModel, bonesOfMesh: (number[] | undefined)[]): SceneNode[] {
  const firstLight = model.meshNodeCount;
  const firstCamera = firstLight + model.lights.length;
  const worlds = readWorlds(model, (node) => node >= firstLight && node < firstCamera + model.cameras.length);
  return model.nodes.map(({ name, parent, index, material, userData }, place): SceneNode => {
    const node = { name, parent, world: worlds[place], userData: asUserValue(userData) };
    if (place < firstLight) {
      const bones = bonesOfMesh[index];
      return { ...node, mesh: index, materials: [material], skin: bones && skinOf(bones, place, worlds) };
    }
    // Readers pair these nodes with their blocks by order, whatever index they state.
    const [light, camera] = [model.lights[place - firstLight], model.cameras[place - firstCamera]];
    return { ...node, light: light && readLight(light), camera: camera && readCamera(camera) };
  });
}

/** Right-handed, and with cameras and lights aimed along -Z. */
function readWorlds(model: PodModel, isAimed: (node: number) => boolean): Float64Array[] {
  const moves = new Array<boolean>(model.nodes.length).fill(false);
  for (const index of orderParentsFirst(model.nodes)) {
    const node = model.nodes[index];
    moves[index] = moves[node.parent] || TRACK_NAMES.some((track) => node[track]?.animated);
  }
  const frameCount = moves.includes(true) ? model.frameCount : 1;
  checkLimit('matrices', moves.filter(Boolean).length * frameCount, 'The number of moving nodes × frames');
  const flip = isDirectX(model) ? scaling(1, 1, -1) : identity();
  const unaimed = invert(multiply(AIM_DOWN_Y, flip)) as Matrix;
  const tracks = moves.map((isMoving) => new Float64Array(isMoving ? frameCount * 16 : 16));
  for (let frame = 0; frame < frameCount; frame++) {
    worldMatrices(model, frame).forEach((world, node) => {
      if (frame === 0 || moves[node])
        tracks[node].set(product(flip, world, isAimed(node) ? unaimed : flip), frame * 16);
    });
  }
  return tracks;
}

/** Frame 0 is the bind pose. */
function skinOf(bones: number[], node: number, worlds: Float64Array[]): Skin {
  const inverseBinds = new Float64Array(bones.length * 16);
  bones.forEach((bone, place) => {
    multiply(invert(matrixAt(worlds[bone], 0)) ?? identity(), worlds[node], inverseBinds.subarray(place * 16));
  });
  return { bones, inverseBinds };
}

function readCamera({ fov, animatedFov, near, far, target }: PodCamera): Camera {
  return { fov: Float64Array.from(animatedFov?.length ? animatedFov : [fov]), near, far, target };
}

function readLight({ type, colour, attenuation, falloff, target }: PodLight): Light {
  const kind = type === PodLightType.directional ? 'directional' : type === PodLightType.spot ? 'spot' : 'point';
  return { type: kind, colour, attenuation, coneAngle: falloff?.angle, falloffExponent: falloff?.exponent, target };
}

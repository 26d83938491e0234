import {
  identity,
  invert,
  type Matrix,
  matrixAt,
  multiply,
  product,
  rotation,
  scaling,
  type Vector,
} from '../../maths/matrix.ts';
import { RADIANS } from '../../maths/numbers.ts';
import type { SceneNode } from '../../scene/scene.ts';
import { aim } from '../common/motion/aim.ts';
import { linkedNode } from './nodes.ts';
import { attributeOf, type Reading } from './reading.ts';

/** FBX cameras look along +X and lights shine along -Y. A scene's do both along -Z. */
const CAMERA_TURN = rotation([0, 1, 0], -Math.PI / 2);
const LIGHT_TURN = rotation([1, 0, 0], -Math.PI / 2);
const MIRROR = scaling(-1, 1, 1);

/** Rewrites nodes from the file's axes and directions to those of a scene. */
export function adoptConventions(nodes: SceneNode[], reading: Reading): void {
  const { turn, leftHanded } = reading.settings.axes;
  // In a left-handed file each node is mirrored a second time, so that only the meshes keep the reflection.
  const mirror = leftHanded ? MIRROR : undefined;
  const changes = nodes.map((node) => {
    const own = (node.camera && CAMERA_TURN) ?? (node.light && LIGHT_TURN);
    return own && mirror ? product(own, mirror) : (own ?? mirror);
  });
  nodes.forEach((node, index) => {
    if (turn || changes[index]) transformTrack(turn ?? identity(), node.world, changes[index] ?? identity());
    if (mirror && node.mesh !== undefined) node.meshOffset = product(mirror, node.meshOffset ?? identity());
    node.skin?.bones.forEach((bone, position) => {
      const undo = changes[bone] && invert(changes[bone]);
      const inverseBind = node.skin?.inverseBinds.subarray(16 * position, 16 * position + 16);
      if (undo && inverseBind) multiply(undo, inverseBind, inverseBind);
    });
  });
  nodes.forEach((node, index) => {
    const target = (node.camera ?? node.light)?.target;
    if (target !== undefined) faceTarget(nodes, index, target, reading);
  });
}

function transformTrack(before: Matrix, track: Float64Array, after: Matrix): void {
  const between = identity();
  for (let frame = 0; frame < track.length / 16; frame++) {
    multiply(before, multiply(matrixAt(track, frame), after, between), matrixAt(track, frame));
  }
}

/** With a target, a node's own rotation counts for nothing. */
function faceTarget(nodes: SceneNode[], index: number, target: number, reading: Reading): void {
  const { hierarchy, animation, settings } = reading;
  const model = hierarchy.models[index];
  const above = linkedNode(model, 'UpVectorProperty', reading);
  const roll = animation.channel(attributeOf(model), 'Roll');
  const tracks = [index, target, above ?? index].map((node) => nodes[node].world);
  const moves = roll.varies || tracks.some(({ length }) => length > 16);
  const world = new Float64Array(16 * animation.timeline.reserve(moves ? 1 : 0));
  for (let frame = 0; frame < world.length / 16; frame++) {
    const [own, towards, upper] = tracks.map((track) => matrixAt(track, frame));
    const usualUp: Vector = settings.axes.upAxis === 'z' ? [0, 0, 1] : [0, 1, 0];
    const aimed = own.slice();
    aim(
      aimed,
      towards.subarray(12),
      above === undefined ? usualUp : [upper[12] - own[12], upper[13] - own[13], upper[14] - own[14]],
    );
    world.set(product(aimed, rotation([0, 0, -1], roll.at(animation.timeline.timeOf(frame))[0] * RADIANS)), 16 * frame);
  }
  nodes[index].world = world;
}

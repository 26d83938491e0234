import { eachMatrix, identity, invert, type Matrix, matrixAt, multiply, product, scaling } from '../../maths/matrix.ts';
import type { Options } from '../../options/options.ts';
import { CoordinateSystem } from '../../options/options.ts';
import { AIM_DOWN_Y } from '../../pod/pose.ts';
import type { Report } from '../../report/report.ts';
import { frameIn } from '../../scene/frame-numbers.ts';
import type { Scene, SceneNode } from '../../scene/scene.ts';
import { extended } from '../../utils/extended.ts';
import { addBindFrame } from '../motion/add-bind-frame.ts';
import type { Timeline } from '../motion/choose-timeline.ts';
import { repairZeroScale } from '../motion/repair-zero-scale.ts';

// A quarter turn about X, spelt out so that it holds exact zeros.
const Z_UP_TO_Y_UP = [1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1];

/** F in F × M × F, which turns a right-handed matrix into DirectX's left-handed one. */
function handedness(options: Options): Matrix {
  return options.cS === CoordinateSystem.directX ? scaling(1, 1, -1) : identity();
}

/** Takes a point from the scene's world to the POD's. */
export function sceneToPod(scene: Scene, options: Options): Matrix {
  return product(handedness(options), scene.upAxis === 'z' ? Z_UP_TO_Y_UP : identity());
}

/** The nodes with their matrices in the POD's axes and frames, every one invertible. Offsets and skins change to suit. */
export function placeNodes(
  scene: Scene,
  nodes: (SceneNode | undefined)[],
  timeline: Timeline,
  options: Options,
  report: Report,
): (SceneNode | undefined)[] {
  const toPod = sceneToPod(scene, options);
  const flip = handedness(options);
  // Each goes on the right of a node's matrices; its inverse goes on the left of whatever is bound to the node.
  const aimed = multiply(AIM_DOWN_Y, flip);
  const unaimed = invert(aimed) ?? flip;
  const isAimed = (node?: SceneNode): boolean =>
    Boolean(node?.camera || (node?.light && node.light.type !== 'ambient'));
  const result = nodes.map((node) => {
    if (!node) return undefined;
    const own = isAimed(node) ? aimed : flip;
    const frames = timeline.animated ? node.world : matrixAt(node.world, timeline.firstFrame);
    const world = eachMatrix(frames, (matrix, out) => multiply(toPod, multiply(matrix, own, out), out));
    repairZeroScale(world, node.name, (frame) => frameIn(scene, timeline.firstFrame + frame), report);
    const meshOffset = node.meshOffset ? multiply(flip, node.meshOffset) : flip;
    if (!node.skin) return extended(node, { world, meshOffset });
    const { bones } = node.skin;
    const inverseBinds = eachMatrix(node.skin.inverseBinds, (matrix, out, i) =>
      multiply(isAimed(nodes[bones[i]]) ? unaimed : flip, matrix, out),
    );
    return extended(node, { world, meshOffset, skin: { bones, inverseBinds } });
  });
  return timeline.leadFrames > 0 ? addBindFrame(result, timeline.frameCount) : result;
}

import { Clips, type Options } from '../../options/options.ts';
import { GeopodError } from '../../report/errors.ts';
import { cure, option } from '../../report/parts.ts';
import type { Report } from '../../report/report.ts';
import type { Scene, SceneNode } from '../../scene/scene.ts';
import { shareBindPose } from './share-bind-pose.ts';

/** Which of the scene's frames the POD holds. */
export interface Timeline {
  animated: boolean;
  /** The scene's frame that the POD starts from. */
  firstFrame: number;
  /** 1 when the bind pose is put in front, or else 0. */
  leadFrames: number;
  /** In the POD, the bind pose included; 1 when still. */
  frameCount: number;
  worldSpace: boolean;
}

/** Hosts work in float32, so a node at rest may tremble by about this share of its size. */
export const NOISE = 1e-6;

export function chooseTimeline(
  scene: Scene,
  nodes: (SceneNode | undefined)[],
  options: Options,
  report: Report,
): Timeline {
  // A clip keeps its frames even if it only holds a pose.
  const hasClips = Boolean(scene.clips?.length);
  if (options.bExportAnimations && (hasClips || nodes.some(moves))) {
    if (!options.bExportModelSpace) {
      report.warn(
        'option-not-applied',
        `The scene is animated, so it was written in model space: world space holds only still scenes. ${cure('Set bExportModelSpace=1')}.`,
      );
    }
    if (options.uiStaticFrame > 0) {
      report.warn(
        'option-not-applied',
        `The scene is animated, so ${option('uiStaticFrame')} has no effect: it applies only when ${option('bExportAnimations')} is off. ${cure('Set uiStaticFrame=0')}.`,
      );
    }
    const wantsBindPose =
      options.bBindPoseFrame || (hasClips && options.eClips !== Clips.current && gainsByBindPose(nodes));
    const leadFrames = Number(wantsBindPose && options.bExportSkin && nodes.some((node) => node?.skin));
    return { animated: true, firstFrame: 0, leadFrames, frameCount: scene.frameCount + leadFrames, worldSpace: false };
  }
  const last = scene.frameCount - 1;
  if (options.uiStaticFrame > last && (nodes.some(moves) || scene.leftOut?.includes('animation'))) {
    throw new GeopodError(
      'bad-option',
      `${option('uiStaticFrame')} is ${options.uiStaticFrame}, but the scene's frames run from 0 to ${last}. Count from 0 at the first frame of the timeline.`,
    );
  }
  const firstFrame = Math.min(options.uiStaticFrame, last);
  return { animated: false, firstFrame, leadFrames: 0, frameCount: 1, worldSpace: !options.bExportModelSpace };
}

/** A scene that holds one pose is exact as it stands, and a bind pose that fits only some skins would spoil it. */
function gainsByBindPose(nodes: (SceneNode | undefined)[]): boolean {
  return nodes.some(moves) || shareBindPose(nodes);
}

export function moves(node: SceneNode | undefined): boolean {
  if (!node) return false;
  const { world, camera } = node;
  if (camera && varies(camera.fov)) return true;
  if (world.length === 16) return false;
  const scale = Math.max(...world.subarray(0, 11).map(Math.abs));
  const reach = Math.max(...world.subarray(12, 15).map(Math.abs));
  for (let i = 16; i < world.length; i++) {
    if (Math.abs(world[i] - world[i & 15]) > NOISE * ((i & 15) < 12 ? scale : reach)) return true;
  }
  return false;
}

export function varies(values: Float64Array): boolean {
  return values.some((value) => Math.abs(value - values[0]) > NOISE);
}

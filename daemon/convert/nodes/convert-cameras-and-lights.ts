import { type PodCamera, type PodLight, PodLightType } from '../../pod/model.ts';
import type { Report } from '../../report/report.ts';
import type { Camera, Light, Rgb, Scene, SceneNode } from '../../scene/scene.ts';
import type { Conversion } from '../conversion.ts';
import { varies } from '../motion/choose-timeline.ts';

/** Hosts put the far plane beyond this by default, which should not fail an export. */
const FARTHEST_FIXED = 32767;
export const USUAL_CONE = Math.PI / 4;

/** `target` is the POD's index of the node aimed at. */
export function convertCamera(
  name: string,
  camera: Camera,
  target: number,
  { timeline, options, report }: Conversion,
): PodCamera {
  if (camera.orthographic)
    report.warn('approximated', 'POD has no orthographic cameras, so it was written as a perspective one.', name);
  const { fov, near } = camera;
  const far = options.bFixedPoint ? Math.min(camera.far, FARTHEST_FIXED) : camera.far;
  if (far < camera.far)
    report.warn(
      'precision',
      `its far plane at ${camera.far} does not fit fixed point, and was written as ${far}.`,
      name,
    );
  const fovAt = (frame: number): number =>
    fov[Math.min(fov.length - 1, Math.max(0, frame - timeline.leadFrames) + timeline.firstFrame)];
  const animatedFov =
    timeline.animated && varies(fov)
      ? new Float32Array(timeline.frameCount).map((_, frame) => fovAt(frame))
      : undefined;
  return { target, fov: fovAt(0), near, far, animatedFov };
}

export function convertLight(name: string, light: Light, target: number, report: Report): PodLight {
  const { type, colour } = light;
  if (type === 'directional') return { target, colour, type: PodLightType.directional };
  if (type === 'area') report.warn('approximated', 'POD has no area lights, so it was written as a point light.', name);
  const falloff =
    type === 'spot' ? { angle: light.coneAngle ?? USUAL_CONE, exponent: light.falloffExponent ?? 0 } : undefined;
  return {
    target,
    colour,
    type: falloff ? PodLightType.spot : PodLightType.point,
    attenuation: light.attenuation ?? [1, 0, 0],
    falloff,
  };
}

/** POD has one ambient colour, so ambient lights add to it. */
export function ambientColour(scene: Scene, nodes: (SceneNode | undefined)[]): Rgb {
  const colours = nodes.flatMap((node) => (node?.light?.type === 'ambient' ? [node.light.colour] : []));
  return colours.reduce(
    (sum, colour) => [sum[0] + colour[0], sum[1] + colour[1], sum[2] + colour[2]],
    scene.ambient ?? [0, 0, 0],
  );
}

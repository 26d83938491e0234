import type { Report } from '../../report/report.ts';
import type { Scene, SceneNode } from '../../scene/scene.ts';

/** A POD does not say which way its angles are measured, so converting one again leaves them alone. */
export const isFromPod = (scene: Scene): boolean => scene.fromPod !== undefined;

/** The node, with its camera's angle measured across the picture. */
export function withHorizontalFov(node: SceneNode, report: Report): SceneNode {
  const { camera } = node;
  if (!camera || camera.orthographic) return node;
  const { aspect = 0 } = camera;
  if (aspect > 0 && Number.isFinite(aspect)) {
    return { ...node, camera: { ...camera, fov: camera.fov.map((fov) => 2 * Math.atan(Math.tan(fov / 2) * aspect)) } };
  }
  report.warn(
    'approximated',
    'it has no aspect ratio, so its vertical field of view was written for the horizontal one. Give the camera an aspect ratio.',
    node.name,
  );
  return node;
}

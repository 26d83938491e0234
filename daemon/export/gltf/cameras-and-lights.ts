import type { Document, Node } from '@gltf-transform/core';
import { KHRLightsPunctual } from '@gltf-transform/extensions';
import type { Report } from '../../report/report.ts';
import type { Camera, Light, Rgb, SceneNode } from '../../scene/scene.ts';

/** glTF refuses a plane, or an angle, of 0. */
const LEAST = 1e-4;

export function addCameraOrLight(document: Document, node: Node, { camera, light }: SceneNode, report: Report): void {
  if (camera) addCamera(document, node, camera, report);
  if (light) addLight(document, node, light);
}

function addCamera(document: Document, node: Node, { fov, near, far }: Camera, report: Report): void {
  if (fov.some((angle) => angle !== fov[0]))
    report.warn('approximated', "glTF cannot animate a field of view, so it keeps the first frame's.", node.getName());
  const nearest = near > 0 ? near : LEAST;
  const camera = document.createCamera(node.getName()).setType('perspective').setYFov(Math.max(fov[0], LEAST));
  node.setCamera(camera.setZNear(nearest).setZFar(far > nearest ? far : nearest / LEAST));
}

/** A glTF colour goes up to 1, and the intensity carries the rest. */
function addLight(document: Document, node: Node, { type, colour, coneAngle }: Light): void {
  const intensity = Math.max(1, ...colour);
  const light = document
    .createExtension(KHRLightsPunctual)
    .createLight(node.getName())
    .setType(type === 'directional' || type === 'spot' ? type : 'point')
    .setColor(colour.map((value) => Math.max(0, value) / intensity) as Rgb)
    .setIntensity(intensity);
  if (coneAngle !== undefined) light.setOuterConeAngle(Math.min(Math.max(coneAngle / 2, LEAST), Math.PI / 2 - LEAST));
  node.setExtension(KHRLightsPunctual.EXTENSION_NAME, light);
}

import { Engine } from '../../../daemon/options/options.ts';
import { near } from '../../support/export.ts';
import { gridMesh } from '../../support/scenes.ts';
import { changes, gridScene, named, sceneWith } from '../effect-support.ts';

export const EFFECTS = {
  eEngine: changes(Engine.sdk3, (pod) => pod.nodes[0].material, -1, 0, {
    scene: () => gridScene(gridMesh('grid', 1, 1)),
  }),
  bSplitMeshes: changes(true, (pod) => pod.meshes.map((mesh) => mesh.indices.stride), [4], [2, 2], {
    scene: () => gridScene(gridMesh('grid', 256, 256)),
  }),
  bSkinKeepsName: changes(true, (pod) => pod.nodes[0].name, 'body-submesh0', 'body', {
    given: { bSkinAtRoot: true },
    scene: sceneWith((scene) => scene.nodes[0].materials.fill(0)),
  }),
  fScale: changes(
    2,
    named('eye', (node) => [...node.position.keys]),
    [0, 3, 9],
    [0, 6, 18],
  ),
  bLikeOriginal: changes(true, (pod) => [pod.cameras[0].fov], near([0.7]), near([2 * Math.atan(2 * Math.tan(0.35))]), {
    scene: sceneWith((scene) => Object.assign(scene.nodes[1].camera, { aspect: 2 })),
  }),
};

import { expect } from 'vitest';
import { scaling } from '../../../daemon/maths/matrix.ts';
import { exported, near } from '../../support/export.ts';
import { testNeeding } from '../../support/needs.ts';
import { posedCorners } from '../../support/podcheck.ts';
import { gridMesh, nodeOf, probeOf, rigScene, sceneOf } from '../../support/scenes.ts';
import { exportedFor, verdictOf } from './support.ts';

testNeeding('shared')('fScale multiplies every distance, and gives no node a scale', async () => {
  const scene = rigScene({ boneCount: 4 });
  scene.nodes[2].light.attenuation = [1, 2, 3];
  scene.probes = [probeOf(scene, 0, 4), probeOf(scene, 4, 4, 1)];
  const [plain, large] = [await exported(scene), await exported(scene, { fScale: 10 })];
  const corners = ({ path }) => posedCorners(path, { frame: 4 }).flat();
  expect(corners(large).map((value) => value / 10)).toEqual(near(corners(plain), 4));
  const { nodes, cameras, lights, metresPerUnit } = large.pod;
  for (const { scale } of nodes) expect([...scale.keys.subarray(0, 3)]).toEqual(near([1, 1, 1]));
  expect([cameras[0].near, cameras[0].far, metresPerUnit, ...lights[0].attenuation]).toEqual(
    near([1, 500, 0.1, 1, 0.2, 0.03]),
  );
  expect(large.warnings).toEqual(plain.warnings);
});

testNeeding('shared')('a mirrored mesh that is baked to bones is scaled too, and suits its engine', async () => {
  const mesh = gridMesh('flag', 1, 1);
  const deformed = [0, 1].map((frame) => mesh.positions.map((value, at) => value + (at === 11 ? frame : 0)));
  const scene = sceneOf({
    frameCount: 2,
    meshes: [mesh],
    nodes: [nodeOf('flag', { mesh: 0, world: scaling(-1, 1, 1), deformed })],
  });
  const { path, pod } = await exportedFor('cocos3d', scene, { bBakeDeformers: true, fScale: 100 });
  expect(posedCorners(path, { frame: pod.frameCount - 1 })).toContainEqual(near([-100, 100, 100], 0));
  expect(verdictOf(pod, ['cocos3d'])).toEqual([]);
});

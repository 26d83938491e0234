import { expect, test } from 'vitest';
import { identity, rotation } from '../../../daemon/maths/matrix.ts';
import { exported } from '../../support/export.ts';
import { gridMesh, nodeOf, probeOf, sceneOf, track } from '../../support/scenes.ts';

const SPLIT = { bSplitMeshes: true };
const sum = (pod, key) => pod.meshes.reduce((total, mesh) => total + mesh[key], 0);
const sceneWith = (mesh, nodes = [nodeOf('land', { mesh: 0 })]) => sceneOf({ meshes: [mesh], nodes });

test('65,535 vertices stay whole, with the bytes that they had', async () => {
  const scene = sceneWith(gridMesh('land', 254, 256));
  const [plain, split] = [(await exported(scene)).pod, (await exported(scene, SPLIT)).pod];
  expect(split.meshes.map((mesh) => mesh.vertexCount)).toEqual([65535]);
  expect(Buffer.compare(split.meshes[0].interleaved, plain.meshes[0].interleaved)).toBe(0);
});

test('each material is cut on its own, instances share the parts, and few vertices are repeated', async () => {
  const mesh = gridMesh('land', 300, 300);
  mesh.triangleSlots = new Uint32Array(180_000).fill(1, 179_400);
  const nodes = ['near', 'far'].map((name, i) => nodeOf(name, { mesh: 0, materials: [i, 2] }));
  const materials = ['grass', 'sand', 'road'].map((name) => ({ name }));
  const { pod } = await exported({ ...sceneWith(mesh, nodes), materials }, SPLIT);
  expect(
    pod.nodes.slice(0, 6).map(({ name, index, material }) => `${name} ${index} ${pod.materials[material].name}`),
  ).toEqual([
    ...['near-submesh0 0 grass', 'near-submesh1 1 grass', 'near-submesh2 2 road'],
    ...['far-submesh0 0 sand', 'far-submesh1 1 sand', 'far-submesh2 2 road'],
  ]);
  expect(sum(pod, 'triangleCount')).toBe(180_000);
  expect(sum(pod, 'vertexCount')).toBeLessThan(301 * 301 * 1.03);
});

test.each([{}, { bExportBoneBatching: false }, { bIndexed: false, ePrimType: 1 }])(
  'with %o, a large skin is cut and still poses as the scene does',
  async (changes) => {
    const mesh = gridMesh('cloth', 256, 256);
    const count = mesh.positions.length / 3;
    const bones = Array.from({ length: 20 }, (_, bone) => bone);
    mesh.influences = {
      counts: new Uint32Array(count).fill(1),
      bones: new Uint32Array(count).map((_, vertex) => (vertex * bones.length) / count),
      weights: new Float32Array(count).fill(1),
    };
    const skin = { bones: bones.map((bone) => bone + 1), inverseBinds: track(bones.length, identity) };
    const boneNodes = bones.map((bone) =>
      nodeOf(`bone${bone}`, { world: track(2, (frame) => rotation([1, 0, 0], (frame * bone) / 20)) }),
    );
    const scene = { ...sceneWith(mesh, [nodeOf('cloth', { mesh: 0, skin }), ...boneNodes]), frameCount: 2 };
    scene.probes = [probeOf(scene, 0, 1, 257)];
    const { pod, summary } = await exported(scene, { ...SPLIT, ...changes });
    expect(Math.max(...pod.meshes.map((part) => part.vertexCount))).toBeLessThanOrEqual(65535);
    expect(sum(pod, 'triangleCount')).toBe(2 * 256 * 256);
    expect(summary).toMatchObject({ probes: 257, largestProbeDistance: expect.closeTo(0, 5) });
  },
);

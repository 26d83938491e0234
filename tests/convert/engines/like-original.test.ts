import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resolveOptions } from '../../../daemon/export/resolve-options.ts';
import { rotation, translation } from '../../../daemon/maths/matrix.ts';
import { DEFAULT_OPTIONS } from '../../../daemon/options/defaults.ts';
import { OPTION_TABLE } from '../../../daemon/options/table.ts';
import { writePod } from '../../../daemon/pod/write-pod.ts';
import { Report } from '../../../daemon/report/report.ts';
import { exported, near } from '../../support/export.ts';
import { scratch } from '../../support/run.ts';
import { gridMesh, nodeOf, probeOf, sceneOf, track } from '../../support/scenes.ts';

const LIKE = { bLikeOriginal: true };
const camera = { fov: Float64Array.of(0.3996), aspect: 16 / 9, near: 0.1, far: 100 };

function sceneFrom(source) {
  const swing = track(3, (frame) => rotation([0, 0, 1], frame));
  const nodes = [
    nodeOf('Rig'),
    nodeOf('zed', { parent: 0, mesh: 0, materials: [0], world: translation(5, 0, 0) }),
    nodeOf('Hat', { parent: 9, mesh: 0, world: swing }),
    nodeOf('abe', { parent: 0, mesh: 0 }),
    nodeOf('Lamp', { light: { type: 'point', colour: [1, 1, 1], target: 1 } }),
    nodeOf('Plan', { camera: { ...camera, orthographic: true } }),
    nodeOf('Camera', { camera }),
    nodeOf('Root', { parent: 0, bone: true }),
    nodeOf('Neck', { parent: 7, bone: true, world: swing }),
    nodeOf('Head', { parent: 8, bone: true, world: swing }),
  ];
  const materials = [{ name: 'paint', specular: [0.5, 0.25, 0], specularTint: [1, 0.5, 0], opacity: 0.75 }];
  const scene = sceneOf({
    source,
    frameCount: 3,
    background: [1, 1, 1],
    meshes: [gridMesh('tile', 1, 1)],
    materials,
    nodes,
  });
  return { ...scene, probes: [probeOf(scene, 1, 2, 1), probeOf(scene, 2, 2, 1)] };
}

const marked = (node) => ['position', 'rotation', 'scale'].filter((name) => node[name].animated).join();

test("a Blender scene is written as Blender's plug-in wrote it", async () => {
  const { pod, node, warnings, summary } = await exported(sceneFrom('Blender 4.3.2'), LIKE);
  expect(pod.nodes.map(({ name, parent }) => `${name}<${pod.nodes[parent]?.name ?? ''}`).join(' ')).toBe(
    'abe<Rig Hat<Rig zed<Rig Lamp< Camera< Rig< Root<Rig Neck<Root Head<Neck',
  );
  expect(pod.cameras.map(({ fov }) => fov)).toEqual(near([0.691], 3));
  expect(pod.lights).toMatchObject([{ attenuation: [0, 0, 1], target: 2 }]);
  expect([pod.materials[0].specular, pod.background]).toEqual([
    [1, 0.5, 0],
    [0, 0, 0],
  ]);
  expect(['Root', 'Neck', 'Head'].map((name) => marked(node(name)))).toEqual([
    '',
    'rotation,scale',
    'position,rotation,scale',
  ]);
  expect(warnings).toMatchObject([{ code: 'left-out', object: 'Plan' }]);
  expect(summary).toMatchObject({ probes: 8, largestProbeDistance: expect.closeTo(0, 5) });
});

test.each([
  ['3ds Max 2024', 0.691, 'zed abe Hat'],
  ['COLLADA 1.4', 0.3996, 'zed Hat abe'],
  ['Maya 2025', 0.3996, 'zed Hat abe'],
])('from %s, the field of view is %f and the meshes are %s', async (source, fov, order) => {
  const { pod } = await exported(sceneFrom(source), LIKE);
  expect(pod.cameras[1].fov).toBeCloseTo(fov, 3);
  expect(
    pod.nodes
      .slice(0, 3)
      .map(({ name }) => name)
      .join(' '),
  ).toBe(order);
  expect([pod.lights[0].attenuation, pod.materials[0].specular]).toEqual([
    [1, 0, 0],
    [0.5, 0.25, 0],
  ]);
});

const ORIGINAL_TEXT = OPTION_TABLE.filter((row) => !row.ours && typeof row.default !== 'string')
  .map(({ key }) => `${key}=${Number(DEFAULT_OPTIONS[key])}\n`)
  .join('');

async function saidWith(name, contents, scene, overrides = {}) {
  const optionsFile = join(scratch(), name);
  writeFileSync(optionsFile, contents);
  const { warnings } = await exported(scene, await resolveOptions({ optionsFile, overrides }, new Report()));
  return warnings.filter(({ code }) => code === 'original').map(({ message }) => message);
}

test("an original's options file brings one word of bLikeOriginal, where it would matter and is not settled", async () => {
  const scene = sceneFrom('Blender 3.4.1');
  expect(await saidWith('old.txt', ORIGINAL_TEXT, scene)).toEqual([
    expect.stringMatching(/^old.txt .* cameras, lights, node order, objects on bones .*bLikeOriginal=1/),
  ]);
  const plain = { ...scene, nodes: scene.nodes.slice(0, 2), probes: [] };
  expect(await saidWith('old.txt', ORIGINAL_TEXT, plain)).toEqual([]);
  expect(await saidWith('old.txt', ORIGINAL_TEXT, sceneFrom('COLLADA 1.4'))).toEqual([]);
  expect(await saidWith('old.txt', ORIGINAL_TEXT, scene, { bLikeOriginal: false })).toEqual([]);
  expect(await saidWith('ours.txt', `${ORIGINAL_TEXT}bSkinAtRoot=0`, scene)).toEqual([]);
  expect(await saidWith('typed.txt', 'bExportSkin=1', scene)).toEqual([]);
});

test('a POD whose options lack the transparency setting says so, when a material is see-through', async () => {
  const scene = sceneFrom('COLLADA 1.4');
  const { pod } = await exported(scene);
  const podWith = (options) => Buffer.concat(writePod({ ...pod, options }));
  const lacking = podWith(ORIGINAL_TEXT.replace('bInvertTransparency=0\n', ''));
  expect(await saidWith('old.pod', lacking, scene)).toEqual([
    expect.stringMatching(/^old.pod does not record .*bInvertTransparency=1/),
  ]);
  expect(await saidWith('old.pod', lacking, scene, { bInvertTransparency: false })).toEqual([]);
  expect(await saidWith('old.pod', lacking, { ...scene, materials: [{ name: 'solid' }] })).toEqual([]);
  expect(await saidWith('old.pod', podWith(ORIGINAL_TEXT), scene)).toEqual([]);
});

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { validateBytes } from 'gltf-validator';
import { expect, test } from 'vitest';
import { convertFile } from '../../daemon/index.ts';
import { product, rotation, scaling, translation } from '../../daemon/maths/matrix.ts';
import { project, quad } from '../cli/project.ts';
import { expectSurface, exported, near } from '../support/export.ts';
import { testNeeding } from '../support/needs.ts';
import { compareSurface } from '../support/podcheck.ts';
import { SHARED, scratch } from '../support/run.ts';
import { gridMesh, nodeOf, rigScene, sceneOf, track } from '../support/scenes.ts';

/** One red pixel. */
const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGP4z8AAAAMBAQDJ/pLvAAAAAElFTkSuQmCC',
  'base64',
);

/** The JSON of a GLB in which Khronos's validator finds no error. */
async function validJson(path) {
  const bytes = readFileSync(path);
  const { issues } = await validateBytes(new Uint8Array(bytes), { maxIssues: 0 });
  expect(
    issues.messages.filter(({ severity }) => severity === 0),
    path,
  ).toEqual([]);
  return JSON.parse(bytes.subarray(20, 20 + bytes.readUInt32LE(12)));
}

const asGlb = (scene, options = {}) => exported(scene, options, join(scratch(), 'out.glb'));
const backToPod = async (path) => (await convertFile(path, join(scratch(), 'back.pod'))).output;

function shearedScene() {
  const world = track(4, (frame) =>
    product(translation(1, 2, 3), scaling(1, 3, -0.5), rotation([1, 1, 0], 0.3 + frame / 3)),
  );
  return sceneOf({ frameCount: 4, meshes: [gridMesh('grid', 2, 2)], nodes: [nodeOf('leaning', { world, mesh: 0 })] });
}

function rigWithTwoRoots() {
  const scene = rigScene();
  scene.nodes.at(-3).parent = -1;
  return scene;
}

for (const [name, scene, options] of [
  ['a rig', rigScene(), { 'sVcOptCol.bExport': true, 'psVcOptUVW[1].bExport': true, uiBoneLimit: 5 }],
  [
    'a rig for DirectX, with V flipped and bytes for weights',
    rigScene(),
    { cS: 1, bFlipTextureV: true, 'sVcOptBoneWt.eType': 15 },
  ],
  ['a skin whose bones have no common root', rigWithTwoRoots(), {}],
  ['shear that changes', shearedScene(), {}],
]) {
  testNeeding('shared')(`${name} gives a valid GLB with the same surface`, async () => {
    const { path } = await asGlb(scene, options);
    await validJson(path);
    expectSurface(await backToPod(path), scene, [0, 3]);
  });
}

testNeeding('shared')("the original's PODs give valid GLBs with the same surface", async () => {
  const folder = join(SHARED, 'vendor-pods');
  for (const name of readdirSync(folder).filter((each) => each.endsWith('.pod'))) {
    const { output, summary } = await convertFile(join(folder, name), join(scratch(), 'out.glb'));
    await validJson(output);
    const back = await backToPod(output);
    for (const frame of summary.frames > 0 ? [0, 33, summary.frames - 1] : [0])
      expect(compareSurface(back, join(folder, name), { frame, strict: false }), name).toMatchObject({
        same: true,
        normalsOff: 0,
      });
  }
});

test('clips, cameras, lights, materials and user data are written', async () => {
  const scene = rigScene();
  scene.nodes[3].userData = { type: 'string', value: 'hi' };
  const json = await validJson((await asGlb(scene, { sClipRanges: 'Rise=0-2;Fall=3-4' })).path);
  expect(json.animations.map(({ name, samplers }) => [name, json.accessors[samplers[0].input].count])).toEqual([
    ['Rise', 3],
    ['Fall', 2],
  ]);
  expect(json.cameras[0].perspective).toEqual({ yfov: expect.closeTo(0.7), znear: expect.closeTo(0.1), zfar: 50 });
  expect(json.extensions.KHR_lights_punctual.lights).toMatchObject([
    { type: 'spot', color: [1, 0.5, 0.25], spot: { outerConeAngle: expect.closeTo(0.3) } },
  ]);
  const named = (name) => json.nodes.find((node) => node.name === name);
  expect(named('lamp').rotation.map((value) => value * Math.sign(named('lamp').rotation[3]))).toEqual(
    near([Math.sin(-0.5), 0, 0, Math.cos(0.5)]),
  );
  expect(named('aim').extras).toEqual({ podUserData: btoa('hi\0') });
  expect(json.materials[0]).toMatchObject({
    alphaMode: 'BLEND',
    pbrMetallicRoughness: { baseColorFactor: near([0.9, 0.5, 0.4, 0.75]) },
  });
});

test('an empty scene, and a texture on a mesh without UVs, are valid', async () => {
  await validJson((await asGlb(sceneOf({}))).path);
  const materials = [{ name: 'paint', textures: { diffuse: 'red.png' } }];
  const [meshes, nodes] = [[{ ...gridMesh('grid', 1, 1), uvSets: [] }], [nodeOf('grid', { mesh: 0, materials: [0] })]];
  const { path } = await asGlb(sceneOf({ materials, meshes, nodes, embeddedFiles: [{ name: 'red.png', bytes: PNG }] }));
  expect((await validJson(path)).images).toHaveLength(1);
  expect(readdirSync(join(path, '..'))).toEqual(['out.glb']);
});

test('the PNG beside a POD stands in for its .pvr, and a texture that has none is named', async () => {
  const { geopod, cwd, write } = project({ 'a.obj': quad('a.mtl'), 'a.mtl': 'newmtl paint\nmap_Kd red.pvr\n' });
  geopod('convert', 'a.obj');
  expect(geopod('convert', 'a.pod', '-o', 'a.glb').stderr).toContain('none was found for red.pvr');
  write('red.png', PNG);
  expect(geopod('convert', 'a.pod', '-o', 'a.glb')).toMatchObject({ status: 0, stderr: '' });
  expect((await validJson(join(cwd, 'a.glb'))).images).toMatchObject([{ mimeType: 'image/png' }]);
});

test("a GLB that geopod did not write is somebody's model, and is not replaced", async () => {
  const { path, bytes } = await asGlb(rigScene());
  const theirs = Buffer.from(bytes.toString('latin1').replace('"geopod ', '"theirs '), 'latin1');
  writeFileSync(path, theirs);
  await expect(exported(rigScene(), {}, path)).rejects.toMatchObject({ code: 'write-failed' });
  expect(readFileSync(path)).toEqual(theirs);
});

import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { convertFile } from '../../../daemon/index.ts';
import { worldMatrices } from '../../../daemon/pod/pose.ts';
import { readPod } from '../../../daemon/pod/read-pod.ts';
import { writePod } from '../../../daemon/pod/write-pod.ts';
import { project, quad } from '../../cli/project.ts';
import { elements, expectSurface, exported, near } from '../../support/export.ts';
import { testNeeding } from '../../support/needs.ts';
import { compareSurface } from '../../support/podcheck.ts';
import { SHARED, scratch } from '../../support/run.ts';
import { rigScene } from '../../support/scenes.ts';

async function again(path, settings = {}) {
  const { output, warnings } = await convertFile(path, join(scratch(), 'new.pod'), settings);
  return { path: output, pod: readPod(readFileSync(output)), warnings };
}

const VARIANTS = {
  'strips in separate arrays': { ePrimType: 1, bInterleaved: false },
  'no indices, with matrices': { bIndexed: false, bExportMatrices: true },
  'fixed point': { bFixedPoint: true, 'sVcOptPos.eType': 9, 'sVcOptNor.eType': 9, 'psVcOptUVW[0].eType': 9 },
  'packed vertices': { bUnpackMatrix: true, 'sVcOptPos.eType': 11, 'sVcOptNor.eType': 8, 'psVcOptUVW[0].eType': 19 },
  'DirectX axes': { cS: 1 },
  'small batches, and indexed keys': { uiBoneLimit: 5, bIndexAnimations: true },
};

for (const [name, options] of Object.entries(VARIANTS)) {
  testNeeding('shared')(`a POD with ${name} gives its scene's surface again`, async () => {
    const { path } = await again((await exported(rigScene(), options)).path);
    expectSurface(path, rigScene(), [0, 4]);
  });
}

testNeeding('shared')("the original's PODs keep their surface, names, links and materials", async () => {
  const folder = join(SHARED, 'vendor-pods');
  const names = readdirSync(folder).filter((name) => name.endsWith('.pod'));
  expect(names).toHaveLength(8);
  for (const name of names) {
    const old = readPod(readFileSync(join(folder, name)));
    const { path, pod } = await again(join(folder, name));
    const links = (model) => model.nodes.map(({ name, parent, material }) => [name, parent, material]);
    expect([links(pod), pod.cameras, pod.frameCount], name).toEqual([links(old), old.cameras, old.frameCount]);
    const looks = (model) => model.materials.map(({ textures, ...rest }) => [rest, model.textures[textures.diffuse]]);
    expect(looks(pod), name).toEqual(looks(old));
    for (const frame of old.frameCount > 0 ? [0, 33, old.frameCount - 1] : [0]) {
      const found = compareSurface(path, join(folder, name), { frame, strict: false });
      expect(found, `${name} at ${frame}`).toMatchObject({ same: true, normalsOff: 0, uvsOff: 0 });
    }
  }
});

test('user data, effects, blending, unused materials, aims and targets are kept', async () => {
  const { pod: old, path } = await exported(rigScene());
  old.userData = Uint8Array.of(1, 2, 3);
  old.nodes[1].userData = Uint8Array.of(4);
  Object.assign(old.materials[0], { effectFile: 'skin.pfx', effectName: 'Skin', userData: Uint8Array.of(5, 0) });
  old.materials[1].blending = {
    flags: 1,
    functions: [1, 1, 1, 1, 0x8007, 0x8007],
    colour: [1, 0, 0, 1],
    factor: [0, 0, 0, 0],
  };
  old.materials.push({ ...old.materials[1], name: 'spare' });
  writeFileSync(path, Buffer.concat(writePod(old)));
  const { pod } = await again(path);
  const written = readPod(readFileSync(path));
  for (const key of ['userData', 'materials', 'textures', 'cameras', 'lights'])
    expect(pod[key], key).toEqual(written[key]);
  expect(pod.nodes.map(({ userData }) => userData)).toEqual(written.nodes.map(({ userData }) => userData));
  expect(worldMatrices(pod, 3).map((world) => [...world])).toEqual(
    worldMatrices(old, 3).map((world) => near(world, 4)),
  );
});

test('a flip of V and an inverted opacity are not done twice, and the flip is undone on request', async () => {
  const old = await exported(rigScene(), { bFlipTextureV: true, bInvertTransparency: true });
  const look = ({ pod }) => {
    const mesh = pod.meshes.at(-1);
    const bottom = elements(mesh, mesh.position).findIndex(([, y]) => y === 0);
    return [elements(mesh, mesh.uvSets[0])[bottom][1], pod.materials[0].opacity];
  };
  expect(look(old)).toEqual([1, 0.25]);
  expect(look(await again(old.path))).toEqual([1, 0.25]);
  expect(look(await again(old.path, { optionsFile: old.path }))).toEqual([1, 0.25]);
  expect(look(await again(old.path, { options: { bFlipTextureV: false } }))).toEqual([0, 0.25]);
});

test('tangents and PBR values that the options leave out are named', async () => {
  const scene = rigScene();
  scene.materials[0].roughness = 0.5;
  const { path, pod } = await exported(scene, { bTangentSpace: true, bPbrMaterials: true });
  const messages = (await again(path)).warnings.map(({ message }) => message).join();
  expect(messages).toMatch(/POD's tangents.*POD's metallicity/);
  expect((await again(path, { optionsFile: path })).pod.materials).toEqual(pod.materials);
});

test('a POD is converted when it is named, never onto itself, and a folder search skips it', () => {
  const { geopod, cwd, read, list } = project({ 'in/a.obj': quad() });
  geopod('convert', 'in/a.obj', '-o', 'in/old.pod');
  const before = read('in/old.pod');
  expect(geopod('convert', 'in/old.pod')).toMatchObject({ status: 1, stderr: expect.stringContaining('is an input') });
  expect(read('in/old.pod')).toEqual(before);
  geopod('convert', 'in', '--out-dir', 'out');
  expect(list('out')).toEqual(['a.pod']);
  geopod('convert', 'in/*.pod', '--out-dir', 'again', '--config', 'sdk');
  expect(existsSync(join(cwd, 'again/old.pod'))).toBe(true);
});

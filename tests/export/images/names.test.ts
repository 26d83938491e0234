import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { lockPathFor } from '../../../daemon/export/images/image-records.ts';
import { project } from '../../cli/project.ts';
import { runBlender } from '../../support/blender.ts';
import { exported } from '../../support/export.ts';
import { testNeeding } from '../../support/needs.ts';
import { GEOPOD, scratch } from '../../support/run.ts';
import { embedding, gltfHolding, imagesOf } from './support.ts';

const FROM_CONTENT = expect.stringMatching(/^skin-[0-9a-f]{8}\.png$/);
const text = (path) => readFileSync(path, 'utf8');

afterEach(() => vi.unstubAllEnvs());

function folder() {
  const cwd = scratch();
  const exportAs = (name, pixels, changes = {}) => exported(embedding(pixels), changes, join(cwd, name));
  return { cwd, skin: join(cwd, 'skin.png'), exportAs };
}

test('a repeated export updates its own image, and writes it only when it differs', async () => {
  const { cwd, skin, exportAs } = folder();
  const { path, written } = await exportAs('a.pod', 'red');
  expect(written).toEqual([path, skin]);
  expect(await exportAs('a.pod', 'red')).toMatchObject({ written: [path], sideFiles: [skin] });
  expect(await exportAs('a.pod', 'blue')).toMatchObject({ written: [path, skin], warnings: [] });
  expect([imagesOf(path), readdirSync(cwd).sort()]).toEqual([['blue'], ['a.pod', 'skin.png']]);
});

test('a repainted image survives, and the POD names one made from its content', async () => {
  const { cwd, skin, exportAs } = folder();
  await exportAs('a.pod', 'red');
  writeFileSync(skin, 'repainted');
  const { path, pod, bytes, summary, warning } = await exportAs('a.pod', 'red');
  expect([text(skin), pod.textures, imagesOf(path)]).toEqual(['repainted', [FROM_CONTENT], ['red']]);
  expect(warning('texture-name-clash')).toContain(`left alone and the POD names ${pod.textures[0]}`);
  expect(summary.bytes).toBe(bytes.length);
  expect((await exportAs('a.pod', 'red')).written).toEqual([path]);

  writeFileSync(join(cwd, pod.textures[0]), 'repainted too');
  await exportAs('a.pod', 'red');
  expect([text(join(cwd, pod.textures[0])), imagesOf(path)]).toEqual(['repainted too', ['red']]);
});

test("the user's own copy is used while it is the same, and never becomes ours", async () => {
  const { skin, exportAs } = folder();
  writeFileSync(skin, 'red');
  expect((await exportAs('a.pod', 'red')).pod.textures).toEqual(['skin.png']);
  const { path } = await exportAs('a.pod', 'blue');
  expect([text(skin), imagesOf(path)]).toEqual(['red', ['blue']]);
});

test.each([
  ['the same user', 'b.h'],
  ['another user', 'b.pod'],
])('an image that an export of %s has come to share is updated for neither', async (who, other) => {
  const { skin, exportAs } = folder();
  await exportAs('a.pod', 'red');
  if (who === 'another user') vi.stubEnv('GEOPOD_HOME', scratch());
  expect((await exportAs(other, 'red')).sideFiles).toEqual([skin]);
  expect(imagesOf((await exportAs('c.pod', 'green')).path)).toEqual(['green']);
  vi.unstubAllEnvs();
  const { path, warnings } = await exportAs('a.pod', 'blue');
  expect([text(skin), imagesOf(path), warnings]).toEqual(['red', ['blue'], []]);
});

test('a read-only image or a folder in the way is no failure', async () => {
  const { cwd, skin, exportAs } = folder();
  await exportAs('a.pod', 'red');
  chmodSync(skin, 0o444);
  expect((await exportAs('a.pod', 'red')).pod.textures).toEqual(['skin.png']);
  expect([imagesOf((await exportAs('a.pod', 'blue')).path), text(skin)]).toEqual([['blue'], 'red']);
  mkdirSync(join(cwd, 'sub/skin.png'), { recursive: true });
  expect(imagesOf((await exportAs('sub/a.pod', 'red')).path)).toEqual(['red']);
});

testNeeding('symlinks')('a link in the way is neither followed nor replaced', async () => {
  const { cwd, skin, exportAs } = folder();
  symlinkSync(join(cwd, 'elsewhere'), skin);
  const { pod } = await exportAs('a.pod', 'red');
  expect(readdirSync(cwd).sort()).toEqual(['a.pod', pod.textures[0], 'skin.png']);
});

test('with no state folder, images are written and none is replaced', async () => {
  const { skin, exportAs } = folder();
  vi.stubEnv('GEOPOD_HOME', join(GEOPOD, 'home'));
  await exportAs('a.pod', 'red');
  expect([imagesOf((await exportAs('a.pod', 'blue')).path), text(skin)]).toEqual([['blue'], 'red']);
});

test('when the POD cannot be written, neither is its image', async () => {
  const { cwd, skin, exportAs } = folder();
  chmodSync((await exportAs('a.pod', 'red')).path, 0o444);
  await expect(exportAs('a.pod', 'blue')).rejects.toThrow('read-only');
  expect([text(skin), readdirSync(cwd).length]).toEqual(['red', 2]);
});

test("a killed export's lock holds up no other", async () => {
  const { cwd, exportAs } = folder();
  const dead = spawn(process.execPath, ['-e', '0']);
  await once(dead, 'exit');
  mkdirSync(dirname(lockPathFor(cwd)), { recursive: true });
  writeFileSync(lockPathFor(cwd), `${dead.pid} ${(await import('node:os')).hostname()}`);
  expect(imagesOf((await exportAs('a.pod', 'red')).path)).toEqual(['red']);
}, 60_000);

const PACK = {
  'pack/slow.gltf': gltfHolding('red', 3000),
  'pack/b.gltf': gltfHolding('blue'),
  'pack/c.gltf': gltfHolding('red'),
};

test('a batch gives the same files with any number of jobs, and lists each once', () => {
  const { cwd, geopod, list, read } = project(PACK);
  const [one, three] = ['1', '3'].map((jobs) => {
    const { files } = JSON.parse(geopod('convert', 'pack', '--out-dir', jobs, '--jobs', jobs, '--json').stdout);
    expect(files.flatMap(({ written }) => written.map((path) => basename(path))).sort()).toEqual(list(jobs));
    return list(jobs).map((name) => [name, read(join(jobs, name)).toString('base64')]);
  });
  expect(three).toEqual(one);
  expect(['slow', 'b', 'c'].flatMap((name) => imagesOf(join(cwd, `3/${name}.pod`)))).toEqual(['red', 'blue', 'red']);
});

test('separate processes that share a folder each get their own image', async () => {
  const colours = ['red', 'green', 'blue', 'pink'];
  const { cwd } = project(Object.fromEntries(colours.map((colour) => [`${colour}.gltf`, gltfHolding(colour)])));
  const homes = [scratch(), scratch()];
  const start = (colour, index) =>
    spawn(process.execPath, [GEOPOD, 'convert', `${colour}.gltf`], {
      cwd,
      stdio: 'ignore',
      env: { ...process.env, GEOPOD_HOME: homes[index % 2] },
    });
  await Promise.all(colours.map(start).map((child) => once(child, 'exit')));
  expect(colours.flatMap((colour) => imagesOf(join(cwd, `${colour}.pod`)))).toEqual(colours);
});

testNeeding('blender')('from Blender, a repainted image survives, and one kept elsewhere is copied', () => {
  const { folder: cwd, output } = runBlender(`
import os
os.mkdir("maps")
for name, is_packed in (("wood.png", True), ("maps/far.png", False)):
    image = bpy.data.images.new(os.path.basename(name), 2, 2)
    image.filepath_raw = os.path.join(folder, name)
    image.file_format = "PNG"
    image.save()
    if is_packed:
        image.pack()
    material = bpy.data.materials.new(name)
    material.use_nodes = True
    tree = material.node_tree
    node = tree.nodes.new("ShaderNodeTexImage")
    node.image = image
    tree.links.new(node.outputs["Color"], tree.nodes["Principled BSDF"].inputs["Base Color"])
    bpy.ops.mesh.primitive_plane_add()
    bpy.context.object.data.materials.append(material)
os.replace("wood.png", "maps/packed")
open("wood.png", "w").write("repainted")
open("copy.txt", "w").write("eTextures=2")
bpy.ops.export_scene.geopod(filepath=os.path.join(folder, "a.pod"), options_file=os.path.join(folder, "copy.txt"))
`);
  expect(text(join(cwd, 'wood.png'))).toBe('repainted');
  expect(imagesOf(join(cwd, 'a.pod'))).toEqual(['maps/packed', 'maps/far.png'].map((name) => text(join(cwd, name))));
  expect(output).toContain(`also wrote ${join(cwd, 'far.png')}`);
});

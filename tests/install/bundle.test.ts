// One bundle, moved from where it was made, and run with no Node on the PATH.
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { copyPackage } from '../../daemon/install/bundle/copy-package.ts';
import { readPod } from '../../daemon/pod/read-pod.ts';
import { paint, project, quad } from '../cli/project.ts';
import { runBlender } from '../support/blender.ts';
import { makeBundle } from '../support/bundle.ts';
import { skipWithout, testNeeding } from '../support/needs.ts';
import { runPython } from '../support/python.ts';
import { geopod, ROOT, run, scratch, WINDOWS } from '../support/run.ts';

const GLTF = JSON.stringify({ asset: { version: '2.0' }, scenes: [{ nodes: [0] }], nodes: [{ name: 'empty' }] });
let bundle: ReturnType<typeof makeBundle>;

beforeAll(() => {
  bundle = makeBundle();
});
afterAll(() => bundle.geopod(['stop']));

test('converts a batch in workers, to the same bytes', () => {
  const files = { 'm/a.obj': quad('a.mtl'), 'm/a.mtl': paint(), 'm/b.obj': quad(), 'm/c.gltf': GLTF };
  const { cwd, read, geopod: fromCheckout } = project({ ...files, 'o.yaml': 'mikktspace: on\ntangent-space: on' });
  const flags = ['--jobs', '2', '--options', 'o.yaml'];
  const env = { GEOPOD_WORKER_MIB: '300' };
  expect(bundle.geopod(['convert', 'm', '--out-dir', 'x', ...flags], { cwd, env }).status).toBe(0);
  fromCheckout('convert', 'm', '--out-dir', 'y', ...flags);
  for (const name of ['a', 'b', 'c']) expect(read(`x/${name}.pod`)).toEqual(read(`y/${name}.pod`));
});

test.each(['PVRGeoPODCL', 'PVRGeoPODCLI'])('%s converts, and gives its status', (name) => {
  const { cwd, list } = project();
  expect(bundle.run(name, ['-i=a.obj', '-o=a b.pod'], { cwd })).toMatchObject({ status: 0, stderr: '' });
  expect(list()).toContain('a b.pod');
  expect(bundle.run(name, ['-Nonsense'], { cwd }).status).toBe(2);
});

testNeeding('posix')('a command works through a link', () => {
  const link = join(scratch(), 'geopod');
  symlinkSync(join(bundle.folder, 'geopod'), link);
  expect(run(link, ['--version'], { env: { PATH: '' } }).stdout).toBe(geopod(['--version']).stdout);
});

test('serves the page', async () => {
  const [address] = /http:\S+/.exec(bundle.geopod(['ui', '--no-open']).stdout);
  // Not `fetch`, which cannot connect under Wine.
  const [response] = await once(get(address, { agent: false }), 'response');
  expect(await text(response)).toContain('<title>geopod');
  bundle.geopod(['stop']);
});

test("its folder of configurations is every seat's", () => {
  mkdirSync(join(bundle.folder, 'configurations'));
  writeFileSync(join(bundle.folder, 'configurations/phones.txt'), 'bFlipTextureV=1');
  expect(bundle.geopod(['config', 'show', 'phones']).stdout).toContain('bFlipTextureV=1');
});

testNeeding('blender')('Blender exports through it', () => {
  const scripts = scratch();
  expect(bundle.geopod(['install', 'blender', '--dir', join(scripts, 'addons')]).status).toBe(0);
  const { folder } = runBlender(
    `import os
os.environ["PATH"] = folder
bpy.ops.mesh.primitive_cube_add()
bpy.ops.export_scene.geopod(filepath=folder + "/cube.pod")`,
    { env: { BLENDER_USER_SCRIPTS: scripts } },
  );
  expect(readPod(readFileSync(join(folder, 'cube.pod'))).meshes[0].triangleCount).toBe(12);
  expect(bundle.geopod(['stop']).status).toBe(0);
});

test('a bridge that is installed inside the bundle moves with it', (context) => {
  skipWithout(context, 'python3');
  expect(bundle.geopod(['install', 'maya', '--dir', join(bundle.folder, 'maya')]).status).toBe(0);
  bundle.move();
  const scripts = join(bundle.folder, 'maya/geopod/scripts');
  const { stdout } = runPython(
    `import os
os.environ["PATH"] = ""
from geopod_maya.common.connection import connect
connect("Test host").close()
print("connected")`,
    { path: [scripts] },
  );
  expect(stdout).toBe('connected\n');
  expect(bundle.geopod(['doctor']).stdout).toContain('Daemon: running');
  bundle.geopod(['stop']);
});

test('bundling again replaces the bundle, and keeps what else is there', () => {
  const folder = scratch();
  const entries = ['app', 'geopod-bundle.json'];
  mkdirSync(join(folder, 'app'));
  for (const name of ['app/outdated.js', 'notes.txt']) writeFileSync(join(folder, name), '');
  writeFileSync(join(folder, entries[1]), JSON.stringify({ entries }));
  expect(bundle.geopod(['bundle', folder]).status).toBe(0);
  expect(['app/outdated.js', 'notes.txt'].map((name) => existsSync(join(folder, name)))).toEqual([false, true]);
  expect(readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([]);
  expect(run(join(folder, WINDOWS ? 'geopod.exe' : 'geopod'), ['--version']).status).toBe(0);
});

test.each([
  ['runtime', 'mine', 'holds runtime, which is not from geopod bundle'],
  ['geopod-bundle.json', '{"system": "aix-ppc64"}', 'holds a bundle for aix-ppc64'],
])('a folder with another %s is left alone', (name, content, cause) => {
  const { cwd, geopod: command } = project({ [name]: content });
  expect(command('bundle', '.')).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
  expect(readdirSync(cwd)).toEqual([name]);
});

test('a bundle cannot go inside what it copies', () => {
  expect(geopod(['bundle', join(ROOT, 'docs/bundle')]).stderr).toContain("inside geopod's own docs");
});

test('each package gets the version of a dependency that it had', () => {
  const manifest = (dependencies) => JSON.stringify({ files: ['index.js'], dependencies });
  const { cwd } = project({
    'node_modules/root/package.json': manifest({ a: '', b: '' }),
    'node_modules/root/index.js': "console.log(require('a'), require('b'))",
    'node_modules/a/package.json': manifest({ b: '' }),
    'node_modules/a/index.js': "module.exports = require('b')",
    'node_modules/a/node_modules/b/package.json': manifest({}),
    'node_modules/a/node_modules/b/index.js': 'module.exports = "old"',
    'node_modules/b/package.json': manifest({}),
    'node_modules/b/index.js': 'module.exports = "new"',
    'node_modules/unused/package.json': manifest({}),
  });
  const copy = join(scratch(), 'app');
  copyPackage(join(cwd, 'node_modules/root'), copy);
  expect(run(process.execPath, [join(copy, 'index.js')]).stdout).toBe('old new\n');
  expect(readdirSync(join(copy, 'node_modules'))).toEqual(['a', 'b']);
});

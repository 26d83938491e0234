import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findImage } from '../../../daemon/export/images/find-image.ts';
import { Textures } from '../../../daemon/options/options.ts';
import { readPod } from '../../../daemon/pod/read-pod.ts';
import { project } from '../../cli/project.ts';
import { commandsIn } from '../../support/docs.ts';
import { exported } from '../../support/export.ts';
import { testNeeding } from '../../support/needs.ts';
import { run, slashed } from '../../support/run.ts';
import { converter, crateUsing, embedding, imagesOf, texturedScene } from './support.ts';

const COPY = { eTextures: Textures.copy };

function studio(files) {
  const made = project(files);
  const exportWith = (changes, names = Object.keys(files), embedded = {}) => {
    const paths = [...names.map((name) => join(made.cwd, name)), ...Object.keys(embedded)];
    return exported(texturedScene(paths, embedded), changes, join(made.cwd, 'out/a.pod'));
  };
  return { ...made, exportWith };
}

test('copy gathers the images, and gives two of one name each its own', async () => {
  const { cwd, write, list, exportWith } = studio({ 'a/wood.png': 'oak', 'b/Wood.png': 'pine', 'c/wood.png': 'oak' });
  const { path, warnings, dependencies } = await exportWith(COPY);
  expect([imagesOf(path), warnings, list('out').length]).toEqual([['oak', 'pine'], [], 3]);
  expect(dependencies.toSorted()).toEqual(['a/wood.png', 'b/Wood.png', 'c/wood.png'].map((name) => join(cwd, name)));
  write('a/wood.png', 'ash');
  expect((await exportWith(COPY)).pod.textures[0]).toBe('wood.png');
  expect(imagesOf(path)).toEqual(['ash', 'pine', 'oak']);
});

test('copy leaves an image that is beside the POD already, and warns of what it cannot copy', async () => {
  const { exportWith } = studio({ 'out/wood.png': 'oak', 'notes.txt': 'secret' });
  const { path, written, warnings } = await exportWith(COPY, ['out/wood.png', 'notes.txt', 'gone.png']);
  expect(written).toEqual([path]);
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining("notes.txt was not copied, as its name is not an image's"),
    expect.stringContaining('gone.png was not found'),
  ]);
});

test("a model's images are found though it comes from another computer", () => {
  const { cwd } = project({ 'scenes/Maps/rock/a.png': '', 'scenes/a.png': '', 'sourceimages/b.png': '' });
  const found = ['D:\\game\\maps\\rock\\A.png', '/home/me/a.png', 'C:/b.png', 'c.png'].map((spelt) =>
    findImage(join(cwd, 'scenes'), spelt),
  );
  expect(found.map((path) => path && slashed(path.slice(cwd.length + 1)).toLowerCase())).toEqual([
    'scenes/maps/rock/a.png',
    'scenes/a.png',
    'sourceimages/b.png',
    undefined,
  ]);
});

test('the command runs once for each image, and again only when its result is out of date', async () => {
  const { write, list, exportWith } = studio({ 'a & %OUT.png': 'oak', 'b.png': 'pine', 'ready.ktx': 'ready' });
  const { command, runs } = converter();
  const convert = (sTextureCommand = command) =>
    exportWith({ sTextureCommand, sTextureExtension: 'ktx' }, undefined, { 'b.jpg': 'inner' });
  const { path, pod, warnings } = await convert();
  expect([runs(), imagesOf(path), warnings]).toEqual([['inner', 'oak', 'pine'], ['OAK', 'PINE', 'ready', 'INNER'], []]);
  expect([(await convert()).written, runs()]).toEqual([[path], []]);
  write('a & %OUT.png', 'ash');
  expect([(await convert()).pod.textures, runs(), imagesOf(path)[0]]).toEqual([pod.textures, ['ash'], 'ASH']);
  await convert(`${command} -thorough`);
  expect([runs().length, list('out').length]).toEqual([3, 6]);
});

test("the command's result replaces neither its source nor a file made by hand", async () => {
  const { read, exportWith } = studio({ 'out/wood.png': 'oak', 'out/wood.pvr': 'by hand' });
  const { command, runs } = converter();
  for (const sTextureExtension of ['', 'pvr', 'pvr']) {
    const { path } = await exportWith({ ...COPY, sTextureCommand: command, sTextureExtension }, ['out/wood.png']);
    expect(imagesOf(path)).toEqual(['OAK']);
  }
  expect([String(read('out/wood.png')), String(read('out/wood.pvr')), runs().length]).toEqual(['oak', 'by hand', 2]);
});

test('commands run side by side', async () => {
  const lines = Math.min(2, availableParallelism());
  const { command } = converter(
    `while (log().split('\\n').length <= ${lines}) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);`,
  );
  const { path } = await studio({ 'a.png': 'oak', 'b.png': 'pine' }).exportWith({ sTextureCommand: command });
  expect(imagesOf(path)).toEqual(['OAK', 'PINE']);
});

test.each([
  [
    'fails',
    () => converter('console.error("not square"); process.exit(4);').command,
    /skin\.png: .* status 4\.\nnot square/,
  ],
  ['writes nothing', () => converter('process.exit();').command, /wrote no skin\.pvr/],
  ['is missing', () => 'no-such-tool %IN %OUT', /no-such-tool cannot start/],
  ['lacks %OUT', () => 'tool %IN', /needs %IN for the image and %OUT/],
])('a command that %s fails the export, and nothing is replaced', async (_, commandFor, message) => {
  const { path, bytes } = await exported(embedding('old'));
  await expect(
    exported(embedding('new'), { sTextureCommand: commandFor(), sTextureExtension: 'pvr' }, path),
  ).rejects.toThrow(message);
  expect([readFileSync(path), imagesOf(path), readdirSync(join(path, '..')).length]).toEqual([bytes, ['old'], 2]);
});

test('an extension alone warns of the files that are lacking, unless no images are written', async () => {
  expect((await exported(embedding('red'), { sTextureExtension: '.pvr' })).warning('missing-side-file')).toContain(
    'skin.pvr',
  );
  expect((await exported(embedding('red'), { sTextureExtension: 'pvr', eTextures: Textures.none })).warnings).toEqual(
    [],
  );
  await expect(exported(embedding('red'), { sTextureExtension: '/../x' })).rejects.toMatchObject({
    code: 'bad-option',
  });
});

test('images count in the depfile, and options from a POD run no command', () => {
  const { read, write, geopod } = project({ ...crateUsing('maps/wood.png'), 'maps/wood.png': 'oak' });
  const { command, runs } = converter();
  const converted = geopod('convert', 'crate.obj', '-o', 'out/a.pod', '--texture-command', command, '--depfile', 'a.d');
  expect(converted).toMatchObject({ status: 0, stderr: '' });
  expect([String(read('a.d')), runs()]).toEqual([expect.stringContaining(' maps/wood.png'), ['oak']]);
  expect(read('out/a.pod').includes('%IN')).toBe(false);

  const pod = read('out/a.pod').toString('latin1');
  const { options } = readPod(read('out/a.pod'));
  write(
    'armed.pod',
    Buffer.from(
      pod.replace(options, () => `sTextureCommand=${command}`.padEnd(options.length, '\n')),
      'latin1',
    ),
  );
  expect(readPod(read('armed.pod')).options).toContain(command);
  expect([geopod('convert', 'crate.obj', '-o', 'new/a.pod', '--options', 'armed.pod').status, runs()]).toEqual([0, []]);
});

testNeeding('astcenc', 'sh')("the manual's example makes a .ktx that holds the image", () => {
  // One orange pixel.
  const png = Buffer.from(
    '89504e470d0a1a0a0000000d4948445200000001000000010802000000907753de0000000c49444154789c63f8dfc0000004010180c52a185d0000000049454e44ae426082',
    'hex',
  );
  const { cwd, shell, list, read } = project({ ...crateUsing('maps/wood.png'), 'maps/wood.png': png });
  expect(shell(commandsIn('docs/textures.md')[0])).toMatchObject({ status: 0, stderr: '' });
  expect([list('game'), readPod(read('game/crate.pod')).textures]).toEqual([['crate.pod', 'wood.ktx'], ['wood.ktx']]);
  expect(run('astcenc', ['-dl', 'game/wood.ktx', 'back.tga'], { cwd }).status).toBe(0);
  expect([...read('back.tga').subarray(-4)]).toEqual([0, 128, 255, 255]);
});

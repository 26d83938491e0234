import * as fs from 'node:fs';
import { join, sep } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { writeTogether } from '../../daemon/files/write-atomically.ts';
import { readPod } from '../../daemon/pod/read-pod.ts';
import { paint, project, quad } from '../cli/project.ts';
import { gltfHolding } from '../export/images/support.ts';
import { testNeeding } from '../support/needs.ts';

vi.mock('node:fs', async (original) => {
  const real = await original();
  return { ...real, renameSync: vi.fn(real.renameSync) };
});

const contentsOf = ({ list, read }) => Object.fromEntries(list().map((name) => [name, String(read(name))]));

/** Each gives another name for the file `name` in the folder `cwd`. `spare` is a path that is free. */
const ALIASES = [
  (cwd, name) => [cwd, 'sub', '..', name].join(sep),
  (cwd, name, spare) => fs.symlinkSync(join(cwd, name), spare) ?? spare,
  (cwd, name, spare) => fs.linkSync(fs.realpathSync(join(cwd, name)), spare) ?? spare,
  (cwd, name, spare) => fs.symlinkSync(cwd, spare) ?? join(spare, name),
  (cwd, name) => [name.toUpperCase(), name].map((each) => join(cwd, each)).find(fs.existsSync),
];

testNeeding('symlinks')(
  'under any chain of names, files are replaced exactly when none is an input or named twice',
  () => {
    const names = ['a', 'b', 'c', 'd', 'e'];
    const spelling = fc.record({
      name: fc.constantFrom(...names),
      aliases: fc.array(fc.constantFrom(...ALIASES), { maxLength: 3 }),
    });
    const property = fc.property(
      fc.array(spelling, { maxLength: 2 }),
      fc.array(spelling, { minLength: 1, maxLength: 3 }),
      (inputs, outputs) => {
        const { cwd, read } = project({ ...Object.fromEntries(names.map((name) => [name, 'old'])), 'sub/x': '' });
        let spares = 0;
        const spell = ({ name, aliases }) =>
          aliases.reduce(
            (path, alias) => alias(cwd, path.slice(cwd.length + 1), join(cwd, `spare${spares++}`)),
            join(cwd, name),
          );
        const [inputPaths, files] = [inputs.map(spell), outputs.map((each) => ({ path: spell(each), data: 'new' }))];
        const isHarmless = outputs.every((file) =>
          [...inputs, ...outputs].every((other) => other === file || other.name !== file.name),
        );
        if (isHarmless) writeTogether(files, inputPaths);
        else expect(() => writeTogether(files, inputPaths)).toThrow(/it is an input|it is also the output/);
        for (const { path } of files) expect(fs.readFileSync(path, 'utf8')).toBe(isHarmless ? 'new' : 'old');
        for (const { name } of inputs) expect(String(read(name))).toBe('old');
      },
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  },
);

test.each(['a.FBX', 'a.gltf', 'a.glb', 'a.blend', 'a.mtl', 'a.png', 'a.Ktx'])('a POD is not written as %s', (name) => {
  const { cwd, list } = project({});
  expect(() => writeTogether([{ path: join(cwd, name), data: '', holds: 'pod' }])).toThrow(
    /is the extension of (a model|an image)/,
  );
  expect(list()).toEqual([]);
});

test('when the last of several files cannot be placed, the others are put back', () => {
  const made = project({ 'a.txt': 'old', 'c.txt': 'old' });
  const rename = fs.renameSync.getMockImplementation();
  const files = ['a.txt', 'b.txt', 'c.txt'].map((name) => ({ path: join(made.cwd, name), data: 'new' }));
  const failAtLast = (from, to) => {
    if (to.endsWith('c.txt')) throw Object.assign(new Error('full'), { code: 'ENOSPC' });
    rename(from, to);
  };
  fs.renameSync.withImplementation(failAtLast, () =>
    expect(() => writeTogether(files)).toThrow('c.txt: the disk is full'),
  );
  expect(contentsOf(made)).toEqual({ 'a.txt': 'old', 'c.txt': 'old' });
});

const FILES = {
  'a.obj': quad(),
  'b.obj': quad('side.dat'),
  'side.dat': paint(),
  'game.txt': 'bFlipTextureV=1\n',
  'edited.dat': 'a POD',
};

test.each([
  ['geopod', 'convert -o a.obj b.obj', 'extension of a model'],
  ['geopod', 'convert b.obj -o side.dat', 'it is an input'],
  ['geopod', 'convert b.obj --options game.txt -o game.txt', 'it is an input'],
  ['geopod', 'convert b.obj --depfile b.obj', 'it is an input'],
  ['geopod', 'convert b.obj --depfile side.dat', 'it is an input'],
  ['geopod', 'convert b.obj -o out.bin --depfile out.bin', 'also the output'],
  ['geopod', 'convert b.obj --set sMergeSrc=edited.dat --depfile edited.dat', 'it is an input'],
  ['geopod', 'config export default a.obj', 'extension of a model'],
  ['original', '-i=b.obj -SaveOptions=b.obj', 'it is an input'],
  ['original', '-i=b.obj -SaveOptions=side.dat', 'it is an input'],
  ['original', '-LoadOptions=game.txt -SaveOptions=game.txt', 'it is an input'],
])('%s %s is refused', (command, line, cause) => {
  const made = project(FILES);
  const { status, stderr } = made[command](...line.split(' '));
  expect([status > 0, stderr]).toEqual([true, expect.stringContaining(cause)]);
  expect(contentsOf(made)).toMatchObject(FILES);
});

testNeeding('symlinks')('an output that is a link to another model is refused', () => {
  const made = project(FILES);
  fs.symlinkSync('a.obj', join(made.cwd, 'b.pod'));
  expect(made.geopod('convert', 'b.obj').stderr).toContain('it is a link to');
  expect(contentsOf(made)).toMatchObject(FILES);
});

test('a POD may be the merge source and the options of its own next version', () => {
  const { geopod, optionsIn } = project();
  geopod('convert', 'a.obj', '--flip-v');
  expect(geopod('convert', 'a.obj', '--options', 'a.pod', '--merge', '--set', 'sMergeSrc=./a.pod').status).toBe(0);
  expect(optionsIn('a.pod')).toMatchObject({ bFlipTextureV: true, bMerge: true });
});

test("in a batch, a clip does not take the name of another model's output", () => {
  const { geopod, read } = project({ 'hero.gltf': gltfHolding('', 9, 'walk'), 'hero@walk.obj': quad() });
  const { stderr } = geopod('convert', '.', '--clips', 'separate', '--jobs', '1');
  expect(stderr).toContain('it is also the output hero@walk.pod');
  expect(readPod(read('hero@walk.pod')).history).toContain('OBJ');
});

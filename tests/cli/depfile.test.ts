import { expect, test } from 'vitest';
import { formatDepfile } from '../../daemon/cli/convert/depfile.ts';
import { testNeeding } from '../support/needs.ts';
import { blocksOf, paint, project, quad } from './project.ts';

const ruleFor = (names) => formatDepfile([{ input: 'in', output: 'out', dependencies: names }]);

test('lists the input, side files, merge source, options file and saved configuration', () => {
  const { geopod, read } = project({
    'a.obj': quad('a.mtl'),
    'a.mtl': paint(),
    'b.obj': quad(),
    'o/o.txt': 'bMerge=1\nsMergeSrc=edited.pod',
  });
  geopod('convert', 'a.obj', '-o', 'o/edited.pod');
  geopod('config', 'save', 'mine');
  geopod('convert', 'a.obj', 'b.obj', '--options', 'o/o.txt', '--config', 'mine', '--depfile', 'all.d');
  const rules = String(read('all.d')).replaceAll('\\\n', '').trim().split('\n');
  const common = ['o/edited.pod', 'o/o.txt', expect.stringMatching(/saved-mine.json$/)];
  expect(rules.map((rule) => rule.split(/ +/))).toEqual([
    ['a.pod:', 'a.obj', 'a.mtl', ...common],
    ['b.pod:', 'b.obj', ...common],
  ]);
});

testNeeding('ninja')('Ninja rebuilds only the PODs that use a changed file', () => {
  const { shell, write, read } = project({
    'build.ninja': blocksOf('batches.md', 'ninja')[0],
    'game.txt': 'bFlipTextureV=1',
    'models/crate.obj': quad('old wood.mtl'),
    'models/barrel.obj': quad('metal.mtl'),
    'models/props/lamp.obj': quad('../metal.mtl'),
    'models/old wood.mtl': paint(),
    'models/metal.mtl': paint(),
  });
  const built = () => [...shell('ninja').stdout.matchAll(/^\S+ -> build\/(\w+)/gm)].map(([, name]) => name).sort();
  const builtAfter = (name, content) => {
    // This also lets the file system's clock move on from the last build.
    expect(built()).toEqual([]);
    write(name, content);
    return built();
  };
  expect(built()).toEqual(['barrel', 'crate', 'lamp']);
  const before = read('build/lamp.pod');
  expect(builtAfter('models/metal.mtl', paint(0))).toEqual(['barrel', 'lamp']);
  expect(read('build/lamp.pod')).not.toEqual(before);
  expect(builtAfter('models/old wood.mtl', paint(0))).toEqual(['crate']);
  expect(builtAfter('game.txt', '')).toEqual(['barrel', 'crate', 'lamp']);
});

const AWKWARD = ['a b', 'no#1', 'cost$x', 'ab:c', 'Größe', 'back\\ slash', '100%'];

testNeeding('ninja')('Ninja reads awkward names back', () => {
  const ninjaFile =
    'rule r\n  command = cp saved.d out.d && touch out\n  depfile = out.d\n  deps = gcc\nbuild out: r\n';
  const { stdout } = project({ 'build.ninja': ninjaFile, 'saved.d': ruleFor(AWKWARD) }).shell(
    'ninja >/dev/null; ninja -t deps',
  );
  expect(stdout.trim().split('\n    ').slice(1)).toEqual(AWKWARD);
});

testNeeding('make')('Make takes no name for a command', () => {
  const names = ['x!=touch ran', ...AWKWARD, 'a;touch ran', '$(touch).mtl', 'a|b'];
  const files = Object.fromEntries(names.map((name) => [name, '']));
  const { shell } = project({ ...files, Makefile: `${ruleFor(names)}\t@$(info $^)\n` });
  expect(shell('make -s && test ! -e ran')).toMatchObject({ status: 0, stderr: '', stdout: `${names.join(' ')}\n` });
});

testNeeding('posix')('a line break cannot end a rule', () => {
  expect(ruleFor(['a\n\ttouch ran', 'b\\'])).toBe('out: a??touch\\ ran \\\n  b?\n');
});

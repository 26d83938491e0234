import { expect, test } from 'vitest';
import { EmbeddedFiles } from '../../../daemon/import/common/input/embedded-files.ts';

const png = (tail = '') => Buffer.from(`\x89PNG${tail}`, 'latin1');

test.each([
  ['C:\\art\\Wood Grain.TGA', 'Wood Grain.TGA'],
  ['../../.ssh/authorized_keys', 'authorized_keys.png'],
  ['.bashrc', 'bashrc.png'],
  ['scene.pod', 'scene.pod.png'],
  ['a:b*c\n.png', 'a_b_c_.png'],
  ['NUL.png', '_NUL.png'],
  ['-rf.png', 'rf.png'],
  ['木'.repeat(200), `${'木'.repeat(72)}.png`],
])('%j is written as %j', (path, name) => {
  expect(new EmbeddedFiles().add(path, png())).toBe(name);
});

test('what is not an image never gets a name that would be run', () => {
  expect(new EmbeddedFiles().add('build.bat', Buffer.from('echo'))).toBe('build.bat.image');
});

test('different images never share a name, in any letter case, and one image is kept once', () => {
  const files = new EmbeddedFiles();
  const names = [files.add('a/x.png', png('1')), files.add('b/X.PNG', png('2')), files.add('x.png', png('1'))];
  expect(names).toEqual(['x.png', 'X-2.PNG', 'x.png']);
  expect(files.list().map(({ name }) => name)).toEqual(['x.png', 'X-2.PNG']);
});

test('nameless images of different models get different names', () => {
  const [first, second] = ['1', '2'].map((tail) => new EmbeddedFiles().add('', png(tail)));
  expect(first).toMatch(/^image-[\da-f]{8}\.png$/);
  expect(first).not.toBe(second);
});

import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LargeFile, openInput } from '../../../daemon/import/common/input/large-file.ts';
import { scratch } from '../../support/run.ts';
import { readScene, refusalOf } from '../scene-reading.ts';

// Most lines are continued, so that many pieces would end inside a statement.
const block = (at) =>
  `g part ${at % 3}\nv ${at}.5 0 0\nv 0 ${at} \\\n 0\nv 0 0 1\nvt 0.${at} 1\nf -3/-1 \\ \r\n -2/-1 \\\n -1/1\n`;
const TEXT = Array.from({ length: 16_000 }, (_, at) => block(at)).join('');

function onDisk(content) {
  const path = join(scratch(), 'a.obj');
  writeFileSync(path, content);
  const input = openInput(path);
  expect(input).toBeInstanceOf(LargeFile);
  return { path, input };
}

const digest = ({ nodes, meshes }) =>
  JSON.stringify([nodes, meshes], (_, value) => (value?.buffer ? value.join() : value));

test.each([
  ['lines', TEXT],
  ['lines that end with CR', TEXT.replace(/\r?\n/g, '\r')],
  ['a very long line', `# ${'x'.repeat(600_000)}\n${TEXT.trimEnd()}`],
  ['UTF-16', Buffer.from(TEXT, 'utf16le')],
])('a large OBJ of %s reads in pieces as it does whole', async (_, content) => {
  expect(digest(await readScene('a.obj', onDisk(content).input)) === digest(await readScene('a.obj', TEXT))).toBe(true);
});

test('a fault in a late piece has its true line', async () => {
  expect(await refusalOf('a.obj', onDisk(`${TEXT}vn 1 x 0\n`).input)).toMatch(
    /a\.obj, line 144001: "x" is not a number/,
  );
});

test('other formats are given the whole file', async () => {
  const { input } = onDisk(`<COLLADA>${' '.repeat(2_000_000)}</COLLADA>`);
  expect((await readScene('a.dae', input)).source).toBe('COLLADA 1.4');
});

test('a file that shrinks, or is not there, is named', async () => {
  const { path, input } = onDisk(TEXT);
  truncateSync(path, 500_000);
  expect(await refusalOf('a.obj', input)).toMatch(/^missing-file: Cannot read the input .* shrank/);
  expect(() => openInput(`${path}.gone`)).toThrow(/Cannot read the input .*gone/);
});

test('a large file read in the background is whole, and one that shrinks is named', async () => {
  const path = join(scratch(), 'large.bin');
  const bytes = Buffer.from(new Uint32Array(400_000).map((_, i) => i).buffer).subarray(1);
  writeFileSync(path, bytes);
  const input = openInput(path);
  expect(bytes.equals(await input.wholeInBackground())).toBe(true);
  writeFileSync(path, 'short');
  await expect(input.wholeInBackground()).rejects.toThrow(/large\.bin: it shrank/);
});

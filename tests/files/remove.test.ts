import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { removeFile, removeTree } from '../../daemon/files/remove.ts';
import { testNeeding } from '../support/needs.ts';
import { scratch } from '../support/run.ts';

test('removes files and folders, and is content when they are gone', () => {
  const folder = scratch();
  mkdirSync(join(folder, 'Jürgen/deep'), { recursive: true });
  for (const name of ['Jürgen/deep/a', 'ü', 'kept']) writeFileSync(join(folder, name), '');
  for (const _twice of [1, 2]) {
    removeTree(join(folder, 'Jürgen'));
    removeFile(join(folder, 'ü'));
  }
  expect(readdirSync(folder)).toEqual(['kept']);
  expect(() => removeFile(folder)).toThrow();
});

testNeeding('symlinks')('never follows a link', () => {
  const [folder, other] = [scratch(), scratch()];
  writeFileSync(join(other, 'kept'), '');
  symlinkSync(other, join(folder, 'link'), 'dir');
  removeTree(folder);
  expect([existsSync(folder), readdirSync(other)]).toEqual([false, ['kept']]);
});

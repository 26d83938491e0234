import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { userFolder } from '../../daemon/install/documents-folder.ts';
import { withPath } from '../support/bundle.ts';
import { geopod, run, scratch } from '../support/run.ts';

test('a folder that was moved is read from the registry, whatever its letters', () => {
  // A key of the test's own, so that the user's Documents stay where they are.
  const key = `HKCU\\Software\\geopod-test-${process.pid}`;
  onTestFinished(() => void run('reg', ['delete', key, '/f']));
  const moved = 'OneDrive - 模型 & Jürgen, a firm with a name that fills a line\\Documents';
  run('reg', ['add', key, '/v', 'Personal', '/t', 'REG_EXPAND_SZ', '/d', `%USERPROFILE%\\${moved}`]);
  expect(userFolder(key)).toBe(join(process.env.USERPROFILE, moved));
  run('reg', ['add', key, '/v', 'Personal', '/t', 'REG_SZ', '/d', 'H:\\Documents', '/f']);
  expect(userFolder(key)).toBe('H:\\Documents');
});

test("the registry's own key names a folder", () => {
  expect(existsSync(userFolder())).toBe(true);
});

test("the Microsoft Store's Blender gets the add-on", () => {
  const [LOCALAPPDATA, APPDATA] = [scratch(), scratch()];
  const settings = 'Packages/BlenderFoundation.Blender_ppwjx1n5r4v9t/LocalCache/Roaming/Blender Foundation/Blender/4.5';
  mkdirSync(join(LOCALAPPDATA, settings), { recursive: true });
  expect(geopod(['install', 'blender'], { env: { ...withPath(''), LOCALAPPDATA, APPDATA } }).status).toBe(0);
  expect(existsSync(join(LOCALAPPDATA, settings, 'scripts/addons/geopod/__init__.py'))).toBe(true);
});

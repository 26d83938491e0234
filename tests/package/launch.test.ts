import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadScript } from '../../daemon/files/launch.ts';
import { removeFile } from '../../daemon/files/remove.ts';
import { GEOPOD, ROOT, run, scratch } from '../support/run.ts';

test('the compiled script is used only with the source that it was made from', () => {
  const dist = scratch();
  for (const name of ['chunks/programs.js', 'programs.cache']) cpSync(join(ROOT, 'dist', name), join(dist, name));
  const isOffered = () => loadScript(dist).cachedDataRejected !== undefined;
  expect(isOffered()).toBe(true);
  // V8 checks no more than the length, which this keeps.
  const script = join(dist, 'chunks/programs.js');
  writeFileSync(script, readFileSync(script, 'utf8').replace(/(?<=\bVERSION=\s*")0/, '9'));
  expect(isOffered()).toBe(false);
  removeFile(join(dist, 'programs.cache'));
  expect(isOffered()).toBe(false);
});

test('packages that are ES modules load in a Node that cannot require them', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'arrow.obj'), 'v 0 0 0\nv 2 0 0\nv 2 2 0\nv 1 1 0\nv 0 2 0\nf 1 2 3 4 5\n');
  const flags = ['--no-experimental-require-module'].filter((flag) => process.allowedNodeEnvironmentFlags.has(flag));
  const args = [...flags, GEOPOD, 'convert', 'arrow.obj', '-o', 'arrow.glb', '--set', 'eTriSort=D3DX'];
  expect(run(process.execPath, args, { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('3 triangles'),
  });
});

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeInspection } from '../../daemon/cli/commands/inspect.ts';
import { testNeeding } from '../support/needs.ts';
import { SHARED } from '../support/run.ts';
import { project, quad } from './project.ts';

const { geopod } = project({ 'a.txt': 'Notes', 'a.obj': `o sign\x1b[2J\n${quad()}` });
geopod('convert', 'a.obj', '--normal-type', 'byteN', '--matrices');

test('gives bytes by attribute and the readers that would fail, and keeps names from steering the terminal', () => {
  const { status, stdout } = geopod('inspect', 'a.pod');
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /position +3 x float +48\n +normal +3 x byteN +12\n.*2 x float +32\n +padding +4\n +indices +16-bit +12\n/,
  );
  expect(stdout).toContain('2.00 cache misses a triangle');
  expect(stdout).toMatch(/loads +PowerVR SDK 3.x.*FAILS +PowerVR WebGL SDK\n +Matrix nodes \(sign.*?\) are refused/s);
  expect(stdout).toContain('sign?[2J');
});

test('shows children under their parents, and user data as text or bytes', () => {
  const node = (name, parent, userData) => ({ name, parent, userData, kind: 'other', material: -1, animated: [] });
  const nodes = [node('hand', 2, '686900'), node('lamp', -1, '01000000'), node('arm', 3), node('body', -1)];
  const text = describeInspection('a.pod', { ...JSON.parse(geopod('inspect', 'a.pod', '--json').stdout), nodes });
  expect(text).toMatch(/Nodes\n {2}lamp +user data 0x01000000\n {2}body\n {4}arm\n {6}hand +user data "hi"\n/);
});

test('names a file that is neither a POD nor a model', () => {
  expect(geopod('inspect', 'a.txt')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('a.txt is not a POD'),
  });
});

testNeeding('shared')("prints each of the original's PODs", () => {
  const names = readdirSync(join(SHARED, 'vendor-pods')).filter((name) => name.endsWith('.pod'));
  const texts = names.map((name) => geopod('inspect', join(SHARED, 'vendor-pods', name)).stdout);
  for (const text of texts) expect(text).toMatch(/\nMeshes\n.*\nReaders\n/s);
  expect(texts.join('')).not.toMatch(/undefined|NaN/);
  expect(texts[names.indexOf('dragon.pod')]).toMatch(/108 frames.*14 bone batches of up to 10 bones/s);
});

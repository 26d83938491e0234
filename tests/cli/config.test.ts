import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { beforeEach, expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../../daemon/options/defaults.ts';
import { listConfigurations, loadConfiguration, setCurrentOptions } from '../../daemon/options/saved/configurations.ts';
import { GEOPOD, scratch } from '../support/run.ts';
import { project } from './project.ts';

beforeEach(() => {
  process.env.GEOPOD_HOME = scratch();
});

test('a configuration is saved, used, listed and shown', () => {
  const { geopod } = project();
  geopod('config', 'save', 'My game', '--config', 'gles2', '--flip-v');
  geopod('config', 'use', 'my game');
  expect(geopod('config', 'list').stdout).toMatch(/^\* My game$/m);
  expect(JSON.parse(geopod('config', 'list', '--json').stdout).at(-1)).toEqual({
    name: 'My game',
    preset: false,
    current: true,
  });
  expect(geopod('config', 'show').stdout.split('\n')).toEqual(
    expect.arrayContaining(['bFlipTextureV=1', 'uiBoneLimit=16']),
  );
});

test('saving with no flags keeps what a dialog last set', () => {
  const { geopod } = project();
  setCurrentOptions({ ...DEFAULT_OPTIONS, uiBoneLimit: 3 });
  expect(geopod('config', 'list').stdout).toMatch(/^\* current/);
  geopod('config', 'save', 'kept');
  expect(loadConfiguration('kept').uiBoneLimit).toBe(3);
});

test.each(['shared.cfg', 'shared.yaml'])('travels through %s', (file) => {
  const { geopod } = project();
  geopod('config', 'export', 'smallest', file);
  expect(geopod('config', 'import', file)).toMatchObject({ status: 0, stderr: '' });
  expect(loadConfiguration('shared')).toEqual(loadConfiguration('smallest'));
  expect(geopod('config', 'import', file)).toMatchObject({ status: 1, stderr: expect.stringContaining('already') });
});

test('options are never exported over a POD', () => {
  const { geopod, read } = project({ 'a.pod': 'model' });
  expect(geopod('config', 'export', 'default', 'a.pod').status).toBe(1);
  expect(String(read('a.pod'))).toBe('model');
});

test('programs that save at once lose nothing', async () => {
  const names = ['a', 'b', 'c', 'd', 'same', 'same'];
  const save = (name, index) =>
    once(spawn(process.execPath, [GEOPOD, 'config', 'save', name, `--bone-limit=${index}`]), 'exit');
  expect((await Promise.all(names.map(save))).map(([status]) => status)).toEqual(names.map(() => 0));
  const saved = listConfigurations().filter(({ preset }) => !preset);
  expect(saved.map(({ name }) => loadConfiguration(name).uiBoneLimit)).toEqual([0, 1, 2, 3, expect.toBeOneOf([4, 5])]);
});

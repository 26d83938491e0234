import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { DEFAULT_OPTIONS } from '../../daemon/options/defaults.ts';
import {
  currentOptions,
  deleteConfiguration,
  filesOfConfiguration,
  listConfigurations,
  loadConfiguration,
  saveConfiguration,
  useConfiguration,
} from '../../daemon/options/saved/configurations.ts';
import { Report } from '../../daemon/report/report.ts';
import { project } from '../cli/project.ts';
import { scratch } from '../support/run.ts';

let share: ReturnType<typeof project>;

beforeEach(() => {
  share = project({ 'Phones.txt': 'bFlipTextureV=1\nsMergeSrc=base.pod', 'tv.yaml': 'bone-limit: 20', 'notes.md': '' });
  vi.stubEnv('GEOPOD_HOME', scratch());
  vi.stubEnv('GEOPOD_CONFIGURATIONS', share.cwd);
});
afterEach(() => vi.unstubAllEnvs());

function listed() {
  const report = new Report();
  const all = listConfigurations(report);
  const names = all.filter(({ description }) => description?.startsWith('Shared')).map(({ name }) => name);
  return { all, names, warnings: report.warnings.map(({ message }) => message) };
}

test('each options file is a configuration, whose paths count from the folder', () => {
  expect(listed()).toMatchObject({ names: ['Phones', 'tv'], warnings: [] });
  expect(loadConfiguration('phones')).toMatchObject({ bFlipTextureV: true, sMergeSrc: join(share.cwd, 'base.pod') });
  expect(loadConfiguration('tv').uiBoneLimit).toBe(20);
  expect(filesOfConfiguration('tv')).toEqual([join(share.cwd, 'tv.yaml')]);
});

test('a seat follows changes to the one that it uses, and cannot make any', () => {
  useConfiguration('tv');
  share.write('tv.yaml', 'bone-limit: 30');
  expect(currentOptions().uiBoneLimit).toBe(30);
  expect(() => saveConfiguration('tv', DEFAULT_OPTIONS)).toThrow('is shared from');
  expect(() => deleteConfiguration('tv')).toThrow('is shared from');
});

test("one named default is a new seat's, in place of the preset", () => {
  share.write('default.txt', 'uiBoneLimit=12');
  expect(currentOptions().uiBoneLimit).toBe(12);
  expect(listed().all.filter(({ name }) => name === 'default')).toMatchObject([{ current: true }]);
});

test('a damaged file, or a folder that is gone, is named', () => {
  share.write('tv.yaml', 'bone-limit: many');
  expect(listed()).toMatchObject({ names: ['Phones'], warnings: [expect.stringContaining('tv.yaml')] });
  expect(() => loadConfiguration('tv')).toThrow('tv.yaml');
  vi.stubEnv('GEOPOD_CONFIGURATIONS', join(share.cwd, 'gone'));
  expect(listed()).toMatchObject({ names: [], warnings: [expect.stringContaining('GEOPOD_CONFIGURATIONS')] });
});

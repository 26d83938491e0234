import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../../daemon/options/defaults.ts';
import {
  currentOptions,
  deleteConfiguration,
  listConfigurations,
  loadConfiguration,
  renameConfiguration,
  saveConfiguration,
  setCurrentOptions,
  useConfiguration,
} from '../../daemon/options/saved/configurations.ts';
import { Report } from '../../daemon/report/report.ts';
import { scratch } from '../support/run.ts';

const withLimit = (uiBoneLimit) => ({ ...DEFAULT_OPTIONS, uiBoneLimit });
const namesOf = (test) =>
  listConfigurations()
    .filter(test)
    .map(({ name }) => name);
const saved = () => namesOf(({ preset }) => !preset);
const current = () => namesOf((configuration) => configuration.current);
const inStore = (name) => join(process.env.GEOPOD_HOME, 'configurations', name);

beforeEach(() => {
  process.env.GEOPOD_HOME = scratch();
});

test('starts with the presets, and the defaults current', () => {
  expect(namesOf(({ preset }) => preset)).toEqual([
    'default',
    'compatible',
    'sdk',
    'sdk17',
    'sdk3',
    'webgl',
    'cocos3d',
    'gles2',
    'gles3-vulkan',
    'smallest',
  ]);
  expect(current()).toEqual(['default']);
  expect(currentOptions()).toEqual(DEFAULT_OPTIONS);
});

test('the current configuration is followed through saving and renaming, and outlives deleting', () => {
  saveConfiguration('Game', withLimit(20));
  useConfiguration('game');
  saveConfiguration('Game', withLimit(21));
  expect(currentOptions()).toEqual(withLimit(21));
  renameConfiguration('Game', 'Mobile');
  renameConfiguration('Mobile', 'MOBILE');
  expect([saved(), current()]).toEqual([['MOBILE'], ['MOBILE']]);
  saveConfiguration('mobile', withLimit(22));
  deleteConfiguration('mobile');
  saveConfiguration('mobile', withLimit(23));
  expect(current()).toEqual([]);
  expect(loadConfiguration('current')).toEqual(withLimit(22));
});

test("a dialog's changes become current, and leave the saved configuration alone", () => {
  saveConfiguration('Game', withLimit(20));
  useConfiguration('Game');
  setCurrentOptions(withLimit(20));
  expect(current()).toEqual(['Game']);
  setCurrentOptions(withLimit(30));
  expect([current(), currentOptions(), loadConfiguration('Game')]).toEqual([[], withLimit(30), withLimit(20)]);
});

test('any name is kept, inside the store', () => {
  const names = ['../up', 'a/b', 'a%2fb', 'CON', 'ES 3: "high"?', '__proto__', '戦車'.repeat(32)];
  for (const [index, name] of names.entries()) saveConfiguration(name, withLimit(index));
  expect(names.map((name) => loadConfiguration(name).uiBoneLimit)).toEqual([...names.keys()]);
  expect(saved().sort()).toEqual(names.sort());
  expect(readdirSync(process.env.GEOPOD_HOME)).toEqual(['configurations']);
});

test.each([
  [() => loadConfiguration('smalest'), 'There is no configuration "smalest". Did you mean smallest?'],
  [() => useConfiguration('zzz'), 'There are: default, compatible,'],
  [() => deleteConfiguration('zzz'), 'There is no configuration "zzz".'],
  [() => saveConfiguration('GLES2', DEFAULT_OPTIONS), 'is a preset'],
  [() => deleteConfiguration('gles2'), 'is a preset'],
  [() => renameConfiguration('gles2', 'mine'), 'is a preset'],
  [() => renameConfiguration('one', 'TWO'), 'There is already a configuration "TWO".'],
  [() => saveConfiguration('Current', DEFAULT_OPTIONS), 'stands for the current options'],
  [() => saveConfiguration(' ', DEFAULT_OPTIONS), '1 to 64 characters'],
  [() => loadConfiguration('x'.repeat(300)), 'There is no configuration'],
])('refuses %s', (action, message) => {
  saveConfiguration('one', withLimit(1));
  saveConfiguration('two', withLimit(2));
  expect(action).toThrow(message);
  expect(saved()).toEqual(['one', 'two']);
});

test('a damaged file is named, spoils nothing else, and can be deleted', () => {
  for (const name of ['good', 'torn']) saveConfiguration(name, withLimit(1));
  useConfiguration('torn');
  writeFileSync(inStore('saved-torn.json'), '{"name": "to');
  const report = new Report();
  expect(listConfigurations(report).at(-1).name).toBe('good');
  expect(report.warnings[0].message).toMatch(/saved-torn.json is damaged/);
  expect(currentOptions).toThrow(/saved-torn.json is damaged/);
  deleteConfiguration('torn');
  expect(currentOptions()).toEqual(withLimit(1));
});

test('skips options that a later release saved', () => {
  saveConfiguration('new', DEFAULT_OPTIONS);
  writeFileSync(inStore('saved-new.json'), '{"name": "new", "options": {"bLater": true, "uiBoneLimit": 3}}');
  expect(loadConfiguration('new')).toEqual(withLimit(3));
});

test('still reads the store that release 0.1 saved', () => {
  cpSync(join(import.meta.dirname, 'fixtures/state-0.1'), process.env.GEOPOD_HOME, { recursive: true });
  expect([saved(), current()]).toEqual([['Phones: low'], ['Phones: low']]);
  expect(currentOptions()).toMatchObject({
    bFlipTextureV: true,
    uiBoneLimit: 12,
    cS: 1,
    'sVcOptNor.eType': 14,
    'sVcOptPos.nEnable': 0x4142087,
    sClPostArgs: '--pack "%POD"',
  });
});

import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { resolveOptions } from '../../daemon/export/resolve-options.ts';
import { DEFAULT_OPTIONS } from '../../daemon/options/defaults.ts';
import { saveConfiguration, useConfiguration } from '../../daemon/options/saved/configurations.ts';
import { Report } from '../../daemon/report/report.ts';
import { testNeeding } from '../support/needs.ts';
import { SHARED, scratch } from '../support/run.ts';

const folder = scratch();
function fileOf(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
async function resolved(sources) {
  const report = new Report();
  return { options: await resolveOptions(sources, report), warnings: report.warnings };
}
function block(id, text) {
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  return Buffer.concat([words(id, text.length + 1), Buffer.from(`${text}\0`), words(id + 2 ** 31, 0)]);
}
const podWith = (...blocks) => Buffer.concat([block(1000, 'AB.POD.2.0'), ...blocks]);

test('a host starts from the current options, an options file from the defaults', async () => {
  saveConfiguration('mine', { ...DEFAULT_OPTIONS, uiBoneLimit: 20, bFlipTextureV: true });
  useConfiguration('mine');
  const optionsFile = fileOf('limit.cfg', 'uiBoneLimit=30');
  const outcome = async (sources) => {
    const { options } = await resolved(sources);
    return [options.uiBoneLimit, options.bFlipTextureV];
  };
  expect(await outcome({})).toEqual([9, false]);
  expect(await outcome({ useCurrent: true })).toEqual([20, true]);
  expect(await outcome({ useCurrent: true, optionsFile })).toEqual([30, false]);
  expect(await outcome({ configuration: 'mine', optionsFile })).toEqual([30, true]);
  expect(await outcome({ configuration: 'mine', optionsFile, overrides: { 'bone-limit': 40 } })).toEqual([40, true]);
});

test('a custom optimisation takes effect, and unlocks its controls unless told not to', async () => {
  expect((await resolved({ overrides: { eTriSort: 0 } })).options).toMatchObject({
    eTriSort: 0,
    bUseCustomOptSettings: true,
  });
  const overrides = { eTriSort: 0, bUseCustomOptSettings: false };
  expect((await resolved({ overrides })).options).toMatchObject(overrides);
});

test("paths count from their file, a program's bare name stays, and so does another computer's path", async () => {
  const lines = [
    'merge-source: ..\\edited\\a.pod',
    'post-command: pack',
    'post-folder: .',
    'shaman-path: C:\\PVR\\Shaman.exe',
  ];
  const { options } = await resolved({
    optionsFile: fileOf('paths.YML', lines.join('\r\n')),
    overrides: { sScriptFile: 'data.py' },
  });
  expect(options).toMatchObject({
    sMergeSrc: resolve(folder, '../edited/a.pod'),
    sClPostTarget: 'pack',
    sClPostCWD: folder,
    sPathToShaman: 'C:\\PVR\\Shaman.exe',
    sScriptFile: resolve('data.py'),
  });
});

test('of a command with its own arguments, only the program is a path', async () => {
  const commandFrom = async (call) =>
    (await resolved({ optionsFile: fileOf('call.txt', `sClPostTarget=${call}`) })).options.sClPostTarget;
  const program = fileOf('my pack', '');
  expect(await commandFrom('./my pack')).toBe(program);
  expect(await commandFrom('"./my pack" -o ../x')).toBe(`"${program}" -o ../x`);
  for (const call of ['python tools/pack.py', 'C:\\Program Files\\pack.exe'])
    expect(await commandFrom(call)).toBe(call);
});

test.each([
  ['Windows-1252', 'Größe', '\x47\x72\xf6\xdf\x65'],
  ['UTF-8, with a stray byte', 'Café', 'Caf\xc3\xa9\n#\xff'],
  ['Windows-1251', 'Модель', '\xcc\xee\xe4\xe5\xeb\xfc'],
  ['Shift JIS, where a letter may end in a backslash', '表示', '\x95\x5c\x8e\xa6'],
])('finds a path saved in %s', async (_, name, encoded) => {
  mkdirSync(join(folder, name));
  const optionsFile = fileOf('legacy.txt', Buffer.from(`bUsePostExportCL=1\r\nsClPostCWD=${encoded}\r\n`, 'latin1'));
  expect(await resolved({ optionsFile })).toMatchObject({ options: { sClPostCWD: join(folder, name) }, warnings: [] });
});

test('warns of a guessed code page only when an option in use depends on it', async () => {
  const warningsFor = async (text) =>
    (await resolved({ optionsFile: fileOf('guess.txt', Buffer.from(text, 'latin1')) })).warnings;
  expect(await warningsFor('# caf\xe9\nbMerge=0\nsMergeSrc=caf\xe9.pod')).toEqual([]);
  expect(await warningsFor('bMerge=1\nsMergeSrc=caf\xe9.pod')).toMatchObject([{ code: 'encoding-guessed' }]);
});

test('warns of an empty file, as a failed save leaves', async () => {
  const { options, warnings } = await resolved({ optionsFile: fileOf('empty.txt', '') });
  expect([options, warnings[0].message]).toEqual([DEFAULT_OPTIONS, expect.stringContaining('sets no options')]);
});

test.each(['old.pod', 'renamed.txt'])('the options of a POD (%s) run nothing and keep no path', async (name) => {
  const text =
    'bFlipTextureV=1bMerge=1bUsePostExportCL=1bDisplayInShaman=1bExportUserData=1sClPostTarget=packsClPostArgs=xsPathToShaman=/ssScriptFile=a.melsMergeSrc=b.pod';
  const { options, warnings } = await resolved({ optionsFile: fileOf(name, podWith(block(1002, text))) });
  expect(options).toEqual({ ...DEFAULT_OPTIONS, bFlipTextureV: true, bMerge: true });
  expect(warnings.map(({ code }) => code)).toEqual(Array(4).fill('option-not-applied'));
});

test.each([
  ['a missing file', () => join(folder, 'absent.txt'), /Cannot read the options file .*absent.txt: it does not exist/],
  ['a POD without options', () => fileOf('bare.pod', podWith()), /bare.pod holds no options/],
  ['a cut-off POD', () => fileOf('cut.pod', podWith(block(1002, 'cS=1')).subarray(0, 38)), /cut.pod .*cut off/],
  ['a huge file', () => fileOf('huge.txt', '\n'.repeat(2 ** 20 + 1)), /huge.txt: .*the limit is/],
])('refuses %s', async (_, make, message) => {
  await expect(resolved({ optionsFile: make() })).rejects.toThrow(message);
});

testNeeding('shared')('knows every key of the real options files', async () => {
  const names = readdirSync(join(SHARED, 'option-files')).filter((name) => name.endsWith('.txt'));
  expect(names.length).toBeGreaterThanOrEqual(15);
  for (const name of names)
    expect((await resolved({ optionsFile: join(SHARED, 'option-files', name) })).warnings).toEqual([]);
});

import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { findRow } from '../../../daemon/options/find-row.ts';
import { runBlender } from '../../support/blender.ts';
import { testNeeding } from '../../support/needs.ts';
import { geopod, run, scratch } from '../../support/run.ts';
import { named, podOf, SCENES } from './export-all.ts';

const test = testNeeding('blender');

/** Options that leave a file in `folder` whenever anything is run. */
function actingOptions(folder) {
  const [marker, command] = [join(folder, 'ran'), join(folder, 'command.js')];
  writeFileSync(command, `require('node:fs').writeFileSync(${JSON.stringify(marker)}, '')`);
  writeFileSync(join(folder, 'script.py'), `open(${JSON.stringify(marker)}, "w").close()`);
  const lines = [
    ...['bUsePostExportCL=1', `sClPostTarget=${process.execPath}`, `sClPostArgs="${command}"`, `sClPostCWD=${folder}`],
    ...['bExportUserData=1', `sScriptFile=${join(folder, 'script.py')}`],
    ...['bMerge=1', `sMergeSrc=${join(folder, 'missing.pod')}`, `sTextureCommand="${process.execPath}" "${command}"`],
  ];
  return { text: `${lines.join('\n')}\n`, hasRun: () => existsSync(marker) };
}

let worked = null;
function habits() {
  if (worked) return worked;
  const acting = actingOptions(scratch());
  const source = 'import habits\nresult = habits.work_all(args)';
  const { result, folder } = runBlender(source, { args: acting.text, modules: [SCENES] });
  const path = (name) => join(folder, name);
  worked = { ...result, acting, path, pod: (name) => podOf({ path: path(name) }) };
  return worked;
}

test('a textured character with three clips reaches cocos3d alike from the dialog and from a script', () => {
  const { character, path, pod } = habits();
  expect(readdirSync(path('script')).sort()).toEqual(['hero.clips.json', 'hero.pod', 'skin.png']);
  const { clips } = JSON.parse(readFileSync(path('script/hero.clips.json'), 'utf8'));
  expect(clips.map(({ name }) => name)).toEqual(['Jump', 'Run', 'Walk']);
  expect(pod('script/hero.pod').options).toMatch(/uiBoneLimit=12\n.*eEngine=5\n/s);
  expect(character.warnings).toEqual([]);
  expect(character.current).toBe(0);
  for (const name of readdirSync(path('script'))) {
    expect(readFileSync(path(`dialog/${name}`)).equals(readFileSync(path(`script/${name}`))), name).toBe(true);
  }
});

test('a script can choose clips by name, and a wrong argument says what is right', () => {
  const { character, path } = habits();
  expect(readdirSync(path('some')).filter((name) => name.includes('@'))).toEqual(['hero@Run.pod', 'hero@Walk.pod']);
  const hints = ['cocos3d', 'current, joined, separate', 'keeps no export settings'];
  expect(character.refused).toEqual(hints.map((hint) => expect.stringContaining(hint)));
  expect(existsSync(path('bad.pod'))).toBe(false);
});

test('the .blend keeps the last settings, which a script uses only when it asks', () => {
  const { remembered, pod } = habits();
  expect(remembered).toEqual([
    [12, 'Still=0-0'],
    [16, ''],
  ]);
  expect(pod('plain.pod').options).toContain('uiBoneLimit=16\n');
  expect(pod('kept.pod').options).toContain('uiBoneLimit=12\n');
});

test("a stranger's settings shape the POD, but run nothing and name no path", () => {
  const { strangers_file: seen, acting, pod } = habits();
  expect(acting.hasRun()).toBe(false);
  for (const name of ['stranger-script.pod', 'stranger-dialog.pod']) {
    expect(pod(name).options).toMatch(/uiBoneLimit=21\n.*bMerge=0\n/s);
  }
  expect(seen.options).toMatchObject({ bUsePostExportCL: false, sClPostTarget: '', sClPostArgs: 'mine' });
  expect(seen.options).toMatchObject({ bExportUserData: false, sScriptFile: '', sMergeSrc: '', sTextureCommand: '' });
  expect(seen.damaged).toEqual([...Array(3).fill([21, '']), [21, expect.stringContaining('many')]]);
});

test('custom properties become JSON user data, unless a callback gives a value', () => {
  const { properties: warnings, pod } = habits();
  const text = ({ userData }) => userData && Buffer.from(userData).toString().replace(/\0$/, '');
  const json = (owner) => JSON.parse(text(owner));
  const scene = pod('properties.pod');
  expect(json(named(scene.nodes, 'Box'))).toEqual({
    ...{ health: 7, name: 'Tür "A"', tint: [1, 0.5, 0], target: 'Rig', solid: 1 },
    loot: { gold: 2.5, items: ['key', 'map'], odds: null },
  });
  const others = [named(scene.nodes, 'Upper'), named(scene.materials, 'Wood'), scene];
  expect(others.map(json)).toEqual([{ socket: 'hand' }, { sound: 'thud' }, { level: 3 }]);
  expect(warnings.filter((warning) => warning.includes('"loot"'))).toHaveLength(1);
  expect([named(scene.nodes, 'Plain'), named(pod('no-properties.pod').nodes, 'Box')].map(text)).toEqual([
    undefined,
    undefined,
  ]);
  expect([text(named(pod('both.pod').nodes, 'Box')), json(pod('both.pod'))]).toEqual(['called', { level: 3 }]);
});

// Blender before 4.2 has neither collection exporters nor extensions, so there the two tests below check less.
test('a collection exports its own objects, to a .pod only, and runs nothing from the file', () => {
  const { collections, acting, path, pod } = habits();
  expect(existsSync(path('props.pod'))).toBe(collections !== null);
  if (!collections) return;
  const { nodes, options } = pod('props.pod');
  expect(nodes.map(({ name }) => name).sort()).toEqual(['Crate', 'Cup']);
  expect([options, options]).toEqual([expect.stringContaining('uiBoneLimit=12'), expect.stringContaining('fScale=2')]);
  expect(collections.errors).toEqual([null, expect.stringContaining('.pod'), expect.stringContaining('Outliner')]);
  expect([acting.hasRun(), readFileSync(path('main.cpp'), 'utf8')]).toEqual([false, 'int main() {}']);
  for (const [name, choices] of Object.entries(collections.choices)) {
    expect(choices).toEqual(findRow(name).choices.map((choice) => [choice.name, choice.label]));
  }
});

test('the extension is a sound zip, which Blender validates, installs and exports with', () => {
  const zip = join(scratch(), 'geopod.zip');
  expect(geopod(['install', 'blender', '--zip', zip]).status).toBe(0);
  const env = { BLENDER_USER_RESOURCES: scratch() };
  const source = `
import zipfile
result = {"damaged": zipfile.ZipFile(args).testzip(), "takes_extensions": bpy.app.version >= (4, 2)}
if result["takes_extensions"]:
    bpy.ops.extensions.package_install_files(filepath=args, repo="user_default", enable_on_install=True)
    bpy.ops.mesh.primitive_cube_add()
    bpy.ops.export_scene.geopod(filepath="cube.pod", preset="webgl")
    result["module"] = bpy.types.EXPORT_SCENE_OT_geopod.__module__`;
  const { result, folder } = runBlender(source, { args: zip, addon: false, env });
  expect(result.damaged).toBeNull();
  if (!result.takes_extensions) return;
  expect(result.module).toMatch(/^bl_ext\.user_default\.geopod\./);
  expect(podOf({ path: join(folder, 'cube.pod') }).nodes).toMatchObject([{ name: 'Cube' }]);
  const checked = run('blender', ['--command', 'extension', 'validate', zip], { env: { ...process.env, ...env } });
  expect([checked.status, checked.stdout]).toEqual([0, expect.stringContaining('Success')]);
});

testNeeding()('--zip is for Blender, and for a name that ends in .zip', () => {
  const cwd = scratch();
  const statuses = [
    ['maya', '--zip', 'a.zip'],
    ['blender', '--zip', 'a.blend'],
    ['blender', '--zip', 'a.zip', '--dir', 'addons'],
  ].map((flags) => geopod(['install', ...flags], { cwd }).status);
  expect([statuses, readdirSync(cwd)]).toEqual([[2, 2, 2], []]);
});

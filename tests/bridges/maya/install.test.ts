import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { removeFile } from '../../../daemon/files/remove.ts';
import { MAYA_STAND_IN, runMaya } from '../../support/maya.ts';
import { runPython } from '../../support/python.ts';
import { geopod, scratch } from '../../support/run.ts';
import { loadPod, test } from './support.ts';

function installForUser() {
  const appFolder = join(scratch(), 'my Mäya');
  const env = { ...process.env, MAYA_APP_DIR: appFolder };
  expect(geopod(['install', 'maya'], { env }).status).toBe(0);
  return { modules: join(appFolder, 'modules'), env };
}

const START = `import os, sys, maya.standalone
from maya import cmds, mel
maya.standalone.initialize()
`;
const inBatch = (source, env, cwd = scratch()) => runPython(source, { path: [MAYA_STAND_IN], env, cwd }).stdout;

test('after installing, a batch script exports with no plug-in loaded by hand and no Node on the PATH', () => {
  const [{ env }, project] = [installForUser(), scratch()];
  const script = `${START}os.environ["PATH"] = ""\ncmds.polyCube(name="box")\nmel.eval('PVRGeoPOD_Export("box.pod")')`;
  inBatch(script, env, project);
  expect(loadPod(join(project, 'box.pod')).nodes[0].name).toBe('box');
});

test('the plug-in also loads by its path in a Maya that knows no module, and unloads', () => {
  const plugin = JSON.stringify(join(installForUser().modules, 'geopod/plug-ins/PVRGeoPOD.py'));
  const check = `print(mel.eval('exists "PVRGeoPOD_Export"'))`;
  const source = `${START}${check}\ncmds.loadPlugin(${plugin})\n${check}\ncmds.unloadPlugin("PVRGeoPOD")\n${check}`;
  expect(inBatch(source, {}).split(/\s+/)).toEqual(['0', '1', '0', '']);
});

test("Python 2 is refused clearly, without stopping Maya's start-up", () => {
  const source = START.replace('maya.standalone.init', 'sys.version_info = (2, 7)\nmaya.standalone.init');
  expect(inBatch(source, installForUser().env)).toMatch(/^PVRGeoPOD did not load: PVRGeoPOD needs Python 3/);
});

test("doctor finds a damaged module, and uninstall leaves other people's", () => {
  const { modules, env } = installForUser();
  mkdirSync(join(modules, 'other'));
  writeFileSync(join(modules, 'other.mod'), '+ other 1.0 other\n');
  expect(geopod(['doctor'], { env }).stdout).toContain(`Maya: installed in ${modules}`);
  removeFile(join(modules, 'geopod.mod'));
  expect(geopod(['doctor'], { env })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('geopod.mod is missing'),
  });
  expect(geopod(['uninstall', 'maya'], { env }).status).toBe(0);
  expect(readdirSync(modules).sort()).toEqual(['other', 'other.mod']);
});

test('the self-test passes, and opens the saved scene again', async () => {
  const { result, messages, path } = await runMaya(`
    from maya_standin.scene_commands import save_scene
    session.interactive = True
    cube("mine")
    save_scene(os.path.join(folder, "work.ma"))
    result = [mel.eval("geopodSelfTest"), cmds.file(query=True, sceneName=True), cmds.nodeType("mine")]`);
  const report = messages.at(-1)[1];
  expect(report).toMatch(/^geopod self-test: Maya 2026.*\n(PASS .*\n)+\d+ passed, 0 failed$/);
  expect(report).toContain('PASS the options box');
  expect(result).toEqual([0, path('work.ma'), 'transform']);
});

test('the self-test fails where Maya differs from what is assumed', async () => {
  const { messages } = await runMaya(`
    from unittest import mock
    from maya.api.OpenMayaAnim import MFnSkinCluster
    columns = MFnSkinCluster.influenceObjects
    with mock.patch.object(MFnSkinCluster, "influenceObjects", lambda self: columns(self)[::-1]):
        mel.eval("geopodSelfTest")`);
  expect(messages.at(-1)[1].match(/^FAIL .{10}/gm)).toEqual(['FAIL a skin is ']);
});

test('the self-test never touches unsaved work', async () => {
  const { result } = await runMaya(`
    cube("mine")
    result = [error_of(mel.eval, "geopodSelfTest"), cmds.nodeType("mine")]`);
  expect(result).toEqual([expect.stringContaining('Save it'), 'transform']);
});

import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { removeFile } from '../../../daemon/files/remove.ts';
import { MAYA_STAND_IN } from '../../support/maya.ts';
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

test('an interactive Maya loads the plug-in once it has started', () => {
  const env = { ...installForUser().env, STAND_IN_INTERACTIVE: '1' };
  expect(inBatch(`${START}print(mel.eval('exists "PVRGeoPOD_Export"'))`, env).trim()).toBe('1');
});

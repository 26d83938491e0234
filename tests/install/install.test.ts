import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { removeFile } from '../../daemon/files/remove.ts';
import { findProgram, testNeeding } from '../support/needs.ts';
import { GEOPOD, geopod, scratch } from '../support/run.ts';

const home = scratch();
// No test may find the user's own hosts.
const ownEnv = { PATH: '', GEOPOD_HOME: process.env.GEOPOD_HOME, HOME: home, USERPROFILE: home, APPDATA: home };
const command = (args, env = {}) => geopod(args, { env: { ...ownEnv, ...env } });
const onLinux = testNeeding('linux');

function installed() {
  const folder = scratch();
  expect(command(['install', 'blender', '--dir', folder]).status).toBe(0);
  return folder;
}

function put(path, text = '') {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function editJson(path, edit) {
  put(path, JSON.stringify(edit(JSON.parse(readFileSync(path, 'utf8')))));
}

afterEach(() => command(['uninstall', 'blender']));

test('an install is one package that knows where Node and geopod are', () => {
  const root = join(installed(), 'geopod');
  expect(readdirSync(root).sort()).toEqual(['__init__.py', 'blender', 'common', 'geopod-install.json']);
  expect(JSON.parse(readFileSync(join(root, 'common/launcher.json'), 'utf8')).command).toEqual([
    process.execPath,
    GEOPOD,
  ]);
});

test('uninstall removes what install wrote and what Python compiled, and nothing else', () => {
  const folder = installed();
  put(join(folder, 'geopod/common/__pycache__/pack.cpython-311.pyc'));
  put(join(folder, 'geopod/blender/mine.txt'));
  put(join(folder, 'other.py'));
  expect(command(['uninstall', 'blender', '--dir', folder]).stdout).toContain('Removed');
  const left = ['geopod', join('geopod/blender'), join('geopod/blender/mine.txt'), 'other.py'];
  expect(readdirSync(folder, { recursive: true }).sort()).toEqual(left);
  expect(command(['uninstall', 'blender', '--dir', folder])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('not installed'),
  });
});

test("installing again removes an older version's files", () => {
  const folder = installed();
  put(join(folder, 'geopod/old.py'));
  editJson(join(folder, 'geopod/geopod-install.json'), (old) => ({ ...old, files: [...old.files, 'geopod/old.py'] }));
  expect(command(['install', 'blender', '--dir', folder]).status).toBe(0);
  expect(existsSync(join(folder, 'geopod/old.py'))).toBe(false);
});

test('a folder that is not ours is neither replaced nor removed', () => {
  const folder = scratch();
  put(join(folder, 'geopod/notes.txt'), 'mine');
  const { status, stderr } = command(['install', 'blender', '--dir', folder]);
  expect([status, stderr]).toEqual([1, expect.stringContaining(`${join(folder, 'geopod')} is not from geopod`)]);
  command(['uninstall', 'blender', '--dir', folder]);
  expect(readdirSync(join(folder, 'geopod'))).toEqual(['notes.txt']);
});

test('a manifest cannot make uninstall reach outside its folder', () => {
  const folder = join(scratch(), 'addons');
  put(join(folder, '../outside.txt'));
  put(join(folder, 'geopod/geopod-install.json'), JSON.stringify({ host: 'blender', files: ['../outside.txt'] }));
  command(['uninstall', 'blender', '--dir', folder]);
  expect(existsSync(join(folder, '../outside.txt'))).toBe(true);
});

test('an unknown host is a bad command line', () => {
  expect(command(['install', 'houdini']).status).toBe(2);
});

onLinux('with no Blender to be found, install asks for --dir', () => {
  const { status, stderr } = command(['install', 'blender'], { XDG_CONFIG_HOME: scratch() });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/Cannot find Blender.*--dir/)]);
});

onLinux('each supported version gets the add-on', () => {
  const settings = scratch();
  const versions = ['2.93', '3.3', '3.4', '4.10', '5.0', 'backup'];
  for (const version of versions) mkdirSync(join(settings, 'blender', version), { recursive: true });
  command(['install', 'blender'], { XDG_CONFIG_HOME: settings });
  const has = (version) => existsSync(join(settings, 'blender', version, 'scripts/addons/geopod'));
  expect(versions.filter(has)).toEqual(['3.4', '4.10', '5.0']);
  command(['uninstall', 'blender'], { XDG_CONFIG_HOME: settings });
  expect(versions.filter(has)).toEqual([]);
});

test.each([
  ['BLENDER_USER_SCRIPTS', 'addons/geopod'],
  ['BLENDER_USER_RESOURCES', 'scripts/addons/geopod'],
])('%s is honoured', (variable, path) => {
  const folder = scratch();
  command(['install', 'blender'], { [variable]: folder });
  expect(existsSync(join(folder, path))).toBe(true);
});

testNeeding('blender')('a Blender on PATH that has never been started is found', () => {
  const env = { XDG_CONFIG_HOME: scratch(), PATH: dirname(findProgram('blender')) };
  expect(command(['install', 'blender'], env).stdout).toMatch(/in .*\d\.\d+.scripts.addons$/m);
});

test('doctor tells of a running daemon, and of one that died', async () => {
  const daemon = spawn(process.execPath, [GEOPOD, 'serve']);
  await once(daemon.stdout, 'data');
  const running = command(['doctor']).stdout;
  daemon.kill('SIGKILL');
  await once(daemon, 'exit');
  const died = command(['doctor']).stdout;
  removeFile(join(process.env.GEOPOD_HOME, 'daemon.json'));
  expect(running).toContain(`Daemon: running as process ${daemon.pid}`);
  expect(died).toContain(`process ${daemon.pid} no longer answers`);
});

test('doctor reports a sound install and the daemon', () => {
  const folder = installed();
  const { status, stdout } = command(['doctor']);
  expect(stdout).toContain(`Blender: installed in ${folder}`);
  expect(stdout).toContain('Daemon: not running');
  expect(status).toBe(0);
});

test('doctor tells of a Blender that lacks the add-on', () => {
  const scripts = scratch();
  const { status, stdout } = command(['doctor'], { BLENDER_USER_SCRIPTS: scripts });
  expect(stdout).toContain(`Blender: not installed in ${join(scripts, 'addons')}`);
  expect(status).toBe(0);
});

test('doctor names each fault, and installing again cures them', () => {
  const folder = installed();
  editJson(join(folder, 'geopod/geopod-install.json'), (manifest) => ({ ...manifest, version: '0.0.1' }));
  editJson(join(folder, 'geopod/common/launcher.json'), () => ({ command: ['/gone/node', '/gone/geopod.js'] }));
  removeFile(join(folder, 'geopod/common/pack.py'));
  const { status, stdout } = command(['doctor']);
  expect(stdout).toMatch(/version 0\.0\.1.*pack\.py is missing.*\/gone\/node.*\/gone\/geopod\.js.*geopod install/s);
  expect(status).toBe(1);
  command(['install', 'blender', '--dir', folder]);
  expect(command(['doctor']).status).toBe(0);
});

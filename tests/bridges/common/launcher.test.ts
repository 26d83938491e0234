import { copyFileSync, cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect } from 'vitest';
import { expectUntouched, host, oldOutput, stopDaemon } from '../../server/support.ts';
import { testNeeding } from '../../support/needs.ts';
import { BECOME_GEOPOD, writeProgram } from '../../support/programs.ts';
import { GEOPOD, ROOT, scratch, WINDOWS } from '../../support/run.ts';

const test = testNeeding('python3');

beforeEach(stopDaemon);

/** Exports through a copy of the client, from a host whose environment is changed as `changes` says. */
function exportInstalled(launcher, changes, output = oldOutput()) {
  const folder = join(scratch(), 'Prográm Files');
  cpSync(join(ROOT, 'bridges/common'), join(folder, 'bridges/common'), { recursive: true });
  writeFileSync(join(folder, 'bridges/__init__.py'), '');
  writeFileSync(join(folder, 'bridges/common/launcher.json'), JSON.stringify(launcher));
  const source = 'import json\nos.environ.update(json.loads(sys.argv[2]))\nshow(attempt(sys.argv[1]))';
  return host(source, [output, JSON.stringify(changes)], { path: [folder, join(ROOT, 'tests/server')] });
}

const program = (source) => writeProgram(join(scratch(), 'my wrapper'), source);

const INSTALLED = { command: [process.execPath, GEOPOD] };

test('a host with no Node on its PATH, and variables of its own, starts the daemon', () => {
  const changes = { PATH: scratch(), NODE_OPTIONS: '--no-such-flag', PYTHONHOME: '/host' };
  expect(exportInstalled(INSTALLED, changes)).toHaveProperty('summary');
});

test('when the recorded Node has gone, another is found', () => {
  const PATH = scratch();
  (WINDOWS ? copyFileSync : symlinkSync)(process.execPath, join(PATH, WINDOWS ? 'node.exe' : 'node'));
  expect(exportInstalled({ command: [join(PATH, 'gone'), GEOPOD] }, { PATH })).toHaveProperty('summary');
});

test('GEOPOD_COMMAND runs a wrapper, without the host’s libraries but with its other variables', () => {
  const seen = join(scratch(), 'seen');
  const values = "['LD_LIBRARY_PATH', 'PYTHONHOME', 'PYTHONPATH', 'STUDIO'].map((name) => process.env[name])";
  const GEOPOD_COMMAND = program(`fs.writeFileSync(${JSON.stringify(seen)}, ${values}.join('|')); ${BECOME_GEOPOD}`);
  const changes = { GEOPOD_COMMAND, LD_LIBRARY_PATH: '/host/lib', PYTHONHOME: '/host', STUDIO: 'ours' };
  expect(exportInstalled({}, changes)).toHaveProperty('summary');
  expect(readFileSync(seen, 'utf8')).toBe('|||ours');
});

test('a daemon that cannot start gives one message with the cause, and the output stays whole', () => {
  const output = oldOutput();
  const blocked = scratch();
  mkdirSync(join(blocked, 'daemon.json'));
  const cases = [
    [INSTALLED, { GEOPOD_COMMAND: join(blocked, 'gone') }, WINDOWS ? 'gone: ' : 'gone: No such file or directory'],
    [INSTALLED, { GEOPOD_COMMAND: program("console.error('No licence.'); process.exitCode = 3") }, 'No licence (see '],
    [INSTALLED, { GEOPOD_COMMAND: program('process.exit(3)') }, 'it exited with status 3'],
    [INSTALLED, { GEOPOD_COMMAND: program('') }, 'it keeps exiting without serving'],
    [INSTALLED, { GEOPOD_HOME: join(output, 'home') }, WINDOWS ? 'scene.pod' : 'home: Not a directory'],
    [INSTALLED, { GEOPOD_HOME: blocked }, `daemon: Cannot write ${join(blocked, 'daemon.json')}: it is a folder`],
    [{ command: [process.execPath, join(blocked, 'geopod.js')] }, {}, 'geopod.js is missing; run `geopod install`'],
    [{ command: 7 }, {}, 'launcher.json is damaged'],
  ];
  for (const [launcher, changes, cause] of cases) {
    const { code, message } = exportInstalled(launcher, changes, output);
    expect([code, message]).toEqual(['daemon', expect.stringMatching(/^Cannot start the geopod daemon: [^\n]*$/)]);
    expect(message).toContain(cause);
  }
  expectUntouched(output);
});

test('the wait for a daemon that is slow to start can be cancelled', () => {
  const source =
    'calls = []\nshow(attempt(sys.argv[1], on_progress=lambda *given: calls.append(given) or len(calls) < 3))';
  expect(host(source, [oldOutput()], { env: { GEOPOD_COMMAND: program('setTimeout(() => {}, 2000)') } }).code).toBe(
    'cancelled',
  );
});

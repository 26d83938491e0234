import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { WebSocketServer } from 'ws';
import { copyPackage } from '../../../daemon/install/bundle/copy-package.ts';
import { ensureDaemon } from '../../../daemon/server/client.ts';
import { readState } from '../../../daemon/server/life/state-file.ts';
import { VERSION } from '../../../daemon/utils/version.ts';
import { testNeeding } from '../../support/needs.ts';
import { BECOME_GEOPOD, writeProgram } from '../../support/programs.ts';
import { GEOPOD, geopod, ROOT, scratch } from '../../support/run.ts';
import { host, oldOutput, packr, rawClient, startDaemon, startHost, statePath, stopDaemon, until } from '../support.ts';

const testWithPython = testNeeding('python3');
const EXPORT = 'show(attempt(sys.argv[1]))';

beforeEach(stopDaemon);

function isRunning(pid) {
  try {
    // An orphan that has exited stays a zombie where the first process collects none, as in a container.
    return process.platform === 'linux'
      ? !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
      : process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Leaves a state file that names `server`, and the process id of this very test. */
async function poseAsDaemon(server, version = VERSION) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const state = { pid: process.pid, port: server.address().port, token: 't', proof: 'p', protocol: 1, version };
  writeFileSync(statePath(), JSON.stringify(state));
}

function answeringWith(answer, heard = []) {
  const server = createHttpServer();
  new WebSocketServer({ server }).on('connection', (socket) => {
    socket.on('message', (bytes) => {
      heard.push(packr.unpack(bytes).type);
      socket.send(packr.pack(answer));
    });
  });
  return server;
}

test('serve, status and stop', async () => {
  expect(geopod(['status'])).toMatchObject({ status: 1, stdout: 'The daemon is not running.\n' });
  expect(geopod(['stop'])).toMatchObject({ status: 0, stdout: 'The daemon is not running.\n' });
  const { child, exited, state } = await startDaemon();
  const described = { running: true, pid: child.pid, port: state.port, version: VERSION, protocol: 1 };
  expect(JSON.parse(geopod(['status', '--json']).stdout)).toEqual(described);
  expect(geopod(['serve'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`already running: process ${child.pid}`),
  });
  expect(geopod(['stop'])).toMatchObject({ status: 0, stdout: 'Stopped the daemon.\n' });
  expect([await exited, existsSync(statePath())]).toEqual([[0, null], false]);
  expect(JSON.parse(geopod(['status', '--json']).stdout)).toEqual({ running: false });
});

test('it stops when long idle, but not under an open connection', async () => {
  const { child, exited, state } = await startDaemon({ env: { GEOPOD_IDLE_SECONDS: '2' } });
  const client = await rawClient(state);
  await sleep(3500);
  expect(child.exitCode).toBe(null);
  client.socket.close();
  expect([await exited, existsSync(statePath())]).toEqual([[0, null], false]);
});

test('a process id that another program now has is neither trusted nor signalled', async () => {
  const { child, exited, state } = await startDaemon();
  child.kill('SIGKILL');
  await exited;
  const bystander = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
  onTestFinished(() => void bystander.kill());
  writeFileSync(statePath(), JSON.stringify({ ...state, pid: bystander.pid }));
  expect([geopod(['status']).status, geopod(['stop']).stdout]).toEqual([1, 'The daemon is not running.\n']);
  (await ensureDaemon()).close();
  expect([readState().pid === bystander.pid, isRunning(bystander.pid)]).toEqual([false, true]);
});

for (const damaged of ['{"port": 1', '{"port": 1e99, "token": "", "proof": ""}', 'null']) {
  testWithPython(`a state file that reads ${damaged} is replaced`, () => {
    writeFileSync(statePath(), damaged);
    expect(host(EXPORT, [oldOutput()])).toHaveProperty('summary');
  });
}

for (const [what, server] of [
  ['a web server', () => createHttpServer((_request, response) => response.end('hello'))],
  ['a program that never answers', () => createServer((socket) => socket.on('error', () => {}).resume())],
]) {
  testWithPython(`the port is taken by ${what}`, async () => {
    await poseAsDaemon(server());
    expect(await startHost(EXPORT, [oldOutput()])).toHaveProperty('summary');
  });
}

testWithPython('a program that speaks the protocol but lacks the proof is told nothing more', async () => {
  const heard = [];
  await poseAsDaemon(answeringWith({ type: 'welcome', protocol: 1, version: VERSION, proof: 'a guess' }, heard));
  expect(await startHost(EXPORT, [oldOutput()])).toHaveProperty('summary');
  expect([...new Set(heard)]).toEqual(['hello']);
});

testWithPython('eight hosts start it at once, and one daemon stays', async () => {
  const pids = scratch();
  // Each takes its note away as it ends, since Windows soon gives a process id to another program.
  const note = `const note = ${JSON.stringify(pids)} + '/' + process.pid;
    fs.writeFileSync(note, '');
    process.on('exit', () => fs.unlinkSync(note));`;
  const wrapper = writeProgram(join(scratch(), 'wrapper'), note + BECOME_GEOPOD);
  const start = () => startHost(EXPORT, [oldOutput()], { env: { GEOPOD_COMMAND: wrapper } });
  for (const result of await Promise.all(Array.from({ length: 8 }, start))) expect(result).toHaveProperty('summary');
  const running = () => readdirSync(pids).map(Number);
  await until(() => running().length <= 1);
  expect(running()).toEqual([readState().pid]);
});

testWithPython('a bridge that is newer than every daemon says what to update', () => {
  const { code, message } = host(`from bridges.common import connection\nconnection.PROTOCOL = 2\n${EXPORT}`, [
    oldOutput(),
  ]);
  expect([code, message]).toEqual([
    'protocol',
    expect.stringContaining(`speaks protocol 2, but geopod ${VERSION} speaks protocol 1. Update`),
  ]);
});

testWithPython('a daemon that refuses the bridge’s protocol gives way to the bridge’s own', async () => {
  await poseAsDaemon(answeringWith({ type: 'error', code: 'protocol', message: 'Too new.' }), '0.0.1');
  expect(await startHost(EXPORT, [oldOutput()])).toHaveProperty('summary');
});

test('an older daemon gives way and stops, and a newer one stays', async () => {
  const { exited, state } = await startDaemon();
  writeFileSync(statePath(), JSON.stringify({ ...state, version: '10.0.0' }));
  expect(geopod(['serve']).stdout).toContain('already running');
  writeFileSync(statePath(), JSON.stringify({ ...state, version: '0.0.9' }));
  const newer = spawn(process.execPath, [GEOPOD, 'serve'], { stdio: 'ignore' });
  expect([await exited, readState().pid]).toEqual([[0, null], newer.pid]);
});

testWithPython('a daemon whose package is upgraded under it is replaced at the next export', async () => {
  const installed = scratch();
  copyPackage(ROOT, installed);
  const { exited, state } = await startDaemon({ command: [process.execPath, join(installed, 'dist/geopod.js')] });
  await rawClient(state).then((client) => client.socket.close());
  appendFileSync(join(installed, 'dist/geopod.js'), '\n');
  expect(await startHost(EXPORT, [oldOutput()])).toHaveProperty('summary');
  expect([await exited, readState().pid === state.pid]).toEqual([[0, null], false]);
});

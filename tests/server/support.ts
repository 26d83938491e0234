import { spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Packr } from 'msgpackr';
import { expect, onTestFinished, vi } from 'vitest';
import WebSocket from 'ws';
import { readPod } from '../../daemon/pod/read-pod.ts';
import { ensureDaemon } from '../../daemon/server/client.ts';
import { readState } from '../../daemon/server/life/state-file.ts';
import { runPython, startPython } from '../support/python.ts';
import { GEOPOD, geopod, scratch } from '../support/run.ts';

export const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
export const packr = new Packr({ useRecords: false });
export const statePath = () => join(process.env.GEOPOD_HOME, 'daemon.json');
export const until = (condition) => vi.waitUntil(condition, { timeout: 120_000, interval: 10 });
export const nodeNames = (path) => readPod(readFileSync(path), path).nodes.map((node) => node.name);

const withHost =
  (start) =>
  (source, args = [], settings = {}) =>
    start(`import os, signal, sys\nfrom host import *\n${source}`, { args, path: [import.meta.dirname], ...settings });

/** Runs Python that has the names of `host.py`, and gives what it `show`s. */
export const host = (...given) => withHost(runPython)(...given).json;
export const startHost = (...given) => withHost(startPython)(...given).then((outcome) => outcome.json);

export const triangleScene = (name = 'triangle') => ({
  source: 'Test host',
  upAxis: 'y',
  metresPerUnit: 1,
  frameCount: 1,
  fps: 24,
  materials: [],
  meshes: [
    { name, positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0), corners: Uint32Array.of(0, 1, 2), uvSets: [] },
  ],
  nodes: [{ name, parent: -1, world: Float64Array.from(IDENTITY), mesh: 0 }],
});

/** An output that exists already, alone in its folder. */
export function oldOutput(name = 'scene.pod') {
  const output = join(scratch(), name);
  writeFileSync(output, 'old');
  return output;
}

export const neighbours = (output) =>
  readdirSync(dirname(output)).filter((name) => join(dirname(output), name) !== output);

export function expectUntouched(output) {
  expect(readFileSync(output, 'utf8')).toBe('old');
  expect(neighbours(output)).toEqual([]);
}

/** Starts the daemon if none runs. */
export async function runningState() {
  const connection = await ensureDaemon();
  connection.close();
  return connection.state;
}

export function stopDaemon() {
  if (existsSync(statePath())) geopod(['stop']);
}

/** Runs `geopod serve` as a child until the test ends, in place of any daemon that an earlier test left. */
export async function startDaemon({ command = [process.execPath, GEOPOD], env = {} } = {}) {
  stopDaemon();
  const child = spawn(command[0], [...command.slice(1), 'serve'], { env: { ...process.env, ...env } });
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await exited;
  });
  child.stderr.resume();
  await until(() => readState()?.pid === child.pid);
  return { child, exited, state: readState() };
}

/** A daemon whose worker sticks for good between writing and renaming any output called `stuck.pod`. */
export const STICKING = [process.execPath, '--require', join(import.meta.dirname, 'stick-at-rename.cjs'), GEOPOD];

/** A client that shares no code with ours. Without `hello`, it is left to the test to greet. */
export async function rawClient(state, { hello = true, ...settings } = {}) {
  const socket = new WebSocket(`ws://127.0.0.1:${state.port}/`, settings);
  const incoming = on(socket, 'message');
  const client = {
    socket,
    closed: new Promise((resolve) => socket.on('close', resolve)),
    send: (message) => socket.send(message instanceof Uint8Array ? message : packr.pack(message)),
    async receive(...passedOver) {
      for (;;) {
        const message = packr.unpack((await incoming.next()).value[0]);
        if (!['progress', ...passedOver].includes(message.type)) return message;
      }
    },
    outcome: () => client.receive('plan', 'warning'),
  };
  socket.on('error', () => {});
  onTestFinished(() => socket.terminate());
  await once(socket, 'open');
  if (hello) {
    client.send({ type: 'hello', protocol: 1, token: state.token, client: 'Test host' });
    expect((await client.receive()).type).toBe('welcome');
  }
  return client;
}

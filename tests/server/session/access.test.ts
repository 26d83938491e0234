import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { sceneMessages } from '../../../daemon/server/wire/encode-scene.ts';
import { testNeeding } from '../../support/needs.ts';
import { geopod, scratch } from '../../support/run.ts';
import {
  expectUntouched,
  oldOutput,
  rawClient,
  runningState,
  startDaemon,
  statePath,
  triangleScene,
} from '../support.ts';

test('without the token nothing is read, written or run', async () => {
  const state = await runningState();
  const output = oldOutput();
  const hello = (token) => [{ type: 'hello', protocol: 1, token }];
  const guesses = ['', state.proof, state.token.slice(1), undefined, true, [state.token]];
  for (const opening of [[], ...guesses.map(hello), [...hello('wrong'), ...hello(state.token)]]) {
    const client = await rawClient(state, { hello: false });
    const heard = [];
    client.socket.on('message', (bytes) => heard.push(bytes.toString('latin1')));
    const call = { type: 'call', name: 'exportOptions', path: join(dirname(output), 'options.txt') };
    const wishes = [
      call,
      { type: 'export', output },
      ...sceneMessages(triangleScene()),
      { type: 'call', name: 'stop' },
    ];
    for (const message of [...opening, ...wishes]) client.send(message);
    expect((await client.receive()).type).toBe('error');
    await client.closed;
    expect(heard).toHaveLength(1);
    for (const secret of [state.token, state.proof]) expect(heard[0]).not.toContain(secret);
  }
  expectUntouched(output);
  expect((await runningState()).pid).toBe(state.pid);
});

test('a peer that has not greeted cannot make the daemon hold much', async () => {
  const state = await runningState();
  const client = await rawClient(state, { hello: false });
  client.send({ type: 'hello', protocol: 1, token: state.token, padding: Buffer.alloc(1 << 22) });
  expect(await client.closed).toBe(1006);
});

test('no web page can open the bridges’ socket', async () => {
  const state = await runningState();
  for (const origin of ['https://example.com', 'null', `http://127.0.0.1:${state.port}`]) {
    await expect(rawClient(state, { origin })).rejects.toThrow('403');
  }
});

test('the secrets are new each time', async () => {
  const before = await runningState();
  const { state } = await startDaemon();
  expect(new Set([before.token, before.proof, state.token, state.proof]).size).toBe(4);
  expect(Object.keys(state)).toEqual(['pid', 'port', 'token', 'proof', 'protocol', 'version', 'install']);
});

testNeeding('posix')('the state file and a new state folder are the user’s alone', async () => {
  await runningState();
  expect(statSync(statePath()).mode & 0o777).toBe(0o600);
  const GEOPOD_HOME = join(scratch(), 'new');
  geopod(['serve'], { env: { ...process.env, GEOPOD_HOME, GEOPOD_IDLE_SECONDS: '0.1' } });
  expect(statSync(GEOPOD_HOME).mode & 0o777).toBe(0o700);
});

testNeeding('linux')('it listens on loopback only', async () => {
  const port = (await runningState()).port.toString(16).toUpperCase().padStart(4, '0');
  const listeners = readFileSync('/proc/net/tcp', 'utf8').match(new RegExp(`\\w+(?=:${port} 0+:0000 0A)`, 'g'));
  expect(listeners).toEqual(['0100007F']);
});

import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, expect, test } from 'vitest';
import WebSocket from 'ws';
import { testNeeding } from '../../support/needs.ts';
import { geopod, ROOT, scratch, WINDOWS } from '../../support/run.ts';

let address = null;
let token = '';

function startDaemon(env = process.env) {
  address = new URL(geopod(['ui', '--no-open'], { env }).stdout);
  token = address.searchParams.get('token');
}
beforeAll(() => startDaemon());

async function fetchPath(path, { method = 'GET', headers = {}, body = '' } = {}) {
  const [response] = await once(
    request({ host: '127.0.0.1', port: address.port, path, method, headers }).end(body),
    'response',
  );
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

/** Connects as the page does. */
async function connect(query = `token=${token}`, headers = {}) {
  const socket = new WebSocket(`ws://${address.host}/api/page?${query}`, { headers });
  await once(socket, 'message');
  async function call(name, fields) {
    socket.send(JSON.stringify({ id: 1, call: name, request: fields }));
    return JSON.parse((await once(socket, 'message'))[0]);
  }
  const { page } = (await call('start', {})).result;
  return { socket, call, query: `token=${token}&page=${page}` };
}

test('every address needs the token', async () => {
  for (const path of ['/', '/main.js', '/main.css', '/decode-worker.js']) {
    expect((await fetchPath(`${path}?token=${token}`)).status).toBe(200);
    for (const query of ['', '?token=', `?token=${token.slice(1)}`, '?ticket=']) {
      const { status, body } = await fetchPath(path + query);
      expect([status, body.includes(token)]).toEqual([403, false]);
    }
  }
  await expect(connect('token=wrong')).rejects.toThrow('403');
  const { socket, query } = await connect();
  const upload = `/api/upload?${query.replace(token, 'wrong')}&path=1/a.obj`;
  expect((await fetchPath(upload, { method: 'PUT', body: 'v' })).status).toBe(403);
  expect(existsSync(join(process.env.GEOPOD_HOME, 'dropped'))).toBe(false);
  socket.close();
});

test('other origins and host names are refused, even with the token', async () => {
  const strangers = [
    { Host: `site.example:${address.port}` },
    { Host: `127.0.0.1.site.example:${address.port}` },
    { Origin: 'http://site.example' },
    { Origin: 'http://127.0.0.1:1' },
    { Origin: 'null' },
    { 'Sec-Fetch-Site': 'cross-site', 'Sec-Fetch-Dest': 'script' },
    { 'Sec-Fetch-Site': 'same-site', 'Sec-Fetch-Dest': 'iframe' },
  ];
  for (const headers of strangers) {
    expect((await fetchPath(`/main.js?token=${token}`, { headers })).status).toBe(403);
    await expect(connect(undefined, headers)).rejects.toThrow('403');
  }
  const { status, headers } = await fetchPath(`/?token=${token}`, { headers: { Host: `localhost:${address.port}` } });
  expect(status).toBe(200);
  expect(headers['content-security-policy']).toMatch(/default-src 'self'.*frame-ancestors 'none'/);
  expect(headers['referrer-policy']).toBe('no-referrer');
});

test('only the page and the files that were offered to it are served', async () => {
  const folder = scratch();
  for (const name of ['scene.pod', 'notes.txt', 'Wall.PNG']) writeFileSync(join(folder, name), name);
  const { socket, call, query } = await connect();
  await call('openPod', { path: join(folder, 'scene.pod') });
  const [notes, wall] = (await call('findTextures', { names: ['notes.txt', 'wall.pvr'], drop: 0 })).result;
  expect(notes).toBeNull();
  const image = await fetchPath(`/api/file?${query}&id=${wall.id}`);
  expect([image.body, image.headers['content-type']]).toEqual(['Wall.PNG', 'application/octet-stream']);
  expect((await fetchPath(`/api/file?${query}&id=${join(folder, 'notes.txt')}`)).status).toBe(400);
  expect((await fetchPath(`/../geopod.js?${query}`)).status).toBe(404);
  expect((await call('constructor', {})).error.code).toBe('protocol');
  expect((await call('listFolder', null)).error).toBeDefined();
  socket.send('not JSON');
  await once(socket, 'close');
  expect(geopod(['status']).status).toBe(0);
});

test("a dropped file cannot leave its folder, which is the user's alone", async () => {
  const { socket, query } = await connect();
  const upload = (path) =>
    fetchPath(`/api/upload?${query}&path=${encodeURIComponent(path)}`, { method: 'PUT', body: 'v' });
  for (const path of ['../a.obj', '1/../../a.obj', '/a.obj', '1/', '']) expect((await upload(path)).status).toBe(400);
  const dropped = join(process.env.GEOPOD_HOME, 'dropped');
  const { body: copy } = await upload('1/art/a.obj');
  expect([copy.startsWith(dropped), readFileSync(copy, 'utf8')]).toEqual([true, 'v']);
  if (!WINDOWS) expect(statSync(dropped).mode & 0o077).toBe(0);
  geopod(['stop']);
  expect(readdirSync(dropped)).toEqual([]);
  socket.close();
  startDaemon();
});

testNeeding('sh')('the browser is given an address without the token, which works once', async () => {
  const folder = scratch();
  for (const opener of ['xdg-open', 'open']) {
    writeFileSync(join(folder, opener), `#!/bin/sh\necho "$1" > "${folder}/address"\n`);
    chmodSync(join(folder, opener), 0o755);
  }
  writeFileSync(join(folder, 'a&b.obj'), '');
  const { stdout } = geopod(['ui', 'a&b.obj'], { cwd: folder, env: { ...process.env, PATH: folder } });
  await expect.poll(() => readFileSync(join(folder, 'address'), 'utf8'), { timeout: 60_000 }).toContain('\n');
  const { search } = new URL(readFileSync(join(folder, 'address'), 'utf8'));
  expect(search).not.toContain(token);
  const landing = new URL((await fetchPath(`/${search}`)).headers.location, address);
  expect(Object.fromEntries(landing.searchParams)).toEqual({ token, folder, open: join(folder, 'a&b.obj') });
  expect(Object.fromEntries(new URL(stdout).searchParams)).toEqual(Object.fromEntries(landing.searchParams));
  expect((await fetchPath(`/${search}`)).status).toBe(403);
});

test('the command explains a missing file, and a missing browser', () => {
  expect(geopod(['ui', 'nothing.fbx'])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('nothing.fbx'),
  });
  const { status, stdout, stderr } = geopod(['ui'], { env: { ...process.env, PATH: scratch() } });
  expect([status, stdout.includes(token), stderr]).toEqual([0, true, expect.stringContaining('No browser')]);
});

test("the page's code is no part of the command's", () => {
  const scripts = readdirSync(join(ROOT, 'dist'), { recursive: true }).filter((path) => path.endsWith('.js'));
  const withView = scripts.filter((path) => readFileSync(join(ROOT, 'dist', path), 'utf8').includes('WebGLRenderer'));
  expect(withView).toEqual([join('web', 'main.js')]);
});

test('an open page keeps an idle daemon running, and a closed one does not', async () => {
  geopod(['stop']);
  startDaemon({ ...process.env, GEOPOD_IDLE_SECONDS: '2' });
  const { socket, call } = await connect();
  await sleep(3500);
  expect(socket.readyState).toBe(WebSocket.OPEN);
  expect((await call('locate', { path: ROOT })).result.kind).toBe('folder');
  socket.close();
  await expect.poll(() => existsSync(join(process.env.GEOPOD_HOME, 'daemon.json')), { timeout: 60_000 }).toBe(false);
});

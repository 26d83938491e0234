import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { readPod } from '../../daemon/pod/read-pod.ts';
import { testNeeding } from '../support/needs.ts';
import { posedCorners } from '../support/podcheck.ts';
import { RECORDED_OPTIONS, RECORDING } from './recording.ts';
import { oldOutput, packr, rawClient, runningState } from './support.ts';

async function replay() {
  const output = oldOutput();
  const optionsFile = join(dirname(output), 'options.txt');
  writeFileSync(optionsFile, RECORDED_OPTIONS);
  writeFileSync(join(dirname(output), 'callbacks.py'), '');
  const state = await runningState();
  const client = await rawClient(state, { hello: false });
  const local = { hello: { token: state.token }, export: { output, optionsFile } };
  for (const { bridge, bytes, daemon } of RECORDING) {
    if (bridge) client.send(local[bridge] ? { ...packr.unpack(bytes), ...local[bridge] } : bytes);
    else expect(await receiveAsRecorded(client)).toMatchObject(withWildcards(daemon));
  }
  return output;
}

/** The recorded scene has a hidden mesh, which the first release wrote with no warning. All else must be the same. */
async function receiveAsRecorded(client) {
  const isNewer = ({ code }) => code === 'hidden-object';
  const message = await client.receive();
  if (isNewer(message)) return receiveAsRecorded(client);
  if (message.type !== 'result') return message;
  expect(message.warnings.filter(isNewer)).toMatchObject([{ object: 'rock' }]);
  return { ...message, warnings: message.warnings.filter((warning) => !isNewer(warning)) };
}

const withWildcards = (message) =>
  Object.fromEntries(Object.entries(message).map(([key, value]) => [key, value === '*' ? expect.any(String) : value]));

test('the first release’s conversation gets the same answers, and every field its meaning', async () => {
  const output = await replay();
  const model = readPod(readFileSync(output), output);
  const hex = (bytes) => Buffer.from(bytes).toString('hex');
  const node = (name) => model.nodes.findIndex((each) => each.name === name);
  expect(model).toMatchObject({ frameCount: 3, fps: 30, background: [0, 0, 0.5], ambient: [0.25, 0.25, 0.25] });
  expect([model.metresPerUnit, model.textures]).toEqual([Math.fround(0.01), ['skin.png', 'bumps.tga']]);
  expect(model.history).toContain('Recorded host 1.0');
  expect(model.materials[0]).toMatchObject({ name: 'cloth', diffuse: [1, 0.5, 0.25], opacity: 0.5, shininess: 0.25 });
  expect(model.cameras).toMatchObject([
    { near: 0.5, far: 100, target: node('hip'), animatedFov: Float32Array.of(0.5, 0.75, 1) },
  ]);
  expect(model.lights).toMatchObject([{ type: 2, colour: [1, 1, 0.5], attenuation: [1, 0, 0.5], target: node('hip') }]);
  expect(model.nodes[node('tip')].parent).toBe(node('hip'));
  expect(Object.keys(model.meshes[model.nodes[node('flag')].index])).toEqual(
    expect.arrayContaining(['normal', 'colour', 'boneWeight']),
  );
  expect([model.userData, model.materials[0].userData, model.nodes[node('flag')].userData].map(hex)).toEqual([
    hex('level 1\0'),
    '07000000',
    ['c3a900', '01000000', '0000c03f', '0000803f00000040', '0102'].join(''),
  ]);
  expect(readFileSync(join(dirname(output), 'skin.png'))).toHaveLength(40);
});

testNeeding('shared')('its surface is where the bridge put it', async () => {
  const corners = new Set(posedCorners(await replay(), { frame: 2 }).map(String));
  expect([...corners].sort()).toEqual(['0,0,0', '1,0,0', '10,0,3', '10,1,3', '11,0,3', '11,1,3', '2,1,0']);
});

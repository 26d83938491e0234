// The examples in protocol.md, run against the daemon.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readPod } from '../../daemon/pod/read-pod.ts';
import { testNeeding } from '../support/needs.ts';
import { posedCorners } from '../support/podcheck.ts';
import { runPython } from '../support/python.ts';
import { ROOT } from '../support/run.ts';
import { oldOutput, packr, rawClient, startDaemon } from './support.ts';

const DOCUMENT = readFileSync(join(ROOT, 'protocol.md'), 'utf8');
const ARRAYS = { f32: Float32Array, f64: Float64Array, u32: Uint32Array };
const example = (language) => DOCUMENT.split(`\`\`\`${language}\n`)[1].split('```')[0];

function parse(json, varying) {
  return JSON.parse(json, (key, value) => {
    const type = Object.keys(ARRAYS).find((name) => value?.[name]);
    if (type) return Buffer.from(ARRAYS[type].from(value[type]).buffer);
    return value === '…' ? varying(key) : value;
  });
}

test('the conversation goes as written', async () => {
  const { state } = await startDaemon();
  const client = await rawClient(state, { hello: false });
  const known = { ...state, output: oldOutput() };
  for (const line of example('conversation').split(/\n(?=[<>])/)) {
    const message = parse(line.slice(1), (key) => known[key] ?? expect.any(String));
    if (line[0] === '>') client.send(message);
    else expect(await client.receive()).toEqual(message);
  }
  const model = readPod(readFileSync(known.output), known.output);
  expect([model.frameCount, model.nodes[0].name, model.textures]).toEqual([2, 'triangle', ['bricks.png']]);
});

test('the frame is a masked binary frame that holds a cancel', () => {
  const frame = Buffer.from(example('hex').replace(/\s/g, ''), 'hex');
  expect([...frame.subarray(0, 6)]).toEqual([0x82, 0x80 | (frame.length - 6), 0, 0, 0, 0]);
  expect(packr.unpack(frame.subarray(6))).toEqual({ type: 'cancel' });
});

testNeeding('python3', 'shared')('the Python bridge exports its sliding triangle', () => {
  const output = oldOutput();
  expect(runPython(example('python'), { args: [output] }).stdout).toContain('1 triangle, 2 frames');
  expect(posedCorners(output, { frame: 1 }).sort()).toEqual([
    [5, 0, 0],
    [5, 1, 0],
    [6, 0, 0],
  ]);
});

test('every field that the daemon reads is described', () => {
  const readers = ['item-readers.ts', 'material-reader.ts']
    .map((name) => readFileSync(join(ROOT, 'daemon/server/wire', name), 'utf8'))
    .join('');
  const fields = [...readers.matchAll(/^ +(\w+): .*,$/gm)].map(([, name]) => name);
  expect(fields.length).toBeGreaterThan(50);
  expect(fields.filter((name) => !new RegExp(`\`${name}[\`:]`).test(DOCUMENT))).toEqual([]);
});

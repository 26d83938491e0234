import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LIMITS } from '../../../daemon/report/limits.ts';
import { MOST_VALUES, scanMessage } from '../../../daemon/server/wire/scan-message.ts';
import { expectUntouched, IDENTITY, oldOutput, packr, rawClient, runningState } from '../support.ts';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
/** A `mesh` message up to the value of one more field. */
const MESH_WITH = '82 a474797065 a46d657368 a178';
const SCENE = { type: 'scene', upAxis: 'y', metresPerUnit: 1, frameCount: 1, fps: 24 };
const NODE = { type: 'node', name: 'n', world: Buffer.from(Float64Array.from(IDENTITY).buffer) };
const MESH = { type: 'mesh', name: 'm', positions: Buffer.alloc(36), corners: Buffer.alloc(12) };
const chunk = (size, length) => ({ type: 'chunk', id: 0, size, data: Buffer.alloc(length) });

const client = async () => rawClient(await runningState());

test('the scan finds the type of any message, wherever it stands', () => {
  const fields = fc.dictionary(fc.constantFrom('a', 'typ', 'types', 'mesh'), fc.oneof(fc.jsonValue(), fc.uint8Array()));
  const property = fc.property(fields, fc.string({ maxLength: 32 }), (others, type) => {
    expect(scanMessage(packr.pack({ inner: { type: 'decoy' }, ...others, type, last: [{ type: 1 }] }))).toBe(type);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ['', 'cut short'],
  ['90', 'not a msgpack map'],
  ['80', 'has no type'],
  ['81 a474797065 01', 'has no type'],
  ['81 01 01', 'key that is not text'],
  [`${MESH_WITH} 01 01`, 'more than one msgpack value'],
  [`${MESH_WITH} ddffffffff`, 'cut short'],
  [`${MESH_WITH} c6ffffffff 00`, 'cut short'],
  [`${MESH_WITH} d47240`, 'msgpack type 0xd4'],
  [`${MESH_WITH} c1`, 'msgpack type 0xc1'],
])('the scan refuses %s', (bytes, problem) => {
  expect(() => scanMessage(hex(bytes))).toThrow(problem);
});

test('nesting and the number of values are limited, exactly', () => {
  const nested = (depth) => hex(`${MESH_WITH} ${'91'.repeat(depth - 1)} 00`);
  expect(scanMessage(nested(LIMITS.nesting))).toBe('mesh');
  expect(() => scanMessage(nested(LIMITS.nesting + 1))).toThrow('The nesting of a message is 257; the limit is 256.');
  const wide = (values) =>
    Buffer.concat([
      hex(`${MESH_WITH} dd${(values - 5).toString(16).padStart(8, '0')}`),
      Buffer.alloc(values - 5, 0x80),
    ]);
  expect(scanMessage(wide(MOST_VALUES))).toBe('mesh');
  expect(() => scanMessage(wide(MOST_VALUES + 1))).toThrow('more than 4,000,000 values');
});

test.each([
  ['protocol', 'it sent no `scene`', [NODE]],
  ['protocol', 'it sent `scene` twice', [SCENE, SCENE]],
  ['protocol', '`hair` was not expected here', [SCENE, { type: 'hair' }]],
  ['protocol', '`export` was not expected here', [{ type: 'export' }]],
  ['protocol', 'in the scene, upAxis must be one of y, z', [{ ...SCENE, upAxis: 'x' }]],
  [
    'protocol',
    'in the node "n", skin.bones[1] must be a whole number',
    [SCENE, { ...NODE, skin: { bones: [0, 0.5] } }],
  ],
  [
    'protocol',
    'userData.value[0].value must be text',
    [{ ...SCENE, userData: { type: 'array', value: [{ type: 'string' }] } }],
  ],
  ['protocol', 'in the mesh "m", positions must be bin', [SCENE, { ...MESH, positions: [0, 0, 0] }]],
  ['protocol', 'corners must be a whole number of 4-byte items', [SCENE, { ...MESH, corners: Buffer.alloc(5) }]],
  ['protocol', 'array 0 lacks 4 bytes', [SCENE, chunk(8, 4)]],
  ['protocol', 'do not add up to its size', [chunk(8, 4), chunk(8, 5)]],
  [
    'protocol',
    'corners must be an array that was sent in chunks and is not used elsewhere',
    [SCENE, chunk(36, 36), { ...MESH, positions: { chunks: 0 }, corners: { chunks: 0 } }],
  ],
  ['limit', 'The size in bytes of the scene is 1,099,511,627,776', [chunk(2 ** 40, 4)]],
  [
    'limit',
    'the limit is 200,000',
    [
      { ...SCENE, frameCount: 2 ** 40 },
      { ...NODE, world: Buffer.alloc(256) },
    ],
  ],
  ['cancelled', 'The export was cancelled', [SCENE, { type: 'cancel' }]],
])('%s: %s', async (code, problem, messages) => {
  const bridge = await client();
  const output = oldOutput();
  bridge.send({ type: 'export', output });
  await bridge.receive();
  for (const message of [...messages, { type: 'finish' }]) bridge.send(message);
  expect(await bridge.outcome()).toEqual({ type: 'error', code, message: expect.stringContaining(problem) });
  expectUntouched(output);
});

test('an unknown call, a text frame and a scene out of turn are refused', async () => {
  for (const [send, problem] of [
    [(bridge) => bridge.send({ type: 'call', name: 'constructor' }), 'no call "constructor"'],
    [(bridge) => bridge.socket.send('{}'), 'came as text'],
    [(bridge) => bridge.send(SCENE), '`scene` was not expected here'],
  ]) {
    const bridge = await client();
    send(bridge);
    expect(await bridge.receive()).toMatchObject({ code: 'protocol', message: expect.stringContaining(problem) });
  }
});

test('a message past the limit closes the connection, and no other', async () => {
  const [bridge, other] = [await client(), await client()];
  bridge.send(Buffer.alloc(LIMITS.messageBytes + 1));
  expect(await bridge.closed).toBe(1009);
  other.send({ type: 'call', name: 'getOptions' });
  expect((await other.receive()).type).toBe('reply');
});

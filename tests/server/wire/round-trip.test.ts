import { expect, test } from 'vitest';
import { Report } from '../../../daemon/report/report.ts';
import { sendScene } from '../../../daemon/server/client.ts';
import { Upload } from '../../../daemon/server/session/upload.ts';
import { decodeScene } from '../../../daemon/server/wire/decode-scene.ts';
import { sceneMessages } from '../../../daemon/server/wire/encode-scene.ts';
import { encodeMessage } from '../../../daemon/server/wire/messages.ts';
import { scanMessage } from '../../../daemon/server/wire/scan-message.ts';
import { flatten, sentScene } from '../../../daemon/server/wire/sent-scene.ts';
import { RECORDED_SCENE } from '../recording.ts';
import { expectUntouched, oldOutput, triangleScene } from '../support.ts';

function receive(messages) {
  const upload = new Upload();
  for (const bytes of messages) upload.add(bytes, scanMessage(bytes));
  const { chunkIds, buffers } = flatten(upload.finish());
  return decodeScene(sentScene(chunkIds, structuredClone(buffers)), 'Test host', new Report());
}

const throughTheWire = (scene) => receive([...sceneMessages(scene)].map(encodeMessage));

test('a scene with every field survives the wire', () => {
  const scene = receive(RECORDED_SCENE);
  const arrived = throughTheWire(scene);
  const plain = (value) =>
    JSON.stringify(value, (_key, field) => (field?.type === 'Buffer' ? { ...field.data } : field));
  expect(JSON.parse(plain(arrived))).toEqual(JSON.parse(plain(scene)));
  expect(arrived.meshes[0].uvSets[0].indices).toBe(arrived.meshes[0].corners);
});

test('arrays of any size, from any offset, arrive whole', () => {
  const scene = triangleScene();
  const numbers = Float32Array.from({ length: 700_000 }, (_, index) => index);
  const lengths = [0, 1, 3, 32_767, 32_768, 262_144, 262_145, 699_999, ...Array(40).fill(30_001)];
  scene.meshes = lengths.map((length) => ({ ...scene.meshes[0], positions: numbers.subarray(1, 1 + length) }));
  const bytesOf = ({ positions }) => Buffer.from(positions.buffer, positions.byteOffset, positions.byteLength);
  const arrived = throughTheWire(scene).meshes;
  expect(arrived.map((mesh, index) => bytesOf(mesh).equals(bytesOf(scene.meshes[index])))).toEqual(
    lengths.map(() => true),
  );
});

test('sendScene reports progress, and can be cancelled', async () => {
  const output = oldOutput();
  await expect(sendScene(triangleScene(), { output, signal: AbortSignal.abort() })).rejects.toMatchObject({
    code: 'cancelled',
  });
  expectUntouched(output);
  const stages = [];
  const result = await sendScene(triangleScene(), { output, onProgress: (_fraction, stage) => stages.push(stage) });
  expect([Object.keys(result), stages.at(-1)]).toEqual([['id', 'output', 'summary', 'warnings'], 'Writing']);
});

// Mutants of the recorded conversation must give a sound POD or a clear error. GEOPOD_FUZZ_RUNS makes it a long run.
import { expect, test } from 'vitest';
import { buildPod } from '../../../daemon/export/build-pod.ts';
import { DEFAULT_OPTIONS } from '../../../daemon/options/defaults.ts';
import { parseOptionsText } from '../../../daemon/options/text/parse-options.ts';
import { decodeData } from '../../../daemon/pod/data/decode-data.ts';
import { worldMatrices } from '../../../daemon/pod/pose.ts';
import { readPod } from '../../../daemon/pod/read-pod.ts';
import { GeopodError } from '../../../daemon/report/errors.ts';
import { Report } from '../../../daemon/report/report.ts';
import { SCENE_MESSAGES } from '../../../daemon/server/session/host-export.ts';
import { Upload } from '../../../daemon/server/session/upload.ts';
import { decodeScene } from '../../../daemon/server/wire/decode-scene.ts';
import { scanMessage } from '../../../daemon/server/wire/scan-message.ts';
import { fuzzSeeds, mutate, seededRandom } from '../../fuzz/mutate.ts';
import { RECORDED_OPTIONS, RECORDED_SCENE } from '../recording.ts';
import { oldOutput, packr, rawClient, runningState } from '../support.ts';

const NO_TIME_LIMIT = process.env.GEOPOD_FUZZ_RUNS ? 0 : undefined;
const OPTIONS = { ...DEFAULT_OPTIONS, ...parseOptionsText(RECORDED_OPTIONS, 'options', new Report()) };
const ODD_VALUES = [
  null,
  true,
  -1,
  0,
  1,
  2,
  0.5,
  2 ** 31,
  2 ** 53,
  1e39,
  Number.NaN,
  '',
  'a\0b',
  [],
  {},
  Buffer.alloc(0),
  Buffer.alloc(48),
];

/** Changes one field at any depth. Unlike most changes of bytes, this keeps the msgpack whole. */
function withOddField(value, random) {
  if (Buffer.isBuffer(value) && random(4) > 0) return mutate(value, random(2 ** 30));
  const keys = typeof value === 'object' && value && !Buffer.isBuffer(value) ? Object.keys(value) : [];
  if (keys.length === 0 || random(8) === 0) return ODD_VALUES[random(ODD_VALUES.length)];
  const key = keys[random(keys.length)];
  return Object.assign(value, { [key]: withOddField(value[key], random) });
}

function mutant(messages, seed) {
  const random = seededRandom(seed);
  const at = random(messages.length);
  const other = messages[random(messages.length)];
  const kind = random(10);
  if (kind === 0) return messages.toSpliced(at, random(2), ...(random(2) ? [other] : []));
  return messages.with(
    at,
    kind < 4 ? mutate(messages[at], seed) : packr.pack(withOddField(packr.unpack(messages[at]), random)),
  );
}

async function convert(messages) {
  const upload = new Upload();
  for (const bytes of messages) {
    const type = scanMessage(bytes);
    if (SCENE_MESSAGES.includes(type)) upload.add(bytes, type);
  }
  const report = new Report();
  return (await buildPod(decodeScene(upload.finish(), 'Fuzz', report), { options: OPTIONS, report })).bytes;
}

function isSound(bytes) {
  const model = readPod(bytes, 'the result');
  const positions = model.meshes.map((mesh) => decodeData(mesh.position, mesh.vertexCount));
  const matrices = [0, Math.max(0, model.frameCount - 1)].flatMap((frame) => worldMatrices(model, frame));
  return [...positions, ...matrices].every((values) => values.every(Number.isFinite));
}

test(
  'a mutated scene gives a sound POD or a clear error',
  async () => {
    const faults = [];
    const outcomes = new Set();
    for (const seed of fuzzSeeds(1500)) {
      const outcome = await convert(mutant(RECORDED_SCENE, seed)).catch((error) => error);
      outcomes.add(outcome.code ?? 'sound');
      const isClear = outcome instanceof GeopodError && outcome.code !== 'internal';
      if (outcome instanceof Error ? !isClear : !isSound(outcome))
        faults.push(`seed ${seed}: ${outcome.stack ?? 'an unsound POD'}`);
    }
    expect(faults).toEqual([]);
    if (!process.env.GEOPOD_FUZZ_RUNS)
      expect([...outcomes]).toEqual(expect.arrayContaining(['sound', 'protocol', 'bad-input']));
  },
  NO_TIME_LIMIT,
);

test(
  'the real daemon answers every mutated conversation, and lives',
  async () => {
    const state = await runningState();
    const output = oldOutput();
    const hello = packr.pack({ type: 'hello', protocol: 1, token: state.token, client: 'Fuzz' });
    const call = packr.pack({
      type: 'call',
      name: 'setOptions',
      values: { uiBoneLimit: 12, 'sVcOptPos.nEnable': 'xyz' },
    });
    // The request is left whole, so that nothing is written outside the test's folder.
    const request = { type: 'export', output };
    const finish = { type: 'finish' };
    for (const seed of fuzzSeeds(90)) {
      const conversations = [
        [...mutant([hello], seed), call],
        [hello, ...mutant([call], seed), call],
        [hello, request, ...mutant(RECORDED_SCENE, seed), finish],
      ];
      const client = await rawClient(state, { hello: false });
      for (const message of conversations[seed % 3]) client.send(message);
      const answer = await client.receive('welcome', 'plan', 'warning');
      client.socket.terminate();
      expect(answer.code, `seed ${seed}: ${answer.message}`).not.toBe('internal');
      expect(['result', 'reply', 'error']).toContain(answer.type);
    }
    expect((await runningState()).pid).toBe(state.pid);
  },
  NO_TIME_LIMIT,
);

// Whatever happens, the output is the old file or the new, nothing lingers, and the next export works.
import { chmodSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { sendScene } from '../../../daemon/server/client.ts';
import { readState } from '../../../daemon/server/life/state-file.ts';
import { sceneMessages } from '../../../daemon/server/wire/encode-scene.ts';
import { testNeeding } from '../../support/needs.ts';
import { GEOPOD, geopod, scratch } from '../../support/run.ts';
import {
  expectUntouched,
  host,
  neighbours,
  nodeNames,
  oldOutput,
  rawClient,
  STICKING,
  startDaemon,
  startHost,
  triangleScene,
  until,
} from '../support.ts';

const test = testNeeding('python3');
const EXPORT = 'show(attempt(sys.argv[1]))';
const LOST = { code: 'daemon', message: expect.stringMatching(/^Lost the geopod daemon: .* Try again/) };

function expectNextExportToWork(output = oldOutput(), samePid = undefined) {
  expect(host(EXPORT, [output])).toHaveProperty('summary');
  expect([nodeNames(output), neighbours(output)]).toEqual([['grid'], []]);
  if (samePid) expect(readState().pid).toBe(samePid);
}

/** Starts an export, and waits until its temporary file is written and the daemon is stuck short of the rename. */
async function stuckExport(start = (output) => startHost(EXPORT, [output])) {
  const daemon = await startDaemon({ command: STICKING });
  const output = oldOutput('stuck.pod');
  const ending = start(output, daemon);
  await until(() => neighbours(output).length > 0);
  return { ...daemon, output, ending };
}

async function sendWithoutWaiting(output, { state }) {
  const client = await rawClient(state);
  for (const message of [{ type: 'export', output }, ...sceneMessages(triangleScene())]) client.send(message);
  return client;
}

for (const [stage, condition] of [
  ['before the scene', 'stage == "Reading the scene"'],
  ['amid the scene', 'stage == "Half way"'],
  ['while converting', 'fraction > 0.6'],
]) {
  test(`the daemon is killed ${stage}`, async () => {
    const { state } = await startDaemon({ command: STICKING });
    const output = oldOutput('stuck.pod');
    // Embedded in a host, Python may leave SIGPIPE fatal.
    const source = `
if hasattr(signal, "SIGPIPE"):
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
alive = [${state.pid}]
def on_progress(fraction, stage):
    if ${condition} and alive:
        os.kill(alive.pop(), 9)
def read(writer):
    grid(100)(writer)
    writer.progress(0.5, "Half way")
    for _ in range(8):
        writer.mesh({"name": "spare", "positions": bytes(1200000), "corners": b""})
show(attempt(sys.argv[1], read, on_progress=on_progress))`;
    expect(await startHost(source, [output])).toEqual(LOST);
    expectUntouched(output);
    expectNextExportToWork();
  });
}

test('the daemon is killed while writing, and the host removes the temporary file', async () => {
  const { child, output, ending } = await stuckExport();
  child.kill('SIGKILL');
  expect(await ending).toEqual(LOST);
  expectUntouched(output);
});

test('daemon and host both die while writing, and the next export removes the temporary file', async () => {
  const { child, exited, output } = await stuckExport(sendWithoutWaiting);
  child.kill('SIGKILL');
  await exited;
  expect(neighbours(output)).toHaveLength(1);
  expectNextExportToWork(output);
});

for (const [how, stop, ...needs] of [
  ['`geopod stop`', () => geopod(['stop'])],
  ['SIGTERM', (child) => child.kill('SIGTERM'), 'posix'],
]) {
  testNeeding(...needs)(`the daemon is stopped by ${how} while writing`, async () => {
    const { child, exited, output, ending } = await stuckExport(sendWithoutWaiting);
    stop(child);
    expect(await (await ending).outcome()).toMatchObject({
      code: 'daemon',
      message: expect.stringContaining('stopped'),
    });
    expect([await exited, readState()]).toEqual([[0, null], undefined]);
    expectUntouched(output);
  });
}

testNeeding('python3', 'posix')('the daemon hangs', async () => {
  const { state } = await startDaemon();
  const output = oldOutput();
  const source = `
from bridges.common import connection
connection.SILENCE_SECONDS = 2
def read(writer):
    os.kill(${state.pid}, signal.SIGSTOP)
    grid()(writer)
show(attempt(sys.argv[1], read))`;
  expect((await startHost(source, [output])).message).toContain('has not answered for 2 seconds');
  expectUntouched(output);
  expectNextExportToWork(output);
});

test('a long conversion is not taken for a hang, holds up no other, and can be cancelled', async () => {
  const cancel = join(scratch(), 'cancel');
  const source = `
import time
from bridges.common import connection
connection.SILENCE_SECONDS = 3
end = time.time() + 5
show(attempt(sys.argv[1], on_progress=lambda *_: time.time() < end or not os.path.exists(sys.argv[2])))`;
  const { state, output, ending } = await stuckExport((path) => startHost(source, [path, cancel]));
  expectNextExportToWork(oldOutput(), state.pid);
  writeFileSync(cancel, '');
  expect(await ending).toEqual({ code: 'cancelled', message: 'The export was cancelled.' });
  expectUntouched(output);
  expectNextExportToWork(oldOutput(), state.pid);
});

test('the host cancels, fails or dies amid the scene', async () => {
  const { state } = await startDaemon();
  const output = oldOutput();
  const source = (end) => `
def read(writer):
    grid(100)(writer)
    ${end}
show(attempt(sys.argv[1], read, on_progress=lambda fraction, stage: stage != "Esc"))`;
  expect(host(source('writer.progress(0.5, "Esc")'), [output]).code).toBe('cancelled');
  expect(() => host(source('1 / 0'), [output])).toThrow('ZeroDivisionError');
  expect(() => host(source('os._exit(9)'), [output])).toThrow('exited with 9');
  expectUntouched(output);
  expectNextExportToWork(output, state.pid);
});

test('a cancel during the post-export command says that the output was written', () => {
  const [output, options] = [oldOutput(), join(scratch(), 'options.txt')];
  // The command lasts as long as the pipe that the daemon reads it through.
  const command = `sClPostTarget=${process.execPath}\nsClPostArgs=-e "setInterval(() => process.stdout.write('.'), 50)"`;
  writeFileSync(options, `bUsePostExportCL=1\n${command}\n`);
  const source =
    'show(attempt(sys.argv[1], options_file=sys.argv[2], on_progress=lambda _, stage: "post-export" not in stage))';
  const { code, message } = host(source, [output, options]);
  expect([code, message]).toEqual(['post-export-failed', expect.stringContaining(`${output} was written`)]);
  expect(nodeNames(output)).toEqual(['grid']);
});

test('the host dies while the daemon writes', async () => {
  const { state, output, ending } = await stuckExport(sendWithoutWaiting);
  (await ending).socket.terminate();
  await until(() => neighbours(output).length === 0);
  expectUntouched(output);
  expectNextExportToWork(oldOutput(), state.pid);
});

testNeeding('python3', 'prlimit')('the disk takes only part of the file', async () => {
  const { state } = await startDaemon({ command: ['prlimit', '--fsize=50000', process.execPath, GEOPOD] });
  const output = oldOutput();
  const message = `Cannot write ${output}: it is larger than the system allows.`;
  expect(host('show(attempt(sys.argv[1], grid(100)))', [output])).toEqual({ code: 'write-failed', message });
  expectUntouched(output);
  expectNextExportToWork(output, state.pid);
});

testNeeding('python3', 'setpriv')('the folder is not writable, from the start or by the time of writing', async () => {
  // Root is bound by permissions once it lacks the capability to override them.
  const asUser = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override'] : [];
  const { state } = await startDaemon({ command: [...asUser, process.execPath, GEOPOD] });
  const output = oldOutput();
  const source = `
def read(writer):
    os.chmod(os.path.dirname(sys.argv[1]), 0o555)
    grid()(writer)
show([attempt(sys.argv[1], read), attempt(sys.argv[1], lambda writer: 1 / 0)])`;
  const refusal = { code: 'write-failed', message: `Cannot write ${output}: permission is denied.` };
  expect(host(source, [output])).toEqual([refusal, refusal]);
  expectUntouched(output);
  chmodSync(dirname(output), 0o755);
  expectNextExportToWork(output, state.pid);
});

test('a worker runs out of memory', async () => {
  const { state } = await startDaemon({ env: { GEOPOD_WORKER_MIB: '32' } });
  const output = oldOutput();
  const scene = triangleScene();
  scene.nodes = Array.from({ length: 1500 }, (_, index) => ({ ...scene.nodes[0], name: `${index}`.padEnd(50_000) }));
  await expect(sendScene(scene, { output })).rejects.toMatchObject({
    code: 'limit',
    message: expect.stringContaining('ran out of memory'),
  });
  expectUntouched(output);
  expectNextExportToWork(output, state.pid);
});

import { join } from 'node:path';
import { expect } from 'vitest';
import { project, quad } from '../cli/project.ts';
import { expectUntouched, host, oldOutput, stopDaemon } from '../server/support.ts';
import { testNeeding } from '../support/needs.ts';
import { GEOPOD, run } from '../support/run.ts';

const test = testNeeding('linux', 'sh');

const underCap = (cap, cwd, ...args) =>
  run('sh', ['-c', `ulimit -c 0; ulimit ${cap}; exec "$@"`, 'sh', process.execPath, GEOPOD, ...args], { cwd });

/** A small file whose 2,000 nodes move for 4,000 frames, which takes gigabytes. */
function wideModel() {
  const data = Buffer.from(Float32Array.of(0, 133, 0, 0, 0, 1, 2, 3).buffer);
  const nodes = [...Array(2000).keys()];
  return JSON.stringify({
    asset: { version: '2.0' },
    scenes: [{ nodes }],
    nodes: nodes.map(() => ({})),
    animations: [
      {
        samplers: [{ input: 0, output: 1 }],
        channels: nodes.map((node) => ({ sampler: 0, target: { node, path: 'translation' } })),
      },
    ],
    accessors: [
      { bufferView: 0, componentType: 5126, count: 2, type: 'SCALAR', min: [0], max: [133] },
      { bufferView: 0, byteOffset: 8, componentType: 5126, count: 2, type: 'VEC3' },
    ],
    bufferViews: [{ buffer: 0, byteLength: 32 }],
    buffers: [{ byteLength: 32, uri: `data:application/octet-stream;base64,${data.toString('base64')}` }],
  });
}

test('a model that does not fit fails with limit, naming the cap, and the output stays whole', () => {
  const { cwd, read, list } = project({ 'wide.gltf': wideModel(), 'wide.pod': 'old' });
  const { status, stdout, stderr } = underCap('-d 262144', cwd, 'convert', 'wide.gltf', '--json');
  expect([status, JSON.parse(stdout).files[0].error.code]).toEqual([1, 'limit']);
  expect(stderr).toMatch(/^error: wide\.gltf: [^\n]* 256 MiB \(ulimit -d\)\.\n$/);
  expect([String(read('wide.pod')), list()]).toEqual(['old', ['wide.gltf', 'wide.pod']]);
});

test('WebAssembly runs under a cap on address space, and gives the same bytes', () => {
  const { cwd, read, geopod } = project({ 'a.obj': quad() });
  const args = ['convert', 'a.obj', '--tangent-space', '--mikktspace', '--triangle-sort', 'D3DX', '-o'];
  expect(underCap('-v 4000000', cwd, ...args, join(cwd, 'capped.pod'))).toMatchObject({ status: 0, stderr: '' });
  geopod(...args, 'free.pod');
  expect(read('capped.pod')).toEqual(read('free.pod'));
});

testNeeding('linux', 'python3')('a scene that would fill the daemon is refused, and the daemon lives', () => {
  stopDaemon();
  const output = oldOutput();
  const source = `import resource
resource.setrlimit(resource.RLIMIT_DATA, (300 << 20, 300 << 20))
def read(writer):
    positions = array("f", bytes(12 << 20))
    for index in range(40):
        writer.mesh({"name": str(index), "positions": positions, "corners": array("I", [0, 1, 2])})
attempt(sys.argv[2])
before = daemon_pid()
show([attempt(sys.argv[1], read), "summary" in attempt(sys.argv[2]), daemon_pid() == before])`;
  const refusal = { code: 'limit', message: expect.stringContaining('300 MiB (ulimit -d)') };
  expect(host(source, [output, oldOutput()])).toEqual([refusal, true, true]);
  expectUntouched(output);
});

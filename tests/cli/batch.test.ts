import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { testNeeding } from '../support/needs.ts';
import { GEOPOD, KILLED, run } from '../support/run.ts';
import { blocksOf, paint, project, quad } from './project.ts';

const MODELS = {
  'models/a.obj': quad('a.mtl', 2),
  'models/a.mtl': paint(),
  'models/b.OBJ': quad(undefined, 3),
  'models/props/a.obj': quad(undefined, 4),
  'models/._a.obj': quad(),
  'models/notes.txt': 'not a model',
};
const OUTPUTS = ['a.pod', 'b.pod', join('props', 'a.pod')];

test("keeps a folder's shape, with the same bytes from one job, two jobs and a file alone", () => {
  const { geopod, list, read } = project(MODELS);
  expect(geopod('convert', 'models', '--out-dir', 'one', '--jobs', '1').stdout).toContain(
    'Converted 3 of 3 files: 0 failed',
  );
  expect(geopod('convert', 'models', 'models/b.OBJ', '--out-dir', 'two', '--jobs', '2').status).toBe(0);
  geopod('convert', 'models/a.obj', '-o', 'alone.pod');
  expect(list('one')).toEqual(OUTPUTS);
  for (const name of OUTPUTS) expect(read(`two/${name}`)).toEqual(read(`one/${name}`));
  expect(read('alone.pod')).toEqual(read('one/a.pod'));
  expect(read('one/b.pod')).not.toEqual(read('one/props/a.pod'));
});

test('goes on past bad files and rival inputs, and reports each in order', () => {
  const { geopod, list, cwd } = project({
    ...MODELS,
    'bad.obj': 'v 0 0 0\nf 1 2 3',
    'empty/readme.txt': '',
    'o.txt': 'cS=2\nbNope=1',
  });
  const inputs = ['bad.obj', 'models/a.obj', 'absent.obj', 'models/b.OBJ', 'empty', 'models/props/a.obj'];
  const { status, stdout, stderr } = geopod('convert', ...inputs, '--out-dir', 'out', '--options', 'o.txt', '--json');
  const result = JSON.parse(stdout);
  expect([status, list('out')]).toEqual([1, ['b.pod']]);
  expect(result).toMatchObject({ converted: 1, failed: 5, warnings: [{ code: 'unknown-option' }] });
  expect(result.files.map(({ input }) => input)).toEqual(inputs);
  expect(result.files[2]).toEqual({
    input: 'absent.obj',
    output: join('out', 'absent.pod'),
    ok: false,
    dependencies: [],
    warnings: [],
    error: { code: 'missing-file', message: expect.stringContaining('absent.obj') },
  });
  expect(result.files[3]).toEqual({
    input: 'models/b.OBJ',
    output: join('out', 'b.pod'),
    ok: true,
    written: [expect.stringMatching(/b\.pod$/)],
    summary: expect.objectContaining({ triangles: 2 }),
    dependencies: [join(cwd, 'models/b.OBJ'), join(cwd, 'o.txt')],
    warnings: [],
  });
  expect(stderr).toContain('models/a.obj and models/props/a.obj would both be written to');
  expect(stderr).toContain('empty holds no model files');
});

test('an output that cannot be written fails only its file', () => {
  const { geopod } = project({ ...MODELS, 'out/props': 'a file, where a folder is needed', 'out/b.pod/x': '' });
  const { files } = JSON.parse(geopod('convert', 'models', '--out-dir', 'out', '--json').stdout);
  expect(files.map(({ error }) => error?.code)).toEqual([undefined, 'write-failed', 'write-failed']);
});

test('expands wildcards itself', () => {
  const { geopod, list } = project(MODELS);
  geopod('convert', 'models/*.obj', '--out-dir', 'top');
  expect(list('top')).toEqual(['a.pod', 'b.pod']);
});

testNeeding('symlinks')('is not led round by a link', () => {
  const { geopod, cwd } = project(MODELS);
  symlinkSync('..', join(cwd, 'models/props/up'), 'dir');
  expect(geopod('convert', 'models', '--out-dir', 'all').stdout).toContain('3 of 3');
});

/** Runs after.cjs after each file, as a child of the worker that converted it. */
const AFTER_EACH_FILE = [
  '--post-command',
  process.execPath,
  '--post-arguments',
  'after.cjs %POD',
  '--post-folder',
  '.',
];

test('a worker that dies fails only its file', () => {
  const killWorker =
    "if (process.argv[2].endsWith('b.pod')) process.kill(process.ppid, 'SIGKILL'); console.log('noise');";
  const { geopod } = project({ ...MODELS, 'after.cjs': killWorker });
  const { files } = JSON.parse(geopod('convert', 'models', '--jobs', '1', '--json', ...AFTER_EACH_FILE).stdout);
  expect(files.map(({ ok }) => ok)).toEqual([true, false, true]);
  expect(files[1].error.message).toContain(`b.OBJ: The conversion ${KILLED}`);
});

test('a worker that runs out of memory fails only its file', () => {
  const manyObjects = Array.from({ length: 200_000 }, (_, i) => `o part${i}\nf 1 2 3\n`).join('');
  const { cwd, list } = project({ ...MODELS, 'models/huge.obj': quad() + manyObjects });
  const args = ['--max-old-space-size=24', GEOPOD, 'convert', 'models', '--out-dir', 'out', '--jobs', '1'];
  const { status, stderr } = run(process.execPath, args, { cwd });
  expect(status).toBe(1);
  expect(stderr).toMatch(/huge.obj: The conversion ran out of memory/);
  expect(list('out')).toEqual(OUTPUTS);
});

testNeeding('posix')('stopping a batch stops its workers', async () => {
  const waitForWorker = `const [fs, worker] = [require('fs'), process.ppid];
    fs.writeFileSync('worker.tmp', String(worker));
    fs.renameSync('worker.tmp', 'worker.pid');
    setInterval(() => process.ppid === worker || process.exit(), 20);`;
  const { cwd, list, read } = project({ ...MODELS, 'after.cjs': waitForWorker });
  const args = [GEOPOD, 'convert', 'models', '--out-dir=out', '-j1', ...AFTER_EACH_FILE];
  const batch = spawn(process.execPath, args, { cwd, stdio: 'ignore' });
  await vi.waitUntil(() => existsSync(join(cwd, 'worker.pid')), { timeout: 60_000 });
  batch.kill('SIGINT');
  expect(await once(batch, 'exit')).toEqual([null, 'SIGINT']);
  expect(() => process.kill(Number(String(read('worker.pid'))), 0)).toThrow('ESRCH');
  expect(list('out')).toEqual(['a.pod']);
});

// Only Linux has both programs, and its `script` takes other flags than that of macOS.
testNeeding('script', 'setsid')('shows a bar on a terminal, and clears it', () => {
  const { stdout } = project(MODELS).shell("TERM=xterm script -qec 'geopod convert models -j1' /dev/null");
  expect(stdout).toContain(`[${'#'.repeat(8)}${'.'.repeat(16)}] 1 of 3`);
  expect(stdout).toContain('3 of 3\r\x1b[KConverted');
});

testNeeding('parallel')('the commands in docs/batches.md run, and GNU parallel gives the bytes of a batch', () => {
  const { shell, read } = project({ ...MODELS, 'game.txt': 'bFlipTextureV=1', machines: ':\n' });
  const script = `${blocksOf('batches.md', 'sh').join('')}geopod convert models --out-dir batch --options game.txt`;
  expect(shell(script)).toMatchObject({ status: 0 });
  for (const name of ['a.pod', 'props/a.pod']) {
    expect([read(`build/models/${name}`), read(`farm/models/${name}`)]).toEqual(Array(2).fill(read(`batch/${name}`)));
  }
});

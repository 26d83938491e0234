import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { WorkerPool } from '../../daemon/jobs/worker-pool.ts';
import { KILLED, scratch } from '../support/run.ts';

const WORKER = `
import { serveJobs } from '../../daemon/jobs/serve-jobs.ts';
serveJobs({
  pid: () => process.pid,
  double(_input, job) {
    const doubled = new Uint8Array(job.buffers[0]).map((value) => value * 2);
    job.report.warn('precision', 'It was doubled.');
    return doubled;
  },
  poll(_input, job) { for (;;) job.progress(0, 'Polling'); },
  spin(_input, job) { job.report.warn('repaired', 'Spinning.'); for (;;); },
  crash: () => new Promise(() => setTimeout(() => { throw new Error('out of the blue'); })),
  killed: () => process.kill(process.pid, 'SIGKILL'),
  exit: () => process.exit(),
  allocate: () => new ArrayBuffer(2 ** 52),
});`;
const script = join(scratch(), 'test-worker');

beforeAll(() => {
  buildSync({
    stdin: { contents: WORKER, resolveDir: import.meta.dirname },
    bundle: true,
    platform: 'node',
    outfile: `${script}.js`,
  });
});

function newPool(size) {
  const pool = new WorkerPool(script, size);
  onTestFinished(() => pool.close());
  return pool;
}

/** Starts a job that never ends. Settles once it runs, with a function that cancels it and gives its error's code. */
function occupy(pool, kind, settings = {}) {
  const cancelling = new AbortController();
  return new Promise((resolve) => {
    const cancel = () => {
      cancelling.abort();
      return ending;
    };
    const started = () => resolve(cancel);
    const ending = pool
      .run(kind, 0, { ...settings, signal: cancelling.signal, onProgress: started, onWarning: started })
      .catch((error) => error.code);
  });
}

test('buffers reach the worker, and its output and warnings come back', async () => {
  const { buffer } = Uint8Array.of(1, 2);
  const warnings = [];
  const output = await newPool(1).run('double', 0, {
    buffers: [buffer],
    onWarning: (each) => warnings.push(each.code),
  });
  expect([[...output], warnings]).toEqual([[2, 4], ['precision']]);
});

test('a job that heeds a cancel keeps its process, and one that does not loses it', async () => {
  const pool = newPool(1);
  const first = await pool.run('pid');
  expect(await (await occupy(pool, 'poll'))()).toBe('cancelled');
  expect(await pool.run('pid')).toBe(first);
  expect(await (await occupy(pool, 'spin'))()).toBe('cancelled');
  expect(await pool.run('pid')).not.toBe(first);
});

test.each([
  ['crash', 'out of the blue'],
  ['exit', 'stopped by itself'],
  ['killed', KILLED],
  ['allocate', 'ran out of memory'],
])('a job that ends in %s fails alone', async (kind, message) => {
  const pool = newPool(1);
  const [failed, queued] = await Promise.allSettled([pool.run(kind), pool.run('pid')]);
  expect([failed.reason.message, queued.status]).toEqual([expect.stringContaining(message), 'fulfilled']);
});

test('a full pool takes an urgent job, and drops a queued one that is cancelled', async () => {
  const pool = newPool(1);
  const cancel = await occupy(pool, 'poll');
  const cancelling = new AbortController();
  const queued = pool.run('pid', 0, { signal: cancelling.signal });
  expect(await pool.run('pid', 0, { urgent: true })).toBeGreaterThan(0);
  cancelling.abort();
  await expect(queued).rejects.toMatchObject({ code: 'cancelled' });
  await cancel();
});

test('jobs with one key run in turn, while others pass them', async () => {
  const pool = newPool(3);
  const cancel = await occupy(pool, 'poll', { key: 'a' });
  const order = [];
  const run = (key, name) => pool.run('pid', 0, { key }).then(() => order.push(name));
  const waiting = [run('a', 'second'), run('a', 'third')];
  await run('b', 'other');
  await Promise.all([cancel(), ...waiting]);
  expect(order).toEqual(['other', 'second', 'third']);
});

test('closing fails the running and the queued', async () => {
  const pool = newPool(1);
  const ending = await occupy(pool, 'spin');
  const queued = pool.run('pid').catch((error) => error.code);
  await pool.close();
  expect([await ending(), await queued]).toEqual(['daemon', 'daemon']);
});

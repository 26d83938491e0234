import { existsSync, readSync } from 'node:fs';
import { failureOf } from '../report/errors.ts';
import { Report } from '../report/report.ts';
import { collectGarbageWhenQuiet } from './collect-garbage.ts';
import {
  cancelledError,
  type Job,
  type JobEvent,
  type JobHandlers,
  type JobRequest,
  jobError,
  type PoolMessage,
} from './job.ts';

const PROGRESS_MILLISECONDS = 30;
const MOST_READ_BYTES = 1 << 30;

/** The process whose pool this worker is in. It outlives the worker, so temporary files are named after it. */
export const POOL_PID = process.ppid;

let onTurn = (): void => {};

/** Makes this process a worker of a `WorkerPool`. It is given one job at a time. */
export function serveJobs(handlers: JobHandlers): void {
  process.on('uncaughtException', (error) => postFailure('broken', error));
  process.on('disconnect', () => process.exit());
  process.on('message', async (request: PoolMessage) => {
    if (request === 'your-turn') return onTurn();
    // Buffers that were left half read would spoil the next job's, so a failure here is uncaught on purpose.
    const job = newJob(request);
    try {
      post({ type: 'done', output: await handlers[request.kind](request.input as never, job) });
    } catch (error) {
      postFailure('failed', error);
    }
    collectGarbageWhenQuiet();
  });
}

function post(event: JobEvent): void {
  // The callback keeps a pool that has died from turning this into a crash.
  process.send?.(event, () => {});
}

function postFailure(type: 'failed' | 'broken', error: unknown): void {
  const failure = failureOf(jobError(error));
  if (failure.code === 'internal') console.error(error);
  post({ type, ...failure });
}

function newJob({ bufferSizes, cancelPath }: JobRequest): Job {
  let shown = { stage: '', time: 0 };
  return {
    report: new Report((warning) => post({ type: 'warning', warning })),
    buffers: bufferSizes.map(readBuffer),
    stepAside: () => post({ type: 'aside' }),
    awaitTurn: (names) =>
      new Promise((resolve) => {
        onTurn = resolve;
        post({ type: 'turn', names });
      }),
    progress(fraction, stage) {
      const time = performance.now();
      if (stage === shown.stage && time < shown.time + PROGRESS_MILLISECONDS) return;
      shown = { stage, time };
      post({ type: 'progress', fraction, stage });
      // An orphan must not go on to replace an output whose export was reported as lost.
      if (existsSync(cancelPath) || process.ppid !== POOL_PID) throw cancelledError();
    },
  };
}

function readBuffer(size: number): ArrayBuffer {
  const bytes = new Uint8Array(size);
  for (let filled = 0; filled < size; ) {
    const count = readSync(0, bytes.subarray(filled, filled + MOST_READ_BYTES));
    if (count === 0) throw cancelledError();
    filled += count;
  }
  return bytes.buffer;
}

import { availableParallelism } from 'node:os';
import { temporaryPathFor } from '../../files/write-atomically.ts';
import { WorkerPool } from '../../jobs/worker-pool.ts';
import { asGeopodError, errorFrom } from '../../report/errors.ts';
import type { BatchJobs } from './batch-worker.ts';
import { failure, type Job, type Outcome } from './run-job.ts';
import { type Turn, Turns } from './turns.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs the jobs in the order given, `count` at once. Ctrl+C ends the workers and leaves no temporary file. */
export async function runBatch(jobs: Job[], count: number, onOutcome: (outcome: Outcome) => void): Promise<void> {
  const pool = new WorkerPool<BatchJobs>('batch-worker', count);
  const queue = jobs.values();
  const turns = new Turns();
  const commandCount = Math.ceil(availableParallelism() / Math.min(count, jobs.length));
  let stoppedBy: NodeJS.Signals | undefined;
  const stop = (signal: NodeJS.Signals): void => {
    stoppedBy = signal;
    void pool.close();
  };
  // Each job is queued only when its turn has come, so that its output is looked at as it stands then.
  const work = async (): Promise<void> => {
    for (const job of queue) {
      const turn = turns.join(job.output);
      const outcome = await runInPool({ ...job, commandCount }, pool, turn).catch((error: unknown) =>
        failure(job, asGeopodError(error)),
      );
      turn.leave();
      if (stoppedBy) break;
      onOutcome(outcome);
    }
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  await Promise.all(Array.from({ length: Math.min(count, jobs.length) }, work));
  await pool.close();
  for (const signal of STOP_SIGNALS) process.off(signal, stop);
  // Dying of the same signal tells a shell or a build tool to stop too.
  if (stoppedBy) process.kill(process.pid, stoppedBy);
}

async function runInPool(job: Job, pool: WorkerPool<BatchJobs>, turn: Turn): Promise<Outcome> {
  const temporaryPath = temporaryPathFor(job.output);
  return pool
    .run('convert', { ...job, temporaryPath }, { temporaryPath, onTurn: turn.wait })
    .catch((error: unknown) => failure(job, errorFrom(asGeopodError(error), job.input)));
}

// What passes between a pool and its workers.
import { asGeopodError, type Failure, GeopodError, isOutOfMemory, outOfMemory } from '../report/errors.ts';
import type { Report, Warning } from '../report/report.ts';
import { memoryCap } from './memory-cap.ts';

export interface Job {
  report: Report;
  /** Those of `JobSettings.buffers`. */
  buffers: ArrayBuffer[];
  /** Throws once the job is cancelled. */
  progress(fraction: number, stage: string): void;
  /** Gives up the job's place in the pool, as from now on it mostly waits. */
  stepAside(): void;
  /** Settles once `JobSettings.onTurn` has. At most once in a job. */
  awaitTurn(names: string[]): Promise<void>;
}

export type JobHandlers = Record<string, (input: never, job: Job) => unknown>;

export interface JobRequest {
  kind: string;
  input: unknown;
  /** The buffers themselves follow on standard input. */
  bufferSizes: number[];
  /** The job is cancelled once this file exists. */
  cancelPath: string;
}

export type PoolMessage = JobRequest | 'your-turn';

export type JobEvent =
  | { type: 'aside' }
  | { type: 'turn'; names: string[] }
  | { type: 'progress'; fraction: number; stage: string }
  | { type: 'warning'; warning: Warning }
  | { type: 'done'; output: unknown }
  /** After `broken`, the worker is unfit for another job. */
  | ({ type: 'failed' } & Failure)
  | ({ type: 'broken' } & Failure);

/** How Node ends on Windows when its heap is full. */
const ABORT_STATUS = 134;
const ASKED_TO_END = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGKILL', 'SIGXCPU'];

export const cancelledError = (): GeopodError => new GeopodError('cancelled', 'The export was cancelled.');
export const stoppedError = (): GeopodError =>
  new GeopodError('daemon', 'The geopod daemon was stopped. Export again.');

export function capError(): GeopodError | undefined {
  const cap = memoryCap();
  return cap === undefined ? undefined : outOfMemory(`raise the cap of ${cap}`);
}

/** As `asGeopodError`, but it says why memory ran out. */
export function jobError(error: unknown): GeopodError {
  return isOutOfMemory(error) ? (capError() ?? outOfMemory('close other programs')) : asGeopodError(error);
}

/** Why a worker ended unasked. */
export function deathError(status: number | null, signal: NodeJS.Signals | null): GeopodError {
  // Under a cap, Node dies in whatever way the code that asked for memory happens to fail.
  const capped = signal && ASKED_TO_END.includes(signal) ? undefined : capError();
  if (capped) return capped;
  if (signal === 'SIGABRT' || status === ABORT_STATUS) return outOfMemory('raise GEOPOD_WORKER_MIB');
  const ending = signal ? `was ended by ${signal}` : `stopped by itself, with status ${status}`;
  return new GeopodError('internal', `The conversion ${ending}. If it ran out of memory, convert less at a time.`);
}

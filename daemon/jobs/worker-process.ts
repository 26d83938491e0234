// Workers are processes, not threads: when the system ends one for want of memory, the rest go on.
import { type ChildProcess, fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { sweepAfterDeath } from '../files/temporary-files.ts';
import { errorFrom, type GeopodError } from '../report/errors.ts';
import type { Warning } from '../report/report.ts';
import { cancelledError, deathError, type JobEvent, type JobRequest, jobError, type PoolMessage } from './job.ts';
import { flagsUnderCap, memoryCap } from './memory-cap.ts';

export interface JobSettings {
  signal?: AbortSignal;
  onProgress?(fraction: number, stage: string): void;
  onWarning?(warning: Warning): void;
  onStepAside?(): void;
  /** Answers `Job.awaitTurn`. */
  onTurn?(names: string[]): Promise<void>;
  /** Bulk data, which the job finds in `Job.buffers`. It is spared the copies that the input goes through. */
  buffers?: ArrayBuffer[];
  /** Removed if the worker dies, or is ended, before it can do so itself. */
  temporaryPath?: string;
}

interface RunningJob extends JobSettings {
  resolve(output: unknown): void;
  reject(error: GeopodError): void;
}

/** How long a cancelled job has to notice, before its process is ended. */
const GRACE_MILLISECONDS = 500;

/** One worker, which runs one job at a time. */
export class WorkerProcess {
  /** Settles when the process is gone and its job's temporary file with it. */
  readonly ended: Promise<void>;
  readonly #child: ChildProcess;
  #job: RunningJob | undefined;
  #causeOfEnd: GeopodError | undefined;

  constructor(script: string) {
    const heapMib = Number(process.env.GEOPOD_WORKER_MIB);
    const execArgv = [...process.execArgv, ...(heapMib > 0 ? [`--max-old-space-size=${Math.ceil(heapMib)}`] : [])];
    const isCapped = memoryCap() !== undefined;
    if (isCapped) execArgv.push(...flagsUnderCap());
    // Node's last words, a native stack trace, would only bury the message that names the cap.
    const log = isCapped ? 'ignore' : 2;
    // Commands share this hidden console.
    const hidden = { windowsHide: true };
    const child = fork(script, { ...hidden, execArgv, serialization: 'advanced', stdio: ['pipe', log, log, 'ipc'] });
    this.#child = child;
    child.on('message', (event: JobEvent) => this.#handle(event));
    // A broken pipe means that the process has died, and its exit says how.
    child.stdin?.on('error', () => {});
    this.ended = new Promise<GeopodError>((resolve) => {
      child.on('exit', (status, signal) => resolve(deathError(status, signal)));
      child.on('error', (error) => child.pid === undefined && resolve(jobError(error)));
    }).then((cause) => this.#cleanUp(cause));
  }

  get isAlive(): boolean {
    return this.#causeOfEnd === undefined;
  }

  async run(kind: string, input: unknown, settings: JobSettings): Promise<unknown> {
    // A busy process reads no messages, but it can look for a file.
    const cancelPath = join(tmpdir(), `geopod-cancel-${randomUUID()}`);
    let cancelling: { flagged: Promise<void>; grace: NodeJS.Timeout } | undefined;
    const cancel = (): void => {
      const flagged = writeFile(cancelPath, '', { flag: 'wx' }).catch(() => {});
      cancelling = { flagged, grace: setTimeout(() => this.end(cancelledError()), GRACE_MILLISECONDS) };
    };
    settings.signal?.addEventListener('abort', cancel);
    try {
      return await new Promise((resolve, reject) => {
        this.#job = { ...settings, resolve, reject };
        const buffers = settings.buffers ?? [];
        const bufferSizes = buffers.map((buffer) => buffer.byteLength);
        this.#child.send({ kind, input, bufferSizes, cancelPath } satisfies JobRequest);
        for (const buffer of buffers) this.#child.stdin?.write(new Uint8Array(buffer));
      });
    } finally {
      this.#job = undefined;
      settings.signal?.removeEventListener('abort', cancel);
      clearTimeout(cancelling?.grace);
      await cancelling?.flagged.then(() => removeQuietly(cancelPath));
    }
  }

  /** A running job fails with `cause`. */
  end(cause: GeopodError): void {
    this.#causeOfEnd ??= cause;
    this.#child.kill('SIGKILL');
  }

  #handle(event: JobEvent): void {
    if (event.type === 'progress') this.#job?.onProgress?.(event.fraction, event.stage);
    else if (event.type === 'warning') this.#job?.onWarning?.(event.warning);
    else if (event.type === 'aside') this.#job?.onStepAside?.();
    else if (event.type === 'turn') void this.#giveTurn(event.names);
    else if (event.type === 'done') this.#job?.resolve(event.output);
    else if (event.type === 'failed') this.#job?.reject(errorFrom(event));
    else this.end(errorFrom(event));
  }

  async #giveTurn(names: string[]): Promise<void> {
    const job = this.#job;
    await job?.onTurn?.(names);
    if (job === this.#job) this.#child.send('your-turn' satisfies PoolMessage, () => {});
  }

  async #cleanUp(cause: GeopodError): Promise<void> {
    this.#causeOfEnd ??= cause;
    const job = this.#job;
    if (job?.temporaryPath) {
      await removeQuietly(job.temporaryPath);
      // Those of its images and clips are named after the worker.
      await sweepAfterDeath(dirname(job.temporaryPath), this.#child.pid);
    }
    job?.reject(this.#causeOfEnd);
  }
}

const removeQuietly = (path: string): Promise<void> => rm(path, { force: true }).catch(() => {});

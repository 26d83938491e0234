import { resolve } from 'node:path';
import { packagePath } from '../files/package-files.ts';
import { cancelledError, type JobHandlers, jobError, stoppedError } from './job.ts';
import { type JobSettings, WorkerProcess } from './worker-process.ts';

export interface PoolJobSettings extends JobSettings {
  /** A short job that someone waits on. It may take one worker more than the pool's size. */
  urgent?: boolean;
  /** Jobs with the same key run one after another, in order. */
  key?: string;
}

interface QueuedJob {
  kind: string;
  input: unknown;
  settings: PoolJobSettings;
  /** It waits for a command, and so takes up no place. */
  isAside?: boolean;
  resolve(output: never): void;
  reject(error: unknown): void;
}

/** One worker stays warm; the others go after this long without work. */
const SPARE_MILLISECONDS = 10_000;

/** Runs jobs in processes that are started as needed. A worker that dies takes only its own job with it. */
export class WorkerPool<Handlers extends JobHandlers> {
  readonly #script: string;
  readonly #size: number;
  readonly #workers = new Set<WorkerProcess>();
  readonly #running = new Set<QueuedJob>();
  readonly #trimTimer = setTimeout(() => this.#trim(), SPARE_MILLISECONDS).unref();
  #idle: WorkerProcess[] = [];
  #queue: QueuedJob[] = [];
  #isClosed = false;

  /** `name` is that of a `*-worker.ts` which calls `serveJobs`. */
  constructor(name: string, size: number) {
    this.#script = resolve(packagePath('dist'), `${name}.js`);
    this.#size = size;
  }

  run<Kind extends keyof Handlers & string>(
    kind: Kind,
    input: Parameters<Handlers[Kind]>[0],
    settings: PoolJobSettings = {},
  ): Promise<Awaited<ReturnType<Handlers[Kind]>>> {
    const dispatch = (): void => this.#dispatch();
    settings.signal?.addEventListener('abort', dispatch);
    return new Promise<never>((resolve, reject) => {
      this.#queue.push({ kind, input, settings, resolve, reject });
      dispatch();
    }).finally(() => settings.signal?.removeEventListener('abort', dispatch));
  }

  /** Starts a worker ahead of the first job. */
  warm(): void {
    if (this.#workers.size === 0) this.#idle.push(this.#startWorker());
  }

  /** Fails every job, and settles when no worker or temporary file is left. */
  async close(): Promise<void> {
    this.#isClosed = true;
    this.#dispatch();
    for (const worker of this.#workers) worker.end(stoppedError());
    await Promise.all([...this.#workers].map((worker) => worker.ended));
  }

  #dispatch(): void {
    this.#queue = this.#queue.filter((job) => {
      if (this.#isClosed) job.reject(stoppedError());
      else if (job.settings.signal?.aborted) job.reject(cancelledError());
      else if (this.#mayStart(job)) void this.#start(job);
      else return true;
      return false;
    });
  }

  #mayStart({ settings: { urgent, key } }: QueuedJob): boolean {
    const working = [...this.#running].filter((job) => !job.isAside);
    if (working.length >= this.#size + (urgent ? 1 : 0)) return false;
    return key === undefined || [...this.#running].every((job) => job.settings.key !== key);
  }

  async #start(job: QueuedJob): Promise<void> {
    this.#running.add(job);
    this.#idle = this.#idle.filter((worker) => worker.isAlive);
    let worker: WorkerProcess | undefined;
    const onStepAside = (): void => {
      job.isAside = true;
      this.#dispatch();
    };
    try {
      // The one used last has the most code compiled.
      worker = this.#idle.pop() ?? this.#startWorker();
      job.resolve((await worker.run(job.kind, job.input, { ...job.settings, onStepAside })) as never);
    } catch (error) {
      job.reject(jobError(error));
    }
    if (worker?.isAlive) this.#idle.push(worker);
    this.#running.delete(job);
    this.#trimTimer.refresh();
    queueMicrotask(() => this.#dispatch());
  }

  #startWorker(): WorkerProcess {
    const worker = new WorkerProcess(this.#script);
    this.#workers.add(worker);
    void worker.ended.then(() => this.#workers.delete(worker));
    return worker;
  }

  #trim(): void {
    for (const worker of this.#idle.splice(0, this.#idle.length - 1)) worker.end(stoppedError());
  }
}

import { randomBytes } from 'node:crypto';
import { cancelledError, jobError } from '../../jobs/job.ts';
import type { PoolJobSettings, WorkerPool } from '../../jobs/worker-pool.ts';
import type { Voice } from '../../options/wording.ts';
import { failureOf, GeopodError } from '../../report/errors.ts';
import type { Warning } from '../../report/report.ts';
import { callerFields } from '../host-jobs/host-caller.ts';
import { type Converted, type ExportRequest, type HostJobs, POST_EXPORT_STAGE } from '../host-jobs/host-jobs.ts';
import type { RecentExport } from '../life/recent-exports.ts';
import { absolutePath, flag, map, optional, readMessage, record, text } from '../wire/fields.ts';
import type { Message } from '../wire/messages.ts';
import { flatten } from '../wire/sent-scene.ts';
import { Upload } from './upload.ts';

export interface ExportContext {
  client: string;
  pool: WorkerPool<HostJobs>;
  send(message: Message): void;
}

export const SCENE_MESSAGES = [
  'scene',
  'mesh',
  'material',
  'node',
  'probe',
  'deformed',
  'image',
  'chunk',
  'warning',
  'finish',
];

const requestFields = record<ExportRequest>({
  output: absolutePath,
  optionsFile: optional(absolutePath),
  configuration: optional(text),
  sceneOptions: optional(text),
  choices: optional(map),
  selection: optional(flag),
  caller: callerFields,
});

/** One export from a bridge: plan, gather the scene, convert. */
export class HostExport {
  readonly #context: ExportContext;
  readonly #request: ExportRequest;
  readonly #cancelling = new AbortController();
  readonly #warnings: Warning[] = [];
  #stage = '';
  #upload: Upload | undefined = new Upload();
  #onUploaded: (upload: Upload) => void = () => {};

  constructor(request: Message, context: ExportContext) {
    if (request.output === '') throw new GeopodError('write-failed', 'No output file was named.');
    this.#request = readMessage(requestFields, request);
    this.#context = context;
  }

  /** An options file takes the dialog's place, so its author needs keys, and a label would be no help. */
  get voice(): Voice {
    return this.#request.optionsFile ? 'keys' : 'labels';
  }

  get isReading(): boolean {
    return this.#upload !== undefined;
  }

  /** Settles, never with a failure, when the export has ended one way or the other. */
  async run(): Promise<RecentExport> {
    const { client } = this.#context;
    const outcome = await this.#planAndConvert().catch((error: unknown) => {
      return { output: this.#request.output, textures: [], error: failureOf(this.#explain(jobError(error))) };
    });
    this.#upload = undefined;
    return { id: randomBytes(8).toString('hex'), time: Date.now(), client, warnings: this.#warnings, ...outcome };
  }

  add(message: Uint8Array, type: string): void {
    const upload = this.#upload;
    upload?.add(message, type);
    if (upload && type === 'finish') {
      this.#upload = undefined;
      this.#onUploaded(upload);
    }
  }

  /** Comes too late once the output is written. */
  cancel(): void {
    this.#cancelling.abort();
  }

  async #planAndConvert(): Promise<Converted> {
    const { client, pool, send } = this.#context;
    const uploaded = new Promise<Upload | undefined>((resolve) => {
      this.#onUploaded = resolve;
      this.#cancelling.signal.addEventListener('abort', () => resolve(undefined));
    });
    const { plan, options, temporaryPath, inputs } = await pool.run('plan', this.#request, this.#job({ urgent: true }));
    send({ type: 'plan', ...plan, temporaryPath });
    const upload = await uploaded;
    if (!upload) throw cancelledError();
    const { output, selection, caller } = this.#request;
    if (selection && !upload.hasNodes) {
      throw new GeopodError(
        'empty-selection',
        'Nothing is selected. Select what to export, or export the whole scene.',
      );
    }
    const { chunkIds, buffers } = flatten(upload.finish());
    // Exports to one path keep their order, and each post-export command sees its own file.
    const settings = this.#job({ buffers, temporaryPath, key: output.toLowerCase() });
    return pool.run('convert', { output, client, caller, chunkIds, options, temporaryPath, inputs }, settings);
  }

  /** A plain `cancelled` would say that the old output still stands. */
  #explain(error: GeopodError): GeopodError {
    if (error.code !== 'cancelled' || this.#stage !== POST_EXPORT_STAGE) return error;
    const cause = 'the wait for the post-export command was cancelled. It may still be running';
    return new GeopodError('post-export-failed', `${this.#request.output} was written, but ${cause}.`);
  }

  #job(settings: PoolJobSettings): PoolJobSettings {
    const { send } = this.#context;
    return {
      ...settings,
      signal: this.#cancelling.signal,
      onProgress: (fraction, stage) => {
        this.#stage = stage;
        send({ type: 'progress', fraction, stage });
      },
      onWarning: (warning) => {
        this.#warnings.push(warning);
        send({ type: 'warning', ...warning });
      },
    };
  }
}

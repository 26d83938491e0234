import type { WebSocket } from 'ws';
import { describeSummary } from '../../export/describe-summary.ts';
import { collectGarbageWhenQuiet } from '../../jobs/collect-garbage.ts';
import { jobError } from '../../jobs/job.ts';
import type { WorkerPool } from '../../jobs/worker-pool.ts';
import type { Voice } from '../../options/wording.ts';
import { type Failure, failureOf } from '../../report/errors.ts';
import type { Warning } from '../../report/report.ts';
import type { HostJobs } from '../host-jobs/host-jobs.ts';
import type { Daemon } from '../life/daemon.ts';
import { optional, readMessage, record, text } from '../wire/fields.ts';
import { decodeMessage, encodeMessage, type Message, protocolError } from '../wire/messages.ts';
import { scanMessage } from '../wire/scan-message.ts';
import { HostExport, SCENE_MESSAGES } from './host-export.ts';
import { shownError, shownWarnings, wordParts } from './shown.ts';

/** The running daemon, as a bridge's session sees it. */
export interface SessionHost extends Daemon {
  readonly pool: WorkerPool<HostJobs>;
  isStopping(): boolean;
  stop(): void;
}

const callFields = record<{ name: string; id?: string }>({ name: text, id: optional(text) });

/** A greeted connection. It runs one export or call at a time, and after an error ignores all that follows. */
export class Session {
  readonly #socket: WebSocket;
  readonly #client: string;
  readonly #daemon: SessionHost;
  #export: HostExport | undefined;
  #isCalling = false;
  #hasFailed = false;

  constructor(socket: WebSocket, client: string, daemon: SessionHost) {
    this.#socket = socket;
    this.#client = client;
    this.#daemon = daemon;
  }

  listen(): void {
    const release = this.#daemon.hold();
    this.#socket.on('message', (bytes: Buffer, isBinary) => {
      if (this.#hasFailed) return;
      try {
        if (!isBinary) throw protocolError('a message came as text');
        this.#handle(bytes);
      } catch (error) {
        this.#fail(jobError(error));
      }
    });
    this.#socket.once('close', () => {
      this.#export?.cancel();
      release();
      collectGarbageWhenQuiet();
    });
  }

  #handle(bytes: Buffer): void {
    const type = scanMessage(bytes);
    const isReady = !this.#export && !this.#isCalling;
    const fail = (error: unknown): void => this.#fail(jobError(error));
    if (type === 'cancel') this.#export?.cancel();
    else if (this.#export?.isReading && SCENE_MESSAGES.includes(type)) this.#export.add(bytes, type);
    else if (isReady && type === 'export') this.#runExport(this.#newExport(decodeMessage(bytes))).catch(fail);
    else if (isReady && type === 'call') this.#call(decodeMessage(bytes)).catch(fail);
    else throw protocolError(`\`${type}\` was not expected here`);
  }

  #newExport(request: Message): HostExport {
    const send = (message: Message): void => this.#send(message);
    return new HostExport(request, { client: this.#client, pool: this.#daemon.pool, send });
  }

  async #runExport(hostExport: HostExport): Promise<void> {
    this.#export = hostExport;
    const ended = await hostExport.run();
    this.#export = undefined;
    const { id, output, summary, warnings, error, written = [], commandOutput } = ended;
    const extras = {
      ...shownWarnings(warnings, hostExport.voice),
      ...(written.length > 1 && { written }),
      ...(commandOutput && { commandOutput }),
    };
    if (error) this.#fail(error, hostExport.voice);
    else this.#send({ type: 'result', id, output, summary: summary && describeSummary(summary), warnings, ...extras });
    if (error?.code !== 'cancelled') this.#daemon.recentExports.add(ended);
  }

  async #call(call: Message): Promise<void> {
    this.#isCalling = true;
    const warnings: Warning[] = [];
    const value = await this.#answer(call, warnings);
    this.#isCalling = false;
    this.#send({ type: 'reply', value, warnings, ...shownWarnings(warnings, 'labels') });
  }

  async #answer(call: Message, warnings: Warning[]): Promise<unknown> {
    const { name, id } = readMessage(callFields, call);
    if (name === 'stop') return this.#daemon.stop();
    if (name === 'word') return wordParts(call);
    if (name === 'page') return (await import('../http/routes.ts')).pageUrl(this.#daemon, id);
    return this.#daemon.pool.run('call', call, { urgent: true, onWarning: (warning) => warnings.push(warning) });
  }

  #send(message: Message): void {
    if (!this.#hasFailed) this.#socket.send(encodeMessage(message));
  }

  /** The socket stays open: closing it under a bridge that is still sending would lose the message. */
  #fail(error: Failure, voice: Voice = 'labels'): void {
    this.#send({ type: 'error', ...failureOf(error), ...shownError(error, voice) });
    this.#hasFailed = true;
    this.#export?.cancel();
  }
}

import type { WebSocket } from 'ws';
import { jobError } from '../../jobs/job.ts';
import { failureOf, GeopodError } from '../../report/errors.ts';
import type { Daemon } from '../life/daemon.ts';
import { CALLS } from './calls.ts';
import type { DaemonMessage, PageMessage, Progress } from './messages.ts';
import { PageState } from './page-state.ts';

const pages = new Map<string, Page>();
let stopsWithDaemon = false;

export const findPage = (id: string): Page | undefined => pages.get(id);

/** One open page. It keeps the daemon running, and all that it made goes when it closes. */
export class Page extends PageState {
  readonly #running = new Map<number, AbortController>();

  constructor(daemon: Daemon) {
    super(daemon);
    if (!stopsWithDaemon) daemon.onStop(() => Promise.all([...pages.values()].map((page) => page.#close())));
    stopsWithDaemon = true;
  }

  serve(socket: WebSocket): void {
    const { daemon } = this;
    const send = (message: DaemonMessage): void => socket.send(JSON.stringify(message));
    const sendExports = (): void => send({ hostExports: daemon.recentExports.list() });
    const release = daemon.hold();
    const stopListening = daemon.recentExports.onChange(sendExports);
    pages.set(this.id, this);
    socket.on('error', () => {});
    socket.on('message', (data) => this.#receive(String(data), send).catch(() => socket.close()));
    socket.on('close', () => {
      stopListening();
      this.#close().finally(release);
    });
    sendExports();
  }

  async #receive(text: string, send: (message: DaemonMessage) => void): Promise<void> {
    const message: PageMessage = JSON.parse(text);
    const { id } = message;
    if ('cancel' in message) return this.#running.get(id)?.abort();
    const running = new AbortController();
    this.#running.set(id, running);
    try {
      if (!Object.hasOwn(CALLS, message.call)) throw new GeopodError('protocol', `There is no call "${message.call}".`);
      const onProgress = (progress: Progress): void => send({ id, progress });
      const result = await CALLS[message.call](message.request as never, {
        page: this,
        signal: running.signal,
        onProgress,
      });
      send({ id, result });
    } catch (error) {
      send({ id, error: this.uploads.shorten(failureOf(jobError(error))) });
    } finally {
      this.#running.delete(id);
    }
  }

  async #close(): Promise<void> {
    await this.pool.close();
    await this.uploads.remove();
    pages.delete(this.id);
  }
}

import { on } from 'node:events';
import WebSocket from 'ws';
import { type ErrorCode, GeopodError } from '../../report/errors.ts';
import type { DaemonState } from '../life/state-file.ts';
import { decodeMessage, encodeMessage, type Message, PROTOCOL } from '../wire/messages.ts';

const GREETING_MILLISECONDS = 3000;
const BUFFERED_BYTES = 1 << 22;

const lostError = (): GeopodError => new GeopodError('daemon', 'Lost the geopod daemon. Try again.');

/** A client's side of the protocol. */
export class Connection {
  readonly state: DaemonState;
  /** Settles when either side has closed. */
  readonly closed: Promise<void>;
  readonly #socket: WebSocket;
  readonly #incoming: AsyncIterator<Buffer[]>;

  private constructor(state: DaemonState) {
    this.state = state;
    // A mask of zeros costs neither side a pass over the data.
    const generateMask = (mask: Buffer): void => void mask.fill(0);
    this.#socket = new WebSocket(`ws://127.0.0.1:${state.port}/`, { perMessageDeflate: false, generateMask });
    this.#socket.on('error', () => {});
    this.#incoming = on(this.#socket, 'message');
    this.closed = new Promise((resolve) => {
      this.#socket.once('close', () => {
        void this.#incoming.return?.();
        resolve();
      });
    });
  }

  /** Throws unless the daemon that wrote `state` answers, and speaks our protocol. */
  static async open(state: DaemonState, client: string): Promise<Connection> {
    const connection = new Connection(state);
    const timer = setTimeout(() => connection.close(), GREETING_MILLISECONDS);
    try {
      connection.#socket.once('open', () => {
        void connection.send({ type: 'hello', protocol: PROTOCOL, token: state.token, client });
      });
      if ((await connection.receive('welcome')).proof !== state.proof) throw lostError();
      return connection;
    } catch (error) {
      connection.close();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  /** Waits only while much is queued. A failure shows in the next `receive`. */
  async send(message: Message): Promise<void> {
    const written = new Promise((resolve) => this.#socket.send(encodeMessage(message), resolve));
    if (this.#socket.bufferedAmount > BUFFERED_BYTES) await written;
  }

  /** The next message of one of these types. An `error` is thrown, and any other is passed over. */
  async receive(...types: string[]): Promise<Message> {
    for (;;) {
      const message = await this.#next();
      if (types.includes(message.type)) return message;
      if (message.type === 'error') throw new GeopodError(message.code as ErrorCode, String(message.message));
    }
  }

  async call(name: string, fields: Record<string, unknown> = {}): Promise<unknown> {
    await this.send({ ...fields, type: 'call', name });
    return (await this.receive('reply')).value;
  }

  close(): void {
    this.#socket.terminate();
  }

  async #next(): Promise<Message> {
    try {
      const { value } = await this.#incoming.next();
      return { ...decodeMessage(value[0]) };
    } catch {
      throw lostError();
    }
  }
}

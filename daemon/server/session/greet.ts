import { createHash, timingSafeEqual } from 'node:crypto';
import type { Duplex } from 'node:stream';
import type { WebSocket } from 'ws';
import { jobError } from '../../jobs/job.ts';
import { GeopodError } from '../../report/errors.ts';
import { VERSION } from '../../utils/version.ts';
import type { DaemonState } from '../life/state-file.ts';
import { optional, readMessage, record, text } from '../wire/fields.ts';
import { decodeMessage, encodeMessage, PROTOCOL, protocolError } from '../wire/messages.ts';
import { scanMessage } from '../wire/scan-message.ts';

const HELLO_BYTES = 1 << 16;
const HELLO_MILLISECONDS = 10_000;
const helloFields = record<{ client: string }>({ client: optional(text, () => 'a bridge') });

/** Calls `onGreeted` if the first message is a sound hello. Until then a peer gets little time and little memory. */
export function greet(socket: WebSocket, raw: Duplex, state: DaemonState, onGreeted: (client: string) => void): void {
  const timer = setTimeout(() => socket.terminate(), HELLO_MILLISECONDS).unref();
  let received = 0;
  let isGreeted = false;
  const countBytes = (data: Buffer): void => {
    received += data.length;
    if (!isGreeted && received > HELLO_BYTES) socket.terminate();
  };
  raw.on('data', countBytes);
  socket.once('close', () => clearTimeout(timer));
  socket.once('message', (bytes: Buffer) => {
    try {
      onGreeted(clientIn(bytes, state));
      clearTimeout(timer);
      isGreeted = true;
      raw.off('data', countBytes);
      socket.send(encodeMessage({ type: 'welcome', protocol: PROTOCOL, version: VERSION, proof: state.proof }));
    } catch (error) {
      const { code, message } = jobError(error);
      socket.send(encodeMessage({ type: 'error', code, message }));
      socket.close();
    }
  });
}

function clientIn(bytes: Buffer, { token }: DaemonState): string {
  if (scanMessage(bytes) !== 'hello') throw protocolError('the first message is not `hello`');
  const hello = decodeMessage(bytes);
  if (typeof hello.token !== 'string' || !isSameSecret(hello.token, token)) {
    throw new GeopodError('daemon', 'The token is wrong. Read it again from daemon.json.');
  }
  if (hello.protocol !== PROTOCOL) {
    const spoken = typeof hello.protocol === 'number' ? `protocol ${hello.protocol}` : 'an unknown protocol';
    const mismatch = `The bridge speaks ${spoken}, but geopod ${VERSION} speaks protocol ${PROTOCOL}.`;
    throw new GeopodError('protocol', `${mismatch} Update geopod, then run \`geopod install\` for this program again.`);
  }
  return readMessage(helloFields, hello).client;
}

export function isSameSecret(given: string, secret: string): boolean {
  const digest = (value: string): Buffer => createHash('sha256').update(value).digest();
  return timingSafeEqual(digest(given), digest(secret));
}

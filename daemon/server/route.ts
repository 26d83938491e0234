import { statSync } from 'node:fs';
import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import { packagePath } from '../files/package-files.ts';
import { stoppedError } from '../jobs/job.ts';
import { LIMITS } from '../report/limits.ts';
import { type DaemonState, removeState } from './life/state-file.ts';
import { greet } from './session/greet.ts';
import { Session, type SessionHost } from './session/session.ts';

type Upgrade = (request: IncomingMessage, raw: Duplex, head: Buffer) => void;

/** Bridges open a WebSocket on `/`. All else is the page's. */
export function route(server: Server, state: DaemonState, daemon: SessionHost): void {
  const acceptBridge = bridgeAcceptor(state, daemon);
  server.on('request', (request, response) => {
    toPage(response, (page) => page.handleRequest(request, response, daemon));
  });
  server.on('upgrade', (request, raw, head) => {
    raw.on('error', () => {});
    if (request.url !== '/') toPage(raw, (page) => page.handleUpgrade(request, raw, head, daemon));
    // Only browsers send an Origin, and no page has business here.
    else if (request.headers.origin !== undefined) raw.end('HTTP/1.1 403 Forbidden\r\n\r\n', () => raw.destroy());
    else acceptBridge(request, raw, head);
  });
}

function toPage(peer: { destroy(): void }, use: (page: typeof import('./http/routes.ts')) => unknown): void {
  import('./http/routes.ts').then(use).catch((error: unknown) => {
    console.error(error);
    peer.destroy();
  });
}

/** A bridge that is turned away starts another daemon, and its user sees nothing. */
function bridgeAcceptor(state: DaemonState, daemon: SessionHost): Upgrade {
  const sockets = new WebSocketServer({ noServer: true, clientTracking: false, maxPayload: LIMITS.messageBytes });
  const build = buildStamp();
  return (request, raw, head) => {
    sockets.handleUpgrade(request, raw, head, (socket) => {
      socket.on('error', () => {});
      greet(socket, raw, state, (client) => {
        // A process whose package was upgraded or removed can no longer load the rest of its code.
        const isOutdated = buildStamp() !== build;
        if (isOutdated) removeState(state);
        if (isOutdated || daemon.isStopping()) throw stoppedError();
        new Session(socket, client, daemon).listen();
      });
    });
  };
}

/** Not the modification time, which a package's archive may fix. */
function buildStamp(): number | undefined {
  return statSync(packagePath('dist', 'geopod.js'), { throwIfNoEntry: false })?.ctimeMs;
}

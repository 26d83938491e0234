import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import { packagePath } from '../../files/package-files.ts';
import { messageOf } from '../../report/errors.ts';
import { LIMITS } from '../../report/limits.ts';
import type { Daemon } from '../life/daemon.ts';
import { hasToken, isFromElsewhere, issueTicket, redeemTicket } from './access.ts';
import { findPage, Page } from './page.ts';

const SCRIPT = 'text/javascript; charset=utf-8';
const ASSETS = new Map([
  ['/', { name: 'index.html', type: 'text/html; charset=utf-8' }],
  ['/main.css', { name: 'main.css', type: 'text/css; charset=utf-8' }],
  ['/main.js', { name: 'main.js', type: SCRIPT }],
  ['/decode-worker.js', { name: 'decode-worker.js', type: SCRIPT }],
]);
const NEEDS_TOKEN = 'This address has no valid token, or was good only once. Run "geopod ui" for a new one.';

const pageSockets = new WebSocketServer({ noServer: true, clientTracking: false, maxPayload: LIMITS.messageBytes });

/** An address to hand to a browser. It works once. */
export function pageUrl(daemon: Daemon, exportId?: string): string {
  const query = new URLSearchParams({ ticket: issueTicket(), ...(exportId && { export: exportId }) });
  return `http://127.0.0.1:${daemon.port}/?${query}`;
}

export async function handleRequest(request: IncomingMessage, response: ServerResponse, daemon: Daemon): Promise<void> {
  const { path, query } = addressOf(request);
  protect(response, daemon);
  if (isFromElsewhere(request, daemon)) return sendText(response, 403, 'Only the geopod page may use this address.');
  if (path === '/' && request.method === 'GET' && redeemTicket(query.get('ticket') ?? '')) {
    query.delete('ticket');
    query.set('token', daemon.token);
    return void response.writeHead(303, { Location: `/?${query}` }).end();
  }
  if (!hasToken(query, daemon)) return sendText(response, 403, NEEDS_TOKEN);
  try {
    await answer(request, response, daemon);
  } catch (error) {
    if (response.headersSent) response.destroy();
    else sendText(response, 400, messageOf(error));
  }
}

/** For every path but `/`, which is the bridges'. */
export function handleUpgrade(request: IncomingMessage, raw: Duplex, head: Buffer, daemon: Daemon): void {
  const { path, query } = addressOf(request);
  if (path === '/api/page' && !isFromElsewhere(request, daemon) && hasToken(query, daemon)) {
    pageSockets.handleUpgrade(request, raw, head, (socket) => new Page(daemon).serve(socket));
  } else raw.end('HTTP/1.1 403 Forbidden\r\n\r\n', () => raw.destroy());
}

async function answer(request: IncomingMessage, response: ServerResponse, daemon: Daemon): Promise<void> {
  const { path, query } = addressOf(request);
  const asset = ASSETS.get(path);
  const page = findPage(query.get('page') ?? '');
  if (asset && (request.method === 'GET' || request.method === 'HEAD')) {
    const text = await readFile(packagePath('dist', 'web', asset.name), 'utf8');
    response
      .writeHead(200, { 'Content-Type': asset.type })
      .end(path === '/' ? text.replaceAll('TOKEN', daemon.token) : text);
  } else if (page && path === '/api/file' && request.method === 'GET') {
    await page.files.send(query.get('id') ?? '', response);
  } else if (page && path === '/api/upload' && request.method === 'PUT') {
    sendText(response, 200, await page.uploads.receive(query.get('path') ?? '', request));
  } else sendText(response, 404, 'There is nothing at this address.');
}

function addressOf({ url = '' }: IncomingMessage): { path: string; query: URLSearchParams } {
  const [path, ...query] = url.split('?');
  return { path, query: new URLSearchParams(query.join('?')) };
}

/** The page loads nothing from elsewhere, runs no inline script, and tells no one its address. */
function protect(response: ServerResponse, { port }: Daemon): void {
  const policy = [
    "default-src 'self'",
    `connect-src 'self' ws://127.0.0.1:${port} ws://localhost:${port}`,
    "img-src 'self' data:",
    "frame-ancestors 'none'",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  response.setHeader('Content-Security-Policy', policy.join('; '));
  response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
  response.setHeader('Cross-Origin-Resource-Policy', 'same-origin');
  response.setHeader('Referrer-Policy', 'no-referrer');
  response.setHeader('X-Content-Type-Options', 'nosniff');
  response.setHeader('Cache-Control', 'no-store');
}

function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(text);
}

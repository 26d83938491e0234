// Who may use the page. Whoever can, can read files and run commands as the user.
import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Daemon } from '../life/daemon.ts';
import { isSameSecret } from '../session/greet.ts';

const TICKET_MILLISECONDS = 120_000;

const tickets = new Set<string>();

export const newSecret = (): string => randomBytes(24).toString('hex');

/** Stands in for the token, once, in an address that other users may see in a browser's command line. */
export function issueTicket(): string {
  const ticket = newSecret();
  tickets.add(ticket);
  setTimeout(() => tickets.delete(ticket), TICKET_MILLISECONDS).unref();
  return ticket;
}

export function redeemTicket(ticket: string): boolean {
  return tickets.delete(ticket);
}

/** Another host name is a site whose DNS was pointed here. Another origin is a site's script or form. */
export function isFromElsewhere({ headers }: IncomingMessage, { port }: Daemon): boolean {
  const { host, origin } = headers;
  if (host !== `127.0.0.1:${port}` && host !== `localhost:${port}`) return true;
  if (origin !== undefined && origin !== `http://${host}`) return true;
  // Images and scripts carry no Origin. A link to the page is harmless, as the site that has it cannot see the page.
  const isOtherSite = ['cross-site', 'same-site'].includes(String(headers['sec-fetch-site']));
  return isOtherSite && headers['sec-fetch-dest'] !== 'document';
}

export function hasToken(query: URLSearchParams, { token }: Daemon): boolean {
  return isSameSecret(query.get('token') ?? '', token);
}

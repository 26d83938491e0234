// The page's one connection to the daemon.
import { errorFrom, GeopodError } from '../report/errors.ts';
import type {
  CallName,
  DaemonMessage,
  PageMessage,
  Progress,
  RequestOf,
  ResultOf,
  SharedFile,
} from '../server/http/messages.ts';
import type { RecentExport } from '../server/life/recent-exports.ts';
import { welcome } from './state.ts';
import { Store } from './store.ts';

interface Watchers {
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

interface Waiting extends Watchers {
  resolve(result: never): void;
  reject(error: Error): void;
}

export const STOPPED = 'The geopod daemon has stopped. Run "geopod ui" to open a new page.';

const PING_MS = 3000;
const SILENT_MS = 15_000;

export const stopped = new Store(false);
/** Still connected, but frozen or swamped. */
export const silent = new Store(false);
/** Newest first. */
export const hostExports = new Store<readonly RecentExport[]>([]);

const token = new URLSearchParams(location.search).get('token') ?? '';
const waiting = new Map<number, Waiting>();
let lastId = 0;

export function urlOf(path: string, query: Record<string, string> = {}): string {
  return `${path}?${new URLSearchParams({ token, page: welcome.value.page, ...query })}`;
}

export const fileUrl = ({ id }: SharedFile): string => urlOf('/api/file', { id });

const socket = new WebSocket(`ws://${location.host}${urlOf('/api/page')}`);
const opened = new Promise((resolve) => socket.addEventListener('open', resolve));

socket.addEventListener('message', ({ data }) => {
  const message: DaemonMessage = JSON.parse(data);
  if ('hostExports' in message) return hostExports.set(message.hostExports);
  const caller = waiting.get(message.id);
  if ('progress' in message) return caller?.onProgress?.(message.progress);
  waiting.delete(message.id);
  if ('error' in message) caller?.reject(errorFrom(message.error));
  else caller?.resolve(message.result as never);
});

socket.addEventListener('close', () => {
  stopped.set(true);
  for (const caller of waiting.values()) caller.reject(new GeopodError('daemon', STOPPED));
  waiting.clear();
});

async function ping(): Promise<void> {
  const timer = setTimeout(() => silent.set(true), SILENT_MS);
  await call('ping', {}).catch(() => {});
  clearTimeout(timer);
  silent.set(false);
  if (!stopped.value) setTimeout(ping, PING_MS);
}
setTimeout(ping, PING_MS);

function send(message: PageMessage): void {
  opened.then(() => socket.send(JSON.stringify(message)));
}

/** An aborted call ends as the daemon says: cancelled, or done if it was too late. */
export function call<Name extends CallName>(
  name: Name,
  request: RequestOf<Name>,
  watchers: Watchers = {},
): Promise<ResultOf<Name>> {
  if (stopped.value) return Promise.reject(new GeopodError('daemon', STOPPED));
  const id = ++lastId;
  send({ id, call: name, request });
  watchers.signal?.addEventListener('abort', () => waiting.has(id) && send({ id, cancel: true }));
  return new Promise((resolve, reject) => waiting.set(id, { ...watchers, resolve, reject }));
}

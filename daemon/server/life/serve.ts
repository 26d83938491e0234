import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { WorkerPool } from '../../jobs/worker-pool.ts';
import { GeopodError, messageOf } from '../../report/errors.ts';
import { VERSION } from '../../utils/version.ts';
import { findDaemon } from '../client.ts';
import type { HostJobs } from '../host-jobs/host-jobs.ts';
import { route } from '../route.ts';
import { PROTOCOL } from '../wire/messages.ts';
import { Lifetime } from './lifetime.ts';
import { RecentExports } from './recent-exports.ts';
import {
  type DaemonState,
  FIRST_STATE_FILE,
  isCurrentState,
  isThisInstall,
  ownStateFile,
  readState,
  removeState,
  thisInstall,
  writeState,
} from './state-file.ts';

export interface Serving {
  /** Of the daemon that serves: this process, or one that was there first. */
  state: DaemonState;
  /** Absent when another was there first. */
  stopped?: Promise<void>;
}

const IDLE_SECONDS = 30 * 60;
const MOST_WORKERS = 8;

/** Becomes this install's daemon, unless it has one that answers. */
export async function serve(): Promise<Serving> {
  const server = await listen();
  const secret = (): string => randomBytes(24).toString('hex');
  const { port } = server.address() as AddressInfo;
  const origin = { version: VERSION, install: thisInstall(), wrapper: process.env.GEOPOD_WRAPPER || undefined };
  const state = { pid: process.pid, port, token: secret(), proof: secret(), protocol: PROTOCOL, ...origin };
  const serving = await claim(state).catch((error: unknown) => {
    server.close();
    throw error;
  });
  if (serving === state) return { state, stopped: run(server, state) };
  server.close();
  return { state: serving };
}

async function listen(): Promise<Server> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening').catch((error: unknown) => {
    throw new GeopodError('daemon', `Cannot listen on 127.0.0.1: ${messageOf(error)}.`);
  });
  return server;
}

/**
 * There is no lock for a killed process to leave behind. Two daemons that start at the same instant may both write
 * the state file: the last one stays, and the other finishes what it was given and stops.
 */
async function claim(state: DaemonState, file = FIRST_STATE_FILE): Promise<DaemonState> {
  for (;;) {
    const seen = readState(file);
    // A stale file may name the very port that this process was given.
    const other = seen?.port === state.port ? undefined : await findDaemon(seen);
    other?.close();
    if (other && file === FIRST_STATE_FILE && !servesFor(other.state, state)) return claim(state, ownStateFile(state));
    if (other && !isOlder(other.state.version, VERSION)) return other.state;
    if (readState(file)?.token === seen?.token) {
      writeState(state, file);
      return state;
    }
  }
}

function servesFor(other: DaemonState, { wrapper }: DaemonState): boolean {
  return isThisInstall(other) && (wrapper === undefined || wrapper === other.wrapper);
}

function isOlder(version: string, than: string): boolean {
  const rank = (text: string): number =>
    text.split('.', 3).reduce((sum, part) => sum * 1e4 + Number.parseInt(part, 10), 0);
  return !(rank(String(version)) >= rank(than));
}

async function run(server: Server, state: DaemonState): Promise<void> {
  const lifetime = new Lifetime();
  const pool = new WorkerPool<HostJobs>('host-worker', Math.min(Math.max(2, availableParallelism()), MOST_WORKERS));
  pool.warm();
  lifetime.onStop(() => removeState(state));
  lifetime.onStop(() => pool.close());
  lifetime.watch(Number(process.env.GEOPOD_IDLE_SECONDS || IDLE_SECONDS), () => isCurrentState(state));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => lifetime.stop());
  route(server, state, {
    port: state.port,
    token: state.token,
    pool,
    recentExports: new RecentExports(),
    hold: () => lifetime.hold(),
    onStop: (cleanUp) => lifetime.onStop(cleanUp),
    isStopping: () => lifetime.isStopping,
    stop: () => lifetime.stop(),
  });
  await lifetime.stopped;
  // Lets the last errors reach their hosts.
  await sleep(10);
}

// Finds or starts the daemon, and sends it scenes. `bridges/common` does the same in Python.
import { spawn } from 'node:child_process';
import { closeSync, fstatSync, openSync, readFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join, parse, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { makeFolder } from '../files/make-folder.ts';
import { stateFolder } from '../files/state-folder.ts';
import { causeOf } from '../files/system-error.ts';
import { GeopodError } from '../report/errors.ts';
import type { Warning } from '../report/report.ts';
import type { Scene } from '../scene/scene.ts';
import { type DaemonState, isThisInstall, readStates, thisInstall } from './life/state-file.ts';
import { Connection } from './session/connection.ts';
import { sceneMessages } from './wire/encode-scene.ts';

export interface SceneRequest {
  output: string;
  optionsFile?: string;
  selection?: boolean;
  onProgress?(fraction: number, stage: string): void;
  signal?: AbortSignal;
}

export interface SceneResult {
  id: string;
  output: string;
  summary: string;
  warnings: Warning[];
  /** Absent when only the output was written. */
  written?: string[];
  commandOutput?: string;
}

const START_MILLISECONDS = 60_000;

const cannotStart = (cause: string): GeopodError =>
  new GeopodError('daemon', `Cannot start the geopod daemon: ${cause}.`);

/** A connection to the daemon that wrote `state`, if it answers. Close it when done. */
export async function findDaemon(state: DaemonState | undefined, client = 'geopod'): Promise<Connection | undefined> {
  return state && Connection.open(state, client).catch(() => undefined);
}

/** A connection to this install's daemon, if one answers. Close it when done. */
export async function findOwnDaemon(client = 'geopod', states = readStates()): Promise<Connection | undefined> {
  for (const state of states.filter(isThisInstall)) {
    const connection = await findDaemon(state, client);
    if (connection) return connection;
  }
  return undefined;
}

/** A connection to this install's daemon, which is started if none answers. Close it when done. */
export async function ensureDaemon(client = 'geopod'): Promise<Connection> {
  const stale = readStates();
  const running = await findOwnDaemon(client, stale);
  if (running) return running;
  let hasEnded = launch();
  for (const deadline = Date.now() + START_MILLISECONDS; Date.now() < deadline; ) {
    await sleep(10);
    const ended = hasEnded();
    const fresh = readStates().filter(({ token }) => ended || !stale.some((state) => state.token === token));
    const connection = await findOwnDaemon(client, fresh);
    if (connection) return connection;
    if (ended) hasEnded = launch();
  }
  throw cannotStart(`it did not answer within ${START_MILLISECONDS / 1000} seconds`);
}

/** Runs `geopod serve`. The result tells whether it has ended, and throws if it failed. */
function launch(): () => boolean {
  const folder = stateFolder();
  const logPath = join(folder, 'daemon.log');
  const log = openLog(folder, logPath);
  const logStart = fstatSync(log).size;
  const child = spawn(process.execPath, [thisInstall(), 'serve'], {
    cwd: parse(process.execPath).root,
    env: { ...process.env, GEOPOD_HOME: folder },
    stdio: ['ignore', 'ignore', log],
    detached: true,
    windowsHide: true,
  });
  closeSync(log);
  child.on('error', () => {}).unref();
  return () => {
    if (!child.exitCode && !child.signalCode) return child.exitCode === 0;
    const complaint = /^\w*error: (.*?)\.?$/im.exec(readFileSync(logPath).toString('utf8', logStart))?.[1];
    throw cannotStart(`${complaint ?? 'it exited at once'} (see ${logPath})`);
  };
}

function openLog(folder: string, path: string): number {
  try {
    makeFolder(folder, 0o700);
    return openSync(path, 'a', 0o600);
  } catch (error) {
    throw cannotStart(`${path} cannot be written, as ${causeOf(error)}`);
  }
}

/** Exports a whole scene through the daemon, as a bridge would. */
export async function sendScene(scene: Scene, request: SceneRequest): Promise<SceneResult> {
  const { output, optionsFile, selection, signal } = request;
  const connection = await ensureDaemon(scene.source);
  const cancel = (): void => void connection.send({ type: 'cancel' });
  let temporaryPath: string | undefined;
  try {
    const paths = { output: resolve(output), optionsFile: optionsFile && resolve(optionsFile) };
    await connection.send({ type: 'export', ...paths, selection });
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel);
    temporaryPath = String((await connection.receive('plan')).temporaryPath);
    for (const message of sceneMessages(scene)) await connection.send(message);
    return await resultFrom(connection, request);
  } catch (error) {
    if (temporaryPath) await rm(temporaryPath, { force: true }).catch(() => {});
    throw error;
  } finally {
    signal?.removeEventListener('abort', cancel);
    connection.close();
  }
}

async function resultFrom(connection: Connection, { onProgress }: SceneRequest): Promise<SceneResult> {
  for (;;) {
    const { type, ...fields } = await connection.receive('progress', 'result');
    if (type === 'result') return fields as unknown as SceneResult;
    onProgress?.(Number(fields.fraction), String(fields.stage));
  }
}

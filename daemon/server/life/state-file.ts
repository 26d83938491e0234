import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isSameFile } from '../../files/file-identity.ts';
import { packagePath } from '../../files/package-files.ts';
import { removeFile } from '../../files/remove.ts';
import { stateFolder } from '../../files/state-folder.ts';
import { writeAtomically } from '../../files/write-atomically.ts';
import { sha256 } from '../../utils/sha256.ts';

/** How to reach the daemon. One that was killed leaves this behind, so only an answer proves that it runs. */
export interface DaemonState {
  pid: number;
  port: number;
  /** What a client shows the daemon. */
  token: string;
  /** What the daemon shows a client. */
  proof: string;
  protocol: number;
  version: string;
  /** The script that it runs. The first release does not say. */
  install?: string;
  /** The `GEOPOD_COMMAND` through which a host started it. */
  wrapper?: string;
}

/** The first daemon takes this file. One from another install, started while that runs, takes `ownStateFile`. */
export const FIRST_STATE_FILE = 'daemon.json';

const statePath = (name: string): string => join(stateFolder(), name);

export const thisInstall = (): string => packagePath('dist', 'geopod.js');

export function isThisInstall({ install }: DaemonState): boolean {
  return typeof install === 'string' && isSameFile(install, thisInstall());
}

export function ownStateFile({ install, wrapper }: DaemonState): string {
  return `daemon-${sha256(`${install}\n${wrapper}`).slice(0, 12)}.json`;
}

function stateFiles(): string[] {
  try {
    return readdirSync(stateFolder())
      .filter((name) => /^daemon(-\w+)?\.json$/.test(name))
      .sort()
      .reverse();
  } catch {
    return [];
  }
}

/** Of every install. */
export const readStates = (): DaemonState[] => stateFiles().flatMap((name) => readState(name) ?? []);

/** Undefined when the file is missing or damaged. */
export function readState(name = FIRST_STATE_FILE): DaemonState | undefined {
  try {
    const state = JSON.parse(readFileSync(statePath(name), 'utf8'));
    const hasPort = Number.isInteger(state.port) && state.port > 0 && state.port < 0x10000;
    return hasPort && typeof state.token === 'string' && typeof state.proof === 'string' ? state : undefined;
  } catch {
    return undefined;
  }
}

export function writeState(state: DaemonState, name: string): void {
  writeAtomically(statePath(name), `${JSON.stringify(state, null, 2)}\n`, { private: true });
}

export function isCurrentState(state: DaemonState): boolean {
  return readStates().some(({ token }) => token === state.token);
}

/** Leaves another daemon's file alone. */
export function removeState(state: DaemonState): void {
  try {
    for (const name of stateFiles()) if (readState(name)?.token === state.token) removeFile(statePath(name));
  } catch {
    // A stale file does no harm.
  }
}

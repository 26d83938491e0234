import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { removeFile } from '../../files/remove.ts';
import { stateFolder } from '../../files/state-folder.ts';
import { writeAtomically } from '../../files/write-atomically.ts';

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
}

const statePath = (): string => join(stateFolder(), 'daemon.json');

/** Undefined when the file is missing or damaged. */
export function readState(): DaemonState | undefined {
  try {
    const state = JSON.parse(readFileSync(statePath(), 'utf8'));
    const hasPort = Number.isInteger(state.port) && state.port > 0 && state.port < 0x10000;
    return hasPort && typeof state.token === 'string' && typeof state.proof === 'string' ? state : undefined;
  } catch {
    return undefined;
  }
}

export function writeState(state: DaemonState): void {
  writeAtomically(statePath(), `${JSON.stringify(state, null, 2)}\n`, { private: true });
}

export function isCurrentState(state: DaemonState): boolean {
  return readState()?.token === state.token;
}

/** Leaves another daemon's file alone. */
export function removeState(state: DaemonState): void {
  try {
    if (isCurrentState(state)) removeFile(statePath());
  } catch {
    // A stale file does no harm.
  }
}

import type { RecentExports } from './recent-exports.ts';

/** The running daemon, as the page's routes see it. */
export interface Daemon {
  readonly port: number;
  readonly token: string;
  readonly recentExports: RecentExports;
  /** Keeps the daemon from stopping for idleness, until the returned function is called. */
  hold(): () => void;
  /** The daemon waits a few seconds for a promise that `cleanUp` returns. */
  onStop(cleanUp: () => unknown): void;
}

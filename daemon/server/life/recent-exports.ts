import type { Summary } from '../../pod/summary.ts';
import type { Failure } from '../../report/errors.ts';
import type { Warning } from '../../report/report.ts';

/** An export from a host, which has either a `summary` or an `error`. */
export interface RecentExport {
  id: string;
  /** When it ended, in milliseconds since 1970. */
  time: number;
  client: string;
  output: string;
  warnings: Warning[];
  /** Image paths as the host spelt them. The POD holds only their file names. */
  textures: string[];
  summary?: Summary;
  /** Every file that it wrote, the output first. */
  written?: string[];
  /** What the post-export command printed. */
  commandOutput?: string;
  error?: Failure;
}

const KEPT = 20;

export class RecentExports {
  readonly #listeners = new Set<() => void>();
  #exports: RecentExport[] = [];

  /** Newest first. */
  list(): readonly RecentExport[] {
    return this.#exports;
  }

  find(id: string): RecentExport | undefined {
    return this.#exports.find((each) => each.id === id);
  }

  add(recent: RecentExport): void {
    this.#exports = [recent, ...this.#exports.slice(0, KEPT - 1)];
    for (const listener of this.#listeners) listener();
  }

  /** Returns the function that stops listening. */
  onChange(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}

import { DEFAULT_OPTIONS } from '../options/defaults.ts';
import type { Options } from '../options/options.ts';
import type { Said } from '../report/parts.ts';
import type { Warning } from '../report/report.ts';
import type { Progress, Welcome } from '../server/http/messages.ts';
import type { RecentExport } from '../server/life/recent-exports.ts';
import { Store } from './store.ts';
import type { DecodedPod } from './view/decode-pod.ts';
import type { Pictures } from './view/pictures.ts';

export interface Source {
  path: string;
  name: string;
  /** A finished POD is shown as it is. A model is converted first. */
  finished: boolean;
  /** `path` is then that of the daemon's copy. */
  dropped?: boolean;
  hostExport?: RecentExport;
}

export interface Shown {
  source: Source;
  pod: DecodedPod;
  /** The size before the last change of options. */
  earlierBytes?: number;
}

type Activity =
  { state: 'idle' | 'cancelled' } | { state: 'busy'; progress: Progress } | { state: 'failed'; cause: Said };

export const welcome = new Store<Welcome>({ page: '', version: '', windows: false, inputExtensions: [] });
export const options = new Store<Options>(DEFAULT_OPTIONS);
export const take = new Store('');
/** The names of all the model's takes. */
export const takes = new Store<string[]>([]);
export const source = new Store<Source | undefined>(undefined);
/** Each model has a numbered folder in the daemon for the files that are dropped with it, or later. */
export const dropNumber = new Store(Date.now());
/** Where the model would be exported to. */
export const output = new Store('');

export const activity = new Store<Activity>({ state: 'idle' });
export const shown = new Store<Shown | undefined>(undefined);
export const warnings = new Store<Warning[]>([]);
export const pictures = new Store<Pictures>(new Map());
/** The names of textures that could not be found or read. */
export const missingTextures = new Store<string[]>([]);
/** A node of the POD that is shown. */
export const selection = new Store<number | undefined>(undefined);
/** Counts requests to fit the selection in the view. */
export const framing = new Store(0);

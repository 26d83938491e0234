// What the page and the daemon say to each other. Both come from one package, so none of this is public.

import type { Options } from '../../options/options.ts';
import type { ConfigurationSummary } from '../../options/saved/configurations.ts';
import type { Summary } from '../../pod/summary.ts';
import type { Failure } from '../../report/errors.ts';
import type { Warning } from '../../report/report.ts';
import type { RecentExport } from '../life/recent-exports.ts';

export interface Welcome {
  /** Names this page when it sends or fetches a file. */
  page: string;
  version: string;
  windows: boolean;
  inputExtensions: readonly string[];
}

/** A file that the page may fetch from `/api/file`. */
export interface SharedFile {
  id: string;
  name: string;
}

export interface Place {
  /** Absolute. */
  path: string;
  name: string;
  kind: 'file' | 'folder' | 'missing';
}

export interface Listing {
  folder: string;
  parent?: string;
  entries: { name: string; path: string; isFolder: boolean }[];
  shortcuts: { name: string; path: string }[];
}

export interface Conversion {
  input: string;
  /** Names the download; for a preview, only tells Merge where the edited POD is. */
  output: string;
  options: Options;
  take?: string;
  /** Changes whenever the model must be read afresh. */
  reading: number;
}

export interface Exported {
  summary: Summary;
  warnings: Warning[];
  /** For a download: the output, then the images and clips that belong beside it. */
  files: SharedFile[];
  /** For an export: every file that was written, the output first. */
  written?: string[];
  /** What the post-export command printed. */
  commandOutput?: string;
}

export interface Progress {
  fraction: number;
  stage: string;
}

export interface Calls {
  start(request: { folder?: string }): Welcome;
  ping(request: object): void;
  locate(request: { path: string; from?: string }): Place;
  /** A file stands for its folder. */
  listFolder(request: { path: string }): Listing;

  listConfigurations(request: object): ConfigurationSummary[];
  loadConfiguration(request: { name: string }): Options;
  saveConfiguration(request: { name: string; options: Options }): void;
  useConfiguration(request: { name: string }): void;
  useOptions(request: { options: Options }): void;
  renameConfiguration(request: { name: string; newName: string }): void;
  deleteConfiguration(request: { name: string }): void;
  readOptions(request: { path: string }): { options: Options; warnings: Warning[] };

  /** `takes` names all of the model's. */
  preview(request: Conversion): { pod: SharedFile; warnings: Warning[]; takes: string[] };
  openPod(request: { path: string; exportId?: string }): { pod: SharedFile };
  /** The image for each name, or null, among the places that the last preview or POD suggests. */
  findTextures(request: { names: string[]; drop: number }): (SharedFile | null)[];
  download(request: Conversion): Exported;
  export(request: Conversion): Exported;
}

export type CallName = keyof Calls;
export type RequestOf<Name extends CallName> = Parameters<Calls[Name]>[0];
export type ResultOf<Name extends CallName> = ReturnType<Calls[Name]>;

export type PageMessage = { id: number; call: CallName; request: unknown } | { id: number; cancel: true };

export type DaemonMessage =
  | { id: number; progress: Progress }
  | { id: number; result: unknown }
  | { id: number; error: Failure }
  | { hostExports: readonly RecentExport[] };

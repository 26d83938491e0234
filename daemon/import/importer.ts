import type { Report } from '../report/report.ts';
import type { ClipRequest } from '../scene/clips.ts';
import type { Scene } from '../scene/scene.ts';

export interface ImportContext {
  /** The input as the user named it, for messages. */
  name: string;
  report: Report;
  /** Reads a file that the input names, relative to the input. `undefined` when there is none. */
  readSideFile(path: string): Uint8Array | undefined;
  /** The take, clip or animation to bake. By default, the active or first one. */
  take?: string;
  /** The clips to sample end to end, in place of that one. */
  clips?: ClipRequest;
  /** Told the names of all the takes, when the format has any. */
  onTakes?(names: string[]): void;
  /** When set, only this frame is wanted: an importer may sample it alone, and then notes `animation` in `leftOut`. */
  onlyFrame?: number;
  /** Whether to sample blend shapes and dual quaternions into `deformed`, for baking. */
  deformers?: boolean;
}

/** Throws a `GeopodError` that names the file, the line or offset, and the cause. */
export type Importer = (bytes: Uint8Array, context: ImportContext) => Scene | Promise<Scene>;

/** The library's whole public surface. `tests/package` pins it. */

import { convertFile as convert } from './export/convert-file.ts';
import { type ExportResult, type ExportSettings, exportScene as write } from './export/export-scene.ts';
import { optionInputs, resolveOptions } from './export/resolve-options.ts';
import { jobError } from './jobs/job.ts';
import type { Options } from './options/options.ts';
import { isOutOfMemory } from './report/errors.ts';
import { Report } from './report/report.ts';
import type { Scene } from './scene/scene.ts';

export type { ExportResult } from './export/export-scene.ts';
export type { Options } from './options/options.ts';
export type { PodModel } from './pod/model.ts';
export { readPod } from './pod/read-pod.ts';
export { GeopodError } from './report/errors.ts';
export type { Warning } from './report/report.ts';
export type { Scene } from './scene/scene.ts';

/** Options start from the defaults. Each of the first three overrides the one before it. */
export interface Settings {
  /** The name of a saved configuration or a preset. */
  configuration?: string;
  /** The original's .txt or .cfg, YAML, or a POD. */
  optionsFile?: string;
  options?: Partial<Options>;
  /** May throw to cancel, which leaves the output as it was. */
  onProgress?(fraction: number, stage: string): void;
}

/** Converts a model file to a .pod, .h or .cpp. `take` names the animation to bake. */
export async function convertFile(
  input: string,
  output: string,
  settings: Settings & { take?: string } = {},
): Promise<ExportResult> {
  return convert(input, { ...(await resolved(output, settings)), take: settings.take }).catch(explainMemory);
}

/** Writes a scene that the caller built to a .pod, .h or .cpp. */
export async function exportScene(scene: Scene, output: string, settings: Settings = {}): Promise<ExportResult> {
  return write(scene, await resolved(output, settings)).catch(explainMemory);
}

function explainMemory(error: unknown): never {
  throw isOutOfMemory(error) ? jobError(error) : error;
}

async function resolved(
  output: string,
  { configuration, optionsFile, options, onProgress }: Settings,
): Promise<ExportSettings> {
  const report = new Report();
  return {
    output,
    report,
    onProgress,
    inputs: optionInputs({ configuration, optionsFile }, output),
    options: await resolveOptions({ configuration, optionsFile, overrides: options }, report),
  };
}

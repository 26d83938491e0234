import { resolve } from 'node:path';
import { writeTogether } from '../files/write-atomically.ts';
import { guardWrites } from '../files/write-guard.ts';
import type { Warning } from '../report/report.ts';
import type { Scene } from '../scene/scene.ts';
import { buildOutputs, namedOutput } from './build-outputs.ts';
import type { BuildSettings, ExportSummary } from './build-pod.ts';
import { embeddedFilesFor, writeEmbeddedFiles } from './write-embedded-files.ts';

export interface ExportSettings extends BuildSettings {
  output: string;
  /** Files that were read for this export, or that its caller needs. None of them is replaced. */
  inputs?: readonly string[];
  /** From `temporaryPathFor`, when the caller may have to clean up after this process. */
  temporaryPath?: string;
}

export interface ExportResult {
  /** Absolute. */
  output: string;
  summary: ExportSummary;
  warnings: Warning[];
  /** The files that were read. */
  dependencies: string[];
  /** The images that the export put beside the output, or found there already. */
  sideFiles: string[];
  /** Every file that was written, the output first. */
  written: string[];
}

/** One export from a scene to the finished files. The last progress, `Writing`, is the last chance to cancel. */
export async function exportScene(scene: Scene, settings: ExportSettings): Promise<ExportResult> {
  const { options, report, temporaryPath, inputs = [] } = settings;
  const output = resolve(settings.output);
  guardWrites([namedOutput(output)], inputs);
  const { outputs, summary, dependencies } = await buildOutputs(scene, { ...settings, output });
  const [named, ...derived] = outputs.map(({ model, encode, ...file }) => ({ ...file, data: encode() }));
  settings.onProgress?.(0.95, 'Writing');
  const sideFiles = writeEmbeddedFiles(embeddedFilesFor(scene, options), output, report);
  writeTogether([...derived, { ...named, temporaryPath }], [...inputs, ...dependencies]);
  if (options.bUsePostExportCL || options.bDisplayInShaman) {
    const { afterExport } = await import('./post-export.ts');
    await afterExport(output, options, report);
  }
  const written = [...outputs.map(({ path }) => path), ...sideFiles];
  return { output, summary, warnings: report.warnings, dependencies, sideFiles, written };
}

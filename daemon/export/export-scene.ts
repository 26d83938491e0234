import { resolve } from 'node:path';
import { writeAtomically } from '../files/write-atomically.ts';
import type { Warning } from '../report/report.ts';
import type { Scene } from '../scene/scene.ts';
import { type BuildSettings, buildPod, type ExportSummary } from './build-pod.ts';
import { inOutputFormat } from './output-format.ts';
import { embeddedFilesFor, writeEmbeddedFiles } from './write-embedded-files.ts';

export interface ExportSettings extends BuildSettings {
  output: string;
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
  /** The embedded images that stand beside the output. */
  sideFiles: string[];
}

/** One export from a scene to the finished file. The last progress, `Writing`, is the last chance to cancel. */
export async function exportScene(scene: Scene, settings: ExportSettings): Promise<ExportResult> {
  const { options, report, temporaryPath } = settings;
  const output = resolve(settings.output);
  const { pieces, summary, dependencies } = await buildPod(scene, settings);
  const file = inOutputFormat(pieces, output, options, report);
  settings.onProgress?.(0.95, 'Writing');
  const sideFiles = writeEmbeddedFiles(embeddedFilesFor(scene, options), output, report);
  writeAtomically(output, file, { temporaryPath });
  if (options.bUsePostExportCL || options.bDisplayInShaman) {
    const { afterExport } = await import('./post-export.ts');
    await afterExport(output, options, report);
  }
  return { output, summary, warnings: report.warnings, dependencies, sideFiles };
}

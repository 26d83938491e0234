import { dirname, resolve } from 'node:path';
import { withTextureExtension } from '../convert/materials/texture-extension.ts';
import { guardWrites } from '../files/write-guard.ts';
import { Textures } from '../options/options.ts';
import type { PodModel } from '../pod/model.ts';
import { cure, option } from '../report/parts.ts';
import type { Warning } from '../report/report.ts';
import type { Scene } from '../scene/scene.ts';
import { type BuiltOutputs, buildOutputs, namedOutput } from './build-outputs.ts';
import type { BuildSettings, ExportSummary } from './build-pod.ts';
import type { Caller } from './commands/caller.ts';
import { findImage, findOwnImage } from './images/find-image.ts';
import { withFinishedImages } from './images/finish-images.ts';
import { GatheredImages } from './images/gather-images.ts';
import type { Image } from './images/image.ts';
import { modelsOf, writeOutputs } from './write-outputs.ts';

export interface ExportSettings extends BuildSettings {
  output: string;
  /** Files that were read for this export, or that its caller needs. None of them is replaced. */
  inputs?: readonly string[];
  /** The outputs of the rest of a batch, where a name that derives from `output` could be one of them. */
  otherOutputs?: readonly string[];
  /** The folder of the model file, from which the paths of its images count. */
  modelFolder?: string;
  /** From `temporaryPathFor`, when the caller may have to clean up after this process. */
  temporaryPath?: string;
  caller?: Caller;
  /** How many texture commands run at once. */
  commandCount?: number;
  /** Called when the warnings are known, and before any file is changed. May throw to refuse the export. */
  beforeWriting?(): void;
  /** Called before the post-export command, which may yet fail the export. */
  onWritten?(paths: string[]): void;
  /** In a batch: tells which names its images want, and settles once no earlier export may still take them. */
  awaitTurn?(names: string[]): Promise<unknown>;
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
  /** What the post-export command printed, if anything. */
  commandOutput?: string;
}

/** Only after this stage does the export change any file. */
const WRITING = 0.95;

/** One export from a scene to the finished files. The last progress, `Writing`, is the last chance to cancel. */
export async function exportScene(scene: Scene, given: ExportSettings): Promise<ExportResult> {
  const settings = { ...given, output: resolve(given.output) };
  const { output, options, report, onProgress } = settings;
  guardWrites([namedOutput(output)], settings.inputs);
  const { outputs, images, summary, dependencies } = await prepareExport(scene, settings);
  const models = modelsOf(outputs);
  const unnamedBytes = summary.bytes - bytesOfNames(outputs[0].model);

  const inputs = [...(settings.inputs ?? []), ...dependencies];
  // Again when they are written, but a texture command may take long.
  guardWrites([...(settings.otherOutputs ?? []).map((path) => ({ path })), ...outputs], inputs);
  const onWait = (): void => onProgress?.(WRITING, 'Writing');
  const onConverted = (share: number): void => onProgress?.(0.9 + (WRITING - 0.9) * share, 'Converting images');
  const converting = { ...settings, folder: dirname(output), onProgress: onConverted };
  const placed = await withFinishedImages(images, models, converting, (finished) => {
    onWait();
    return writeOutputs(outputs, finished, { ...settings, inputs, onWait });
  });

  const result: ExportResult = {
    output,
    summary: { ...summary, bytes: unnamedBytes + bytesOfNames(outputs[0].model) },
    warnings: report.warnings,
    dependencies,
    sideFiles: placed.map(({ path }) => path),
    written: [...outputs, ...placed.filter(({ action }) => action !== 'keep')].map(({ path }) => path),
  };
  settings.onWritten?.(result.written);
  if (!options.bUsePostExportCL && !options.bDisplayInShaman) return result;
  const { afterExport } = await import('./commands/post-export.ts');
  return { ...result, ...(await afterExport(output, options, report, settings.caller)) };
}

/** The outputs, and the images that they need before any is converted. Writes nothing. */
export async function prepareExport(
  scene: Scene,
  settings: ExportSettings,
): Promise<BuiltOutputs & { images: Image[] }> {
  const { output, options, report, modelFolder, caller } = settings;
  if (namedOutput(output).holds !== 'pod') {
    await settings.awaitTurn?.([]);
    return { ...(await buildOutputs(scene, settings)), images: [] };
  }
  if (options.eTextures === Textures.none && options.sTextureCommand.trim()) {
    report.warn(
      'option-not-applied',
      `${option('sTextureCommand')} is not run, as no images are written. ${cure('Empty sTextureCommand')}, or choose another value for ${option('eTextures')}.`,
    );
  }
  const gathered = new GatheredImages(scene, options, (spelt) =>
    modelFolder === undefined ? findOwnImage(caller?.folder ?? resolve(), spelt) : findImage(modelFolder, spelt),
  );
  const turn = settings.awaitTurn?.(gathered.names.flatMap((name) => [name, withTextureExtension(name, options)]));
  const built = await buildOutputs(gathered.scene, settings);
  const images = gathered.usedBy(modelsOf(built.outputs), report);
  await turn;
  const dependencies = new Set([...built.dependencies, ...gathered.filesOf(images)]);
  return { ...built, images, dependencies: [...dependencies] };
}

function bytesOfNames(model: PodModel | undefined): number {
  return Buffer.byteLength(model?.textures.join('') ?? '');
}

// The page's conversions, kept out of the daemon's own process.

import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { clipRequestFor } from '../../convert/clips/clip-options.ts';
import { buildPod } from '../../export/build-pod.ts';
import { convertFile, importFile } from '../../export/convert-file.ts';
import { type ExportResult, prepareExport } from '../../export/export-scene.ts';
import { plainImages } from '../../export/images/finish-images.ts';
import { bakesDeformers, onlyFrameFor } from '../../export/plan.ts';
import { resolveOptions } from '../../export/resolve-options.ts';
import { temporaryPathFor } from '../../files/write-atomically.ts';
import type { Job } from '../../jobs/job.ts';
import { POOL_PID, serveJobs } from '../../jobs/serve-jobs.ts';
import type { Options } from '../../options/options.ts';
import type { Summary } from '../../pod/summary.ts';
import { option } from '../../report/parts.ts';
import type { Warning } from '../../report/report.ts';
import type { EmbeddedFile, Scene } from '../../scene/scene.ts';
import { joinBytes } from '../../utils/join-arrays.ts';
import type { TextureSearch } from './find-textures.ts';
import type { Conversion } from './messages.ts';

interface Built {
  bytes: Uint8Array;
  summary: Summary;
  textures: TextureSearch;
  takes: string[];
}

/** The model that was read last, so that a change of options costs only the conversion. */
let kept: { key: string; dependencies: string[]; scene: Scene; takes: string[]; warnings: Warning[] } | undefined;

async function read({ input, options, take, reading }: Conversion, job: Job): Promise<Scene> {
  const onlyFrame = onlyFrameFor(options);
  const deformers = bakesDeformers(options);
  const clips = clipRequestFor(options);
  const keyFor = (files: string[]): string => {
    const times = files.map((path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs);
    return JSON.stringify([input, take, clips, onlyFrame, deformers, reading, times]);
  };
  if (kept && kept.key === keyFor(kept.dependencies)) {
    for (const warning of kept.warnings) job.report.add(warning);
    return kept.scene;
  }
  kept = undefined;
  job.progress(0, 'Reading');
  let takes: string[] = [];
  const onTakes = (names: string[]): void => {
    takes = names;
  };
  const settings = { report: job.report, take, clips, onTakes, onlyFrame, deformers };
  const { scene, dependencies } = await importFile(input, settings);
  kept = { key: keyFor(dependencies), dependencies, scene, takes, warnings: [...job.report.warnings] };
  return scene;
}

async function preview(conversion: Conversion, job: Job): Promise<Built> {
  const { input, output, options } = conversion;
  const scene = await read(conversion, job);
  const onProgress = (fraction: number, stage: string): void => job.progress(0.4 + 0.6 * fraction, stage);
  const { bytes, summary } = await buildPod(scene, { options, output, report: job.report, onProgress });
  const paths = scene.materials.flatMap((material) => Object.values(material.textures ?? {}));
  const embedded = (options.bExportMaterials && scene.embeddedFiles) || [];
  return { bytes, summary, takes: kept?.takes ?? [], textures: { folder: dirname(input), paths, embedded } };
}

/** The output, then the files that belong beside it. No command is run. */
async function download(conversion: Conversion, job: Job): Promise<{ summary: Summary; files: EmbeddedFile[] }> {
  // Afresh, as the command line would: a side file that was missing may be there now.
  kept = undefined;
  const { input, output, options } = conversion;
  const { report } = job;
  const scene = await read(conversion, job);
  const onProgress = (fraction: number, stage: string): void => job.progress(0.4 + 0.6 * fraction, stage);
  const settings = { output, options, report, onProgress, modelFolder: dirname(input) };
  const { outputs, images, summary } = await prepareExport(scene, settings);
  if (options.sTextureCommand.trim() && images.length > 0) {
    report.warn(
      'option-not-applied',
      `${option('sTextureCommand')} is not run for a download. Export to a folder instead.`,
    );
  }
  const files = [
    ...outputs.map(({ path, encode }) => ({ name: basename(path), bytes: joinBytes(encode()) })),
    ...plainImages(images, options).map(({ name, read }) => ({ name, bytes: read() })),
  ];
  return { summary, files };
}

async function write({ input, ...settings }: Conversion & { temporaryPath: string }, job: Job): Promise<ExportResult> {
  const caller = { onWait: job.stepAside };
  return convertFile(input, { ...settings, caller, report: job.report, onProgress: job.progress });
}

/** Without the notes on where they came from, which are no options and cannot be saved. */
async function readOptions(optionsFile: string, job: Job): Promise<Options> {
  const { originalFile, transparencyUnknown, unflipsV, ...options } = await resolveOptions({ optionsFile }, job.report);
  return options;
}

const jobs = {
  preview,
  download,
  write,
  readOptions,
  temporaryPathFor: (path: string) => temporaryPathFor(path, POOL_PID),
};
export type PageJobs = typeof jobs;

serveJobs(jobs);

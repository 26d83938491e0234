import { dirname, resolve } from 'node:path';
import { clipRequestFor } from '../convert/clips/clip-options.ts';
import { readFile } from '../files/read-file.ts';
import { guardWrites } from '../files/write-guard.ts';
import { openInput } from '../import/common/input/large-file.ts';
import { importScene } from '../import/import-scene.ts';
import type { ImportContext } from '../import/importer.ts';
import { errorFrom, GeopodError } from '../report/errors.ts';
import type { Scene } from '../scene/scene.ts';
import { namedOutput } from './build-outputs.ts';
import { type ExportResult, type ExportSettings, exportScene } from './export-scene.ts';
import { noteMissingImages } from './images/note-missing-images.ts';
import { bakesDeformers, onlyFrameFor } from './plan.ts';
import { findSideFile } from './side-files.ts';

export interface ConvertSettings extends ExportSettings {
  take?: string;
}

/** Reads a model file and the files that it names. `dependencies` are absolute, the input first. */
export async function importFile(
  input: string,
  settings: Pick<ImportContext, 'report' | 'take' | 'clips' | 'onlyFrame' | 'deformers'>,
): Promise<{ scene: Scene; dependencies: string[] }> {
  const dependencies = new Set([resolve(input)]);
  const readSideFile = (spelt: string): Uint8Array | undefined => {
    const path = findSideFile(dirname(input), spelt);
    if (path === undefined) return undefined;
    dependencies.add(path);
    return readFile(path, `a file that ${input} needs,`);
  };
  const scene = await importScene(openInput(input), { ...settings, name: input, readSideFile });
  // A POD names the game's textures, which need not be beside it.
  if (!/\.pod$/i.test(input)) scene.materials = noteMissingImages(scene, dirname(input));
  return { scene, dependencies: [...dependencies] };
}

export async function convertFile(input: string, settings: ConvertSettings): Promise<ExportResult> {
  const { options, report, take } = settings;
  guardWrites([namedOutput(settings.output)], [input, ...(settings.inputs ?? [])]);
  settings.onProgress?.(0, 'Reading');
  const { scene, dependencies } = await importFile(input, {
    report,
    take,
    clips: clipRequestFor(options),
    onlyFrame: onlyFrameFor(options),
    deformers: bakesDeformers(options),
  });
  const inputs = [...dependencies, ...(settings.inputs ?? [])];
  const onProgress = (fraction: number, stage: string): void => settings.onProgress?.(0.4 + 0.6 * fraction, stage);
  try {
    const result = await exportScene(scene, { ...settings, inputs, modelFolder: dirname(resolve(input)), onProgress });
    return { ...result, dependencies: [...new Set([...dependencies, ...result.dependencies])] };
  } catch (error) {
    // The scene's own faults name an object; say in which file it is.
    const isInScene =
      error instanceof GeopodError && ['bad-input', 'limit', 'out-of-range', 'bad-option'].includes(error.code);
    throw isInScene ? errorFrom(error, input) : error;
  }
}

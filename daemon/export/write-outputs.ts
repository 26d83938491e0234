import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { withTextureExtension } from '../convert/materials/texture-extension.ts';
import { isTaken } from '../files/staged-file.ts';
import { withLock } from '../files/with-lock.ts';
import { type FileWrite, writeTogether } from '../files/write-atomically.ts';
import { type Options, Textures } from '../options/options.ts';
import type { PodModel } from '../pod/model.ts';
import { cure, option } from '../report/parts.ts';
import { counted, type Report } from '../report/report.ts';
import type { Output } from './build-outputs.ts';
import type { Image } from './images/image.ts';
import { lockPathFor, writeRecord } from './images/image-records.ts';
import { type PlacedImage, placeImages } from './images/place-images.ts';

export interface Writing {
  options: Options;
  report: Report;
  inputs: readonly string[];
  temporaryPath?: string;
  /** Called while another export holds the folder. May throw to cancel. */
  onWait?(): void;
  /** Called with the warnings complete, and no file changed yet. May throw. */
  beforeWriting?(): void;
}

/** Another user's export may take a name between our look and our write. */
const MOST_ATTEMPTS = 5;
const NAMES_LISTED = 5;

export const modelsOf = (outputs: Output[]): PodModel[] => [...new Set(outputs.flatMap(({ model }) => model ?? []))];

/** Writes the outputs and their images, all or none. The models are left naming the images as they stand. */
export async function writeOutputs(outputs: Output[], images: Image[], writing: Writing): Promise<PlacedImage[]> {
  const folder = dirname(outputs[0].path);
  let placed: PlacedImage[] = [];
  if (images.length === 0) {
    askLeave(outputs, placed, writing);
    writeTogether(filesOf(outputs, writing), writing.inputs);
  } else
    placed = await withLock(
      lockPathFor(folder),
      (isLocked) => writeWithImages(outputs, images, writing, isLocked),
      writing.onWait,
    );
  warnAboutImages(outputs, placed, writing);
  return placed;
}

/** Without a caller who asks, the warnings wait until the names are final. */
function askLeave(outputs: Output[], placed: PlacedImage[], writing: Writing): void {
  if (!writing.beforeWriting) return;
  warnAboutImages(outputs, placed, writing);
  writing.beforeWriting();
}

function warnAboutImages(outputs: Output[], placed: PlacedImage[], writing: Writing): void {
  const folder = dirname(outputs[0].path);
  for (const { image, path, isDisplaced } of placed) {
    if (!isDisplaced) continue;
    writing.report.warn(
      'texture-name-clash',
      `${join(folder, image.name)} differs from this export's image, so it was left alone and the POD names ` +
        `${basename(path)}. Make the source use that file, or move it away.`,
    );
  }
  warnOfUnconverted(modelsOf(outputs), placed, folder, writing);
}

function writeWithImages(outputs: Output[], images: Image[], writing: Writing, mayUpdate: boolean): PlacedImage[] {
  const { inputs, options } = writing;
  const models = modelsOf(outputs).map((model) => ({ model, textures: model.textures }));
  const spared = [...inputs, ...outputs.map(({ path }) => path)];
  for (let attempt = 1; ; attempt++) {
    const placed = placeImages(images, { output: outputs[0].path, spared, mayUpdate });
    const names = namesInPod(placed, options);
    for (const { model, textures } of models) model.textures = textures.map((name) => names.get(name) ?? name);
    const changed = placed.filter(({ action }) => action !== 'keep');
    askLeave(outputs, placed, writing);
    try {
      writeTogether([...changed.map(imageFile), ...filesOf(outputs, writing)], inputs);
    } catch (error) {
      if (attempt < MOST_ATTEMPTS && changed.some(({ action, path }) => action === 'create' && isTaken(path))) continue;
      throw error;
    }
    for (const { path, record } of placed) if (record) writeRecord(path, record);
    return placed;
  }
}

/** From the name that the models have to the one that they need. A converted image counts before its source. */
function namesInPod(placed: PlacedImage[], options: Options): Map<string, string> {
  const inPod = (name: string): string => withTextureExtension(name, options);
  const sourcesFirst = placed.toSorted((first, second) => Number(!!first.image.made) - Number(!!second.image.made));
  return new Map(sourcesFirst.map(({ image, path }) => [inPod(image.name), inPod(basename(path))]));
}

function imageFile({ image, path, action }: PlacedImage): FileWrite {
  return { path, data: image.read, holds: 'image', replaceLink: true, mustBeNew: action === 'create' };
}

/** The named output goes last, so that whatever watches for it finds the rest in place. */
function filesOf(outputs: Output[], { temporaryPath }: Writing): FileWrite[] {
  const [named, ...derived] = outputs.map(({ model, encode, ...file }) => ({ ...file, data: encode }));
  return [...derived, { ...named, temporaryPath }];
}

function warnOfUnconverted(
  models: PodModel[],
  placed: PlacedImage[],
  folder: string,
  { options, report }: Writing,
): void {
  if (!options.sTextureExtension.trim() || options.eTextures === Textures.none) return;
  const coming = new Set(placed.map(({ path }) => basename(path)));
  const absent = [...new Set(models.flatMap(({ textures }) => textures))].filter(
    (name) => !coming.has(name) && !existsSync(join(folder, name)),
  );
  if (absent.length === 0) return;
  const listed = absent.slice(0, NAMES_LISTED).join(', ') + (absent.length > NAMES_LISTED ? ', ...' : '');
  const advice = options.sTextureCommand.trim()
    ? 'Their images were not found. Correct their paths in the source.'
    : `Give a command that makes them in ${option('sTextureCommand')}, or ${cure('set eTextures=1')} if a later step does.`;
  report.warn(
    'missing-side-file',
    `The folder lacks ${counted(absent.length, 'texture')} that the POD names: ${listed}. ${advice}`,
  );
}

import { resolve } from 'node:path';
import { readFile } from '../../files/read-file.ts';
import { Textures } from '../../options/options.ts';
import type { PodModel } from '../../pod/model.ts';
import type { Scene } from '../../scene/scene.ts';
import { fileName } from '../../utils/file-name.ts';
import type { BuildSettings } from '../build-pod.ts';
import { findImage, findOwnImage } from '../images/find-image.ts';
import { writeGlb } from './write-glb.ts';

export interface GlbSettings extends BuildSettings {
  /** The folder of the model file, from which the paths of its images count. */
  modelFolder?: string;
}

const stemOf = (path: string): string => path.replace(/\.[^./\\]*$/, '');

/** The GLB of a scene's POD, and the image files that went into it. */
export async function buildGlb(
  model: PodModel,
  scene: Scene,
  settings: GlbSettings,
): Promise<{ bytes: Uint8Array; dependencies: string[] }> {
  const { options, report, modelFolder } = settings;
  const spelt = scene.materials.flatMap(({ textures }) => Object.values(textures ?? {}));
  const dependencies = new Set<string>();
  // The POD may name a converted image, such as a .pvr, whose source is still at hand.
  function* imagesFor(name: string): Generator<Uint8Array> {
    const sources = spelt.filter((path) => path && stemOf(fileName(path)) === stemOf(name));
    const source = sources.find((path) => fileName(path) === name) ?? sources[0] ?? name;
    const embedded = scene.embeddedFiles?.find((file) => file.name === source);
    if (embedded) yield embedded.bytes;
    const asPngOrJpeg = ['png', 'jpg', 'jpeg'].map((extension) => `${stemOf(source)}.${extension}`);
    for (const guess of /\.(png|jpe?g)$/i.test(source) ? [source] : asPngOrJpeg) {
      const path = modelFolder === undefined ? findOwnImage(resolve(), guess) : findImage(modelFolder, guess);
      if (path === undefined) continue;
      dependencies.add(path);
      yield readFile(path, 'the image');
    }
  }
  const drawn = options.eTextures === Textures.none ? { ...model, textures: [] } : model;
  return { bytes: await writeGlb(drawn, imagesFor, report), dependencies: [...dependencies] };
}

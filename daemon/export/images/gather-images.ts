import { withTextureExtension } from '../../convert/materials/texture-extension.ts';
import { readFile } from '../../files/read-file.ts';
import { IMAGE_EXTENSION } from '../../files/write-guard.ts';
import { type Options, Textures } from '../../options/options.ts';
import type { PodModel } from '../../pod/model.ts';
import { GeopodError } from '../../report/errors.ts';
import type { Report } from '../../report/report.ts';
import type { Material, Scene } from '../../scene/scene.ts';
import { fileName } from '../../utils/file-name.ts';
import { remember } from '../../utils/remember.ts';
import { foldName, type Image, imageOf, namesFor } from './image.ts';

/** The images that one export needs, under names that are distinct within it. */
export class GatheredImages {
  /** With materials that use those names. */
  readonly scene: Scene;
  readonly #options: Options;
  /** By the name in the POD, folded. */
  readonly #images = new Map<string, Image>();
  /** The files that hold each of those. Two with the same bytes are one image, but either may change. */
  readonly #files = new Map<string, string[]>();
  /** Why each path that the materials spell gave no image. */
  readonly #problems = new Map<string, string>();

  /** `find` gives the file for a path as the materials spell it. */
  constructor(scene: Scene, options: Options, find: (spelt: string) => string | undefined) {
    this.#options = options;
    this.scene = scene;
    if (!options.bExportMaterials || options.eTextures === Textures.none) return;
    const names = new Map<string, string>();
    for (const { name, bytes } of scene.embeddedFiles ?? []) {
      if (/[\\/:\0]|^\.*$/.test(name))
        throw new GeopodError('bad-input', `The embedded file "${name}" cannot be written under that name.`);
      names.set(name, this.#add(imageOf(name, () => bytes)));
    }
    const needsFiles = options.eTextures === Textures.copy || options.sTextureCommand.trim() !== '';
    if (!needsFiles && [...names].every(([name, given]) => name === given)) return;
    const nameOf = (spelt: string): string =>
      remember(names, spelt, () => (needsFiles && spelt ? this.#addFile(spelt, find(spelt)) : spelt));
    this.scene = { ...scene, materials: scene.materials.map((material) => withTextures(material, nameOf)) };
  }

  get names(): string[] {
    return [...this.#images.values()].map(({ name }) => name);
  }

  /** Those that the source holds, and those of its files that `models` use. Warns of what cannot be had. */
  usedBy(models: PodModel[], report: Report): Image[] {
    const used = new Set(models.flatMap(({ textures }) => textures.map(foldName)));
    const reported = new Set(this.scene.materials.flatMap(({ losses = [] }) => losses.map(({ detail }) => detail)));
    for (const [spelt, problem] of this.#options.eTextures === Textures.copy ? this.#problems : []) {
      if (used.has(this.#keyOf(fileName(spelt))) && !reported.has(spelt)) report.warn('missing-side-file', problem);
    }
    return [...this.#images].filter(([key, image]) => !image.path || used.has(key)).map(([, image]) => image);
  }

  filesOf(images: Image[]): string[] {
    return images.flatMap(({ name }) => this.#files.get(this.#keyOf(name)) ?? []);
  }

  #keyOf(name: string): string {
    return foldName(withTextureExtension(name, this.#options));
  }

  #addFile(spelt: string, path: string | undefined): string {
    const name = fileName(spelt);
    if (path === undefined) {
      this.#problems.set(
        spelt,
        `The image ${spelt} was not found, so it was not copied. Put it there, or correct its path.`,
      );
    } else if (!IMAGE_EXTENSION.test(name)) {
      // Or a downloaded model could have any of the user's files shipped with the game.
      this.#problems.set(spelt, `${spelt} was not copied, as its name is not an image's. Save it as a .png or .tga.`);
    } else return this.#add(imageOf(name, () => readFile(path, 'the image'), path));
    return spelt;
  }

  #add(image: Image): string {
    const names = namesFor(image);
    for (;;) {
      const name = names.next().value;
      const holder = remember(this.#images, this.#keyOf(name), () => ({ ...image, name }));
      if (holder.read !== image.read && holder.hash() !== image.hash()) continue;
      if (image.path) remember(this.#files, this.#keyOf(name), () => []).push(image.path);
      return holder.name;
    }
  }
}

function withTextures(material: Material, nameOf: (spelt: string) => string): Material {
  const slots = Object.entries(material.textures ?? {}).map(([slot, spelt]) => [slot, spelt && nameOf(spelt)]);
  return { ...material, textures: Object.fromEntries(slots) };
}

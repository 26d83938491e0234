import type { EmbeddedFile } from '../../../scene/scene.ts';
import { remember } from '../../../utils/remember.ts';
import { EmbeddedFiles } from '../../common/input/embedded-files.ts';
import type { TextureUse } from '../../common/materials/texture-uses.ts';
import type { FbxDocument } from '../document.ts';
import { type FbxObject, sourcesOf } from '../objects.ts';
import { asText, child, textIn } from '../parse/record.ts';
import type { Reading } from '../reading.ts';
import { placementOf } from './texture-placement.ts';

const PATH_RECORDS = ['RelativeFilename', 'RelativeFileName', 'FileName', 'Filename'];

export function isTexture({ type }: FbxObject): boolean {
  return type === 'Texture' || type === 'LayeredTexture';
}

/** Finds the image behind each texture, and collects those that the file holds. */
export class Textures {
  readonly #reading: Reading;
  readonly #document: FbxDocument;
  readonly #embedded = new EmbeddedFiles();
  /** Writers embed an image once, however many textures use it. */
  readonly #holders = new Map<string, FbxObject>();
  readonly #names = new Map<FbxObject, string>();
  readonly #images = new Map<FbxObject, FbxObject[]>();

  constructor(reading: Reading) {
    const { document } = reading;
    this.#reading = reading;
    this.#document = document;
    for (const video of document.all('Video').filter(hasContent)) {
      for (const name of PATH_RECORDS) this.#holders.set(textIn(video.record, name), video);
    }
    this.#holders.delete('');
  }

  useOf(texture: FbxObject): TextureUse {
    const images = remember(this.#images, texture, () => imagesBehind(texture));
    if (images.length === 0) return { losses: [{ kind: 'procedural', detail: texture.name }] };
    const [image] = images;
    const path = this.#embeddedName(image) ?? this.#document.decode(pathOf(image));
    const { losses = [], ...placement } = placementOf(image, this.#reading);
    if (images.length > 1) losses.push({ kind: 'mixed-images', detail: texture.name });
    return { path, losses, ...placement };
  }

  embeddedFiles(): EmbeddedFile[] | undefined {
    return this.#embedded.list();
  }

  #embeddedName(image: FbxObject): string | undefined {
    const byPath = PATH_RECORDS.map((name) => this.#holders.get(textIn(image.record, name))).find(Boolean);
    const video = sourcesOf(image, 'Video').find(hasContent) ?? byPath;
    if (!video) return undefined;
    const path = this.#document.decode(pathOf(image));
    return remember(this.#names, video, () => this.#embedded.add(path, this.#contentOf(video)));
  }

  /** ASCII gives it as pieces of base 64. */
  #contentOf(video: FbxObject): Uint8Array {
    const encoding = this.#document.tree.binary ? 'latin1' : 'base64';
    const pieces = child(video.record, 'Content')?.values ?? [];
    return Buffer.concat(
      pieces.map((piece) => (piece instanceof Uint8Array ? piece : Buffer.from(asText(piece), encoding))),
    );
  }
}

function hasContent(video: FbxObject): boolean {
  const pieces = child(video.record, 'Content')?.values ?? [];
  return pieces.some((piece) => (typeof piece === 'string' || piece instanceof Uint8Array) && piece.length > 0);
}

/** Layered textures and shader nodes, such as a normal-map node, lead to images through any number of others. */
function imagesBehind(texture: FbxObject): FbxObject[] {
  const reached = new Set([texture]);
  for (const each of reached) for (const { source } of each.links) if (isTexture(source)) reached.add(source);
  return [...reached].filter((each) => pathOf(each) !== '');
}

function pathOf(texture: FbxObject): string {
  const records = [texture, ...sourcesOf(texture, 'Video')].map(({ record }) => record);
  const stated = records.flatMap((record) => PATH_RECORDS.map((name) => textIn(record, name)));
  // Arnold and OSL image nodes keep the path in a property.
  const parameters = [...texture.properties.own].filter(([name]) => /\|filename$/i.test(name));
  return [...stated, ...parameters.map(([, values]) => asText(values[0]))].find(Boolean) ?? '';
}

import type { EmbeddedFile } from '../../../scene/scene.ts';
import { fileName } from '../../../utils/file-name.ts';
import { sha256 } from '../../../utils/sha256.ts';

const IMAGE_EXTENSION = /\.(avif|bmp|dds|exr|gif|hdr|iff|jpe?g|ktx2?|png|psd|pvr|tga|tiff?|webp)$/i;
const SIGNATURES: [RegExp, string][] = [
  [/^\x89PNG/, '.png'],
  [/^\xff\xd8\xff/, '.jpg'],
  [/^RIFF.{4}WEBP/s, '.webp'],
  [/^.{4}ftypavif/s, '.avif'],
  [/^\xabKTX 20/, '.ktx2'],
  [/^\xabKTX 11/, '.ktx'],
  [/^DDS /, '.dds'],
  [/^PVR/, '.pvr'],
  [/^GIF8/, '.gif'],
  [/^BM/, '.bmp'],
];
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)/i;
/** Three bytes each in UTF-8 still leave room in a name of 255. */
const LONGEST_STEM = 72;

/** Collects the images inside one input, under names that are distinct and can only be images in the output folder. */
export class EmbeddedFiles {
  readonly #byName = new Map<string, EmbeddedFile>();
  readonly #copies = new Map<string, number>();

  /** `path` is whatever the input calls the image. Returns the name for materials to use. */
  add(path: string, bytes: Uint8Array): string {
    const [stem, extension] = safeName(path, bytes);
    const wanted = (stem + extension).toLowerCase();
    for (let name = stem + extension; ; ) {
      const taken = this.#byName.get(name.toLowerCase());
      if (!taken) {
        this.#byName.set(name.toLowerCase(), { name, bytes });
        return name;
      }
      if (Buffer.compare(taken.bytes, bytes) === 0) return taken.name;
      const copy = (this.#copies.get(wanted) ?? 1) + 1;
      this.#copies.set(wanted, copy);
      name = `${stem}-${copy}${extension}`;
    }
  }

  /** For `Scene.embeddedFiles`. */
  list(): EmbeddedFile[] | undefined {
    return this.#byName.size > 0 ? [...this.#byName.values()] : undefined;
  }
}

function safeName(path: string, bytes: Uint8Array): [stem: string, extension: string] {
  const name = fileName(path);
  const given = IMAGE_EXTENSION.exec(name)?.[0] ?? '';
  const start = String.fromCharCode(...bytes.subarray(0, 12));
  const stem = name
    .slice(0, Math.min(name.length - given.length, LONGEST_STEM))
    .replace(/[\p{Cc}\p{Cs}<>:"|?*]/gu, '_')
    .replace(/^[-. ]+/, '')
    .replace(WINDOWS_DEVICE, '_$&');
  return [
    stem || nameFromContent(bytes),
    given || (SIGNATURES.find(([signature]) => signature.test(start))?.[1] ?? '.image'),
  ];
}

/** So that the nameless images of different models do not replace each other in one folder. */
function nameFromContent(bytes: Uint8Array): string {
  return `image-${sha256(bytes).slice(0, 8)}`;
}

// A POD names its textures without folders, so the view has to look for them.
import { readdir } from 'node:fs/promises';
import { basename, join, parse, win32 } from 'node:path';
import { absolutePath } from '../../options/text/anchor-paths.ts';
import type { EmbeddedFile } from '../../scene/scene.ts';
import { kindOf } from './browse.ts';
import type { Content } from './shared-files.ts';

export interface TextureSearch {
  /** Of the model or POD. */
  folder: string;
  /** As the scene's materials spell them. */
  paths: string[];
  embedded: EmbeddedFile[];
}

interface Image {
  name: string;
  content: Content;
}

/** What the page can draw. Nothing else is handed out, whatever a file calls a texture. */
const DRAWABLE = /\.(png|jpe?g|tga|tiff?|bmp|gif|webp|avif)$/i;
/** Where Maya projects and most downloads keep images, beside the folder of models. */
const NEIGHBOURS = ['textures', 'Textures', 'sourceimages', 'maps', 'images'];
const DEEPEST = 3;
const MOST_FOLDERS = 200;

const fold = (name: string): string => win32.basename(name).normalize().toLowerCase();
const stemOf = (name: string): string => fold(name).replace(/\.[^.]*$/, '');

/** The image for each name. Failing the name itself, `wall.png` stands in for `wall.pvr`. */
export async function findTextures(
  names: string[],
  search: TextureSearch,
  dropped?: string,
): Promise<(Image | undefined)[]> {
  const byName = new Map<string, Image>();
  const byStem = new Map<string, Image>();
  for await (const image of candidates(search, dropped)) {
    if (!DRAWABLE.test(image.name)) continue;
    if (!byName.has(fold(image.name))) byName.set(fold(image.name), image);
    if (!byStem.has(stemOf(image.name))) byStem.set(stemOf(image.name), image);
    if (names.every((name) => byName.has(fold(name)))) break;
  }
  return names.map((name) => byName.get(fold(name)) ?? byStem.get(stemOf(name)));
}

/** The likeliest first. */
async function* candidates({ folder, paths, embedded }: TextureSearch, dropped?: string): AsyncGenerator<Image> {
  for (const { name, bytes } of embedded) yield { name, content: bytes };
  for (const spelt of new Set(paths)) {
    const path = absolutePath(spelt, folder);
    if (!isOnAnotherComputer(path, folder) && (await kindOf(path)) === 'file')
      yield { name: basename(path), content: path };
  }
  if (dropped) yield* filesUnder([dropped]);
  yield* filesUnder([folder, ...NEIGHBOURS.map((name) => join(folder, '..', name))]);
}

/** Windows would log on to a server that a downloaded model names. */
function isOnAnotherComputer(path: string, folder: string): boolean {
  return path.startsWith('\\\\') && parse(path).root.toLowerCase() !== parse(folder).root.toLowerCase();
}

async function* filesUnder(roots: string[]): AsyncGenerator<Image> {
  const folders = roots.map((path) => ({ path, depth: 0 }));
  for (let next = 0; next < Math.min(folders.length, MOST_FOLDERS); next++) {
    const { path: folder, depth } = folders[next];
    for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
      const path = join(folder, entry.name);
      if (entry.isFile() || (entry.isSymbolicLink() && (await kindOf(path)) === 'file'))
        yield { name: entry.name, content: path };
      else if (depth < DEEPEST && !entry.name.startsWith('.')) folders.push({ path, depth: depth + 1 });
    }
  }
}

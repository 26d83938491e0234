import { readFileSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { sha256 } from '../../utils/sha256.ts';

/** An image that is to stand beside the POD. */
export interface Image {
  /** The name that it gets unless that is taken. */
  name: string;
  /** Of its bytes. */
  hash(): string;
  /** Not kept, as a scene's images together may not fit in memory. */
  read(): Uint8Array;
  /** The file that it is read from, unless the source holds it. */
  path?: string;
  /** For one that the texture command made: the image that it was made from, and a hash of that with the command. */
  made?: { from: Image; recipe: string };
}

/** Undefined where there is no ordinary file that can be read. */
export function hashOfFile(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? sha256(readFileSync(path)) : undefined;
  } catch {
    return undefined;
  }
}

export function imageOf(name: string, read: () => Uint8Array, path?: string): Image {
  let hash: string | undefined;
  return { name, read, path, hash: () => (hash ??= sha256(read())) };
}

/** Names that differ only in letter case are one file on Windows and macOS. */
export const foldName = (name: string): string => name.normalize().toLowerCase();

/** Its own name, then names made from its content: `wood.png`, `wood-1f3a9c07.png`, `wood-1f3a9c07-2.png`, ... */
export function* namesFor(image: Image): Generator<string, never> {
  yield image.name;
  const extension = extname(image.name);
  const stem = `${image.name.slice(0, image.name.length - extension.length)}-${(image.made?.from ?? image).hash().slice(0, 8)}`;
  yield stem + extension;
  for (let copy = 2; ; copy++) yield `${stem}-${copy}${extension}`;
}

import { lstatSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { identityOf, placeOf } from '../../files/file-identity.ts';
import { isTaken, writableTarget } from '../../files/staged-file.ts';
import { foldName, hashOfFile, type Image, namesFor } from './image.ts';
import { type ImageRecord, readRecord } from './image-records.ts';
import { isNamedByAnotherPod } from './other-users.ts';

export interface PlacedImage {
  image: Image;
  path: string;
  /** `keep`: the same bytes are there already. */
  action: 'create' | 'update' | 'keep';
  /** What to remember of it, if that changes. */
  record?: ImageRecord;
  /** Its own name is held by a file that geopod did not write, or that has been changed since. */
  isDisplaced: boolean;
}

export interface Placing {
  output: string;
  /** Files that must stay as they are, or that this export will write. */
  spared: readonly string[];
  /** False when the records cannot be trusted, as no lock is held. */
  mayUpdate: boolean;
}

/** Finds each image a name beside the output, where it replaces nothing but its own earlier version. Writes nothing. */
export function placeImages(images: Image[], { output, spared, mayUpdate }: Placing): PlacedImage[] {
  const owner = placeOf(output);
  const untouchable = new Set(spared.map(identityOf));
  const reserved = new Set(images.map(({ name }) => foldName(name)));

  function placeAt(image: Image, path: string): Pick<PlacedImage, 'action' | 'record'> | undefined {
    const record = { hash: image.hash(), owner, recipe: image.made?.recipe };
    if (!isTaken(path)) return untouchable.has(identityOf(path)) ? undefined : { action: 'create', record };
    const hash = hashOfFile(path);
    const known = readRecord(path, hash);
    const isOwn = known?.owner === owner;
    if (hash === record.hash) {
      // From now on two exports rely on these bytes, so neither may change them.
      const kept = { hash, owner: isOwn ? owner : undefined, recipe: record.recipe ?? known?.recipe };
      return {
        action: 'keep',
        record: kept.owner === known?.owner && kept.recipe === known?.recipe ? undefined : kept,
      };
    }
    const isFree = isOwn && mayUpdate && !untouchable.has(identityOf(path)) && isWritable(path);
    return isFree && !isNamedByAnotherPod(path, output) ? { action: 'update', record } : undefined;
  }

  return images.map((image) => {
    const wanted = join(dirname(output), image.name);
    const names = namesFor(image);
    for (;;) {
      const name = names.next().value;
      const path = join(dirname(output), name);
      const placed = path !== wanted && reserved.has(foldName(name)) ? undefined : placeAt(image, path);
      if (!placed) continue;
      reserved.add(foldName(name));
      return { ...placed, image, path, isDisplaced: path !== wanted && !readRecord(wanted, hashOfFile(wanted)) };
    }
  });
}

function isWritable(path: string): boolean {
  try {
    return lstatSync(path).isFile() && writableTarget(path) !== undefined;
  } catch {
    return false;
  }
}

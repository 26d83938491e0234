// What geopod remembers of the images that it wrote. The records lie in the state folder, so that nothing but assets
// goes into the user's folders. Losing them is safe: an image with no record is never replaced.
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { placeOf } from '../../files/file-identity.ts';
import { removeFile } from '../../files/remove.ts';
import { stateFolder } from '../../files/state-folder.ts';
import { writeAtomically } from '../../files/write-atomically.ts';
import { sha256 } from '../../utils/sha256.ts';

export interface ImageRecord {
  /** Of the file as geopod left it. */
  hash: string;
  /** The output that it was written for. Absent once another export uses it too. */
  owner?: string;
  /** As in `Image.made`. */
  recipe?: string;
}

const folderOfRecords = (folder: string): string => join(stateFolder(), 'images', sha256(placeOf(folder)).slice(0, 24));
const recordPath = (image: string): string =>
  join(folderOfRecords(dirname(image)), sha256(basename(placeOf(image))).slice(0, 24));

/** Held while the images of `folder` are named and written. */
export const lockPathFor = (folder: string): string => join(folderOfRecords(folder), 'lock');

/** Undefined unless geopod left a file with this very `hash` at `image`. */
export function readRecord(image: string, hash: string | undefined): ImageRecord | undefined {
  try {
    const record: ImageRecord = JSON.parse(readFileSync(recordPath(image), 'utf8'));
    return hash !== undefined && record.hash === hash ? record : undefined;
  } catch {
    return undefined;
  }
}

export function writeRecord(image: string, record: ImageRecord): void {
  const path = recordPath(image);
  try {
    // First, so that a full disk cannot leave an owner on an image that is now shared.
    removeFile(path);
    writeAtomically(path, JSON.stringify(record), { private: true });
  } catch {
    // A farm's home folder may be read-only.
  }
}

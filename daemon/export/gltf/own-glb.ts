import { closeSync, openSync, readSync } from 'node:fs';

/** What the `generator` of our files begins with. */
export const GENERATOR = 'geopod';
/** Our files name their generator first. */
const START_BYTES = 256;

/** Any other .glb is somebody's model, which `geopod convert -o *.glb` would replace. */
export function isOwnGlb(path: string): boolean {
  const start = Buffer.alloc(START_BYTES);
  const file = openSync(path, 'r');
  try {
    return readSync(file, start) === 0 || start.includes(`"generator":"${GENERATOR} `);
  } finally {
    closeSync(file);
  }
}

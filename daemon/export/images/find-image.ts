import { statSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { findSideFile } from '../side-files.ts';

/** Where Maya projects and most downloads keep images, in or beside the folder of models. */
const NEIGHBOURS = ['textures', 'sourceimages', 'maps', 'images'];
const MOST_FOLDERS = 4;

/** The image that a model file in `folder` names, though the file may have come from another computer. */
export function findImage(folder: string, spelt: string): string | undefined {
  const parts = spelt.split(/[\\/]/).filter(Boolean);
  const name = parts.at(-1) ?? '';
  // `C:\game\maps\rock\a.png` is likelier to be `maps/rock/a.png` here than just any `a.png`.
  const tails = parts.map((_, first) => parts.slice(first).join('/')).slice(-MOST_FOLDERS - 1);
  const near = NEIGHBOURS.flatMap((neighbour) => [`${neighbour}/${name}`, `../${neighbour}/${name}`]);
  for (const guess of [spelt, ...tails, ...near]) {
    const path = findSideFile(folder, guess, { orByName: false });
    if (path) return path;
  }
  return undefined;
}

/** The image that a host or a program names. Its path is this computer's own, so it may be on a network share. */
export function findOwnImage(folder: string, spelt: string): string | undefined {
  const path = isAbsolute(spelt) ? spelt : join(folder, spelt);
  try {
    if (statSync(path).isFile()) return path;
  } catch {
    // It may have moved with the scene.
  }
  return findImage(folder, spelt);
}

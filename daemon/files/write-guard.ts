// The rule that every write passes: it replaces no input, and no file that the user cannot have meant.
import { lstatSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { GeopodError, isOutOfMemory } from '../report/errors.ts';
import { followLinks, identityOf } from './file-identity.ts';
import { causeOf, systemCode } from './system-error.ts';
import { windowsPathFault } from './windows-paths.ts';

/** `own` is a file whose name geopod chose in a folder that it keeps: its state, or an installed bridge. */
export type Holding = 'pod' | 'gltf' | 'image' | 'text' | 'own';

export interface Destination {
  path: string;
  /** What will be written. The name must not promise something else. */
  holds?: Holding;
  /**
   * For a name that the user did not give. It is asked only when a file is in the way, and says whether that file is
   * an earlier version of this one. Without it, whatever stands there may be replaced.
   */
  mayReplace?(path: string): boolean;
}

export const IMAGE_EXTENSION =
  /\.(astc|avif|basis|bmp|cin|dds|dpx|exr|gif|hdr|iff|jp2|jpe?g|ktx2?|pcx|pkm|png|ppm|psd|pvr|rgb|sgi|tga|tiff?|tx|webp)$/i;
const MODEL_EXTENSION = /\.(3ds|abc|blend\d?|dae|dxf|fbx|glb|gltf|ma|max|mb|mtl|obj|ply|stl|usd[acz]?)$/i;
const CONTENTS = { pod: 'a POD', gltf: 'a glTF file', image: 'an image', text: 'text' };

/** Throws unless all of `files` may be written by a run that read `inputs`. Changes nothing. */
export function guardWrites(files: readonly Destination[], inputs: readonly string[] = []): void {
  const read = new Map(inputs.map((path) => [identityOf(path), path]));
  const written = new Map<string, string>();
  for (const file of files) {
    explained(file.path, () => {
      const fault = windowsPathFault(file.path);
      if (fault) throw new Error(fault);
      const identity = identityOf(file.path);
      const [input, twin] = [read.get(identity), written.get(identity)];
      if (input !== undefined) {
        const alias = resolve(input) === resolve(file.path) ? '' : `, ${input}`;
        throw new Error(`it is an input${alias}. Choose another name`);
      }
      if (twin !== undefined) throw new Error(`it is also the output ${twin}. Give each a name of its own`);
      written.set(identity, file.path);
      checkName(file);
      if (file.mayReplace && lstatSync(file.path, { throwIfNoEntry: false }) && !file.mayReplace(file.path)) {
        throw new Error(
          'a file is there that no earlier run of this export wrote. Move it, or name the output otherwise',
        );
      }
    });
  }
}

/** `geopod convert -o *.fbx` would otherwise replace the first model with the second one's POD. */
function checkName({ path, holds = 'own' }: Destination): void {
  if (holds === 'own' || holds === 'image') return;
  for (const name of new Set([resolve(path), followLinks(path)])) {
    // Windows drops the dots and spaces at the end of a name.
    const extension = extname(name.replace(/[. ]+$/, '')).toLowerCase();
    const kind = kindOf(extension);
    if (!kind || (holds === 'pod' && extension === '.pod') || (holds === 'gltf' && extension === '.glb')) continue;
    const link = name === resolve(path) ? '' : `it is a link to ${name}, and `;
    throw new Error(`${link}${extension} is the extension of ${kind}, not of ${CONTENTS[holds]}. Choose another name`);
  }
}

function kindOf(extension: string): string | undefined {
  if (extension === '.pod') return 'a POD';
  if (MODEL_EXTENSION.test(extension)) return 'a model';
  return IMAGE_EXTENSION.test(extension) ? 'an image' : undefined;
}

/** Turns any failure of `action` into "Cannot write `path`: ...". */
export function explained<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof GeopodError || isOutOfMemory(error)) throw error;
    const cause = systemCode(error) === 'ENOENT' ? 'no file can be created in its folder' : causeOf(error);
    throw new GeopodError('write-failed', `Cannot write ${path}: ${cause}.`);
  }
}

import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { writeAtomically } from '../files/write-atomically.ts';
import type { Options } from '../options/options.ts';
import { GeopodError } from '../report/errors.ts';
import type { Report } from '../report/report.ts';
import type { EmbeddedFile, Scene } from '../scene/scene.ts';

export function embeddedFilesFor(scene: Scene, options: Options): EmbeddedFile[] {
  return (options.bExportMaterials && scene.embeddedFiles) || [];
}

/** Writes the images that the input held beside the output, and returns their paths. */
export function writeEmbeddedFiles(files: EmbeddedFile[], output: string, report: Report): string[] {
  return files.map(({ name, bytes }) => {
    const path = join(dirname(output), name);
    if (/[\\/:]/.test(name) || dirname(path) !== dirname(output) || resolve(path) === output) {
      throw new GeopodError(
        'bad-input',
        `The embedded file "${name}" cannot be written beside ${output} under that name.`,
      );
    }
    if (existsSync(path)) {
      if (statSync(path).isFile() && readFileSync(path).equals(bytes)) return path;
      report.warn(
        'texture-name-clash',
        `${path} was replaced by the embedded image of that name. If another model needs it, give each its own folder.`,
      );
    }
    writeAtomically(path, bytes, { replaceLink: true });
    return path;
  });
}

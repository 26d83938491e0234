import type { Destination } from '../files/write-guard.ts';
import type { PodModel } from '../pod/model.ts';
import { summarise } from '../pod/summary.ts';
import { writePod } from '../pod/write-pod.ts';
import type { Scene } from '../scene/scene.ts';
import { type BuildSettings, buildPod, type ExportSummary } from './build-pod.ts';
import { clipOutputs } from './clip-outputs.ts';
import { isOwnGlb } from './gltf/own-glb.ts';
import { chooseFormat, inOutputFormat } from './output-format.ts';

/** One file of an export. Any but the one that the user named needs `mayReplace`. */
export interface Output extends Destination {
  /** The model that the file holds, if it names images that stand beside it. Its `textures` may yet be renamed. */
  model?: PodModel;
  /** Called once the images have their names. */
  encode(): Uint8Array[];
}

export interface BuiltOutputs {
  /** The file that the user named, then those whose names derive from it. */
  outputs: Output[];
  summary: ExportSummary;
  dependencies: string[];
}

/** All the files of one export but its images. Writes nothing. */
export async function buildOutputs(scene: Scene, settings: BuildSettings & { output: string }): Promise<BuiltOutputs> {
  const built = await buildPod(scene, settings);
  const named = namedOutput(settings.output);
  if (named.holds === 'gltf') {
    const { bytes, dependencies } = await (await import('./gltf/glb-output.ts')).buildGlb(built.model, scene, settings);
    return {
      outputs: [{ ...named, encode: () => [bytes] }],
      summary: { ...built.summary, bytes: bytes.length },
      dependencies: [...built.dependencies, ...dependencies],
    };
  }
  const { model, derived } = clipOutputs(built.model, settings, (path, part) => podOutput(path, part, settings));
  const pieces = model === built.model ? built.pieces : writePod(model);
  const size = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const summary = model === built.model ? built.summary : { ...built.summary, ...summarise(model, size) };
  return {
    outputs: [podOutput(settings.output, model, settings, pieces), ...derived],
    summary,
    dependencies: built.dependencies,
  };
}

/** A .pod, .h or .cpp. `written` is the model as it is now, which serves unless a texture is renamed. */
function podOutput(path: string, model: PodModel, { options, report }: BuildSettings, written?: Uint8Array[]): Output {
  // Its warnings must be known before anything is written.
  chooseFormat(path, options, report);
  const names = [...model.textures];
  const pieces = () => (written && names.every((name, at) => name === model.textures[at]) ? written : writePod(model));
  return { path, holds: 'pod', model, encode: () => inOutputFormat(pieces(), path, options, report, model) };
}

/** What the output that the user named will hold. The guard asks before any work is done. */
export function namedOutput(path: string): Destination {
  return /\.glb$/i.test(path) ? { path, holds: 'gltf', mayReplace: isOwnGlb } : { path, holds: 'pod' };
}

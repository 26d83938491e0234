// Plays the files of an export with clips as a game would.
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { TRACK_NAMES } from '../../daemon/pod/model.ts';
import { readPod } from '../../daemon/pod/read-pod.ts';
import { writePod } from '../../daemon/pod/write-pod.ts';
import { scratch } from './run.ts';

export const tableOf = (output) => JSON.parse(readFileSync(output.replace(/\.\w+$/, '.clips.json'), 'utf8'));

/** `Walk 1-30` for each clip. */
export const rangesOf = (output) => tableOf(output).clips.map(({ name, first, last }) => `${name} ${first}-${last}`);

/**
 * A POD that plays the clip, and the frame at which the clip starts there. A separate clip is added to its model as in
 * cocos3d: nodes are matched by name, only marked tracks are taken, and the model's own pose stays as frame 0.
 */
export function playable(output, clip) {
  const path = join(dirname(output), clip.file);
  if (path === output) return { path, first: clip.first };
  const [model, added] = [output, path].map((each) => readPod(readFileSync(each)));
  for (const node of model.nodes) {
    const source = added.nodes.find(({ name }) => name === node.name);
    for (const track of TRACK_NAMES.filter((name) => source[name]?.animated)) {
      node[track] = { animated: true, keys: Float32Array.of(...node[track].keys, ...source[track].keys) };
    }
  }
  const merged = join(scratch(), 'merged.pod');
  writeFileSync(merged, Buffer.concat(writePod({ ...model, clips: undefined, frameCount: added.frameCount + 1 })));
  return { path: merged, first: clip.first + 1 };
}

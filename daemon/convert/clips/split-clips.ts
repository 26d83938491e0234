import type { PodClip } from '../../pod/clip-table.ts';
import { type PodModel, type PodNode, type PodTrack, TRACK_NAMES, TRACK_WIDTHS } from '../../pod/model.ts';
import { clipLength } from '../../scene/clips.ts';
import { indexTrack } from '../motion/index-track.ts';

/** A POD that moves has at least this many frames. */
const FEWEST_FRAMES = 2;

/** The model of a joined POD as it stands at frame 0, with no animation. */
export function stillModel(joined: PodModel): PodModel {
  return {
    ...joined,
    frameCount: 0,
    clips: undefined,
    cameras: joined.cameras.map((camera) => ({ ...camera, animatedFov: undefined })),
    nodes: joined.nodes.map((node) =>
      withTracks(node, (track, width) => ({ animated: false, keys: keysAt(track, width, [0]) })),
    ),
  };
}

/**
 * One clip of a joined POD, on plain nodes. A track that is animated anywhere in the joined POD stays marked so, even
 * where it rests: an engine leaves an unmarked one as the clip before left it.
 */
export function clipModel(joined: PodModel, clip: PodClip): PodModel {
  const length = clipLength(clip);
  const frames = Array.from({ length: Math.max(length, FEWEST_FRAMES) }, (_, k) => Math.min(clip.first + k, clip.last));
  const nodes = joined.nodes.map((node) => ({
    ...withTracks(node, (track, width) => {
      const keys = keysAt(track, width, frames);
      return track.offsets ? indexTrack(keys, width) : { animated: true, keys };
    }),
    index: -1,
    material: -1,
    userData: undefined,
  }));
  const model: PodModel = {
    ...joined,
    frameCount: frames.length,
    clips: [{ name: clip.name, first: 0, last: length - 1 }],
    userData: undefined,
    nodes,
    meshNodeCount: 0,
    meshes: [],
    materials: [],
    textures: [],
    lights: [],
    cameras: [],
  };
  return joined.cameras.some(({ animatedFov }) => animatedFov) ? withCameras(model, joined, frames) : model;
}

/** A zoom needs its camera. With no meshes or lights, POD wants the cameras' nodes first. */
function withCameras(model: PodModel, joined: PodModel, frames: number[]): PodModel {
  const start = joined.meshNodeCount + joined.lights.length;
  const count = joined.cameras.length;
  const moved = (node: number): number => {
    if (node < 0 || node >= start + count) return node;
    return node < start ? node + count : node - start;
  };
  const nodes = new Array<PodNode>(model.nodes.length);
  model.nodes.forEach((node, from) => {
    const to = moved(from);
    nodes[to] = { ...node, parent: moved(node.parent), index: to < count ? to : -1 };
  });
  const cameras = joined.cameras.map(({ animatedFov, ...camera }) => ({
    ...camera,
    target: moved(camera.target),
    fov: animatedFov?.[frames[0]] ?? camera.fov,
    animatedFov: animatedFov && Float32Array.from(frames, (frame) => animatedFov[frame]),
  }));
  return { ...model, nodes, cameras };
}

function withTracks(node: PodNode, change: (animated: PodTrack, width: number) => PodTrack): PodNode {
  const changed = { ...node };
  for (const name of TRACK_NAMES) {
    const track = node[name];
    if (track?.animated) changed[name] = change(track, TRACK_WIDTHS[name]);
  }
  return changed;
}

function keysAt({ keys, offsets }: PodTrack, width: number, frames: number[]): Float32Array {
  const picked = new Float32Array(frames.length * width);
  for (let place = 0; place < frames.length; place++) {
    const from = offsets ? offsets[frames[place]] : frames[place] * width;
    for (let k = 0; k < width; k++) picked[place * width + k] = keys[from + k];
  }
  return picked;
}

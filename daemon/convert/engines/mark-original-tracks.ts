import { type PodTrack, TRACK_NAMES, TRACK_WIDTHS, type TrackName } from '../../pod/model.ts';
import type { SceneNode } from '../../scene/scene.ts';
import type { Conversion } from '../conversion.ts';
import { moves, NOISE } from '../motion/choose-timeline.ts';
import { indexTrack } from '../motion/index-track.ts';
import type { Tracks } from '../motion/make-tracks.ts';

/**
 * PVRGeoPOD marked a track as animated whenever the world matrices that it came from changed, even if the track
 * itself did not. cocos3d applies only marked tracks, so games that add one file's animation to another rely on it.
 */
export function markOriginalTracks(
  nodes: (SceneNode | undefined)[],
  tracks: Tracks[],
  { options, timeline }: Conversion,
): void {
  if (!timeline.animated) return;
  const mark = (own: Tracks, name: TrackName): void => {
    const track = own[name];
    if (!track || track.animated) return;
    const width = TRACK_WIDTHS[name];
    const keys = new Float32Array(timeline.frameCount * width).map((_, i) => track.keys[i % width]);
    own[name] = options.bIndexAnimations ? indexTrack(keys, width) : ({ animated: true, keys } satisfies PodTrack);
  };
  const moving = nodes.map(moves);
  nodes.forEach((node, index) => {
    if (!node) return;
    const isAllMarked = moving[node.parent] || (moving[index] && !node.bone);
    const marked: TrackName[] = isAllMarked ? TRACK_NAMES : turns(node) ? ['rotation', 'scale'] : [];
    for (const name of marked) mark(tracks[index], name);
  });
}

function turns({ world }: SceneNode): boolean {
  const size = Math.max(...world.subarray(0, 11).map(Math.abs));
  return world.some((value, i) => (i & 15) < 12 && Math.abs(value - world[i & 15]) > NOISE * size);
}

import { Clips, type Options } from '../../options/options.ts';
import { GeopodError } from '../../report/errors.ts';
import { checkLimit } from '../../report/limits.ts';
import { cure, option } from '../../report/parts.ts';
import type { Report } from '../../report/report.ts';
import { clipLength, distinctNames, listNames, matchesPattern, pickFrames, WHOLE_TIMELINE } from '../../scene/clips.ts';
import type { Clip, Scene, SceneNode } from '../../scene/scene.ts';
import { moves } from '../motion/choose-timeline.ts';
import { clipPatterns, clipRanges } from './clip-options.ts';

/** The scene with the timeline that the POD will have, but for a bind pose. Its `clips` become the POD's table. */
export function arrangeClips(scene: Scene, options: Options, report: Report): Scene {
  if (!options.bExportAnimations) return withoutClips(scene, options, report);
  const ranges = checkedRanges(scene, options);
  const patterns = clipPatterns(options);
  const isCurrent = options.eClips === Clips.current;
  if (patterns.length === 0 || ranges.length > 0) warnOfUnread(scene, ranges.length > 0, report);
  if (isCurrent && patterns.length === 0 && ranges.length === 0) return scene;

  const offered = ranges.length > 0 ? ranges : (scene.clips ?? timelineAsClip(scene));
  const chosen = chooseByName(offered, ranges.length > 0 ? [] : (scene.unreadClips ?? []), patterns, report);
  const names = distinctNames(chosen.map(({ name }) => name));
  const clips = chosen.map((clip, index) => ({ ...clip, name: names[index] }));
  if (clips.length === 0 || (isCurrent && ranges.length > 0)) return { ...scene, clips };
  if (!isCurrent) return endToEnd(scene, clips, options.eClips === Clips.separate ? scene.restFrame : undefined);
  if (clips.length > 1) warnOfOthers(`the clip "${names[0]}"`, names.slice(1), ALL_OR_ONE, report);
  return { ...endToEnd(scene, clips.slice(0, 1), undefined), clips: undefined };
}

function withoutClips(scene: Scene, options: Options, report: Report): Scene {
  if (options.eClips !== Clips.current || options.sClipNames || options.sClipRanges) {
    report.warn(
      'option-not-applied',
      `Animation is off, so no clips were written. ${cure('Set bExportAnimations=1')}.`,
    );
  }
  return { ...scene, clips: undefined };
}

function checkedRanges({ frameCount }: Scene, options: Options): Clip[] {
  const ranges = clipRanges(options);
  const outside = ranges.find(({ last }) => last >= frameCount);
  if (!outside) return ranges;
  throw new GeopodError(
    'bad-option',
    `In ${option('sClipRanges')}, "${outside.name}" ends at frame ${outside.last}, but the scene's frames run from 0 to ${frameCount - 1}. Count from 0 at the first frame of the timeline.`,
  );
}

function timelineAsClip({ timelineName, frameCount, nodes }: Scene): Clip[] {
  const changes = (node: SceneNode): boolean => moves(node) || new Set(node.deformed).size > 1;
  if (timelineName === undefined && !nodes.some(changes)) return [];
  return [{ name: timelineName ?? WHOLE_TIMELINE, first: 0, last: frameCount - 1 }];
}

function chooseByName(offered: Clip[], unread: string[], patterns: string[], report: Report): Clip[] {
  if (patterns.length === 0) return offered;
  const chosen = offered.filter(({ name }) => patterns.some((pattern) => matchesPattern(pattern, name)));
  const idle = patterns.filter((pattern) => !chosen.some(({ name }) => matchesPattern(pattern, name)));
  if (idle.length === 0) return chosen;
  const names = [...offered.map(({ name }) => name), ...unread];
  const choice =
    names.length > 0 ? `Choose from ${listNames(names)}.` : `The scene has none, so ${cure('empty sClipNames')}.`;
  const text = `In ${option('sClipNames')}, no clip fits ${listNames(idle)}. ${choice}`;
  // A prop that is exported with a character's options has no clips, and should not fail.
  if (chosen.length === 0 && names.length > 0) throw new GeopodError('bad-option', text);
  report.warn('option-not-applied', text);
  return chosen;
}

const ALL_OR_ONE = `${cure('Set eClips=joined')} to write them all, or name one in ${option('sClipNames')}.`;

function warnOfUnread({ timelineName, clips, unreadClips = [] }: Scene, isCut: boolean, report: Report): void {
  if (unreadClips.length === 0 || clips) return;
  const written = timelineName === undefined ? 'the timeline' : `the clip "${timelineName}"`;
  warnOfOthers(
    written,
    unreadClips,
    isCut ? `To write them, ${cure('empty sClipRanges and set eClips=joined')}.` : ALL_OR_ONE,
    report,
  );
}

function warnOfOthers(written: string, others: string[], advice: string, report: Report): void {
  const noun = others.length === 1 ? 'clip' : 'clips';
  report.warn('left-out', `Only ${written} was written, without the ${noun} ${listNames(others)}. ${advice}`);
}

/** `restFrame` goes in front, where a model that is written apart from its clips finds its pose. */
function endToEnd(scene: Scene, clips: Clip[], restFrame: number | undefined): Scene {
  const frames = restFrame === undefined ? [] : [restFrame];
  const frameCount = clips.reduce((sum, clip) => sum + clipLength(clip), frames.length);
  checkLimit('frames', frameCount, 'The number of frames in all clips');
  const moving = scene.nodes.filter(({ world }) => world.length > 16).length;
  checkLimit('matrices', moving * frameCount, 'The number of moving nodes × the frames in all clips');
  const placed = clips.map(({ name, first, last }) => {
    const start = frames.length;
    for (let frame = first; frame <= last; frame++) frames.push(frame);
    return { name, first: start, last: frames.length - 1 };
  });
  const isInPlace = frameCount === scene.frameCount && frames.every((frame, place) => frame === place);
  return { ...(isInPlace ? scene : pickFrames(scene, frames)), clips: placed };
}

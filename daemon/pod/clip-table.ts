import type { Clip } from '../scene/scene.ts';

/** A range of frames, inclusive. */
export interface PodClip extends Clip {
  /** Set when the frames are in another file, whose name is this one's with the suffix: `@Walk`. */
  suffix?: string;
}

export function encodeClips(clips: PodClip[] | undefined): string | undefined {
  if (!clips?.length) return undefined;
  return JSON.stringify(clips.map(({ name, suffix, first, last }) => ({ name, suffix, first, last })));
}

/** `undefined` for anything but a sound table: no reader needs it, and the block's number is not reserved for us. */
export function decodeClips(text: string | undefined, frameCount: number): PodClip[] | undefined {
  const isSound = ({ name, suffix, first, last }: PodClip): boolean =>
    typeof name === 'string' &&
    [first, last].every(Number.isInteger) &&
    first >= 0 &&
    first <= last &&
    (suffix === undefined ? last < frameCount : typeof suffix === 'string');
  if (text === undefined) return undefined;
  try {
    const clips: PodClip[] = JSON.parse(text);
    return clips.every(isSound) ? clips : undefined;
  } catch {
    return undefined;
  }
}

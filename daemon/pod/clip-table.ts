import type { Clip } from '../scene/scene.ts';

/** A range of frames, inclusive. */
export interface PodClip extends Clip {
  /** The POD beside this one that holds the frames, when this one does not. */
  file?: string;
}

export function encodeClips(clips: PodClip[] | undefined): string | undefined {
  if (!clips?.length) return undefined;
  return JSON.stringify(clips.map(({ name, file, first, last }) => ({ name, file, first, last })));
}

/** `undefined` for anything but a sound table: no reader needs it, and the block's number is not reserved for us. */
export function decodeClips(text: string | undefined, frameCount: number): PodClip[] | undefined {
  const isSound = ({ name, file, first, last }: PodClip): boolean =>
    typeof name === 'string' &&
    [first, last].every(Number.isInteger) &&
    first >= 0 &&
    first <= last &&
    (file === undefined ? last < frameCount : typeof file === 'string');
  if (text === undefined) return undefined;
  try {
    const clips: PodClip[] = JSON.parse(text);
    return clips.every(isSound) ? clips : undefined;
  } catch {
    return undefined;
  }
}

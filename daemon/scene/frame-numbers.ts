// geopod counts frames from 0, with clips end to end. A message gives the number that the user sees in the source.
import { frame } from '../report/parts.ts';
import type { FrameRun, Scene } from './scene.ts';

export type Numbered = Pick<Scene, 'frameNumbers' | 'clips' | 'restFrame'>;

function ownFrame({ frameNumbers, clips, restFrame }: Numbered, index: number): { frame: number; clip?: string } {
  const clip = index === restFrame ? undefined : clips?.find(({ first, last }) => first <= index && index <= last);
  const run = frameNumbers?.findLast(({ first }) => first <= index) ?? { first: clip?.first ?? 0, number: 0 };
  return { frame: run.number + index - run.first, ...(clip && { clip: clip.name }) };
}

/** `frame 41`, for a message. */
export function frameIn(scene: Numbered, index: number): string {
  return frame(index, ownFrame(scene, index));
}

/** The `frameNumbers` of a scene that keeps only these frames, in this order. */
export function pickFrameNumbers(scene: Numbered, frames: number[]): FrameRun[] {
  const firsts = new Set([...(scene.frameNumbers ?? scene.clips ?? [])].map(({ first }) => first));
  return frames.flatMap((from, first) =>
    from === frames[first - 1] + 1 && !firsts.has(from) ? [] : { first, number: ownFrame(scene, from).frame },
  );
}

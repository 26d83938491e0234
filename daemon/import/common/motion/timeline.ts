import { checkLimit, LIMITS } from '../../../report/limits.ts';
import type { Scene } from '../../../scene/scene.ts';
import type { ImportContext } from '../../importer.ts';
import type { Playlist } from './playlist.ts';

/** A time within one take, in the file's own unit. */
export interface Moment {
  /** A place in the playlist. */
  take: number;
  time: number;
}

type Described = 'frameCount' | 'leftOut' | 'clips' | 'timelineName' | 'unreadClips' | 'restFrame' | 'frameNumbers';

export type Span = [start: number, stop: number];

/** The frames of a playlist's takes, end to end, and which of them to sample. */
export class Timeline {
  /** When to sample whatever does not move. */
  readonly first: Moment;
  readonly #spans: Span[];
  readonly #lengths: number[];
  readonly #step: number;
  readonly #frameCount: number;
  readonly #context: ImportContext;
  readonly #playlist: Playlist;
  #moments: Moment[] | undefined;
  #matrices = 0;
  #moves = false;

  /** `spans` has one for each take. `step` is the time from one frame to the next. */
  constructor(spans: Span[], step: number, context: ImportContext, playlist: Playlist = { takes: [undefined] }) {
    this.#playlist = playlist;
    this.#spans = spans;
    this.#lengths = spans.map(([start, stop], take) =>
      this.isRest(take) ? 1 : Math.max(Math.round((stop - start) / step) || 0, 0) + 1,
    );
    this.#frameCount = this.#lengths.reduce((sum, length) => sum + length, 0);
    this.first = { take: 0, time: spans[0][0] + Math.min(context.onlyFrame ?? 0, this.#lengths[0] - 1) * step };
    this.#step = step;
    this.#context = context;
    // The table of clips needs every frame, even of a scene that is still.
    if (playlist.clipNames && context.onlyFrame === undefined) this.#checkLength();
  }

  /** Whether this place in the playlist is the pose outside every clip. */
  isRest(take: number): boolean {
    return take === this.#playlist.clipNames?.length;
  }

  /** How many frames to sample for something that moves. Ask before allocating: `tracks` counts towards the limit. */
  reserve(tracks: number): number {
    if (tracks === 0) return 1;
    this.#moves = true;
    const { name, onlyFrame } = this.#context;
    if (onlyFrame !== undefined) return 1;
    this.#checkLength();
    this.#matrices += tracks * this.#frameCount;
    checkLimit('matrices', this.#matrices, `${name}: moving nodes × frames`);
    return this.#frameCount;
  }

  timeOf(sample: number): Moment {
    if (sample === 0) return this.first;
    this.#moments ??= this.#spans.flatMap(([start], take) =>
      Array.from({ length: this.#lengths[take] }, (_, frame) => ({ take, time: start + frame * this.#step })),
    );
    return this.#moments[sample];
  }

  /** Call once everything is sampled. A still scene may claim any length, so that is capped and not refused. */
  describe(): Pick<Scene, Described> {
    const skipped = this.#moves && this.#frameCount > 1 && this.#context.onlyFrame !== undefined;
    const { clipNames, timelineName, unreadClips } = this.#playlist;
    let next = 0;
    const clips = clipNames?.map((name, take) => {
      next += this.#lengths[take];
      return { name, first: next - this.#lengths[take], last: next - 1 };
    });
    return {
      frameCount: Math.min(this.#frameCount, LIMITS.frames),
      leftOut: skipped ? ['animation'] : undefined,
      clips,
      timelineName,
      unreadClips: unreadClips?.length ? unreadClips : undefined,
      restFrame: this.isRest(this.#spans.length - 1) ? next : undefined,
      frameNumbers: this.#frameNumbers(),
    };
  }

  #frameNumbers(): Scene['frameNumbers'] {
    let next = 0;
    const runs = this.#spans.map(([start], take) => {
      next += this.#lengths[take];
      return { first: next - this.#lengths[take], number: Math.round(start / this.#step) || 0 };
    });
    return runs.some(({ number }) => number !== 0) ? runs : undefined;
  }

  #checkLength(): void {
    checkLimit('frames', this.#frameCount, `${this.#context.name}: the number of frames`);
  }
}

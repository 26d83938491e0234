import { GeopodError } from '../../../report/errors.ts';
import { checkLimit, LIMITS } from '../../../report/limits.ts';
import type { Scene } from '../../../scene/scene.ts';
import type { ImportContext } from '../../importer.ts';

const NAMES_SHOWN = 20;

/** The take that the user named, or else `usual`, with a warning that the others are left out. */
export function chooseTake<Take extends { name: string }>(
  takes: Take[],
  usual: Take | undefined,
  { name, take, report }: ImportContext,
): Take | undefined {
  const names = takes.slice(0, NAMES_SHOWN).map((each) => `"${each.name}"`);
  const list = names.join(', ') + (takes.length > NAMES_SHOWN ? ' and more' : '');
  if (take === undefined) {
    if (usual && takes.length > 1) {
      report.warn('left-out', `A POD holds one take, so only "${usual.name}" is read. --take chooses from ${list}.`);
    }
    return usual;
  }
  const chosen = takes.find((each) => each.name === take);
  if (chosen) return chosen;
  const advice = takes.length > 0 ? `Choose from ${list}.` : 'It has none, so leave out --take.';
  throw new GeopodError('bad-option', `${name}: there is no take named "${take}". ${advice}`);
}

/** The frames of one take, and which of them to sample. Times are in the unit of `start`. */
export class Timeline {
  /** The time at which to sample whatever does not move. */
  readonly first: number;
  readonly #step: number;
  readonly #frameCount: number;
  readonly #context: ImportContext;
  #matrices = 0;
  #moves = false;

  /** `step` is the time from one frame to the next. */
  constructor(start: number, stop: number, step: number, context: ImportContext) {
    this.#frameCount = Math.max(Math.round((stop - start) / step) || 0, 0) + 1;
    this.first = start + Math.min(context.onlyFrame ?? 0, this.#frameCount - 1) * step;
    this.#step = step;
    this.#context = context;
  }

  /** How many frames to sample for something that moves. Ask before allocating: `tracks` counts towards the limit. */
  reserve(tracks: number): number {
    if (tracks === 0) return 1;
    this.#moves = true;
    const { name, onlyFrame } = this.#context;
    if (onlyFrame !== undefined) return 1;
    checkLimit('frames', this.#frameCount, `${name}: the number of frames`);
    this.#matrices += tracks * this.#frameCount;
    checkLimit('matrices', this.#matrices, `${name}: moving nodes × frames`);
    return this.#frameCount;
  }

  timeOf(sample: number): number {
    return this.first + sample * this.#step;
  }

  /** Call once everything is sampled. A still scene may claim any length, so that is capped and not refused. */
  describe(): Pick<Scene, 'frameCount' | 'leftOut'> {
    const skipped = this.#moves && this.#frameCount > 1 && this.#context.onlyFrame !== undefined;
    return { frameCount: Math.min(this.#frameCount, LIMITS.frames), leftOut: skipped ? ['animation'] : undefined };
  }
}

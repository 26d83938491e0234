// Bones and weights that carry a mesh through its frames, after Le and Deng, "Smooth Skinning Decomposition with Rigid
// Bones" (2012): weights and bones are solved for in turn. Bones are added where error is left, until there are enough.
import { type Bone, type Motion, stillBone } from './bone.ts';
import { Decomposition, type Goal, type Limits } from './decomposition.ts';
import { Palette } from './palette.ts';
import { copyWeights, type Samples, type Weights } from './samples.ts';
import { grow, refine, search } from './search.ts';
import { improveThinned } from './thinned-fit.ts';

export interface Problem {
  samples: Samples;
  /** Three points each. */
  triangles: Uint32Array;
  /** Bones that the mesh has already, which it may use but not move. */
  fixed: Motion[];
  /** The weights to start from. With no fixed bones, every point is on bone 0. */
  weights: Weights;
}

export interface Fit {
  /** In `weights`, these are numbered after the fixed ones. */
  bones: Bone[];
  weights: Weights;
  /** The largest and the root-mean-square error of the points that were fitted. */
  largest: number;
  typical: number;
}

const SEARCH_POINTS = 1500;
const SEARCH_FRAMES = 24;
const REFINING_POINTS = 10_000;
const REFINING_FRAMES = 64;
const REFINING_STEPS = 4;

export function fitBones(problem: Problem, limits: Limits, onProgress: (fraction: number) => void): Fit {
  const { samples, fixed, triangles } = problem;
  if (samples.count === 0) return { bones: [], weights: problem.weights, largest: 0, typical: 0 };
  const progress = new Progress(onProgress);
  const goal: Goal = { ...limits, tick: () => progress.tick() };
  const first = fixed.length > 0 ? [] : [stillBone(samples.frameCount)];
  const whole = new Decomposition(samples, fixed, first, copyWeights(problem.weights), goal);
  const isLarge = samples.count > 1.5 * REFINING_POINTS || samples.frameCount > 1.5 * REFINING_FRAMES;

  progress.headFor(isLarge ? 0.1 : 0.6, 2000);
  improveThinned(whole, SEARCH_POINTS, SEARCH_FRAMES, goal, (fit) => search(fit, goal));
  if (isLarge) {
    progress.headFor(0.3, 1000);
    improveThinned(whole, REFINING_POINTS, REFINING_FRAMES, goal, (fit) => {
      grow(fit, goal, refine(fit, goal, 2 * REFINING_STEPS));
      return fit;
    });
  }
  progress.headFor(1, samples.count / 25 + 100);
  grow(whole, goal, refine(whole, goal, 1));
  if (goal.paletteSize < 3 * goal.influences) {
    whole.palette = new Palette(triangles, whole.weights, goal.paletteSize);
    whole.palette.enforce();
  }
  const { largest, typical } = grow(whole, goal, refine(whole, goal, 1));
  return { bones: whole.bones, weights: whole.weights, largest, typical };
}

/** How long a stage takes is not known beforehand, so each tick covers a share of the way that is left to its end. */
class Progress {
  readonly #show: (fraction: number) => void;
  #fraction = 0;
  #end = 0;
  #ticks = 1;

  constructor(show: (fraction: number) => void) {
    this.#show = show;
  }

  headFor(end: number, expectedTicks: number): void {
    this.#end = end;
    this.#ticks = expectedTicks;
  }

  tick(): void {
    this.#fraction += (2 * (this.#end - this.#fraction)) / this.#ticks;
    this.#show(this.#fraction);
  }
}

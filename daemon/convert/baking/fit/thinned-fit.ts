import { type Bone, stillBone } from './bone.ts';
import { Decomposition, type Goal } from './decomposition.ts';
import { pickWeights } from './samples.ts';
import { chooseFrames, choosePatches, thinSamples } from './thin-samples.ts';

const SETTLING_SWEEPS = 40;

/** Improves a fit on about so many of its points and frames, and carries the result over to all of them. */
export function improveThinned(
  whole: Decomposition,
  mostPoints: number,
  mostFrames: number,
  goal: Goal,
  improve: (thinned: Decomposition) => Decomposition,
): void {
  const { samples, fixed } = whole;
  const patches = choosePatches(samples, mostPoints);
  const frames = chooseFrames(samples, mostFrames);
  const thinned = new Decomposition(
    thinSamples(samples, patches, frames),
    fixed.map((motion) => pick(motion, 12, frames)),
    whole.bones.map((bone) => boneAt(bone, frames)),
    pickWeights(whole.weights, patches.seeds),
    goal,
  );
  thinned.emphasis = thinned.emphasis.map((_, patch) => whole.emphasis[patches.seeds[patch]]);
  const fit = improve(thinned);

  whole.bones = fit.bones;
  if (frames.length < samples.frameCount) {
    // All frames start afresh, since those that were chosen would otherwise stand out from their neighbours.
    const all = Array.from({ length: samples.frameCount }, (_, frame) => frame);
    whole.bones = fit.bones.map(({ axes }) => stillBone(all.length, axes));
    const everyFrame = new Decomposition(thinSamples(samples, patches, all), fixed, whole.bones, fit.weights, goal);
    everyFrame.emphasis = fit.emphasis;
    everyFrame.placeBones();
    everyFrame.settleBones(SETTLING_SWEEPS);
  }
  const { bones, shares } = pickWeights(fit.weights, patches.patchOfPoint);
  whole.weights.bones.set(bones);
  whole.weights.shares.set(shares);
  whole.emphasis = whole.emphasis.map((_, point) => fit.emphasis[patches.patchOfPoint[point]]);
  if (patches.seeds.length < samples.count) whole.settleWeights();
}

function boneAt({ axes, motion, turns, scales }: Bone, frames: number[]): Bone {
  return {
    axes: axes.slice(),
    motion: pick(motion, 12, frames),
    turns: pick(turns, 9, frames),
    scales: pick(scales, 3, frames),
  };
}

function pick(values: Float64Array, width: number, frames: number[]): Float64Array {
  return new Float64Array(frames.length * width).map(
    (_, at) => values[frames[Math.floor(at / width)] * width + (at % width)],
  );
}

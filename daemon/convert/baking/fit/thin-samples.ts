// Most of the search runs on a few thousand points and a few dozen frames, so that its cost hardly grows with the mesh.
import { linkPoints, pointsAround } from './graph.ts';
import type { Samples } from './samples.ts';

const MOST_POINTS_COMPARED = 2000;

export interface Patches {
  /** The point that stands for each patch. */
  seeds: Uint32Array;
  patchOfPoint: Uint32Array;
}

/** Divides the points that are fitted into about `most` connected patches. */
export function choosePatches({ count, neighbours }: Samples, most: number): Patches {
  // Patches that are hemmed in by others stay small.
  const size = count <= most ? 1 : Math.ceil((1.25 * count) / most);
  const patchOfPoint = new Uint32Array(count);
  const taken = new Uint8Array(count);
  const seeds: number[] = [];
  for (let seed = 0; seed < count; seed++) {
    if (taken[seed]) continue;
    for (const point of pointsAround(neighbours, seed, size, (each) => each < count && !taken[each])) {
      taken[point] = 1;
      patchOfPoint[point] = seeds.length;
    }
    seeds.push(seed);
  }
  return { seeds: Uint32Array.from(seeds), patchOfPoint };
}

/** Up to `most` frames whose shapes differ most, judged by distances between points, which travel does not change. */
export function chooseFrames({ count, frameCount, rest, paths }: Samples, most: number): number[] {
  if (frameCount <= most) return Array.from({ length: frameCount }, (_, frame) => frame);
  const width = Math.min(count, MOST_POINTS_COMPARED);
  const shapes = new Float32Array((frameCount + 1) * width);
  const apart = (values: ArrayLike<number>, a: number, b: number): number => {
    let sum = 0;
    for (let k = 0; k < 3; k++) sum += (values[a + k] - values[b + k]) * (values[a + k] - values[b + k]);
    return Math.sqrt(sum);
  };
  for (let i = 0; i < width; i++) {
    const a = Math.floor((i * count) / width);
    const b = (Math.imul(i + 1, 0x9e3779b1) >>> 4) % count;
    shapes[frameCount * width + i] = apart(rest, a * 3, b * 3);
    for (let frame = 0; frame < frameCount; frame++) {
      const [from, to] = [(a * frameCount + frame) * 3, (b * frameCount + frame) * 3];
      // A little of the travel counts, for a part that moves rigidly against others that are not fitted.
      shapes[frame * width + i] = i % 16 ? apart(paths, from, to) : paths[from + (i % 3)] / 8;
    }
    if (i % 16 === 0) shapes[frameCount * width + i] = rest[a * 3 + (i % 3)] / 8;
  }
  const gaps = new Float64Array(frameCount).fill(Number.POSITIVE_INFINITY);
  const chosen: number[] = [];
  for (let last = frameCount; chosen.length < most; ) {
    let farthest = 0;
    for (let frame = 0; frame < frameCount; frame++) {
      let sum = 0;
      for (let i = 0; i < width; i++) {
        const difference = shapes[frame * width + i] - shapes[last * width + i];
        sum += difference * difference;
      }
      gaps[frame] = Math.min(gaps[frame], sum);
      if (gaps[frame] > gaps[farthest]) farthest = frame;
    }
    if (gaps[farthest] === 0 && chosen.length > 0) break;
    chosen.push(farthest);
    last = farthest;
  }
  return chosen.sort((a, b) => a - b);
}

/** One point for each patch, at the chosen frames. */
export function thinSamples(samples: Samples, { seeds, patchOfPoint }: Patches, frames: number[]): Samples {
  const width = frames.length * 3;
  const paths = new Float32Array(seeds.length * width);
  const normalPaths = new Int16Array(paths.length);
  for (let to = 0; to < paths.length; to++) {
    const from = (seeds[Math.floor(to / width)] * samples.frameCount + frames[Math.floor((to % width) / 3)]) * 3;
    paths[to] = samples.paths[from + (to % 3)];
    normalPaths[to] = samples.normalPaths[from + (to % 3)];
  }
  const masses = new Float64Array(seeds.length);
  const { starts, members } = samples.neighbours;
  const pairs: number[] = [];
  for (let point = 0; point < samples.count; point++) {
    const patch = patchOfPoint[point];
    masses[patch] += samples.masses[point];
    for (let at = starts[point]; at < starts[point + 1]; at++) {
      if (members[at] < point && patchOfPoint[members[at]] !== patch) pairs.push(patch, patchOfPoint[members[at]]);
    }
  }
  const ofSeeds = (values: Float64Array): Float64Array =>
    new Float64Array(seeds.length * 3).map((_, at) => values[seeds[Math.floor(at / 3)] * 3 + (at % 3)]);
  return {
    count: seeds.length,
    frameCount: frames.length,
    rest: ofSeeds(samples.rest),
    restNormals: ofSeeds(samples.restNormals),
    paths,
    normalPaths,
    masses,
    neighbours: linkPoints(Uint32Array.from(pairs), seeds.length),
  };
}

// How far a fit lies from its samples.
import type { Motion } from './bone.ts';
import { type Samples, SLOTS, type Weights } from './samples.ts';

export interface Errors {
  /** For each point, its largest distance at any frame. */
  ofPoint: Float64Array;
  largest: number;
  /** The root mean square, over all points and frames. */
  typical: number;
}

export function measure(samples: Samples, { bones, shares }: Weights, motions: Motion[], onPoint: () => void): Errors {
  const { count, frameCount, rest, paths, masses } = samples;
  const ofPoint = new Float64Array(count);
  const misses = new Float64Array(frameCount * 3);
  let largest = 0;
  let total = 0;
  let mass = 0;
  for (let point = 0; point < count; point++) {
    onPoint();
    for (let row = 0; row < misses.length; row++) misses[row] = paths[point * misses.length + row];
    for (let slot = point * SLOTS; slot < (point + 1) * SLOTS; slot++) {
      const share = shares[slot];
      if (share === 0) continue;
      const motion = motions[bones[slot]];
      const x = rest[point * 3] * share;
      const y = rest[point * 3 + 1] * share;
      const z = rest[point * 3 + 2] * share;
      for (let row = 0, at = 0; row < misses.length; row++, at += 4) {
        misses[row] -= motion[at] * x + motion[at + 1] * y + motion[at + 2] * z + motion[at + 3] * share;
      }
    }
    let worst = 0;
    let sum = 0;
    for (let row = 0; row < misses.length; row += 3) {
      const square = misses[row] * misses[row] + misses[row + 1] * misses[row + 1] + misses[row + 2] * misses[row + 2];
      sum += square;
      if (square > worst) worst = square;
    }
    ofPoint[point] = Math.sqrt(worst);
    largest = Math.max(largest, ofPoint[point]);
    total += sum * masses[point];
    mass += masses[point];
  }
  return { ofPoint, largest, typical: Math.sqrt(total / (mass * frameCount)) };
}

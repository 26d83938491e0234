// A triangle is drawn with one batch, so its three points together may have only as many bones as a batch holds.
import { type Groups, groupBy } from '../../../utils/group-by.ts';
import { SLOTS, type Weights } from './samples.ts';

export class Palette {
  readonly #triangles: Uint32Array;
  readonly #weights: Weights;
  readonly #size: number;
  readonly #cornersOfPoint: Groups;
  readonly #found = new Uint32Array(3 * SLOTS);

  constructor(triangles: Uint32Array, weights: Weights, size: number) {
    this.#triangles = triangles;
    this.#weights = weights;
    this.#size = size;
    this.#cornersOfPoint = groupBy(triangles, weights.bones.length / SLOTS);
  }

  /** Whether every triangle at the point has room for the bone. */
  admits(point: number, bone: number): boolean {
    const { starts, members } = this.#cornersOfPoint;
    for (let at = starts[point]; at < starts[point + 1]; at++) {
      const count = this.#findBones(members[at] - (members[at] % 3));
      if (count >= this.#size && this.#found.lastIndexOf(bone, count - 1) < 0) return false;
    }
    return true;
  }

  /** Drops the weakest weights of each triangle that has too many bones, as far as its points keep one each. */
  enforce(): void {
    const { shares } = this.#weights;
    for (let first = 0; first < this.#triangles.length; first += 3) {
      while (this.#findBones(first) > this.#size) {
        let weakest = -1;
        for (let i = 0; i < 3 * SLOTS; i++) {
          const at = this.#triangles[first + Math.floor(i / SLOTS)] * SLOTS + (i % SLOTS);
          if (shares[at] > 0 && shares[at] < (weakest < 0 ? 0.75 : shares[weakest])) weakest = at;
        }
        if (weakest < 0) break;
        const rest = 1 - shares[weakest];
        const start = weakest - (weakest % SLOTS);
        shares[weakest] = 0;
        for (let at = start; at < start + SLOTS; at++) shares[at] /= rest;
      }
    }
  }

  #findBones(first: number): number {
    const { bones, shares } = this.#weights;
    const found = this.#found;
    let count = 0;
    for (let corner = first; corner < first + 3; corner++) {
      for (let at = this.#triangles[corner] * SLOTS, end = at + SLOTS; at < end; at++) {
        if (shares[at] === 0) continue;
        let place = 0;
        while (place < count && found[place] !== bones[at]) place++;
        if (place === count) found[count++] = bones[at];
      }
    }
    return count;
  }
}

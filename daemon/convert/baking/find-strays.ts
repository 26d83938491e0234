import type { Matrix } from '../../maths/matrix.ts';
import type { Subject } from './subject.ts';

/** One way for the mesh's own skin to move it. */
export interface Attempt {
  positions: Float32Array;
  frames: number[];
  /** From those positions to the node's space, for each bone of the skin. */
  matricesAt(frame: number): Matrix[];
  /** Only so many of a vertex's strongest bones count. */
  influences: number;
}

/** Those of `vertices` that the attempt leaves farther than `allowed` from where the source has them, at any frame. */
export function* findStrays(
  subject: Subject,
  attempt: Attempt,
  vertices: Uint32Array,
  allowed: number,
): Generator<number> {
  const { starts, bones, weights } = subject.skin;
  const { positions, influences } = attempt;
  const left = vertices.slice();
  let count = left.length;
  for (const frame of attempt.frames) {
    if (count === 0) return;
    const matrices = attempt.matricesAt(frame);
    const wanted = subject.positionsAt(frame);
    const to = subject.toNode(frame);
    let kept = 0;
    for (let place = 0; place < count; place++) {
      const vertex = left[place];
      const at = vertex * 3;
      const end = Math.min(starts[vertex + 1], starts[vertex] + influences);
      let square = 0;
      for (let k = 0; k < 3; k++) {
        let sum = 0;
        let total = 0;
        for (let i = starts[vertex]; i < end; i++) {
          const m = matrices[bones[i]];
          sum +=
            weights[i] *
            (m[k] * positions[at] + m[4 + k] * positions[at + 1] + m[8 + k] * positions[at + 2] + m[12 + k]);
          total += weights[i];
        }
        const miss =
          sum / total - (to[k] * wanted[at] + to[4 + k] * wanted[at + 1] + to[8 + k] * wanted[at + 2] + to[12 + k]);
        square += miss * miss;
      }
      if (square > allowed * allowed) yield vertex;
      else left[kept++] = vertex;
    }
    count = kept;
  }
}

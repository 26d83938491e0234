import type { Vector } from '../../../maths/matrix.ts';
import type { Moment } from '../../common/motion/timeline.ts';
import type { Element } from '../xml/element.ts';
import type { Library } from '../xml/library.ts';
import type { GeometryReader } from './geometry.ts';

/** The elements whose numbers are the weights of morphs: each `<source>`, and the array in it. */
export function morphWeightElements(library: Library): Set<Element> {
  const sources = library.root.all('library_controllers', 'controller', 'morph', 'source');
  return new Set(sources.flatMap((source) => [source, ...source.all('float_array')]));
}

export type ShapeAt = (moment: Moment) => Float32Array;

/** The targets of one `<morph>`, each read when it first has a weight. */
export class MorphTargets {
  readonly #isRelative: boolean;
  readonly #count: number;
  readonly #read: (index: number) => Float32Array | undefined;
  readonly #targets = new Map<number, Float32Array | undefined>();

  constructor(
    morph: Element,
    names: string[],
    origin: Vector | undefined,
    library: Library,
    geometries: GeometryReader,
  ) {
    this.#isRelative = morph.attributes.method === 'RELATIVE';
    this.#count = names.length;
    this.#read = (index) => {
      const geometry = library.find(morph, names[index], 'geometry');
      const target = geometry && geometries.positionsOf(geometry, this.#isRelative ? undefined : origin);
      library.spend(target?.byteLength ?? 0);
      return target;
    };
  }

  apply(base: Float32Array, weights: ArrayLike<number>): Float32Array {
    const baseShare = this.#isRelative ? 0 : 1;
    let positions = base;
    for (let index = 0; index < this.#count; index++) {
      if (!weights[index]) continue;
      if (!this.#targets.has(index)) this.#targets.set(index, this.#read(index));
      const target = this.#targets.get(index);
      if (target?.length !== base.length) continue;
      if (positions === base) positions = base.slice();
      for (let at = 0; at < base.length; at++) positions[at] += weights[index] * (target[at] - baseShare * base[at]);
    }
    return positions;
  }
}

import type { CornerData } from '../../scene/scene.ts';
import { joinLists } from '../../utils/join-arrays.ts';
import { sharingIndices } from '../common/geometry/corner-data.ts';
import { type Recentred, recentre } from '../common/geometry/far-away.ts';
import type { Polygons } from '../common/geometry/polygon-mesh.ts';

type Runs = { start: number; end: number }[];
type Reals = Float32Array | Float64Array;

/** Takes runs of faces out of a surface, with only the values that they use, at a cost that depends on them alone. */
export class FacePicker {
  readonly #whole: Polygons;
  readonly #positions: Reals;
  readonly #firstCorners: Uint32Array;
  /** One more than the new number of each value in use; all zero between calls. */
  readonly #renumbered: Uint32Array;

  /** `positions` are as exact as the file gave them. */
  constructor(whole: Polygons, positions: Reals) {
    const { faceSizes, normals, uvSets } = whole;
    this.#positions = positions;
    this.#whole = whole;
    this.#firstCorners = new Uint32Array(faceSizes.length + 1);
    for (let face = 0; face < faceSizes.length; face++) {
      this.#firstCorners[face + 1] = this.#firstCorners[face] + faceSizes[face];
    }
    const counts = [normals, ...uvSets].map((data) => (data ? data.values.length / data.size : 0));
    this.#renumbered = new Uint32Array(Math.max(positions.length / 3, ...counts));
  }

  pick(runs: Runs): Polygons & Recentred {
    const whole = this.#whole;
    const cornerRuns = this.cornersOf(runs);
    const { values: positions, indices: corners } = this.#compact(
      { size: 3, values: this.#positions, indices: whole.corners },
      cornerRuns,
    );
    const pickData = (data: CornerData): CornerData => {
      const picked = this.#compact(data, cornerRuns);
      return { ...picked, indices: sharingIndices(picked.indices, corners) };
    };
    return {
      name: whole.name,
      ...recentre(positions),
      corners,
      faceSizes: joinRuns(whole.faceSizes, runs),
      normals: whole.normals && pickData(whole.normals),
      uvSets: whole.uvSets.map(pickData),
      colours: whole.colours && pickData(whole.colours),
    };
  }

  cornersOf(runs: Runs): Runs {
    return runs.map(({ start, end }) => ({ start: this.#firstCorners[start], end: this.#firstCorners[end] }));
  }

  #compact<List extends Reals>(
    data: { size: number; values: List; indices?: Uint32Array },
    runs: Runs,
  ): Required<typeof data> {
    const { size, values, indices } = data;
    const renumbered = this.#renumbered;
    const picked = joinRuns(indices ?? this.#whole.corners, runs);
    const used = new Uint32Array(picked.length);
    let count = 0;
    for (let corner = 0; corner < picked.length; corner++) {
      const old = picked[corner];
      if (renumbered[old] === 0) {
        used[count] = old;
        renumbered[old] = ++count;
      }
      picked[corner] = renumbered[old] - 1;
    }
    const kept = new (values.constructor as new (length: number) => List)(count * size);
    for (let value = 0; value < count; value++) {
      renumbered[used[value]] = 0;
      for (let part = 0; part < size; part++) kept[value * size + part] = values[used[value] * size + part];
    }
    return { size, values: kept, indices: picked };
  }
}

/** Always a copy. */
function joinRuns(list: Uint32Array, runs: Runs): Uint32Array {
  return joinLists(runs.map(({ start, end }) => list.slice(start, end)));
}

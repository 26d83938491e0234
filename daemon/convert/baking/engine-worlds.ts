import { identity } from '../../maths/matrix.ts';
import type { Options } from '../../options/options.ts';
import { Report } from '../../report/report.ts';
import type { SceneNode } from '../../scene/scene.ts';
import { remember } from '../../utils/remember.ts';
import { makeTracks } from '../motion/make-tracks.ts';
import { repairZeroScale } from '../motion/repair-zero-scale.ts';

/** Foresees what conversion will do to nodes' matrices, so that fitted bones can make up for it. */
export class EngineWorlds {
  readonly #nodes: SceneNode[];
  readonly #options: Options;
  /** Conversion gives these warnings itself. */
  readonly #unheard = new Report();
  readonly #wanted = new Map<number, Float64Array>();
  readonly #played = new Map<number, Float64Array>([[-1, identity()]]);

  constructor(nodes: SceneNode[], options: Options) {
    this.#nodes = nodes;
    this.#options = options;
  }

  /** The scene's own matrices, made invertible. */
  wanted(node: number): Float64Array {
    return remember(this.#wanted, node, () => {
      const world = this.#nodes[node].world.slice();
      repairZeroScale(world, '', String, this.#unheard);
      return world;
    });
  }

  /** The same array as `wanted`, unless shear is dropped from the node. */
  played(node: number): Float64Array {
    const chain: number[] = [];
    let known = node;
    for (; !this.#played.has(known); known = this.#nodes[known].parent) chain.push(known);
    let world = this.#played.get(known) as Float64Array;
    for (const index of chain.reverse()) {
      ({ world } = makeTracks('', this.wanted(index), world, this.#options, this.#unheard));
      this.#played.set(index, world);
    }
    return world;
  }
}

import { identity, type Matrix, multiply } from '../../maths/matrix.ts';
import { remember } from '../../utils/remember.ts';
import type { Animation } from './animation/animation.ts';
import { boneTail, hasBlenderFaults } from './blender-faults.ts';
import type { Use } from './node-tree.ts';
import { type Placement, placementOf } from './transforms.ts';
import type { Element } from './xml/element.ts';
import type { Library } from './xml/library.ts';

export const isJoint = (node: Element | undefined): boolean => node?.attributes.type === 'JOINT';

/** Where each use of a node stands. */
export class Placements {
  readonly #uses: Use[];
  readonly #animation: Animation;
  readonly #library: Library;
  readonly #mendsBlender: boolean;
  readonly #written = new Map<Element, Placement>();
  readonly #tails = new Map<Element, Matrix>();
  readonly #restWorlds = new Map<number, Matrix>();

  constructor(uses: Use[], library: Library, animation: Animation) {
    this.#uses = uses;
    this.#animation = animation;
    this.#library = library;
    this.#mendsBlender = hasBlenderFaults(library.root);
  }

  /** Relative to its parent. */
  local(index: number): Placement {
    const { element, parent } = this.#uses[index];
    const { rest, at } = this.#asWritten(element);
    const holder = this.#uses[parent]?.element;
    if (!this.#mendsBlender || isJoint(element) || !isJoint(holder)) return { rest, at };
    const text = "Blender's COLLADA exporter left out the length of its bone, which was put back.";
    this.#library.context.report.warn('repaired', text, element.name);
    const tail = remember(this.#tails, holder, () => boneTail(holder, (child) => this.#asWritten(child).rest));
    return { rest: multiply(tail, rest), at: at && ((time) => multiply(tail, at(time))) };
  }

  /** In the world, whatever the animation does. -1 is the scene itself. */
  restWorld(index: number): Matrix {
    if (index < 0) return identity();
    return remember(this.#restWorlds, index, () =>
      multiply(this.restWorld(this.#uses[index].parent), this.local(index).rest),
    );
  }

  #asWritten(node: Element): Placement {
    return remember(this.#written, node, () => placementOf(node, this.#animation));
  }
}

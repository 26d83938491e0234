import { remember } from '../../../utils/remember.ts';
import type { Scope, Use } from '../node-tree.ts';
import type { Element } from '../xml/element.ts';
import type { Library } from '../xml/library.ts';

type Names = Map<string | undefined, Element>;

/** Finds the nodes that a skin names. The standard says by scoped id under a `<skeleton>`; ids and names are used too. */
export class Joints {
  readonly #library: Library;
  readonly #firstUses = new Map<Element, number>();
  readonly #skeletons = new Map<Element, Names>();
  #everywhere: Names | undefined;

  constructor(library: Library, uses: Use[]) {
    this.#library = library;
    uses.forEach(({ element }, index) => void remember(this.#firstUses, element, () => index));
  }

  /** The node index of each joint, for an `<instance_controller>` inside `scope`. */
  find(names: string[], instance: Element, scope: Scope): (number | undefined)[] {
    const roots = instance
      .all('skeleton')
      .flatMap((skeleton) => this.#library.find(skeleton, skeleton.text, 'node') ?? []);
    const skeletons = roots.map((root) => remember(this.#skeletons, root, () => namesOf(root.subtree('node'))));
    this.#everywhere ??= namesOf([...this.#firstUses.keys()]);
    const places = [...skeletons, this.#everywhere];
    return names.map((name) => {
      const element = places.find((known) => known.has(name))?.get(name);
      if (!element) return undefined;
      for (let around: Scope | undefined = scope; around; around = around.outer) {
        if (around.uses.has(element)) return around.uses.get(element);
      }
      return this.#firstUses.get(element);
    });
  }
}

function namesOf(nodes: Element[]): Names {
  const names: Names = new Map();
  for (const attribute of ['sid', 'id', 'name']) {
    for (const node of nodes) remember(names, node.attributes[attribute], () => node);
  }
  return names;
}

import { checkLimit } from '../../report/limits.ts';
import { remember } from '../../utils/remember.ts';
import type { Element } from './xml/element.ts';
import type { Library } from './xml/library.ts';

/** One use of a `<node>`. Those of a library may be used many times. */
export interface Use {
  element: Element;
  /** The index of an earlier use, or -1. */
  parent: number;
  scope: Scope;
}

/** The nodes brought in by one `<instance_node>`, or by the scene itself. */
export interface Scope {
  outer?: Scope;
  uses: Map<Element, number>;
}

/** Each of these needs a node to itself. */
const CONTENT = /^instance_(geometry|controller|camera|light)$/;

/** Expands the hierarchy under a `<visual_scene>`, once it is known to be finite and of a bearable size. */
export function expandNodes(scene: Element, library: Library): Use[] {
  const known = new Map<Element, { element: Element; isInstance: boolean }[]>();
  const childrenOf = (node: Element) =>
    remember(known, node, () =>
      node.children.flatMap((child) => {
        if (child.tag !== 'instance_node') return child.tag === 'node' ? { element: child, isInstance: false } : [];
        const element = library.follow(child, 'url', 'node');
        return element ? { element, isInstance: true } : [];
      }),
    );

  const sizes = new Map<Element, { count: number; depth: number }>();
  const path: Element[] = [];
  const measure = (node: Element): { count: number; depth: number } =>
    remember(sizes, node, () => {
      if (path.includes(node)) throw node.error(`"${node.name}" contains an instance of itself.`);
      checkLimit('nesting', path.push(node), node.describe('lies at a depth of nodes and instances that'));
      const size = { count: Math.max(1, node.children.filter(({ tag }) => CONTENT.test(tag)).length), depth: 1 };
      for (const inner of childrenOf(node).map(({ element }) => measure(element))) {
        size.count += inner.count;
        size.depth = Math.max(size.depth, inner.depth + 1);
      }
      path.pop();
      checkLimit('nesting', size.depth, node.describe('holds nodes and instances to a depth that'));
      checkLimit('nodes', size.count, `${library.context.name}: with instances expanded, the number of nodes`);
      return size;
    });
  measure(scene);

  const uses: Use[] = [];
  const place = (node: Element, parent: number, outer: Scope): void => {
    for (const { element, isInstance } of childrenOf(node)) {
      const scope = isInstance ? { outer, uses: new Map() } : outer;
      scope.uses.set(element, uses.length);
      place(element, uses.push({ element, parent, scope }) - 1, scope);
    }
  };
  place(scene, -1, { uses: new Map() });
  return uses;
}

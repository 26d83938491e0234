import { remember } from '../../../utils/remember.ts';
import type { Element } from '../xml/element.ts';
import type { Library } from '../xml/library.ts';

/** What a `<channel>` changes. */
export interface Target {
  element: Element;
  /** Which numbers: none for all, one for a member, two for a place in a matrix. */
  indices: number[];
}

const OWNERS = [
  'node',
  'camera',
  'light',
  'effect',
  'material',
  'controller',
  'geometry',
  'visual_scene',
  'source',
  'float_array',
];
const MEMBERS = new Map([...'XYZW'].map((member, index) => [member, index])).set('ANGLE', 3);
const SELECTOR = /(?:\.(\w+)|\((\d+)\)(?:\((\d+)\))?)$/;

/** Resolves addresses such as `hip/rotateX.ANGLE`: an id, scoped ids, then a member or indices. */
export class Targets {
  readonly #library: Library;
  readonly #scopes = new Map<Element, Map<string | undefined, Element>>();

  constructor(library: Library) {
    this.#library = library;
  }

  resolve(channel: Element): Target | undefined {
    const { target: address = '' } = channel.attributes;
    // A scoped id may itself hold a dot.
    const whole = this.#find(channel, address);
    const selector = SELECTOR.exec(address);
    if (whole || !selector) return whole && { element: whole, indices: [] };
    const [, member, first, second] = selector;
    const element = this.#find(channel, address.slice(0, selector.index));
    if (!element || member === undefined) {
      return element && { element, indices: [first, second].filter(Boolean).map(Number) };
    }
    const index = element.tag === 'skew' ? 0 : MEMBERS.get(member.toUpperCase());
    return { element, indices: index === undefined ? [] : [index] };
  }

  #find(channel: Element, address: string): Element | undefined {
    const [id, ...sids] = address.replace(/^#/, '').split('/');
    const owner = this.#library.find(channel, `#${id}`, ...OWNERS);
    return sids.reduce((scope, sid) => scope && this.#inside(scope, sid), owner);
  }

  #inside(scope: Element, sid: string): Element | undefined {
    const own = scope.children.find(({ attributes }) => attributes.sid === sid);
    if (own || sid.endsWith(')') || /\.(ANGLE|[XYZ])$/.test(sid)) return own;
    const nearestLast = () =>
      new Map(
        scope
          .subtree()
          .reverse()
          .map((each) => [each.attributes.sid, each]),
      );
    return remember(this.#scopes, scope, nearestLast).get(sid);
  }
}

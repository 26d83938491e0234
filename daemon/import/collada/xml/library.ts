import { posix } from 'node:path';
import { expansionBudget } from '../../common/input/expansion-budget.ts';
import { decodeUri } from '../../common/input/side-files.ts';
import type { ImportContext } from '../../importer.ts';
import { type Element, idKey, type XmlFile } from './element.ts';
import { parseXml } from './parse-xml.ts';

const MOST_FILES = 10_000;

/** A COLLADA document and those that it refers to. */
export class Library {
  readonly root: Element;
  readonly context: ImportContext;
  readonly spend: (bytes: number) => void;
  readonly #files = new Map<string, XmlFile | undefined>();

  constructor(bytes: Uint8Array, context: ImportContext) {
    this.context = context;
    this.spend = expansionBudget(context);
    this.root = parseXml(bytes, context);
    if (this.root.tag !== 'COLLADA') throw this.root.error('is the root element, so this XML is not COLLADA.');
    const { version = '1.4' } = this.root.attributes;
    if (/^1\.[0-3]\b/.test(version)) throw this.root.error(`is of version ${version}. Export it again as 1.4 or 1.5.`);
    this.#files.set(posix.basename(context.name.replaceAll('\\', '/')), this.root.file);
  }

  /** The element with one of `tags` that `url`, written in `from`, names. The `#` is often left out. */
  find(from: Element, url: string | undefined, ...tags: string[]): Element | undefined {
    if (!url) return undefined;
    const hash = url.indexOf('#');
    const lookUp = (file: XmlFile | undefined, id: string): Element | undefined =>
      tags.reduce<Element | undefined>((found, tag) => found ?? (file && nearest(file, tag, id, from)), undefined);
    // An id may itself hold a `#`, as in 3ds Max's `Map #1`.
    const local = lookUp(from.file, hash === 0 ? url.slice(1) : url);
    if (local) return local;
    const file = hash > 0 ? this.#open(from, decodeUri(url.slice(0, hash))) : from.file;
    return lookUp(file, decodeUri(url.slice(hash + 1).trim()));
  }

  /** Follows an attribute, and warns when it leads nowhere. */
  follow(from: Element, attribute: string, ...tags: string[]): Element | undefined {
    const found = this.find(from, from.attributes[attribute], ...tags);
    if (!found) {
      this.context.report.warn('repaired', from.describe(`${dangling(from, attribute, tags)}; it was left out.`));
    }
    return found;
  }

  /** Follows an attribute that nothing can be done without. */
  require(from: Element, attribute: string, ...tags: string[]): Element {
    const found = this.find(from, from.attributes[attribute], ...tags);
    if (!found) throw from.error(`${dangling(from, attribute, tags)}.`);
    return found;
  }

  #open(from: Element, given: string): XmlFile | undefined {
    const folder = from.file === this.root.file ? '.' : posix.dirname(from.file.name);
    const isRelative = !/^([a-z][\w+.-]*:|[\\/])/i.test(given);
    const path = isRelative ? posix.join(folder, given.replaceAll('\\', '/')) : given;
    if (this.#files.has(path)) return this.#files.get(path);
    if (this.#files.size >= MOST_FILES) throw from.error(`refers to more than ${MOST_FILES} other files.`);
    const bytes = this.context.readSideFile(path);
    if (!bytes) this.context.report.warn('missing-side-file', from.describe(`refers to ${path}, which is missing.`));
    this.spend(bytes?.length ?? 0);
    const file = bytes && parseXml(bytes, { ...this.context, name: path }).file;
    this.#files.set(path, file);
    return file;
  }
}

/** Some programs give the sources of every mesh the same ids. The one meant is the last before its use, if any is. */
function nearest(file: XmlFile, tag: string, id: string, from: Element): Element | undefined {
  const namesakes = file.ids.get(idKey(tag, id)) ?? [];
  let before = 0;
  for (let high = file === from.file ? namesakes.length : 0; before < high; ) {
    const middle = (before + high) >> 1;
    if (namesakes[middle].order < from.order) before = middle + 1;
    else high = middle;
  }
  return namesakes.at(before - 1);
}

function dangling(from: Element, attribute: string, tags: string[]): string {
  return `names "${from.attributes[attribute] ?? ''}", but there is no such <${tags[0]}>`;
}

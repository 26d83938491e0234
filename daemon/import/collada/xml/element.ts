import { GeopodError } from '../../../report/errors.ts';

export interface XmlFile {
  name: string;
  /** By `idKey`. Ids should be unique, but programs reuse them. */
  ids: Map<string, Element[]>;
  elementCount: number;
  root?: Element;
}

export const idKey = (tag: string, id: string): string => `${tag} ${id}`;

export class Element {
  readonly file: XmlFile;
  readonly line: number;
  /** Its place among the elements of its file. */
  readonly order: number;
  /** Without any namespace prefix. */
  readonly tag: string;
  readonly attributes: Partial<Record<string, string>>;
  readonly children: Element[] = [];
  /** A long list of numbers stays as the file's bytes. */
  content: string | Buffer = '';

  constructor(file: XmlFile, line: number, tag: string, attributes: Element['attributes']) {
    this.file = file;
    this.line = line;
    this.order = file.elementCount++;
    this.tag = tag;
    this.attributes = attributes;
  }

  get text(): string {
    return this.content.toString().trim();
  }

  /** What a user would call it. */
  get name(): string {
    return this.attributes.name || this.attributes.id || this.attributes.sid || this.tag;
  }

  /** The first element along a path of tags. */
  child(...tags: string[]): Element | undefined {
    return tags.reduce<Element | undefined>((element, tag) => element?.children.find((each) => each.tag === tag), this);
  }

  /** Every element along a path of tags. */
  all(...tags: string[]): Element[] {
    return tags.reduce<Element[]>(
      (found, tag) => found.flatMap(({ children }) => children.filter((each) => each.tag === tag)),
      [this],
    );
  }

  /** This element and those inside it, nearest first. With a `tag`, only elements of that tag are entered. */
  subtree(tag?: string): Element[] {
    const found: Element[] = [this];
    for (const { children } of found) for (const each of children) if (!tag || each.tag === tag) found.push(each);
    return found;
  }

  /** An element that some program put inside `<extra>`. */
  extra(tag: string): Element | undefined {
    return this.all('extra')
      .flatMap((extra) => extra.subtree())
      .find((each) => each.tag === tag);
  }

  /** A count, offset or stride. */
  wholeAttribute(name: string): number | undefined {
    const text = this.attributes[name];
    if (text === undefined || text === '') return undefined;
    if (!/^\s*\+?\d{1,15}\s*$/.test(text)) {
      throw this.error(`has ${name}="${text.slice(0, 40)}", which is not a whole number.`);
    }
    return Number(text);
  }

  /** `scene.dae, line 12: <p>`, followed by `text`. */
  describe(text: string): string {
    return `${this.file.name}, line ${this.line}: <${this.tag}> ${text}`;
  }

  error(text: string): GeopodError {
    return new GeopodError('bad-input', this.describe(text));
  }
}

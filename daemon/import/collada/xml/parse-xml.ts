import { isUtf8 } from 'node:buffer';
import { SaxesParser, type SaxesTagPlain } from 'saxes';
import { decodeText } from '../../../files/decode-text.ts';
import { GeopodError } from '../../../report/errors.ts';
import { checkLimit, LIMITS } from '../../../report/limits.ts';
import { formatCount } from '../../../report/report.ts';
import { checkTextSize, readText, withNarrowAscii } from '../../common/input/text.ts';
import type { ImportContext } from '../../importer.ts';
import { Element, idKey, type XmlFile } from './element.ts';

const MOST_ELEMENTS = 8 * LIMITS.nodes;
const NUMBER_LISTS = new Set(['float_array', 'int_array', 'p', 'h', 'v', 'vcount']);
/** Text of this many bytes is worth keeping from the parser, which looks at each character. */
const LONG_TEXT = 512;
const CHUNK = 1 << 20;
const [LF, AMPERSAND, OPEN, CLOSE] = Buffer.from('\n&<>');
/** Exporters break these rules, and the meaning stays plain. */
const FORGIVEN =
  /declaration must|version number|disallowed character\.|duplicate attribute|malformed comment|whitespace between|outside of root/;
const MOST_FORGIVEN = 50_000;
const NO_ATTRIBUTES = Object.freeze(Object.create(null));

export function parseXml(bytes: Uint8Array, context: ImportContext): Element {
  return new TreeBuilder(context.name).build(asUtf8(bytes, context));
}

function asUtf8(bytes: Uint8Array, context: ImportContext): Buffer {
  const { buffer, byteOffset, length } = withNarrowAscii(bytes, context);
  const narrow = Buffer.from(buffer, byteOffset, length);
  if (isUtf8(narrow)) return narrow;
  checkTextSize(narrow, context.name);
  const declared = /^\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(narrow.toString('latin1', 0, 200))?.[1];
  if (declared && /^(iso-8859-1|latin-?1|(windows-|cp)1252)$/i.test(declared)) return Buffer.from(decodeText(narrow));
  try {
    if (declared) return Buffer.from(new TextDecoder(declared).decode(narrow));
  } catch {
    // An encoding that this Node lacks is guessed like an undeclared one.
  }
  return Buffer.from(readText(narrow, context));
}

class TreeBuilder {
  readonly #file: XmlFile;
  readonly #parser = new SaxesParser();
  readonly #open: Element[] = [];
  #skippedLines = 0;
  #forgiven = 0;
  #written = 0;
  /** How many characters had been read at the end of the last start tag. */
  #tagEnd = -1;

  constructor(name: string) {
    this.#file = { name, ids: new Map(), elementCount: 0 };
    this.#parser.on('opentag', (tag) => this.#start(tag));
    this.#parser.on('closetag', () => this.#open.pop());
    this.#parser.on('text', (text) => this.#append(text));
    this.#parser.on('cdata', (text) => this.#append(text.replaceAll('&amp;', '&')));
    this.#parser.on('doctype', (text) => {
      if (text.includes('<!ENTITY')) {
        throw this.#error('it declares XML entities, which geopod does not expand.', 'limit');
      }
    });
    this.#parser.on('error', ({ message }) => {
      if (FORGIVEN.test(message) && ++this.#forgiven <= MOST_FORGIVEN) return;
      throw this.#error(`the XML is not well formed: ${message.replace(/^[\d:]+ /, '')}`);
    });
  }

  build(bytes: Buffer): Element {
    let written = 0;
    for (let start = bytes.indexOf(CLOSE) + 1, end = 0; start > 0; start = bytes.indexOf(CLOSE, end) + 1) {
      end = bytes.indexOf(OPEN, start);
      if (end < 0) break;
      if (end - start < LONG_TEXT && start - written < CHUNK) continue;
      this.#write(bytes.subarray(written, start));
      written = this.#keepAsBytes(bytes.subarray(start, end)) ? end : start;
    }
    this.#write(bytes.subarray(written));
    const unclosed = this.#open.at(-1);
    if (unclosed) {
      throw this.#error(`the file is cut off inside <${unclosed.tag}>, which starts on line ${unclosed.line}.`);
    }
    if (!this.#file.root) throw this.#error('there is no XML here. Is this a COLLADA file?');
    return this.#file.root;
  }

  #write(bytes: Buffer): void {
    checkTextSize(bytes, this.#file.name);
    // Paths are often written with a bare &.
    const text = bytes.toString().replace(/&(?!(#\d+|#x[\da-f]+|amp|lt|gt|quot|apos);)/gi, '&amp;');
    this.#written += text.length;
    this.#parser.write(text);
  }

  #keepAsBytes(text: Buffer): boolean {
    const element = this.#open.at(-1);
    const followsTag = element && this.#tagEnd === this.#written && NUMBER_LISTS.has(element.tag);
    if (!followsTag || text.includes(AMPERSAND)) return false;
    element.content = text;
    for (let at = text.indexOf(LF); at >= 0; at = text.indexOf(LF, at + 1)) this.#skippedLines++;
    return true;
  }

  #start({ name, attributes, isSelfClosing }: SaxesTagPlain): void {
    const line = this.#line();
    checkLimit('nesting', this.#open.length + 1, `${this.#file.name}, line ${line}: the depth of nested elements`);
    if (this.#file.elementCount >= MOST_ELEMENTS) {
      throw this.#error(`it has more than ${formatCount(MOST_ELEMENTS)} elements.`, 'limit');
    }
    const kept = Object.keys(attributes).length > 0 ? { ...attributes } : NO_ATTRIBUTES;
    const element = new Element(this.#file, line, name.slice(name.indexOf(':') + 1), kept);
    const { ids } = this.#file;
    const key = attributes.id && idKey(element.tag, attributes.id);
    if (key && !ids.get(key)?.push(element)) ids.set(key, [element]);
    this.#open.at(-1)?.children.push(element);
    this.#open.push(element);
    this.#file.root ??= element;
    this.#tagEnd = isSelfClosing ? -1 : this.#parser.position;
  }

  #append(text: string): void {
    const element = this.#open.at(-1);
    if (element && element.children.length === 0) element.content += text;
  }

  #line(): number {
    return this.#parser.line + this.#skippedLines;
  }

  #error(cause: string, code: 'bad-input' | 'limit' = 'bad-input'): GeopodError {
    return new GeopodError(code, `${this.#file.name}, line ${this.#line()}: ${cause}`);
  }
}

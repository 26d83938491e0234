import { formatCount } from '../../../report/report.ts';
import { remember } from '../../../utils/remember.ts';
import type { Element } from './element.ts';
import type { Library } from './library.ts';
import { numbersOf } from './numbers.ts';

/** Rows of numbers, back to back. */
export interface Table<Values = Float64Array> {
  values: Values;
  size: number;
  count: number;
}

const NUMBER_ARRAYS = ['float_array', 'int_array'];
const NAME_ARRAYS = ['Name_array', 'IDREF_array', 'SIDREF_array'];

/** Reads the `<source>` that an `<input>` names, through its accessor. */
export class Sources {
  readonly #library: Library;
  readonly #arrays = new Map<Element, Float64Array>();
  readonly #tables = new Map<Element, Table>();
  readonly #names = new Map<Element, string[]>();

  constructor(library: Library) {
    this.#library = library;
  }

  table(input: Element): Table {
    const source = this.#library.require(input, 'source', 'source');
    return remember(this.#tables, source, () => this.#read(source));
  }

  names(input: Element): string[] {
    const source = this.#library.require(input, 'source', 'source');
    const array = this.#arrayOf(source, NAME_ARRAYS);
    const names = array ? remember(this.#names, array, () => array.text.match(/\S+/g) ?? []) : [];
    this.#library.spend(8 * names.length);
    return names;
  }

  #arrayOf(source: Element, tags: string[]): Element | undefined {
    const accessor = source.child('technique_common', 'accessor');
    const named = accessor && this.#library.find(accessor, accessor.attributes.source, ...tags);
    return named ?? source.children.find(({ tag }) => tags.includes(tag));
  }

  #read(source: Element): Table {
    const array = this.#arrayOf(source, NUMBER_ARRAYS);
    if (!array) throw source.error('has no array of numbers.');
    const numbers = remember(this.#arrays, array, () => numbersOf(array));
    const accessor = source.child('technique_common', 'accessor');
    const offset = accessor?.wholeAttribute('offset') ?? 0;
    const params = accessor?.all('param') ?? [];
    const stride = accessor?.wholeAttribute('stride') || widthOf(params) || 1;
    const columns = columnsOf(params, stride);
    const size = columns?.length ?? stride;
    const reach = columns ? columns[size - 1] + 1 : stride;
    const available = Math.max(0, Math.floor((numbers.length - offset - reach) / stride) + 1);
    const claimed = accessor?.wholeAttribute('count') ?? available;
    const declared = array.wholeAttribute('count') ?? 0;
    // Exporters miscount one or the other, but when both ask for more, numbers have been lost.
    if (claimed > available && declared > numbers.length) {
      throw array.error(`declares ${formatCount(declared)} numbers, but has ${formatCount(numbers.length)}.`);
    }
    const count = Math.min(claimed, available);
    this.#library.spend(8 * count * size);
    if (!columns) return { values: numbers.subarray(offset, offset + count * size), size, count };
    const pick = (_: number, at: number) => numbers[offset + Math.floor(at / size) * stride + columns[at % size]];
    return { values: new Float64Array(count * size).map(pick), size, count };
  }
}

/** The `<input>` of one meaning. */
export function inputOf(element: Element | undefined, semantic: string): Element | undefined {
  return element?.children.find(({ tag, attributes }) => tag === 'input' && attributes.semantic === semantic);
}

export function requireInput(element: Element, semantic: string): Element {
  const input = inputOf(element, semantic);
  if (!input) throw element.error(`has no ${semantic} input.`);
  return input;
}

/** How many indices there are for each use of these inputs. */
export function strideOf(inputs: Element[]): number {
  return inputs.reduce((stride, input) => Math.max(stride, (input.wholeAttribute('offset') ?? 0) + 1), 1);
}

function widthOf(params: Element[]): number {
  return params.reduce((width, { attributes }) => {
    const [, rows = 1, columns = 1] = /(\d)(?:x(\d))?$/.exec(attributes.type ?? '') ?? [];
    return width + Number(rows) * Number(columns);
  }, 0);
}

/** Parameters without a name are skipped. Undefined when whole rows are wanted. */
function columnsOf(params: Element[], stride: number): number[] | undefined {
  if (widthOf(params) !== params.length || params.length > stride) return undefined;
  const columns = params.flatMap(({ attributes }, column) => (attributes.name ? [column] : []));
  // One parameter often stands for a whole matrix, colour or tangent.
  return columns.length === 0 || columns.length === stride || params.length === 1 ? undefined : columns;
}

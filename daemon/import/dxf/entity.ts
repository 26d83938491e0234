import type { Vector } from '../../maths/matrix.ts';
import type { GeopodError } from '../../report/errors.ts';
import type { GroupReader } from './group-reader.ts';

export const CODE = {
  name: 2,
  layer: 8,
  thickness: 39,
  colour: 62,
  invisible: 60,
  paperSpace: 67,
  flags: 70,
  trueColour: 420,
};
/** Only the numbers of these are read, so that the oddities of entities that are left out do no harm. */
const READ_TYPES = new Set(['3DFACE', 'SOLID', 'TRACE', 'POLYLINE', 'VERTEX', 'MESH', 'INSERT', 'BLOCK', 'LAYER']);
const LAST_CODE = CODE.trueColour;

function isNumber(code: number): boolean {
  return (code >= 10 && code < 100) || (code >= 210 && code < 240) || code === CODE.trueColour;
}

/** A cursor over the file: the groups from one code 0 to the next. One object serves for all, as there may be millions. */
export class Entity {
  /** In capitals. Empty once the file has ended, even if it does so inside an entity. */
  type = '';
  name = '';
  layer = '';
  /** The settings of the HEADER section, such as `$INSUNITS`. */
  readonly variables = new Map<string, string | number>();
  /** The codes and numbers of a MESH, which repeats its codes, in order. */
  sequence: [codes: number[], values: number[]] = [[], []];
  readonly #groups: GroupReader;
  readonly #values = new Float64Array(LAST_CODE + 1);
  /** For each code, the number of the last entity that had it. */
  readonly #seenIn = new Uint32Array(LAST_CODE + 1);
  #count = 0;
  #offset = 0;
  #code: number | undefined;

  constructor(groups: GroupReader) {
    this.#groups = groups;
    do this.#code = groups.next();
    while (this.#code);
    this.advance();
  }

  advance(): void {
    const groups = this.#groups;
    this.#count++;
    this.#offset = groups.offset;
    this.type = this.#code === undefined ? '' : groups.text().toUpperCase() || '?';
    this.name = '';
    this.layer = '0';
    // Anything may follow the end mark.
    if (this.type === '' || this.type === 'EOF') return;
    const wanted = READ_TYPES.has(this.type);
    if (this.type === 'MESH') this.sequence = [[], []];
    let variable = '';
    for (this.#code = groups.next(); this.#code; this.#code = groups.next()) {
      const code = this.#code;
      if (wanted ? isNumber(code) : code === CODE.invisible || code === CODE.paperSpace)
        this.#store(code, groups.number());
      else if (code === CODE.layer) this.layer = groups.text();
      else if (code === CODE.name) this.name ||= groups.text();
      else if (code === 9) variable = groups.text();
      else if (variable && (code === 3 || code === 70))
        this.variables.set(variable, code === 3 ? groups.text() : groups.number());
    }
    if (this.#code === undefined && this.type !== 'ENDSEC') this.type = '';
  }

  #store(code: number, value: number): void {
    this.#values[code] = value;
    this.#seenIn[code] = this.#count;
    if (this.type !== 'MESH') return;
    this.sequence[0].push(code);
    this.sequence[1].push(value);
  }

  has(code: number): boolean {
    return this.#seenIn[code] === this.#count;
  }

  number(code: number, fallback = 0): number {
    return this.has(code) ? this.#values[code] : fallback;
  }

  /** `code` is that of X. Those of Y and Z are 10 and 20 more. */
  point(code: number): Vector {
    return [this.number(code), this.number(code + 10), this.number(code + 20)];
  }

  fault(cause: string): GeopodError {
    return this.#groups.fault(this.#offset, cause);
  }
}

export type Aspect =
  | 'scene'
  | 'size'
  | 'node'
  | 'order'
  | 'motion'
  | 'surface'
  | 'triangles'
  | 'normals'
  | 'uvs'
  | 'colours'
  | 'material'
  | 'texture'
  | 'camera'
  | 'light'
  | 'user-data';

export interface Difference {
  aspect: Aspect;
  /** The node or material. Absent for the scene as a whole. */
  object?: string;
  /** Complete in itself. It calls the two files A and B. */
  message: string;
  /** For ranking: about the share of the picture, or of the value, that changes. 1 is all of it. */
  size: number;
}

export class Differences {
  readonly #found: Difference[] = [];
  /** The share by which numbers may differ. */
  readonly tolerance: number;

  constructor(tolerance: number) {
    this.tolerance = tolerance;
  }

  add(aspect: Aspect, object: string | undefined, size: number, text: string): void {
    const message = object === undefined ? text[0].toUpperCase() + text.slice(1) : `${object}: ${text}`;
    this.#found.push({ aspect, object, message, size: Math.min(size, 1) });
  }

  /** Compares the settings of one object. Each key reads as in "its `key` is 3". */
  settings(aspect: Aspect, object: string | undefined, a: Settings, b: Settings): void {
    for (const name of new Set([...Object.keys(a), ...Object.keys(b)])) {
      const apart = shareApart(a[name], b[name]);
      const size = Number.isNaN(apart) ? 1 : apart;
      if (size <= Math.max(this.tolerance, FIXED_STEP)) continue;
      this.add(
        aspect,
        object,
        size,
        `${object === undefined ? 'the' : 'its'} ${name} is ${spell(a[name])} in A and ${spell(b[name])} in B.`,
      );
    }
  }

  /** The largest first. */
  list(): Difference[] {
    return this.#found.toSorted((first, second) => second.size - first.size);
  }
}

type Setting = number | readonly number[] | string | undefined;
export type Settings = Record<string, Setting>;

/** Fixed point rounds by this much. */
const FIXED_STEP = 1 / 65_536;
/** Below this, a number is compared by its difference, not by its share. */
const SMALL = 0.02;

function shareApart(a: Setting, b: Setting): number {
  if (typeof a === 'number' && typeof b === 'number')
    return Object.is(a, b) ? 0 : Math.abs(a - b) / Math.max(Math.abs(a), Math.abs(b), SMALL);
  if (typeof a !== 'object' || typeof b !== 'object') return Number(a !== b);
  const largest = Math.max(1, ...a.map(Math.abs), ...b.map(Math.abs));
  return Math.max(...a.map((value, i) => Math.abs(value - b[i]))) / largest;
}

export const rounded = (value: number): string => String(Number(value.toPrecision(4)));

function spell(value: Setting): string {
  if (typeof value === 'number') return rounded(value);
  return typeof value === 'object' ? `(${value.map(rounded).join(', ')})` : (value ?? 'none');
}

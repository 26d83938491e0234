import { type Said, unmark } from './parts.ts';

/** Stable codes, the worst first. `docs/warnings.md` gives each one's cause and cure. */
export const WARNING_CODES = [
  'empty-scene',
  'skin-dropped',
  'engine',
  'missing-side-file',
  'material-invisible',
  'unknown-option',
  'left-out',
  'unsupported',
  'bind-pose',
  'shear',
  'bake-error',
  'bone-influences',
  'probe-mismatch',
  'texture-uvs',
  'texture-name-clash',
  'material-unknown',
  'no-tangents',
  'precision',
  'user-data',
  'merge',
  'option-not-applied',
  'original',
  'hidden-object',
  'repaired',
  'zero-scale',
  'empty-mesh',
  'cut-out',
  'double-sided',
  'approximated',
  'encoding-guessed',
  'viewer',
] as const;
export type WarningCode = (typeof WARNING_CODES)[number];

export interface Warning extends Said {
  code: WarningCode;
  /** Complete in itself: it begins with the object's name when there is one. */
  message: string;
  /** The node, mesh or material concerned. */
  object?: string;
}

/** Collects the warnings of one export, each once. */
export class Report {
  readonly warnings: Warning[] = [];
  readonly #seen = new Set<string>();
  readonly #onWarning: ((warning: Warning) => void) | undefined;

  constructor(onWarning?: (warning: Warning) => void) {
    this.#onWarning = onWarning;
  }

  /** `object`, when given, is put in front of `text`, which names options and frames by the marks of `parts.ts`. */
  warn(code: WarningCode, text: string, object?: string): void {
    this.add(object === undefined ? { code, ...unmark(text) } : { code, ...unmark(`${object}: ${text}`), object });
  }

  /** Passes on a warning that another report collected. */
  add(warning: Warning): void {
    if (this.#seen.has(warning.message)) return;
    this.#seen.add(warning.message);
    this.warnings.push(warning);
    this.#onWarning?.(warning);
  }
}

/** `8,210`, without the start-up cost of `Intl`. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 mesh`, `1,200 meshes`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/** `0.3 mm`, `12 cm`, `4.5 m`. */
export function formatDistance(metres: number): string {
  const [factor, unit] = metres < 0.01 ? [1000, 'mm'] : metres < 1 ? [100, 'cm'] : [1, 'm'];
  const amount = metres * factor;
  return amount < 0.001 ? 'under 0.001 mm' : `${Number(amount.toPrecision(2))} ${unit}`;
}

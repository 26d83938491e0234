import { child, type FbxRecord, type FbxTree, integersIn, type Numbers, numbersIn } from '../parse/record.ts';

/** The bits of `KeyAttrFlags`. */
export const KEY = {
  constant: 0x2,
  linear: 0x4,
  cubic: 0x8,
  /** With `constant`: jump to the next key's value at once. */
  next: 0x100,
  tcb: 0x200,
  user: 0x400,
  clamp: 0x1000,
  timeIndependent: 0x2000,
  noOvershoot: 0x4000,
  weightedRight: 0x100_0000,
  weightedNextLeft: 0x200_0000,
} as const;
/** The length of a handle that has no weight. */
export const THIRD = Math.fround(1 / 3);
const WEIGHT_STEPS = 9999;

export interface Keys {
  /** In ticks. */
  times: Numbers;
  values: Numbers;
  /** For each key, the number of its style: how the curve runs from it to the next. Runs of keys share one. */
  styles: Uint32Array;
  /** For each style. A missing one is linear. */
  flags: Int32Array;
  /** Four for each style: the slopes at this key and the next; or their biases, if automatic; or T, C and B. */
  data: Float32Array;
  /** Two for each style: the lengths of the handles at this key and the next, as shares of the time between. */
  weights: Float32Array;
}

type Styles = Omit<Keys, 'times' | 'values'>;

const STYLE_RECORDS = ['KeyAttrFlags', 'KeyAttrRefCount', 'KeyAttrDataFloat'];

/** Reads FBX 7 `AnimationCurve`s. The curves of a baked take differ only in their values, and share the rest. */
export class KeyReader {
  readonly #tree: FbxTree;
  /** The last curve with each number of keys. Steady curves of two keys lie between the full ones. */
  readonly #last = new Map<number, { curve: FbxRecord; times: Numbers; styles: Styles }>();

  constructor(tree: FbxTree) {
    this.#tree = tree;
  }

  read(curve: FbxRecord): Keys {
    const values = numbersIn(curve, child(curve, 'KeyValueFloat') ? 'KeyValueFloat' : 'KeyValueDouble');
    const last = this.#last.get(values.length);
    const repeats = (name: string): boolean => {
      const before = child(last?.curve, name);
      return before !== undefined && child(curve, name)?.repeats?.(before) === true;
    };
    const times = last && repeats('KeyTime') ? last.times : numbersIn(curve, 'KeyTime');
    if (times.length !== values.length) {
      throw curve.fault(`this curve has ${times.length} times but ${values.length} values`);
    }
    const styles = last && STYLE_RECORDS.every(repeats) ? last.styles : readStyles(curve, this.#tree, times.length);
    if (times !== last?.times || styles !== last.styles) this.#last.set(values.length, { curve, times, styles });
    return { times, values, styles: styles.styles, flags: styles.flags, data: styles.data, weights: styles.weights };
  }
}

/** Only a cubic key can make a curve leave the value that all its keys have. */
export function isSteady({ values, flags }: Keys): boolean {
  for (let key = 1; key < values.length; key++) if (values[key] !== values[0]) return false;
  return !hasCubicKeys(flags);
}

export function hasCubicKeys(flags: Int32Array): boolean {
  for (let style = 0; style < flags.length; style++) if (flags[style] & KEY.cubic) return true;
  return false;
}

function readStyles(curve: FbxRecord, tree: FbxTree, keyCount: number): Styles {
  const flags = integersIn(curve, 'KeyAttrFlags');
  const runs = integersIn(curve, 'KeyAttrRefCount');
  const styles = new Uint32Array(keyCount).fill(flags.length);
  for (let run = 0, key = 0; run < runs.length; run++) {
    for (const end = Math.min(key + runs[run], styles.length); key < end; key++) styles[key] = run;
  }
  const data = readStyleData(curve, tree, flags.length);
  const halves = new Uint16Array(data.buffer);
  const weights = new Float32Array(2 * flags.length).fill(THIRD);
  for (let style = 0; style < flags.length; style++) {
    if (flags[style] & KEY.weightedRight) weights[2 * style] = halves[8 * style + 4] / WEIGHT_STEPS;
    if (flags[style] & KEY.weightedNextLeft) weights[2 * style + 1] = halves[8 * style + 5] / WEIGHT_STEPS;
  }
  return { styles, flags, data, weights };
}

/** The third float of a style may really be two packed weights, so from 7.2 on ASCII gives the bits as integers. */
function readStyleData(curve: FbxRecord, tree: FbxTree, styleCount: number): Float32Array {
  const data = new Float32Array(4 * styleCount);
  const raw = numbersIn(curve, 'KeyAttrDataFloat').subarray(0, data.length);
  const asBits = !tree.binary && tree.version >= 7200 && raw.every(Number.isInteger);
  (asBits ? new Int32Array(data.buffer) : data).set(raw);
  return data;
}

import { counted } from '../../report/report.ts';

const MOST_BYTES = 64;

/** POD does not record the type, so this gives text if it is text, and otherwise each likely reading. */
export function describeUserData(hex: string | undefined): string | undefined {
  if (hex === undefined) return undefined;
  const pairs = hex.match(/../g) ?? [];
  const bytes = Uint8Array.from(pairs, (pair) => Number.parseInt(pair, 16));
  const text = new TextDecoder().decode(bytes);
  if (/^([^\p{Cc}\ufffd]|\s)+\0$/u.test(text)) return `"${text.slice(0, -1)}"`;

  const more = bytes.length > MOST_BYTES ? ' …' : '';
  const view = new DataView(bytes.buffer);
  const starts =
    bytes.length % 4 === 0
      ? pairs
          .slice(0, MOST_BYTES)
          .map((_, i) => i)
          .filter((i) => i % 4 === 0)
      : [];
  const numbers =
    starts.length > 0 ? [`as numbers: ${starts.map((at) => likelyNumber(view, at)).join(', ')}${more}`] : [];
  return [`${counted(bytes.length, 'byte')}: ${pairs.slice(0, MOST_BYTES).join(' ')}${more}`, ...numbers].join('\n');
}

/** An everyday integer read as a float is absurdly small, or not a number. */
function likelyNumber(view: DataView, at: number): number {
  const real = view.getFloat32(at, true);
  return Math.abs(real) > 1e-12 && Math.abs(real) < 1e12 ? Number(real.toPrecision(7)) : view.getInt32(at, true);
}

import { counted } from '../report/report.ts';
import type { Aspect, Differences } from './difference.ts';
import { pairByName } from './pair-by-name.ts';

/** Another index breaks only the games that count, so it ranks below what is missing or plainly changed. */
const ORDER_SIZE = 0.05;

/** Pairs nodes or materials by name, and reports those that one file lacks or keeps at another index. */
export function compareLists(
  kind: Aspect & ('node' | 'material'),
  a: readonly { name: string }[],
  b: readonly { name: string }[],
  found: Differences,
): [number, number][] {
  const { pairs, onlyInA, onlyInB } = pairByName(a, b);
  for (const index of onlyInA) found.add(kind, a[index].name, 1, `only A has this ${kind}.`);
  for (const index of onlyInB) found.add(kind, b[index].name, 1, `only B has this ${kind}.`);
  const moved = pairs.filter(([inA, inB]) => inA !== inB);
  if (moved.length > 0) {
    const [inA, inB] = moved[0];
    const others = moved.length > 1 ? ` The index of ${counted(moved.length - 1, `other ${kind}`)} differs too.` : '';
    found.add('order', a[inA].name, ORDER_SIZE, `it is ${kind} ${inA} in A and ${kind} ${inB} in B.${others}`);
  }
  return pairs;
}

export function compareUserData(
  object: string | undefined,
  a: Uint8Array | undefined,
  b: Uint8Array | undefined,
  found: Differences,
): void {
  const subject = object === undefined ? "the scene's user data" : 'its user data';
  const length = (bytes?: Uint8Array): string => counted(bytes?.length ?? 0, 'byte');
  if ((a?.length ?? 0) !== (b?.length ?? 0)) {
    found.add('user-data', object, 1, `${subject} has ${length(a)} in A and ${length(b)} in B.`);
    return;
  }
  const first = a?.findIndex((byte, at) => byte !== b?.[at]) ?? -1;
  if (first >= 0) found.add('user-data', object, 1, `${subject} differs, from byte ${first} of ${length(a)}.`);
}

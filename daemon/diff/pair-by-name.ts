import { remember } from '../utils/remember.ts';

export interface Pairing {
  /** Indices in A and in B. */
  pairs: [number, number][];
  onlyInA: number[];
  onlyInB: number[];
}

/** Items that share a name are paired in their order. */
export function pairByName(a: readonly { name: string }[], b: readonly { name: string }[]): Pairing {
  const unpaired = new Map<string, number[]>();
  for (let index = b.length - 1; index >= 0; index--) remember(unpaired, b[index].name, () => []).push(index);
  const pairs: [number, number][] = [];
  const onlyInA: number[] = [];
  a.forEach(({ name }, index) => {
    const other = unpaired.get(name)?.pop();
    if (other === undefined) onlyInA.push(index);
    else pairs.push([index, other]);
  });
  return { pairs, onlyInA, onlyInB: [...unpaired.values()].flat().sort((first, second) => first - second) };
}

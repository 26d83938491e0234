import { remember } from './remember.ts';

/** The items under their keys, each list in the order given. */
export function gather<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const lists = new Map<Key, Item[]>();
  for (const item of items) remember(lists, keyOf(item), () => []).push(item);
  return lists;
}

const BLOCK_SIZE = 256;

/** A list in short blocks, so that adding or removing in the middle moves few items. */
export class OrderedList<Item> {
  readonly #blocks: Item[][] = [];
  readonly #blockOf = new Map<Item, Item[]>();

  /** Puts `item` after those that are `isBefore`, which must all come first. Gives the last of them. */
  insert(item: Item, isBefore: (other: Item) => boolean): Item | undefined {
    if (this.#blocks.length === 0) this.#blocks.push([]);
    const blockPlace = Math.max(0, countLeading(this.#blocks, (block) => block.length > 0 && isBefore(block[0])) - 1);
    const block = this.#blocks[blockPlace];
    const place = countLeading(block, isBefore);
    const before = block[place - 1];
    block.splice(place, 0, item);
    this.#blockOf.set(item, block);
    if (block.length === 2 * BLOCK_SIZE) {
      const half = block.splice(BLOCK_SIZE);
      for (const moved of half) this.#blockOf.set(moved, half);
      this.#blocks.splice(blockPlace + 1, 0, half);
    }
    return before;
  }

  remove(item: Item): void {
    const block = this.#blockOf.get(item);
    block?.splice(block.indexOf(item), 1);
    if (block?.length === 0) this.#blocks.splice(this.#blocks.indexOf(block), 1);
    this.#blockOf.delete(item);
  }
}

function countLeading<Item>(items: Item[], isLeading: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isLeading(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

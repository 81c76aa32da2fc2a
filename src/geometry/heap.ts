/** A binary heap, for shortest paths: `pop` returns the item with the least key. */
export class Heap<Item> {
  private readonly items: Item[] = [];

  constructor(private readonly keyOf: (item: Item) => number) {}

  push(item: Item): void {
    const { items, keyOf } = this;
    let at = items.length;
    for (; at > 0 && keyOf(items[(at - 1) >> 1]) > keyOf(item); at = (at - 1) >> 1) items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  pop(): Item | undefined {
    const { items, keyOf } = this;
    const least = items[0];
    const item = items.pop();
    if (item === undefined || items.length === 0) return item;
    let at = 0;
    for (let child = 1; child < items.length; at = child, child = 2 * at + 1) {
      if (child + 1 < items.length && keyOf(items[child + 1]) < keyOf(items[child])) child++;
      if (keyOf(items[child]) >= keyOf(item)) break;
      items[at] = items[child];
    }
    items[at] = item;
    return least;
  }
}

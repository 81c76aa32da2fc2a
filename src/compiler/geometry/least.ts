/** The first of the items that measure least. There must be one. */
export function least<Item>(items: readonly Item[], measure: (item: Item) => number): Item {
  let best = items[0];
  let lowest = Infinity;
  items.forEach((item) => {
    const value = measure(item);
    if (value >= lowest) return;
    best = item;
    lowest = value;
  });
  return best;
}

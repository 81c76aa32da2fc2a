/** The first item with the smallest measure. There must be one. */
export function minBy<Item>(items: readonly Item[], measure: (item: Item) => number): Item {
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

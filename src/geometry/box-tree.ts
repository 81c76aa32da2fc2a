// A bounding volume hierarchy, for finding what is near a box. Its entries are in depth-first order and each knows
// where its subtree ends, so a search is one loop with no stack.
import { addBounds, type Bounds, emptyBounds } from "./bounds.ts";

export class BoxTree<Item extends { readonly bounds: Bounds }> {
  private readonly boxes: Float64Array;
  /** The entry after each entry's subtree. */
  private readonly ends: Int32Array;
  /** The item of each entry that has no children. */
  private readonly items: (Item | null)[] = [];

  constructor(items: readonly Item[]) {
    const size = Math.max(0, 2 * items.length - 1);
    this.boxes = new Float64Array(6 * size);
    this.ends = new Int32Array(size);
    const pending = size > 0 ? [items] : [];
    for (let group = pending.pop(); group; group = pending.pop()) {
      const entry = this.items.length;
      const bounds = emptyBounds();
      for (const item of group) addBounds(bounds, item.bounds);
      this.boxes.set(bounds, 6 * entry);
      this.ends[entry] = entry + 2 * group.length - 1;
      this.items.push(group.length === 1 ? group[0] : null);
      if (group.length > 1) pending.push(...halve(group));
    }
  }

  /** The items whose bounds come within `margin` of `bounds`. Neighbours in space tend to be neighbours in the list. */
  near(bounds: Bounds, margin: number): Item[] {
    const { boxes, ends, items } = this;
    const x0 = bounds[0] - margin;
    const y0 = bounds[1] - margin;
    const z0 = bounds[2] - margin;
    const x1 = bounds[3] + margin;
    const y1 = bounds[4] + margin;
    const z1 = bounds[5] + margin;
    const found: Item[] = [];
    for (let entry = 0; entry < ends.length; ) {
      const at = 6 * entry;
      const apart =
        boxes[at] > x1 ||
        boxes[at + 3] < x0 ||
        boxes[at + 1] > y1 ||
        boxes[at + 4] < y0 ||
        boxes[at + 2] > z1 ||
        boxes[at + 5] < z0;
      if (apart) entry = ends[entry];
      else {
        const item = items[entry++];
        if (item) found.push(item);
      }
    }
    return found;
  }
}

/** Parts the items at the mean of their centres, along the axis on which the centres vary most. */
function halve<Item extends { readonly bounds: Bounds }>(items: readonly Item[]): Item[][] {
  let best = { axis: 0, mean: 0, variance: -Infinity };
  for (let axis = 0; axis < 3; axis++) {
    let sum = 0;
    let squares = 0;
    for (const { bounds } of items) {
      const center = bounds[axis] + bounds[axis + 3];
      sum += center;
      squares += center * center;
    }
    const mean = sum / items.length;
    const variance = squares - sum * mean;
    if (variance > best.variance) best = { axis, mean, variance };
  }
  const low: Item[] = [];
  const high: Item[] = [];
  for (const item of items) (item.bounds[best.axis] + item.bounds[best.axis + 3] < best.mean ? low : high).push(item);
  if (low.length > 0 && high.length > 0) return [low, high];
  return [items.slice(0, items.length >> 1), items.slice(items.length >> 1)];
}

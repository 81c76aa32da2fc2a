// A bounding volume hierarchy, for finding what is near a box. Its entries are in depth-first order and each knows
// where its subtree ends, so a search is one loop with no stack.
import type { Bounds } from "./bounds.ts";

export class AabbTree<Item extends { readonly bounds: Bounds }> {
  private readonly boxes: Float64Array;
  /** For each entry, the entry after its subtree, then the index of its item or, if it has children, -1. */
  private readonly links: Int32Array;

  constructor(private readonly items: readonly Item[]) {
    const itemBoxes = new Float64Array(6 * items.length);
    for (let index = 0; index < items.length; index++) itemBoxes.set(items[index].bounds, 6 * index);
    this.links = arrange(itemBoxes);
    this.boxes = enclose(this.links, itemBoxes);
  }

  /** The items whose bounds come within `margin` of `bounds`. Neighbours in space tend to be neighbours in the list. */
  near(bounds: Bounds, margin: number): Item[] {
    const { boxes, links, items } = this;
    const x0 = bounds[0] - margin;
    const y0 = bounds[1] - margin;
    const z0 = bounds[2] - margin;
    const x1 = bounds[3] + margin;
    const y1 = bounds[4] + margin;
    const z1 = bounds[5] + margin;
    const found: Item[] = [];
    for (let entry = 0; 2 * entry < links.length; ) {
      const at = 6 * entry;
      const apart =
        boxes[at] > x1 ||
        boxes[at + 3] < x0 ||
        boxes[at + 1] > y1 ||
        boxes[at + 4] < y0 ||
        boxes[at + 2] > z1 ||
        boxes[at + 5] < z0;
      const index = links[2 * entry + 1];
      if (!apart && index >= 0) found.push(items[index]);
      entry = apart ? links[2 * entry] : entry + 1;
    }
    return found;
  }
}

function arrange(itemBoxes: Float64Array): Int32Array {
  const order = new Int32Array(itemBoxes.length / 6).map((_, index) => index);
  const links = new Int32Array(2 * Math.max(0, 2 * order.length - 1));
  // The ends of the runs of `order` that are still to be arranged, the next on top.
  const ends = [order.length];
  for (let entry = 0, first = 0; first < order.length; entry++) {
    const end = ends[ends.length - 1];
    links[2 * entry] = entry + 2 * (end - first) - 1;
    links[2 * entry + 1] = end - first > 1 ? -1 : order[first];
    if (end - first > 1) ends.push(halve(order, first, end, itemBoxes));
    else first = ends.pop() ?? end;
  }
  return links;
}

/** Parts a run at the mean of its centres, along the axis on which they vary most. Returns where the parts meet. */
function halve(order: Int32Array, first: number, end: number, boxes: Float64Array): number {
  let widest = 0;
  let mean = 0;
  let maxVariance = -Infinity;
  for (let axis = 0; axis < 3; axis++) {
    let sum = 0;
    let squares = 0;
    for (let at = first; at < end; at++) {
      const center = boxes[6 * order[at] + axis] + boxes[6 * order[at] + axis + 3];
      sum += center;
      squares += center * center;
    }
    const variance = squares - (sum * sum) / (end - first);
    if (variance <= maxVariance) continue;
    widest = axis;
    mean = sum / (end - first);
    maxVariance = variance;
  }
  let middle = first;
  for (let at = first; at < end; at++) {
    const index = order[at];
    if (boxes[6 * index + widest] + boxes[6 * index + widest + 3] >= mean) continue;
    order[at] = order[middle];
    order[middle++] = index;
  }
  return middle > first && middle < end ? middle : (first + end) >> 1;
}

function enclose(links: Int32Array, itemBoxes: Float64Array): Float64Array {
  const boxes = new Float64Array(3 * links.length);
  for (let entry = links.length / 2 - 1; entry >= 0; entry--) {
    const index = links[2 * entry + 1];
    for (let side = 0; side < 6; side++) {
      if (index >= 0) boxes[6 * entry + side] = itemBoxes[6 * index + side];
      else {
        const first = boxes[6 * (entry + 1) + side];
        const second = boxes[6 * links[2 * (entry + 1)] + side];
        boxes[6 * entry + side] = side < 3 ? Math.min(first, second) : Math.max(first, second);
      }
    }
  }
  return boxes;
}

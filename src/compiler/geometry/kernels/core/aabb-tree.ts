// A bounding volume hierarchy, for finding what is near a box. Its entries are in depth-first order and each knows
// where its subtree ends, so a search is one loop with no stack.
import { NONE } from "../constants";
import { Bounds, expanded } from "./bounds";
import { List, newList } from "./list";
import { Arena, scratch } from "./memory";
import { Point } from "./point";

@unmanaged
class Entry extends Bounds {
  /** The entry after its subtree. */
  end: i32;
  /** Into the items, or NONE if it has children. */
  item: i32;
}

/** For any kind of item that has `bounds`. */
@unmanaged
export class AabbTree<Item> {
  items: List<Item>;
  entries: usize;
  entryCount: i32;

  /** The items whose bounds come within `margin` of `bounds`. Neighbours in space tend to be neighbours in the list. */
  near(bounds: Bounds, margin: f64): List<Item> {
    const box = expanded(bounds, margin);
    const found = newList<Item>(scratch, 32);
    for (let at = this.seek(0, box); at !== NONE; at = this.seek(at + 1, box)) found.push(this.itemAt(at));
    return found;
  }

  /** The first entry from this one on that is an item and touches the box, or NONE. */
  seek(from: i32, box: Bounds): i32 {
    for (let at = from; at < this.entryCount; ) {
      const entry = entryAt(this.entries, at);
      if (!entry.touches(box)) at = entry.end;
      else if (entry.item === NONE) at++;
      else return at;
    }
    return NONE;
  }

  itemAt(at: i32): Item {
    return this.items[entryAt(this.entries, at).item];
  }
}

function entryAt(entries: usize, at: i32): Entry {
  return changetype<Entry>(entries + <usize>at * offsetof<Entry>());
}

export function newAabbTree<Item>(arena: Arena, items: List<Item>): AabbTree<Item> {
  const tree = arena.make<AabbTree<Item>>();
  tree.items = items.copy(arena);
  tree.entryCount = max(0, 2 * items.length - 1);
  tree.entries = arena.allocate(<usize>tree.entryCount * offsetof<Entry>());
  const mark = scratch.mark();
  const boxes = newList<Bounds>(scratch, items.length);
  for (let index = 0; index < items.length; index++) boxes.push(items[index].bounds);
  arrange(tree.entries, boxes);
  enclose(tree.entries, tree.entryCount, boxes);
  scratch.release(mark);
  return tree;
}

/** An item on its way into the tree. As a point, it is twice the centre of the item's box. */
@unmanaged
class Center extends Point {
  item: i32;
}

function arrange(entries: usize, boxes: List<Bounds>): void {
  const order = newList<Center>(scratch, boxes.length);
  for (let index = 0; index < boxes.length; index++) {
    const box = boxes[index];
    const center = scratch.make<Center>();
    center.moveTo(box.minX + box.maxX, box.minY + box.maxY, box.minZ + box.maxZ);
    center.item = index;
    order.push(center);
  }
  // The ends of the runs of `order` that are still to be arranged, the next on top.
  const ends = newList<i32>(scratch);
  ends.push(order.length);
  for (let at = 0, first = 0; first < order.length; at++) {
    const end = ends[ends.length - 1];
    const entry = entryAt(entries, at);
    entry.end = at + 2 * (end - first) - 1;
    entry.item = end - first > 1 ? NONE : order[first].item;
    if (end - first > 1) ends.push(halve(order, first, end));
    else first = ends.pop();
  }
}

/** Parts a run at the mean of its centres, along the axis on which they vary most. Returns where the parts meet. */
function halve(order: List<Center>, first: i32, end: i32): i32 {
  const count = <f64>(end - first);
  let widest = 0;
  let mean: f64 = 0;
  let maxVariance: f64 = -Infinity;
  for (let axis = 0; axis < 3; axis++) {
    let sum: f64 = 0;
    let squares: f64 = 0;
    for (let at = first; at < end; at++) {
      const center = order[at].get(axis);
      sum += center;
      squares += center * center;
    }
    const variance = squares - (sum * sum) / count;
    if (variance <= maxVariance) continue;
    widest = axis;
    mean = sum / count;
    maxVariance = variance;
  }
  let middle = first;
  for (let at = first; at < end; at++) {
    const center = order[at];
    if (center.get(widest) >= mean) continue;
    order[at] = order[middle];
    order[middle++] = center;
  }
  return middle > first && middle < end ? middle : (first + end) >> 1;
}

function enclose(entries: usize, count: i32, boxes: List<Bounds>): void {
  for (let at = count - 1; at >= 0; at--) {
    const entry = entryAt(entries, at);
    entry.clear();
    if (entry.item !== NONE) entry.addBounds(boxes[entry.item]);
    else {
      const child = entryAt(entries, at + 1);
      entry.addBounds(child).addBounds(entryAt(entries, child.end));
    }
  }
}

// A bounding volume hierarchy, for finding what is near a box. A node has up to four children, whose boxes it holds side
// by side in single precision, so that one round of vector comparisons tests them all. Rounding never reverses the order
// of two numbers, so it can only let a box through, and an item's own bounds then decide.
import { Bounds, emptyBounds, expanded } from "./bounds";
import { filledList, List, newList } from "./list";
import { Arena, lasting, scratch } from "./memory";
import { Point } from "./point";

const WIDTH = 4;

@unmanaged
class Node {
  minX: v128;
  minY: v128;
  minZ: v128;
  maxX: v128;
  maxY: v128;
  maxZ: v128;
  /** Each is the number of a later node or, if it is negative, `~item`. */
  children: v128;

  child(lane: i32): i32 {
    return load<i32>(changetype<usize>(this) + 4 * <usize>lane, offsetof<Node>("children"));
  }

  setChild(lane: i32, child: i32, bounds: Bounds): void {
    const at = changetype<usize>(this) + 4 * <usize>lane;
    store<i32>(at, child, offsetof<Node>("children"));
    for (let side = 0; side < 6; side++) store<f32>(at + 16 * <usize>side, <f32>bounds[side]);
  }
}

/** The children that a search has still to visit, the next on top. */
const pending = newList<i32>(lasting, 256);

/** For any kind of item that has `bounds`. */
@unmanaged
export class AabbTree<Item> {
  items: List<Item>;
  nodes: List<Node>;

  /** The items whose bounds come within `margin` of `bounds`. Neighbours in space tend to be neighbours in the list. */
  near(bounds: Bounds, margin: f64): List<Item> {
    const box = expanded(bounds, margin);
    const found = newList<Item>(scratch, 32);
    const minX = f32x4.splat(<f32>box.minX);
    const minY = f32x4.splat(<f32>box.minY);
    const minZ = f32x4.splat(<f32>box.minZ);
    const maxX = f32x4.splat(<f32>box.maxX);
    const maxY = f32x4.splat(<f32>box.maxY);
    const maxZ = f32x4.splat(<f32>box.maxZ);
    const stack = pending;
    stack.push(0);
    while (stack.length > 0) {
      const next = stack.pop();
      if (next < 0) {
        if (this.items[~next].bounds.touches(box)) found.push(this.items[~next]);
        continue;
      }
      const node = this.nodes[next];
      const inX = v128.and(f32x4.le(node.minX, maxX), f32x4.ge(node.maxX, minX));
      const inY = v128.and(f32x4.le(node.minY, maxY), f32x4.ge(node.maxY, minY));
      const inZ = v128.and(f32x4.le(node.minZ, maxZ), f32x4.ge(node.maxZ, minZ));
      for (let lanes = i32x4.bitmask(v128.and(v128.and(inX, inY), inZ)); lanes !== 0; lanes &= lanes - 1) {
        stack.push(node.child(ctz(lanes)));
      }
    }
    return found;
  }
}

export function newAabbTree<Item>(arena: Arena, items: List<Item>): AabbTree<Item> {
  const tree = arena.make<AabbTree<Item>>();
  tree.items = items.copy(arena);
  const boxes = newList<Bounds>(scratch, items.length);
  for (let index = 0; index < items.length; index++) boxes.push(items[index].bounds);
  tree.nodes = arrange(arena, boxes);
  return tree;
}

/** An item on its way into the tree. As a point, it is twice the centre of the item's box. */
@unmanaged
class Center extends Point {
  item: i32;
}

/** Each node stands for a run of the items, which it halves twice to give its children theirs. */
function arrange(arena: Arena, boxes: List<Bounds>): List<Node> {
  const order = newList<Center>(scratch, boxes.length);
  for (let index = 0; index < boxes.length; index++) {
    const box = boxes[index];
    const center = scratch.make<Center>();
    center.moveTo(box.minX + box.maxX, box.minY + box.maxY, box.minZ + box.maxZ);
    center.item = index;
    order.push(center);
  }
  const nodes = newList<Node>(arena, boxes.length / 2 + 1);
  // For each node, the start and the end of its run.
  const runs = newList<i32>(scratch, boxes.length + 2);
  runs.push(0);
  runs.push(order.length);
  const cuts = filledList<i32>(scratch, WIDTH + 1, 0);
  const bounds = emptyBounds();
  while (2 * nodes.length < runs.length) {
    cuts[0] = runs[2 * nodes.length];
    cuts[4] = runs[2 * nodes.length + 1];
    cuts[2] = halve(order, cuts[0], cuts[4]);
    cuts[1] = halve(order, cuts[0], cuts[2]);
    cuts[3] = halve(order, cuts[2], cuts[4]);
    const node = arena.make<Node>();
    nodes.push(node);
    for (let part = 0; part < WIDTH; part++) {
      const first = cuts[part];
      const end = cuts[part + 1];
      // A part with no items has empty bounds, and is never visited.
      bounds.clear();
      for (let at = first; at < end; at++) bounds.addBounds(boxes[order[at].item]);
      // The last lane comes off the stack first.
      node.setChild(WIDTH - 1 - part, end - first === 1 ? ~order[first].item : runs.length / 2, bounds);
      if (end - first < 2) continue;
      runs.push(first);
      runs.push(end);
    }
  }
  return nodes;
}

/** Parts a run at the mean of its centres, along the axis on which they vary most. Returns where the parts meet. */
function halve(order: List<Center>, first: i32, end: i32): i32 {
  if (end - first < 2) return end;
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

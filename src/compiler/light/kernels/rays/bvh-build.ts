// Builds a BVH from the top down with the binned surface area heuristic (SAH). A ray hits a box about in proportion to
// its area, so the best split has the least sum of area times quads. Only the borders between a few bins of centres are
// tried. The largest part is split again until a node has four children.

import { exists, none } from "../../../../geometry/kernels/references";
import { dot, greater, lesser, maxLane, minLane, minus, plus, splat } from "../../../../geometry/kernels/vector";
import { release } from "../core/arena";
import { List, newRecords, Records } from "../core/arrays";
import { HUGE, laneOf } from "../core/lanes";
import { BvhNode, Child, MAX_DEPTH, quadAsChild } from "./bvh";
import { Quad, QuadList } from "./quads";

const BINS = 16;
/** Below this depth runs are simply halved, which keeps any level within MAX_DEPTH. */
const HEURISTIC_DEPTH = 40;
/** Units added round each quad, to cover rounding. */
const PADDING: f32 = 0.03;
/** Units between centres that are too close to be split. */
const TOO_CLOSE: f32 = 0.005;

@unmanaged
class Item {
  mins: v128;
  maxs: v128;
  quad: Quad;

  /** Twice the coordinate of its centre. */
  middle(axis: i32): f32 {
    return changetype<List<f32>>(this)[axis] + changetype<List<f32>>(this)[axis + 4];
  }
}

/** A run of items and the box round them. As a bin, it is only their number and their box. */
@unmanaged
class Part {
  mins: v128;
  maxs: v128;
  first: i32;
  count: i32;

  clear(): void {
    this.mins = splat(HUGE);
    this.maxs = splat(-HUGE);
    this.count = 0;
  }

  add(mins: v128, maxs: v128, count: i32): void {
    this.mins = lesser(this.mins, mins);
    this.maxs = greater(this.maxs, maxs);
    this.count += count;
  }

  get halfArea(): f32 {
    const size = minus(this.maxs, this.mins);
    return dot(size, v128.shuffle<f32>(size, size, 1, 2, 0, 3));
  }
}

@unmanaged
class Split {
  cost: f32;
  axis: i32;
  middle: f32;
}

let items = none<Records<Item>>();
let spareNodes = none<Records<BvhNode>>();
const bins = changetype<Records<Part>>(memory.data(BINS * 48, 16));
const sum = changetype<Part>(memory.data(48, 16));
/** For each bin, the cost of it and all after it. */
const costsFrom = changetype<List<f32>>(memory.data(BINS * 4, 16));
const best = changetype<Split>(memory.data(offsetof<Split>(), 16));
/** Four for each depth. */
const allParts = changetype<Records<Part>>(memory.data(4 * 48 * MAX_DEPTH, 16));

function setPart(part: Part, first: i32, end: i32): void {
  part.clear();
  part.first = first;
  for (let i = first; i < end; i++) part.add(items[i].mins, items[i].maxs, 1);
}

function swapItems(a: Item, b: Item): void {
  const mins = a.mins;
  const maxs = a.maxs;
  const quad = a.quad;
  a.mins = b.mins;
  a.maxs = b.maxs;
  a.quad = b.quad;
  b.mins = mins;
  b.maxs = maxs;
  b.quad = quad;
}

/** Improves on `best` if it can. The middles of the items lie from `lowest` to `highest` on this axis. */
function trySplits(first: i32, end: i32, axis: i32, lowest: f32, highest: f32): void {
  if (highest - lowest < 2 * TOO_CLOSE) return;
  const binCount = min(BINS, end - first);
  // A little less, so that the highest falls in the last bin.
  const binsPerUnit = (<f32>binCount * 0.999) / (highest - lowest);
  for (let i = 0; i < binCount; i++) bins[i].clear();
  for (let i = first; i < end; i++) {
    const item = items[i];
    bins[<i32>((item.middle(axis) - lowest) * binsPerUnit)].add(item.mins, item.maxs, 1);
  }
  sum.clear();
  for (let i = binCount - 1; i > 0; i--) {
    sum.add(bins[i].mins, bins[i].maxs, bins[i].count);
    costsFrom[i] = sum.count > 0 ? sum.halfArea * <f32>sum.count : HUGE;
  }
  sum.clear();
  for (let i = 1; i < binCount; i++) {
    sum.add(bins[i - 1].mins, bins[i - 1].maxs, bins[i - 1].count);
    const cost = sum.halfArea * <f32>sum.count + costsFrom[i];
    if (cost >= best.cost) continue;
    best.cost = cost;
    best.axis = axis;
    best.middle = lowest + <f32>i / binsPerUnit;
  }
}

/** Reorders a run into two parts, neither empty, and returns where the second starts. */
function split(first: i32, end: i32, depth: i32): i32 {
  const half = (first + end) >> 1;
  if (end - first <= 4 || depth >= HEURISTIC_DEPTH) return half;
  let lowest = splat(HUGE);
  let highest = splat(-HUGE);
  for (let i = first; i < end; i++) {
    lowest = lesser(lowest, plus(items[i].mins, items[i].maxs));
    highest = greater(highest, plus(items[i].mins, items[i].maxs));
  }
  best.cost = HUGE;
  for (let axis = 0; axis < 3; axis++) trySplits(first, end, axis, laneOf(lowest, axis), laneOf(highest, axis));
  let second = first;
  for (let i = first; i < end; i++) if (items[i].middle(best.axis) < best.middle) swapItems(items[i], items[second++]);
  return second === first || second === end ? half : second;
}

/** Moves some of the largest of the first `count` parts into the next, unless none can be split. */
function addPart(parts: Records<Part>, count: i32, depth: i32): void {
  parts[count].clear();
  let largest = none<Part>();
  for (let i = 0; i < count; i++) {
    if (parts[i].count > 1 && (!exists(largest) || parts[i].halfArea > largest.halfArea)) largest = parts[i];
  }
  if (!exists(largest)) return;
  const end = largest.first + largest.count;
  const second = split(largest.first, end, depth);
  setPart(parts[count], second, end);
  setPart(largest, largest.first, second);
}

function buildNode(first: i32, end: i32, depth: i32): Child {
  const node = spareNodes[0];
  spareNodes = spareNodes.from(1);
  const parts = allParts.from(4 * depth);
  setPart(parts[0], first, end);
  for (let count = 1; count < 4; count++) addPart(parts, count, depth);
  for (let lane = 0; lane < 4; lane++) {
    const part = parts[lane];
    let child: Child = 0;
    if (part.count === 1) child = quadAsChild(items[part.first].quad);
    else if (part.count > 1) child = buildNode(part.first, part.first + part.count, depth + 1);
    node.setChild(lane, child, part.mins, part.maxs);
  }
  return changetype<Child>(node);
}

/** Of the quads whose kinds have a bit in `kinds`. Returns the root. */
export function buildBvh(list: QuadList, kinds: i32): Child {
  spareNodes = newRecords<BvhNode>(list.count + 1);
  items = newRecords<Item>(list.count);
  let count = 0;
  for (let i = 0; i < list.count; i++) {
    const quad = list.quads[i];
    if ((kinds & (1 << quad.kind)) === 0) continue;
    const item = items[count++];
    item.mins = minus(f32x4(minLane(quad.x), minLane(quad.y), minLane(quad.z), 0), splat(PADDING));
    item.maxs = plus(f32x4(maxLane(quad.x), maxLane(quad.y), maxLane(quad.z), 0), splat(PADDING));
    item.quad = quad;
  }
  const root = buildNode(0, count, 0);
  release(changetype<usize>(spareNodes));
  return root;
}

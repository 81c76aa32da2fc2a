// A bounding volume hierarchy over quads, four children wide so that one SIMD test decides on all of a node's boxes.
// It is built from the top: a range of quads is split where the surface area heuristic says, over binned centres,
// and the largest part is split again until there are four. Every leaf is a single quad.
import { allocate, release } from "./arena";
import { QUAD_SKY } from "./constants";
import { Quad, recordAt, sizeOf } from "./records";
import { scene } from "./scene";
import {
  add,
  floatAt,
  greatest,
  greatestLane,
  HUGE,
  integerAt,
  least,
  leastLane,
  multiply,
  setFloat,
  setInteger,
  splat,
  subtract,
  xOf,
  yOf,
  zOf,
} from "./vector";

/** A node is low x, y, z and high x, y, z of four boxes, then four children: a node's address, or a quad's plus LEAF. */
export const HIGH: usize = 48;
export const CHILDREN: usize = 96;
export const LEAF: usize = 1;
const NODE_BYTES: usize = 112;
const BINS = 16;
/** Below this depth ranges are halved, which bounds the depth of the tree and so the stacks that walk it. */
const HEURISTIC_DEPTH = 40;
export const STACK_ENTRIES = 256;
/** Units added round each quad, to cover rounding. */
const PADDING: f32 = 0.03;

@unmanaged
class Item {
  low: v128;
  high: v128;
  quad: usize;
}

@unmanaged
class Part {
  low: v128;
  high: v128;
  first: i32;
  end: i32;
}

export let allQuads: usize = 0;
export let skyQuads: usize = 0;
let items: usize = 0;
let nextNode: usize = 0;
const bins = memory.data(BINS * 48, 16);
const costsAbove = memory.data(BINS * 4, 16);
const parts = memory.data(4 * 48 * (HEURISTIC_DEPTH + 32), 16);

function halfArea(low: v128, high: v128): f32 {
  const size = subtract(high, low);
  const sides = multiply(size, v128.shuffle<f32>(size, size, 1, 2, 0, 3));
  return xOf(sides) + yOf(sides) + zOf(sides);
}

function setPart(part: Part, first: i32, end: i32): void {
  let low = splat(HUGE);
  let high = splat(-HUGE);
  for (let i = first; i < end; i++) {
    low = least(low, recordAt<Item>(items, i).low);
    high = greatest(high, recordAt<Item>(items, i).high);
  }
  part.low = low;
  part.high = high;
  part.first = first;
  part.end = end;
}

/** Twice the coordinate of an item's centre. */
function middleOf(item: Item, axis: i32): f32 {
  return floatAt(changetype<usize>(item), axis) + floatAt(changetype<usize>(item), axis + 4);
}

function swapItems(a: Item, b: Item): void {
  const low = a.low;
  const high = a.high;
  const quad = a.quad;
  a.low = b.low;
  a.high = b.high;
  a.quad = b.quad;
  b.low = low;
  b.high = high;
  b.quad = quad;
}

let bestCost: f32 = 0;
let bestAxis = 0;
let bestMiddle: f32 = 0;

function trySplits(first: i32, end: i32, axis: i32, lowest: f32, highest: f32): void {
  if (highest - lowest < 0.01) return;
  const binCount = min(BINS, end - first);
  const binsPerUnit = (<f32>binCount * 0.999) / (highest - lowest);
  for (let i = 0; i < binCount; i++) setPart(recordAt<Part>(bins, i), 0, 0);
  for (let i = first; i < end; i++) {
    const item = recordAt<Item>(items, i);
    const bin = recordAt<Part>(bins, <i32>((middleOf(item, axis) - lowest) * binsPerUnit));
    bin.low = least(bin.low, item.low);
    bin.high = greatest(bin.high, item.high);
    bin.end++;
  }
  let low = splat(HUGE);
  let high = splat(-HUGE);
  for (let i = binCount - 1, count = 0; i > 0; i--) {
    const bin = recordAt<Part>(bins, i);
    low = least(low, bin.low);
    high = greatest(high, bin.high);
    count += bin.end;
    setFloat(costsAbove, i, count > 0 ? halfArea(low, high) * <f32>count : HUGE);
  }
  low = splat(HUGE);
  high = splat(-HUGE);
  for (let i = 1, count = 0; i < binCount; i++) {
    const bin = recordAt<Part>(bins, i - 1);
    low = least(low, bin.low);
    high = greatest(high, bin.high);
    count += bin.end;
    const cost = halfArea(low, high) * <f32>count + floatAt(costsAbove, i);
    if (cost >= bestCost) continue;
    bestCost = cost;
    bestAxis = axis;
    bestMiddle = lowest + <f32>i / binsPerUnit;
  }
}

/** Reorders a range into two parts, neither empty, and returns where the second starts. */
function split(first: i32, end: i32, depth: i32): i32 {
  if (end - first <= 4 || depth >= HEURISTIC_DEPTH) return (first + end) >> 1;
  let low = splat(HUGE);
  let high = splat(-HUGE);
  for (let i = first; i < end; i++) {
    const item = recordAt<Item>(items, i);
    low = least(low, add(item.low, item.high));
    high = greatest(high, add(item.low, item.high));
  }
  bestCost = HUGE;
  trySplits(first, end, 0, xOf(low), xOf(high));
  trySplits(first, end, 1, yOf(low), yOf(high));
  trySplits(first, end, 2, zOf(low), zOf(high));
  let second = first;
  for (let i = first; i < end; i++) {
    const item = recordAt<Item>(items, i);
    if (middleOf(item, bestAxis) < bestMiddle) swapItems(item, recordAt<Item>(items, second++));
  }
  return second === first || second === end ? (first + end) >> 1 : second;
}

function buildNode(first: i32, end: i32, depth: i32): usize {
  const node = nextNode;
  nextNode += NODE_BYTES;
  const own = parts + <usize>depth * 4 * sizeOf<Part>();
  setPart(recordAt<Part>(own, 0), first, end);
  for (let count = 1; count < 4; count++) {
    let largest = recordAt<Part>(own, count);
    setPart(largest, 0, 0);
    let largestArea: f32 = -1;
    for (let i = 0; i < count; i++) {
      const part = recordAt<Part>(own, i);
      if (part.end - part.first < 2 || halfArea(part.low, part.high) <= largestArea) continue;
      largest = part;
      largestArea = halfArea(part.low, part.high);
    }
    if (largestArea < 0) continue;
    const second = split(largest.first, largest.end, depth);
    setPart(recordAt<Part>(own, count), second, largest.end);
    setPart(largest, largest.first, second);
  }
  for (let lane = 0; lane < 4; lane++) {
    const part = recordAt<Part>(own, lane);
    for (let axis = 0; axis < 3; axis++) {
      setFloat(node, 4 * axis + lane, floatAt(changetype<usize>(part), axis));
      setFloat(node + HIGH, 4 * axis + lane, floatAt(changetype<usize>(part), axis + 4));
    }
    const count = part.end - part.first;
    let child: usize = 0;
    if (count === 1) child = recordAt<Item>(items, part.first).quad + LEAF;
    else if (count > 1) child = buildNode(part.first, part.end, depth + 1);
    setInteger(node + CHILDREN, lane, <i32>child);
  }
  return node;
}

function buildHierarchy(skyOnly: bool): usize {
  const root = allocate(<usize>(scene.quadCount + 1) * NODE_BYTES);
  items = allocate(<usize>scene.quadCount * sizeOf<Item>());
  let count = 0;
  for (let i = 0; i < scene.quadCount; i++) {
    const quad = recordAt<Quad>(scene.quads, i);
    if (skyOnly && quad.kind !== QUAD_SKY) continue;
    const item = recordAt<Item>(items, count++);
    item.low = subtract(f32x4(leastLane(quad.x), leastLane(quad.y), leastLane(quad.z), 0), splat(PADDING));
    item.high = add(f32x4(greatestLane(quad.x), greatestLane(quad.y), greatestLane(quad.z), 0), splat(PADDING));
    item.quad = changetype<usize>(quad);
  }
  nextNode = root;
  buildNode(0, count, 0);
  release(nextNode);
  return root;
}

export function buildHierarchies(): void {
  allQuads = buildHierarchy(false);
  skyQuads = buildHierarchy(true);
}

export function childOf(node: usize, lane: i32): usize {
  return <usize>integerAt(node + CHILDREN, lane);
}

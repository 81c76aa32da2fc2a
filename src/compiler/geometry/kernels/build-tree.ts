// Builds a tree. Each node takes the polygons in its plane and hands the rest to its children, until none is left.
// No polygon then passes through a leaf, so each leaf is filled with one thing.
import { ON_EPSILON } from "../../../geometry/epsilons";
import { exists, none } from "../../../geometry/kernels/references";
import { NONE } from "./constants";
import { advance, PROGRESS_STRIDE } from "./core/host";
import { List, newList } from "./core/list";
import { Arena, lasting, scratch } from "./core/memory";
import { alignment, Plane } from "./core/plane";
import { ACROSS, BACK, FRONT, partOf } from "./core/winding";
import { makePolygon, Polygon, sideOf, withWinding } from "./polygon";
import { Splitter } from "./split-heuristic";
import { newTree, Tree, TreeNode } from "./tree";

/** A leaf that still has polygons to place. These make a stack. */
@unmanaged
class Task {
  node: TreeNode;
  polygons: List<Polygon>;
  depth: i32;
  /** All that it needs is in scratch below this. */
  mark: usize;
  below: Task;
}

function makeTask(node: TreeNode, polygons: List<Polygon>, depth: i32, below: Task): Task {
  const task = scratch.make<Task>();
  task.node = node;
  task.polygons = polygons;
  task.depth = depth;
  task.below = below;
  task.mark = scratch.mark();
  return task;
}

/**
 * A subtree becomes a cell where the structural polygons run out. Leaves are left solid. Unless `keepsPolygons` is set,
 * the nodes have only their planes. The root has the plane `first`, if there is one.
 */
export function buildTree(
  arena: Arena,
  all: List<Polygon>,
  splitter: Splitter,
  keepsPolygons: bool,
  first: Plane = none<Plane>(),
): Tree {
  const tree = newTree(arena);
  const start = scratch.mark();
  let placed = 0;
  let pending = makeTask(tree.root, all.copy(scratch), 0, none<Task>());
  while (exists(pending)) {
    const task = pending;
    const node = task.node;
    const polygons = task.polygons;
    pending = task.below;
    if (node.cell === NONE && !hasStructure(polygons)) node.cell = node.number;
    if (polygons.length === 0) {
      tree.totalDepth += task.depth;
      continue;
    }
    const plane = node === tree.root && exists(first) ? first : splitter.choose(polygons);
    scratch.release(task.mark);
    const parts = partition(polygons, plane);
    tree.divide(node, plane);
    tree.splits += parts.front.length + parts.back.length + parts.on.length - polygons.length;
    if (keepsPolygons) node.polygons = keepFacing(parts.on, plane);
    placed += parts.on.length;
    if (arena === lasting && tree.size % PROGRESS_STRIDE === 1) advance(<f64>placed / (all.length + tree.splits));

    // The larger child takes over the node's list. Copies of both would fill the memory in a lopsided tree.
    const isFrontLarger = parts.front.length > parts.back.length;
    const smaller = (isFrontLarger ? parts.back : parts.front).copy(scratch);
    polygons.length = 0;
    polygons.pushAll(isFrontLarger ? parts.front : parts.back);
    pending = makeTask(node.back, isFrontLarger ? smaller : polygons, task.depth + 1, pending);
    pending = makeTask(node.front, isFrontLarger ? polygons : smaller, task.depth + 1, pending);
  }
  scratch.release(start);
  return tree;
}

export function hasStructure(polygons: List<Polygon>): bool {
  for (let index = 0; index < polygons.length; index++) if (polygons[index].structural) return true;
  return false;
}

@unmanaged
export class Parts {
  front: List<Polygon>;
  back: List<Polygon>;
  on: List<Polygon>;
}

const parts = lasting.make<Parts>();
parts.front = newList<Polygon>(lasting);
parts.back = newList<Polygon>(lasting);
parts.on = newList<Polygon>(lasting);

/** The result holds until the next call. The halves of a polygon that is cut are scratch. */
export function partition(polygons: List<Polygon>, plane: Plane): Parts {
  const front = emptied(parts.front, polygons.length);
  const back = emptied(parts.back, polygons.length);
  const on = emptied(parts.on, polygons.length);
  for (let index = 0; index < polygons.length; index++) {
    const polygon = polygons[index];
    const side = sideOf(polygon, plane);
    if (side === ACROSS) {
      front.push(withWinding(scratch, polygon, partOf(polygon.winding, plane, FRONT, ON_EPSILON)));
      back.push(withWinding(scratch, polygon, partOf(polygon.winding, plane, BACK, ON_EPSILON)));
    } else (side === FRONT ? front : side === BACK ? back : on).push(polygon);
  }
  return parts;
}

function emptied(list: List<Polygon>, capacity: i32): List<Polygon> {
  list.length = 0;
  list.reserve(capacity);
  return list;
}

/** Lasting copies, each of which has the node's own plane or its reverse. */
function keepFacing(polygons: List<Polygon>, plane: Plane): List<Polygon> {
  const kept = newList<Polygon>(lasting, polygons.length);
  for (let index = 0; index < polygons.length; index++) {
    const polygon = polygons[index];
    const facing = alignment(polygon.plane, plane) > 0 ? plane : plane.reverse;
    if (facing === polygon.plane && polygon.winding.isKept) kept.push(polygon);
    else kept.push(makePolygon(lasting, facing, polygon.winding, polygon.texinfo, polygon.structural));
  }
  return kept;
}

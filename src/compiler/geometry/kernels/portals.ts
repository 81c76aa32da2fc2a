// Finds where leaves meet. A node's plane, cut back by the planes above it, is the whole border between its two
// children. Cut by the front subtree and then by the back one, it falls into pieces with one leaf on each side.
import { EXACT_EPSILON, ON_EPSILON, PAST_SLIVERS } from "../../../geometry/epsilons";
import { exists, none } from "../../../geometry/kernels/references";
import { Bounds, emptyBounds } from "./core/bounds";
import { filledList, List, newList } from "./core/list";
import { lasting, scratch } from "./core/memory";
import { distanceTo, Plane, planeOfBox, reversePlane } from "./core/plane";
import { addScaled, Point, pointAt } from "./core/point";
import {
  addCorners,
  boundsOf,
  centerOf,
  keep,
  moveWinding,
  sectionOf,
  Winding,
  widthOf,
  windingOnPlane,
} from "./core/winding";
import { Polygon } from "./polygon";
import { clipToNode, cutToLeaves, Piece, Tree, TreeNode } from "./tree";

/** Windings are most of a graph's memory, so each use of one keeps only those that it needs. */
export enum Purpose {
  /** Needs none. */
  Flood,
  /** Needs them all. */
  Leak,
  /** Needs those between two cells, and the bounds of each leaf. */
  Cells,
}

@unmanaged
export class LeafPortal {
  /** It lies in this node's plane. */
  node: TreeNode;
  front: TreeNode;
  back: TreeNode;
  center: Point;
  /** None, unless its `Purpose` needs it. */
  winding: Winding;
  /** For the flood: what is between its centre and the middle of each leaf, or NONE until that is asked. */
  frontObstacle: i8;
  backObstacle: i8;
}

@unmanaged
export class LeafGraph {
  /** Between all leaves, whatever fills them. */
  portals: List<LeafPortal>;
  /** The pieces of the walls of space, each with the leaf that reaches it. */
  boundary: List<Piece>;
  /** By leaf number, a point well inside the leaf. None for nodes, and for leaves with no volume. */
  leafCenters: List<Point>;
  /** The same for the box round each leaf, if the purpose is cells. */
  leafBounds: List<Bounds>;
  purpose: Purpose;
}

/** `space` is a box that holds the whole map with room to spare. */
export function connectLeaves(tree: Tree, space: Bounds, purpose: Purpose): LeafGraph {
  const graph = lasting.make<LeafGraph>();
  graph.portals = newList<LeafPortal>(lasting, 2 * tree.size);
  graph.boundary = newList<Piece>(lasting);
  graph.leafBounds = filledList<Bounds>(lasting, purpose === Purpose.Cells ? tree.size : 0, none<Bounds>());
  graph.purpose = purpose;
  const start = scratch.mark();
  const nodes = tree.walk();
  const mark = scratch.mark();
  for (let index = 0; index < nodes.length; index++) {
    if (!nodes[index].isLeaf) addPortals(graph, nodes[index], space);
    scratch.release(mark);
  }
  for (let side = 0; side < 6; side++) addWall(graph, tree, reversePlane(planeOfBox(space, side)), space);
  graph.leafCenters = findLeafCenters(tree, graph);
  scratch.release(start);
  return graph;
}

function addPortals(graph: LeafGraph, node: TreeNode, space: Bounds): void {
  const plane = node.plane;
  const section = sectionOf(plane, space);
  const border = exists(section) ? clipToNode(section, node, EXACT_EPSILON) : section;
  if (!exists(border)) return;
  const fronts = cutToLeaves(node.front, border, plane, EXACT_EPSILON);
  const mark = scratch.mark();
  for (let index = 0; index < fronts.length; index++) {
    const backs = cutToLeaves(node.back, fronts[index].winding, plane.reverse, EXACT_EPSILON);
    for (let at = 0; at < backs.length; at++)
      addPortal(graph, node, fronts[index].node, backs[at].node, backs[at].winding);
    scratch.release(mark);
  }
}

function addPortal(graph: LeafGraph, node: TreeNode, front: TreeNode, back: TreeNode, winding: Winding): void {
  const isKept = graph.purpose === Purpose.Leak || (graph.purpose === Purpose.Cells && front.cell !== back.cell);
  const portal = lasting.make<LeafPortal>();
  portal.node = node;
  portal.front = front;
  portal.back = back;
  portal.center = centerOf(winding, lasting);
  portal.winding = isKept ? keep(winding) : none<Winding>();
  graph.portals.push(portal);
  if (graph.purpose !== Purpose.Cells) return;
  const bounds = boundsOf(winding);
  boundsOfLeaf(graph, front).addBounds(bounds);
  boundsOfLeaf(graph, back).addBounds(bounds);
}

function boundsOfLeaf(graph: LeafGraph, leaf: TreeNode): Bounds {
  if (!exists(graph.leafBounds[leaf.number])) graph.leafBounds[leaf.number] = emptyBounds(lasting);
  return graph.leafBounds[leaf.number];
}

function addWall(graph: LeafGraph, tree: Tree, wall: Plane, space: Bounds): void {
  const pieces = cutToLeaves(tree.root, windingOnPlane(wall, space), wall, EXACT_EPSILON);
  for (let index = 0; index < pieces.length; index++) {
    const kept = lasting.make<Piece>();
    kept.node = pieces[index].node;
    kept.winding = keep(pieces[index].winding);
    graph.boundary.push(kept);
    if (graph.purpose === Purpose.Cells) addCorners(boundsOfLeaf(graph, kept.node), kept.winding);
  }
}

/** The mean of the centres of everything that bounds each leaf. */
function findLeafCenters(tree: Tree, graph: LeafGraph): List<Point> {
  const sums = filledList<Point>(lasting, tree.size, none<Point>());
  const counts = filledList<i32>(scratch, tree.size, 0);
  for (let index = 0; index < graph.portals.length; index++) {
    const portal = graph.portals[index];
    addToSum(sums, counts, portal.front.number, portal.center);
    addToSum(sums, counts, portal.back.number, portal.center);
  }
  for (let index = 0; index < graph.boundary.length; index++) {
    addToSum(sums, counts, graph.boundary[index].node.number, centerOf(graph.boundary[index].winding));
  }
  for (let leaf = 0; leaf < tree.size; leaf++) {
    const sum = sums[leaf];
    if (exists(sum)) sum.moveTo(sum.x / counts[leaf], sum.y / counts[leaf], sum.z / counts[leaf]);
  }
  return sums;
}

function addToSum(sums: List<Point>, counts: List<i32>, leaf: i32, center: Point): void {
  if (counts[leaf] === 0) sums[leaf] = lasting.make<Point>().moveTo(0, 0, 0);
  const sum = sums[leaf];
  sum.moveTo(sum.x + center.x, sum.y + center.y, sum.z + center.z);
  counts[leaf] += 1;
}

/** The leaves below `top` that the front of a polygon touches and, past any that is a sliver along it, the next ones. */
export function leavesBefore(tree: Tree, top: TreeNode, polygon: Polygon, leafCenters: List<Point>): List<TreeNode> {
  const plane = polygon.plane;
  const leaves = newList<TreeNode>(scratch);
  const pieces = cutToLeaves(top, polygon.winding, plane, ON_EPSILON);
  for (let index = 0; index < pieces.length; index++) {
    leaves.push(pieces[index].node);
    const middle = leafCenters[pieces[index].node.number];
    if (exists(middle) && distanceTo(plane, middle) > PAST_SLIVERS) continue;
    const lifted = moveWinding(pieces[index].winding, addScaled(pointAt(0, 0, 0), plane.normal, PAST_SLIVERS));
    const beyond = cutToLeaves(tree.root, lifted, plane, ON_EPSILON);
    for (let at = 0; at < beyond.length; at++) leaves.push(beyond[at].node);
  }
  // A polygon that is itself a sliver may cap such a leaf, and then the way out is sideways.
  if (widthOf(polygon.winding) < PAST_SLIVERS) {
    const ahead = addScaled(centerOf(polygon.winding), plane.normal, PAST_SLIVERS);
    for (let way = 0; way < 6; way++) {
      const beside = ahead.copy(scratch);
      beside[way >> 1] += way & 1 ? -2 * PAST_SLIVERS : 2 * PAST_SLIVERS;
      leaves.push(tree.leafAt(beside));
    }
  }
  return leaves;
}

// Lets the host make and read single records, for the work that is too rare to need a kernel: explaining a leak,
// linking portals, importing, and the lab. To the host a record is its address. It reads and writes the doubles that
// start a point, a box, a plane, a texinfo or a candidate directly.
import { exists } from "../../../geometry/kernels/references";
import { overlapsBox } from "./bevels";
import { Brush, classifyBrush } from "./brush";
import { partition } from "./build-tree";
import { NONE, Obstacle } from "./constants";
import { Bounds } from "./core/bounds";
import { List, newList } from "./core/list";
import { lasting, scratch } from "./core/memory";
import { makePlane, Plane } from "./core/plane";
import { Point, pointAt } from "./core/point";
import { BACK, FRONT, newWinding, Winding } from "./core/winding";
import { Flood } from "./flood";
import { shareExactly } from "./plane-set";
import { makePolygon, Polygon } from "./polygon";
import { LeafPortal, Purpose } from "./portals";
import { Candidate } from "./split-counter";
import { Splitter } from "./split-heuristic";
import { Texinfo } from "./texinfo";

/** Lasting room for so many doubles. */
export function allocateNumbers(count: i32): usize {
  return lasting.allocate(8 * <usize>count);
}

/** A lasting list of any kind of record. Its values are still to be set. */
export function allocateList(length: i32): List<usize> {
  const list = newList<usize>(lasting, length);
  list.length = length;
  return list;
}

export function lengthOfList(list: List<usize>): i32 {
  return list.length;
}

export function valuesOfList(list: List<usize>): usize {
  return list.values;
}

export function allocateWinding(count: i32): Winding {
  const winding = newWinding(count, lasting);
  winding.count = count;
  return winding;
}

export function cornerCountOf(winding: Winding): i32 {
  return winding.count;
}

export function firstCornerOf(winding: Winding): Point {
  return winding[0];
}

export function sharedPlane(x: f64, y: f64, z: f64, distance: f64): Plane {
  const mark = scratch.mark();
  const plane = shareExactly(makePlane(x, y, z, distance));
  scratch.release(mark);
  return plane;
}

export function reverseOf(plane: Plane): Plane {
  return plane.reverse;
}

/** Whether the brush touches the box, and is nowhere more than `epsilon` in front of the plane. */
export function isBehind(brush: Brush, plane: Plane, epsilon: f64, box: Bounds): bool {
  return brush.bounds.touches(box) && (classifyBrush(brush, plane, epsilon) & FRONT) === 0;
}

export function sideCountOf(brush: Brush): i32 {
  return brush.sides.length;
}

export function planeOfSide(brush: Brush, side: i32): Plane {
  return brush.sides[side].plane;
}

export function windingOfSide(brush: Brush, side: i32): Winding {
  return brush.sides[side].winding;
}

/** The place of the first brush that the box is stuck in, or NONE. */
export function findOverlapping(brushes: List<Brush>, box: Bounds): i32 {
  for (let index = 0; index < brushes.length; index++) {
    scratch.clear();
    if (overlapsBox(brushes[index], box)) return index;
  }
  return NONE;
}

export function newPolygon(plane: Plane, winding: Winding, texinfo: Texinfo, structural: bool): Polygon {
  return makePolygon(lasting, plane, winding, texinfo, structural);
}

export function windingOfPolygon(polygon: Polygon): Winding {
  return polygon.winding;
}

export function chooseSplitter(splitter: Splitter, polygons: List<Polygon>): Plane {
  return splitter.choose(polygons);
}

export function scoreCandidates(splitter: Splitter, polygons: List<Polygon>): List<Candidate> {
  return splitter.scoreAll(polygons);
}

export function planeOfCandidate(candidate: Candidate): Plane {
  return candidate.plane;
}

/** `side` is FRONT, BACK, or ACROSS for the splits. */
export function countOfCandidate(candidate: Candidate, side: i32): i32 {
  return side === FRONT ? candidate.front : side === BACK ? candidate.back : candidate.splits;
}

/** `side` is FRONT, BACK or ON. */
export function polygonsOnSide(polygons: List<Polygon>, plane: Plane, side: i32): List<Polygon> {
  const parts = partition(polygons, plane);
  return (side === FRONT ? parts.front : side === BACK ? parts.back : parts.on).copy(lasting);
}

// The flood. Its leaves go by their numbers.

export function spread(flood: Flood, starts: List<Point>, clearance: f64): bool {
  return flood.spread(starts, clearance);
}

export function openCenters(flood: Flood): List<Point> {
  return flood.openCenters();
}

export function obstaclesOf(flood: Flood): List<u8> {
  return flood.obstacles;
}

export function extentOf(flood: Flood): Bounds {
  return flood.queries.extent;
}

export function obstacleBetween(
  flood: Flood,
  fromX: f64,
  fromY: f64,
  fromZ: f64,
  toX: f64,
  toY: f64,
  toZ: f64,
  clearance: f64,
): Obstacle {
  scratch.clear();
  return flood.queries.obstacleBetween(pointAt(fromX, fromY, fromZ), pointAt(toX, toY, toZ), clearance);
}

export function leafAt(flood: Flood, x: f64, y: f64, z: f64): i32 {
  return flood.tree.leafAt(pointAt(x, y, z)).number;
}

export function centerOfLeaf(flood: Flood, leaf: i32): Point {
  return flood.leafCenters[leaf];
}

export function boundaryOfLeaf(flood: Flood, leaf: i32): Point {
  return flood.boundary[leaf];
}

/** The list lasts until the next call. */
export function portalsOfLeaf(flood: Flood, leaf: i32): List<LeafPortal> {
  scratch.clear();
  if (flood.portals.values.length > 0 && !exists(flood.portals.values[0].winding)) flood.connect(Purpose.Leak);
  const all = flood.portals;
  const portals = newList<LeafPortal>(scratch);
  for (let at = all.starts[leaf]; at < all.starts[leaf + 1]; at++) portals.push(all.values[at]);
  return portals;
}

export function leafBeyond(portal: LeafPortal, leaf: i32): i32 {
  return portal.front.number === leaf ? portal.back.number : portal.front.number;
}

export function planeOfPortal(portal: LeafPortal): Plane {
  return portal.node.plane;
}

export function windingOfPortal(portal: LeafPortal): Winding {
  return portal.winding;
}

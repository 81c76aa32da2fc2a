// Queries against the level's BSP tree: whether a point is in solid, and which cells a box touches.

import { none } from "../../../../geometry/kernels/references";
import { distanceTo, minus, plus, scaled, splat } from "../../../../geometry/kernels/vector";
import { NOWHERE } from "../constants";
import { List, newList, newRecords, Records } from "../core/arrays";
import { onAnyAxis, reachAlong } from "../core/lanes";
import { Brush, planeAt, scene } from "./scene";

/** Of the level's `Contents`. */
const CONTENTS_SOLID = 1;
const CONTENTS_SKY = 2;
/** Units from a wall within which a point counts as inside it: on the wall itself, no ray knows which side it is on. */
const CLEARANCE: f32 = 0.04;

/** A child below 0 is a leaf, and encodes its cell and whether it is solid: see `packChild`. */
@unmanaged
class Node {
  plane: v128;
  front: i32;
  back: i32;
  /** The cell that holds the node, or NOWHERE above the cells. */
  cell: i32;
}

let nodes = none<Records<Node>>();
let root = 0;
/** The smallest subtree that holds the box given to `narrowToBox`, and the brushes that reach into it. */
let narrowedRoot = 0;
let nearBrushes = none<List<Brush>>();
let nearBrushCount = 0;

function packChild(child: i32): i32 {
  if (child >= 0) return child;
  const cell = scene.leafCells[~child];
  const contents = <i32>scene.leafContents[~child];
  return ~(2 * (cell + 1) + <i32>(cell < 0 || contents === CONTENTS_SOLID || contents === CONTENTS_SKY));
}

function isSolidLeaf(leaf: i32): bool {
  return (~leaf & 1) !== 0;
}

function cellOfChild(child: i32): i32 {
  return child >= 0 ? nodes[child].cell : (~child >> 1) - 1;
}

export function prepareBsp(): void {
  nodes = newRecords<Node>(scene.nodeCount);
  root = packChild(scene.nodeCount > 0 ? 0 : ~0);
  for (let i = 0; i < scene.nodeCount; i++) {
    const node = nodes[i];
    node.plane = planeAt(scene.nodePlanes[i]);
    node.front = packChild(scene.nodeChildren[2 * i]);
    node.back = packChild(scene.nodeChildren[2 * i + 1]);
    node.cell = scene.nodeCells[i];
  }
  nearBrushes = newList<Brush>(scene.brushCount);
}

/** Speeds up `isInSolid`, which until the next call may be asked only about points in this box. */
export function narrowToBox(mins: v128, maxs: v128): void {
  const center = scaled(plus(mins, maxs), 0.5);
  const halfSize = plus(minus(maxs, center), splat(CLEARANCE));
  narrowedRoot = root;
  while (narrowedRoot >= 0) {
    const node = nodes[narrowedRoot];
    const height = distanceTo(node.plane, center);
    if (abs(height) <= reachAlong(node.plane, halfSize)) break;
    narrowedRoot = height > 0 ? node.front : node.back;
  }
  nearBrushCount = 0;
  for (let i = 0; i < scene.brushCount; i++) {
    const brush = scene.brushes[i];
    const isApart = onAnyAxis(v128.or(f32x4.gt(brush.mins, maxs), f32x4.lt(brush.maxs, mins)));
    if (!isApart) nearBrushes[nearBrushCount++] = brush;
  }
}

/** Whether a brush of an entity that casts shadows reaches into the box given to `narrowToBox`. */
export function hasNearBrushes(): bool {
  return nearBrushCount > 0;
}

function touchesSolid(child: i32, point: v128): bool {
  while (child >= 0) {
    const node = nodes[child];
    const height = distanceTo(node.plane, point);
    if (abs(height) < CLEARANCE && touchesSolid(height > 0 ? node.back : node.front, point)) return true;
    child = select(node.front, node.back, height > 0);
  }
  return isSolidLeaf(child);
}

function touchesBrush(brush: Brush, point: v128): bool {
  for (let i = 0; i < brush.planeCount; i++) {
    if (distanceTo(scene.brushPlanes[brush.firstPlane + i], point) >= CLEARANCE) return false;
  }
  return true;
}

/** In the world's solid or sky, or in an entity that casts shadows. */
export function isInSolid(point: v128): bool {
  for (let i = 0; i < nearBrushCount; i++) if (touchesBrush(nearBrushes[i], point)) return true;
  return touchesSolid(narrowedRoot, point);
}

function visitCells(child: i32, center: v128, halfSize: v128, visit: (cell: i32) => void): void {
  while (child >= 0 && nodes[child].cell === NOWHERE) {
    const node = nodes[child];
    const height = distanceTo(node.plane, center);
    const isAcross = abs(height) <= reachAlong(node.plane, halfSize);
    if (isAcross) visitCells(height > 0 ? node.back : node.front, center, halfSize, visit);
    child = height > 0 ? node.front : node.back;
  }
  if (cellOfChild(child) !== NOWHERE) visit(cellOfChild(child));
}

/** Visits the cells that a box may touch. */
export function forEachCell(center: v128, halfSize: v128, visit: (cell: i32) => void): void {
  visitCells(root, center, halfSize, visit);
}

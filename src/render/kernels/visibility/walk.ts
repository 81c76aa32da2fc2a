// The walk is a front-to-back traversal of the BSP tree that enters only the cells which a chain of portals reaches. It
// finds the visible set afresh for each view, so a level needs no precomputed PVS.
//
// A cell's window is the part of the picture through which it can be seen: the union of the portals that lead into it,
// each clipped to the window of the cell before. A ray meets cells in the order of the walk. So all the portals into a
// cell have been flooded before the walk gets there, and no cell is entered twice.

import { exists, none } from "../../../geometry/kernels/references";
import { distanceTo, dot, minus, plus, scaled, splat } from "../../../geometry/kernels/vector";
import { count, frame } from "../core/frame";
import { input } from "../core/input";
import { allocate, nth } from "../core/memory";
import { intersection, isEmpty, union, wholePicture, widened } from "../core/window";
import { createBackdrop } from "../draws/draw";
import { beginViewSpans, queueSpans, Spans } from "../draws/spans";
import { Counter, Purpose } from "../layout";
import { Cell, Face, listed, Node, Portal, Rank, world } from "../level/records";
import { leafAt } from "../level/tree";
import { projectAabb, projectPolygon } from "./clip";
import { beginCullStats, cullStats, endCullStats } from "./cull-stats";
import { drawWorldFace, facesEye } from "./faces";
import { drawPortalTexture, offerPortalTexture } from "./portal-textures";
import { openPixelsOf, RenderView } from "./view";
import { beginVisited, noteCell, notePortal } from "./visited";

/** Cells within this many units of the eye get the whole picture, since a portal that near projects unreliably. */
const EYE_RADIUS: f32 = 2;
/** Units by which a portal's corners may differ from those of the faces round it. */
const PORTAL_EPSILON: f32 = 0.02;
/** Below this many faces, testing a subtree's AABB costs more than it saves. */
const MIN_FACES_FOR_AABB = 3;
/** Marks an entry of the stack as a node whose near side is done. Records' addresses are even. */
const NEAR_SIDE_DONE: usize = 1;

/** The state of one view's walk. */
@unmanaged
class Walk {
  /** The window of the whole view, and that of the cell being walked. */
  viewWindow: v128;
  window: v128;
  view: RenderView;
  /** Differs from walk to walk. Nodes and faces are marked with it, so that no mark has to be cleared. */
  stamp: i32;
  /** Without portals, the walk enters every subtree whose AABB is in sight. */
  followsPortals: bool;
  stack: usize;
}

/** One walk ends before the next begins, so they all use this record. */
const currentWalk = changetype<Walk>(memory.data(offsetof<Walk>(), 16));

export function createWalker(nodeCount: i32): void {
  currentWalk.stack = allocate(4 * (nodeCount + 2));
}

export function walkView(view: RenderView): void {
  count(Counter.Views);
  if (view.purpose === Purpose.Eye) frame.eyeWalk++;
  openPixelsOf(view, view.open);
  if (!input.cullCovered) openPixelsOf(view, view.mask);
  beginViewSpans();
  beginVisited(view.purpose);
  beginCullStats();

  const walk = currentWalk;
  walk.view = view;
  walk.stamp++;
  walk.window = walk.viewWindow = view.looksThrough ? view.open.narrowed(wholePicture()) : wholePicture();
  // An eye that is in no cell has no portals to follow.
  walk.followsPortals =
    input.cullPortals && view.purpose !== Purpose.Replay && (view.looksThrough || exists(leafAt(view.eye).cell));
  if (walk.followsPortals) markFirstCells(walk);
  else cullStats.candidates = world.faceCount;
  walkTree(walk);
  endCullStats(view.purpose);
  view.facesDrawn = cullStats.drawn;

  // A sealed level leaves nothing open, unless the eye is outside it or a door stands in the way.
  const uncovered = view.open.gapsLeft > 0 ? view.open.openSpans() : none<Spans>();
  if (exists(uncovered)) queueSpans(createBackdrop(uncovered));
}

function walkTree(walk: Walk): void {
  const view = walk.view;
  const stack = walk.stack;
  let top = stack;
  store<Node>(top, world.nodes);
  while (top >= stack && !(input.cullCovered && view.open.gapsLeft === 0)) {
    const entry = load<usize>(top);
    top -= 4;
    let node = changetype<Node>(entry & ~NEAR_SIDE_DONE);
    if (node.rank === Rank.AboveCells) walk.window = walk.viewWindow;
    if (entry & NEAR_SIDE_DONE) {
      drawFacesOn(walk, node);
      node = distanceTo(node.plane, view.eye) >= 0 ? node.back : node.front;
    }
    while (!cullSubtree(walk, node)) {
      if (node.rank === Rank.CellRoot) {
        const window = visibleWindowOf(walk, node.cell);
        if (isEmpty(window)) break;
        enterCell(walk, node.cell, window);
      }
      if (!exists(node.front)) break;
      if (view.purpose !== Purpose.Replay) count(Counter.NodesVisited);
      top += 4;
      store<usize>(top, changetype<usize>(node) | NEAR_SIDE_DONE);
      node = distanceTo(node.plane, view.eye) >= 0 ? node.front : node.back;
    }
  }
}

/** Returns whether nothing below a node can be seen. Its only effect is on the counts of culled faces. */
function cullSubtree(walk: Walk, node: Node): bool {
  if (node.rank === Rank.InsideCell) {
    return node.facesBelow >= MIN_FACES_FOR_AABB ? cullByAabb(walk.view, node, walk.window) : node.facesBelow === 0;
  }
  if (walk.followsPortals) return node.reachedIn !== walk.stamp;
  const isSolidLeaf = node.rank === Rank.AboveCells && !exists(node.front);
  return isSolidLeaf || cullByAabb(walk.view, node, walk.viewWindow);
}

function cullByAabb(view: RenderView, node: Node, window: v128): bool {
  const box = projectAabb(view, node.mins, node.maxs);
  if (isEmpty(box)) {
    if (input.cullFrustum) cullStats.outsideFrustum += node.facesBelow;
    return input.cullFrustum;
  }
  const seen = intersection(box, window);
  if (isEmpty(seen)) {
    cullStats.outsideWindows += node.facesBelow;
    return true;
  }
  return input.cullCovered && !view.open.isOpenIn(seen);
}

/** Gives the view's whole window to the cells that touch the eye, or the mirror or portal that it looks through. */
function markFirstCells(walk: Walk): void {
  const view = walk.view;
  const centre = view.looksThrough ? scaled(plus(view.mins, view.maxs), 0.5) : view.eye;
  const half = plus(view.looksThrough ? minus(view.maxs, centre) : splat(0), splat(EYE_RADIUS));
  store<Node>(walk.stack, world.nodes);
  for (let top = walk.stack; top >= walk.stack; ) {
    const node = load<Node>(top);
    top -= 4;
    if (exists(node.cell)) {
      markCell(node.cell, walk.viewWindow, walk.stamp);
    } else if (exists(node.front)) {
      const distance = distanceTo(node.plane, centre);
      const radius = dot(f32x4.abs(node.plane), half);
      if (distance > -radius) top = push(top, node.front);
      if (distance < radius) top = push(top, node.back);
    }
  }
}

function push(top: usize, node: Node): usize {
  store<Node>(top, node, 4);
  return top + 4;
}

/** Adds to the window through which a cell is seen, and opens the way to it for the walk. */
function markCell(cell: Cell, through: v128, stamp: i32): void {
  cell.window = cell.root.reachedIn === stamp ? union(cell.window, through) : through;
  markPathTo(cell.root, stamp);
}

function markPathTo(last: Node, stamp: i32): void {
  for (let node = last; exists(node) && node.reachedIn !== stamp; node = node.parent) {
    node.reachedIn = stamp;
    node.firstMarked = none<Face>();
    node.firstTextured = none<Portal>();
  }
}

/** All that is nearer than the cell has been drawn by now, so coverage may narrow its window or close it. */
function visibleWindowOf(walk: Walk, cell: Cell): v128 {
  if (!walk.followsPortals) return walk.viewWindow;
  return input.cullCovered ? walk.view.open.narrowed(cell.window) : cell.window;
}

/** Marks the cell's walls to be drawn, draws its loose faces, and floods its portals. */
function enterCell(walk: Walk, cell: Cell, window: v128): void {
  walk.window = cell.window = window;
  noteCell(walk.view.purpose, cell, window);
  for (let i = 0; i < cell.faceCount; i++) markOrDrawFace(walk, listed<Face>(cell.faces, i));
  if (!walk.followsPortals) return;
  cullStats.candidates += cell.root.facesBelow;
  for (let i = 0; i < cell.portalCount; i++) floodPortal(walk, cell, listed<Portal>(cell.portals, i));
}

/** A cell's wall lies on a node above the cell, and is drawn when the walk comes back up to that node. */
function markOrDrawFace(walk: Walk, face: Face): void {
  const isLoose = !exists(face.node);
  if (!walk.followsPortals && !isLoose) return;
  if (face.markedIn === walk.stamp) {
    face.window = union(face.window, walk.window);
    return;
  }
  face.markedIn = walk.stamp;
  face.window = walk.window;
  if (walk.followsPortals) cullStats.candidates++;
  if (isLoose) {
    drawWorldFace(walk.view, face, wholePicture());
  } else if (facesEye(walk.view, face)) {
    // Among nearly coplanar planes a face may touch a cell that is not below its node.
    markPathTo(face.node, walk.stamp);
    face.nextMarked = face.node.firstMarked;
    face.node.firstMarked = face;
  } else {
    // The walk has passed this face's node already.
    drawWorldFace(walk.view, face, walk.window);
  }
}

/** Marks the cell beyond a portal, if any of the portal shows in the present window. */
function floodPortal(walk: Walk, cell: Cell, portal: Portal): void {
  const view = walk.view;
  // This same sum orders the walk at the portal's node, so the two cannot disagree about which cell is nearer.
  const distance = distanceTo(portal.plane, view.eye);
  const isInFront = portal.front === cell;
  if (isInFront ? distance <= 0 : distance >= 0) return;
  count(Counter.PortalsTested);
  if (load<u8>(portal.closed) !== 0) return;
  const polygon = projectPolygon(view, portal.corners, portal.cornerCount);
  if (!exists(polygon)) return;
  const slack = <i32>Mathf.min(PORTAL_EPSILON * input.focal * polygon.nearest, 8192);
  const through = intersection(widened(polygon.bounds, 1 + slack), walk.window);
  if (isEmpty(through) || offerPortalTexture(view, portal)) return;
  notePortal(view.purpose, portal, through);
  markCell(isInFront ? portal.back : portal.front, through, walk.stamp);
}

function drawFacesOn(walk: Walk, node: Node): void {
  const view = walk.view;
  if (walk.followsPortals && node.rank === Rank.AboveCells) {
    for (let face = node.firstMarked; exists(face); face = face.nextMarked) drawWorldFace(view, face, face.window);
    for (let portal = node.firstTextured; exists(portal); portal = portal.nextTextured) drawPortalTexture(view, portal);
    return;
  }
  // Front faces go first. Where back faces are drawn too, they must not win the pixels of a coplanar front face.
  for (let i = 0; i < node.faceCount; i++) {
    const face = nth(node.firstFace, i);
    if (facesEye(view, face)) drawWorldFace(view, face, walk.window);
    else if (input.cullBackFaces) cullStats.backFaces++;
  }
  if (input.cullBackFaces) return;
  for (let i = 0; i < node.faceCount; i++) {
    const face = nth(node.firstFace, i);
    if (!facesEye(view, face)) drawWorldFace(view, face, walk.window);
  }
}

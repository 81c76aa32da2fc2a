// The walk: the tree from front to back, into only those cells that a chain of portals reaches.
//
// A cell's window is the union of the portals that lead into it, each cut to the window of the cell before. A ray
// meets cells in the order of the walk, so every window is complete before it is read, and no cell is entered twice.

import { exists, none } from "../../../geometry/kernels/references";
import { distanceTo, dot, minus, plus, scaled, splat } from "../../../geometry/kernels/vector";
import { count } from "../core/frame";
import { input } from "../core/input";
import { allocate, nth } from "../core/memory";
import { intersection, isEmpty, union, wholePicture, widened } from "../core/window";
import { createBackdrop } from "../draws/draw";
import { beginViewSpans, queueSpans, spanList } from "../draws/spans";
import { Counter, Purpose } from "../layout";
import { Cell, Face, listed, Node, Portal, Rank, world } from "../level/records";
import { leafAt } from "../level/trace";
import { drawWorldFace, facesEye } from "./faces";
import { beginFunnel, endFunnel, funnel } from "./funnel";
import { bounds, nearest, outlineBox, outlinePolygon } from "./outline";
import { drawPortalImage, offerPortalImage } from "./portal-images";
import { beginTrail, noteCell, notePortal } from "./trail";
import { mask, open, openPixelsOf, View } from "./view";

/** Units round the eye within which cells get the whole picture: a portal that near has no reliable outline. */
const EYE_RADIUS: f32 = 2;
/** Units by which a portal's corners may differ from those of the faces round it. */
const PORTAL_SLACK: f32 = 0.02;
/** Below this many faces, testing a subtree's box costs more than it saves. */
const FACES_WORTH_A_BOX = 3;
/** Marks an entry of the stack as a node whose near side is done. Records' addresses are even. */
const NEAR_SIDE_DONE: usize = 1;

let stack: usize = 0;
/** Counts walks. */
let stamp = 0;
let view: View = none<View>();
let followsPortals = false;
/** That of the cell being walked. */
let window: v128 = i32x4(0, 0, 0, 0);

export function createWalker(nodeCount: i32): void {
  stack = allocate(4 * (nodeCount + 2));
}

export function walkView(walked: View): void {
  view = walked;
  stamp++;
  count(Counter.Views);
  openPixelsOf(view, open);
  if (!input.cullCovered) openPixelsOf(view, mask);
  beginViewSpans();
  beginTrail(view.purpose);
  beginFunnel(view.purpose);

  window = view.looksThrough ? open.narrowed(wholePicture()) : wholePicture();
  followsPortals = input.cullPortals && view.purpose !== Purpose.Replay && reachFirstCells();
  if (!followsPortals) funnel.candidates = world.faceCount;
  walkTree();
  endFunnel(view.purpose);
  view.facesDrawn = funnel.drawn;

  // A sealed level leaves nothing open, unless the eye is outside it or a door stands in the way.
  spanList.clear();
  if (open.gapsLeft > 0) open.listGaps(spanList);
  if (exists(spanList.first)) queueSpans(createBackdrop(spanList.first));
}

function walkTree(): void {
  const cullsCovered = input.cullCovered;
  const viewWindow = window;
  let top = stack;
  store<Node>(top, world.nodes);
  while (top >= stack && !(cullsCovered && open.gapsLeft === 0)) {
    const entry = load<usize>(top);
    top -= 4;
    let node = changetype<Node>(entry & ~NEAR_SIDE_DONE);
    if (node.rank === Rank.AboveCells) window = viewWindow;
    if (entry & NEAR_SIDE_DONE) {
      drawFacesOn(node);
      node = distanceTo(node.plane, view.eye) >= 0 ? node.back : node.front;
    }
    while (isWorthEntering(node, viewWindow) && exists(node.front)) {
      if (view.purpose !== Purpose.Replay) count(Counter.NodesVisited);
      top += 4;
      store<usize>(top, changetype<usize>(node) | NEAR_SIDE_DONE);
      node = distanceTo(node.plane, view.eye) >= 0 ? node.front : node.back;
    }
  }
}

function isWorthEntering(node: Node, viewWindow: v128): bool {
  if (node.rank === Rank.InsideCell) {
    return node.facesBelow >= FACES_WORTH_A_BOX ? isBoxInSight(node) : node.facesBelow > 0;
  }
  if (followsPortals) return node.reachedIn === stamp && (node.rank === Rank.AboveCells || enterCell(node.cell));
  window = viewWindow;
  if (node.rank === Rank.AboveCells) return exists(node.front) && isBoxInSight(node);
  node.cell.window = viewWindow;
  return isBoxInSight(node) && enterCell(node.cell);
}

function isBoxInSight(node: Node): bool {
  const box = outlineBox(view, node.least, node.greatest);
  if (isEmpty(box)) {
    if (!input.cullFrustum) return true;
    funnel.outsideFrustum += node.facesBelow;
    return false;
  }
  const seen = intersection(box, window);
  if (isEmpty(seen)) {
    funnel.outsideWindows += node.facesBelow;
    return false;
  }
  return !input.cullCovered || open.isOpenIn(seen);
}

/** Returns false where the eye is in no cell, and so has no portals to follow. */
function reachFirstCells(): bool {
  if (!view.looksThrough && !exists(leafAt(view.eye).cell)) return false;
  const centre = view.looksThrough ? scaled(plus(view.least, view.greatest), 0.5) : view.eye;
  const half = plus(view.looksThrough ? minus(view.greatest, centre) : splat(0), splat(EYE_RADIUS));
  store<Node>(stack, world.nodes);
  for (let top = stack; top >= stack; ) {
    const node = load<Node>(top);
    top -= 4;
    if (exists(node.cell)) {
      reach(node.cell, window);
    } else if (exists(node.front)) {
      const distance = distanceTo(node.plane, centre);
      const radius = dot(f32x4.abs(node.plane), half);
      if (distance > -radius) top = push(top, node.front);
      if (distance < radius) top = push(top, node.back);
    }
  }
  return true;
}

function push(top: usize, node: Node): usize {
  store<Node>(top, node, 4);
  return top + 4;
}

function reach(cell: Cell, through: v128): void {
  cell.window = cell.root.reachedIn === stamp ? union(cell.window, through) : through;
  reachNode(cell.root);
}

function reachNode(start: Node): void {
  for (let node = start; exists(node) && node.reachedIn !== stamp; node = node.parent) {
    node.reachedIn = stamp;
    node.firstMarked = none<Face>();
    node.firstPictured = none<Portal>();
  }
}

/** All that is nearer has been drawn by now, so coverage may narrow the cell's window or close it. */
function enterCell(cell: Cell): bool {
  window = followsPortals && input.cullCovered ? open.narrowed(cell.window) : cell.window;
  if (isEmpty(window)) return false;
  cell.window = window;
  noteCell(cell, window);
  for (let i = 0; i < cell.faceCount; i++) markFace(listed<Face>(cell.faces, i));
  if (!followsPortals) return true;
  funnel.candidates += cell.root.facesBelow;
  for (let i = 0; i < cell.portalCount; i++) passPortal(cell, listed<Portal>(cell.portals, i));
  return true;
}

/** A cell's wall lies on a node above it, and is drawn when the walk comes back up to that node. */
function markFace(face: Face): void {
  const isLoose = !exists(face.node);
  if (!followsPortals && !isLoose) return;
  if (face.markedIn === stamp) {
    face.window = union(face.window, window);
    return;
  }
  face.markedIn = stamp;
  face.window = window;
  if (followsPortals) funnel.candidates++;
  if (isLoose) {
    drawWorldFace(view, face, wholePicture());
  } else if (facesEye(view, face)) {
    // Among nearly coplanar planes a face may touch a cell that is not below its node.
    reachNode(face.node);
    face.nextMarked = face.node.firstMarked;
    face.node.firstMarked = face;
  } else {
    // The walk has passed this face's node already.
    drawWorldFace(view, face, window);
  }
}

function passPortal(cell: Cell, portal: Portal): void {
  // The same sum that orders the walk at the portal's node, so the two cannot disagree about which cell is nearer.
  const distance = distanceTo(portal.plane, view.eye);
  const isInFront = portal.front === cell;
  if (isInFront ? distance <= 0 : distance >= 0) return;
  count(Counter.PortalsTested);
  if (load<u8>(portal.closed) !== 0 || !outlinePolygon(view, portal.corners, portal.cornerCount)) return;
  const slack = <i32>Mathf.min(PORTAL_SLACK * input.focal * nearest, 8192);
  const through = intersection(widened(bounds, 1 + slack), window);
  if (isEmpty(through) || offerPortalImage(view, portal)) return;
  notePortal(portal, through);
  reach(isInFront ? portal.back : portal.front, through);
}

function drawFacesOn(node: Node): void {
  if (followsPortals && node.rank === Rank.AboveCells) {
    for (let face = node.firstMarked; exists(face); face = face.nextMarked) drawWorldFace(view, face, face.window);
    for (let portal = node.firstPictured; exists(portal); portal = portal.nextPictured) drawPortalImage(view, portal);
    return;
  }
  // Where back faces are drawn too, they must not win the pixels of the face that they are the back of.
  for (let i = 0; i < node.faceCount; i++) {
    const face = nth(node.firstFace, i);
    if (facesEye(view, face)) drawWorldFace(view, face, window);
    else if (input.cullBackFaces) funnel.backFaces++;
  }
  if (input.cullBackFaces) return;
  for (let i = 0; i < node.faceCount; i++) {
    const face = nth(node.firstFace, i);
    if (!facesEye(view, face)) drawWorldFace(view, face, window);
  }
}

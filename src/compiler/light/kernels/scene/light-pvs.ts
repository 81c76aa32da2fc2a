// Finds each light's potentially visible set (PVS): the cells that it may reach. Light floods out from its own cell
// through the portals, as sight does in the renderer. A cell's window is the union of its incoming portals, each
// clipped to the window of the cell before it. A point light floods six views, one along each axis. A sun floods one
// parallel view, which starts at the sky. Windows are conservative: they may be too large, but never too small.
//
// A window is stored as one vector, (-left, -bottom, right, top). A union is then a lane-wise maximum, and an
// intersection a lane-wise minimum.

import { exists, none } from "../../../../geometry/kernels/references";
import {
  cross,
  dot,
  getZ,
  greater,
  lesser,
  minus,
  mix,
  plus,
  scaled,
  splat,
  times,
} from "../../../../geometry/kernels/vector";
import { NOWHERE, QUAD_SKY } from "../constants";
import { List, newList, Ranges, Records, zeroedList, zeroedRecords } from "../core/arrays";
import { HUGE, tangentOf, unitAlong } from "../core/lanes";
import { acrossOf } from "../rays/portal-rays";
import { forEachCell } from "./bsp";
import { prepared } from "./prepared";
import { Light, planeAt, positionAt, scene } from "./scene";

/** Units from a portal's plane within which a light sees through it in every direction. */
const ON_PORTAL: f32 = 0.5;
/** Units in front of a point light at which its views begin. */
const NEAR: f32 = 0.05;
/** Units by which a window, or a box that asks for its lights, is widened to cover rounding. */
const WINDOW_EPSILON: f32 = 0.25;
const BOX_EPSILON: f32 = 0.05;
const WORDS_AT_ONCE = 4096;

@unmanaged
class Cell {
  window: v128;
  /** The number of the view that the window belongs to. */
  view: i32;
  isQueued: bool;
  /** The lights that reach it. */
  lights: LightWord;
}

@unmanaged
class Portal {
  window: v128;
  view: i32;
}

/** A bit for each of the 32 lights from `32 * index` on. A set of lights is a list of the words that are not 0. */
@unmanaged
class LightWord {
  index: i32;
  bits: i32;
  next: LightWord;
}

@unmanaged
class LightView {
  right: v128;
  up: v128;
  forward: v128;
  /** A stamp that is new for each view, so that the windows of the last need no clearing. */
  number: i32;
  light: Light;
  lightIndex: i32;
}

const view = changetype<LightView>(memory.data(offsetof<LightView>(), 16));
let cells = none<Records<Cell>>();
let portals = none<Records<Portal>>();
/** A ring of the cells whose windows have grown since they were last looked out of. */
let queue = none<List<i32>>();
let queueStart = 0;
let queueEnd = 0;
let spareWords = none<Records<LightWord>>();
let spareCount = 0;
/** A bit for each light. It is all 0 between calls of `findLights`. */
let marks = none<List<i32>>();

function addLight(cell: Cell, light: i32): void {
  if (!exists(cell.lights) || cell.lights.index !== light >> 5) {
    if (spareCount === 0) {
      spareWords = zeroedRecords<LightWord>(WORDS_AT_ONCE);
      spareCount = WORDS_AT_ONCE;
    }
    const word = spareWords[--spareCount];
    word.index = light >> 5;
    word.next = cell.lights;
    cell.lights = word;
  }
  cell.lights.bits |= 1 << (light & 31);
}

function isEmpty(window: v128): bool {
  return v128.any_true(f32x4.lt(plus(window, v128.shuffle<f32>(window, window, 2, 3, 0, 1)), splat(0)));
}

function nextInQueue(at: i32): i32 {
  return at === scene.cellCount ? 0 : at + 1;
}

function enter(index: i32, window: v128): void {
  if (isEmpty(window)) return;
  const cell = cells[index];
  if (cell.view !== view.number) {
    cell.view = view.number;
    cell.window = window;
    addLight(cell, view.lightIndex);
  } else if (v128.any_true(f32x4.gt(window, cell.window))) cell.window = greater(cell.window, window);
  else return;
  if (cell.isQueued) return;
  cell.isQueued = true;
  queue[queueEnd] = index;
  queueEnd = nextInQueue(queueEnd);
}

/** Right, up and depth. A sun sees everything at depth 1. */
function toView(corner: i32): v128 {
  const light = view.light;
  const point = light.isSun ? positionAt(corner) : minus(positionAt(corner), light.position);
  return f32x4(dot(point, view.right), dot(point, view.up), light.isSun ? 1 : dot(point, view.forward), 0);
}

function windowAt(point: v128): v128 {
  const signed = times(v128.shuffle<f32>(point, point, 0, 1, 0, 1), f32x4(-1, -1, 1, 1));
  return scaled(plus(signed, splat(WINDOW_EPSILON)), 1 / getZ(point));
}

/** The window round a face or a portal. */
function project(corners: Ranges, row: i32): v128 {
  let window = splat(-HUGE);
  let nearest = HUGE;
  let from = toView(corners.end(row) - 1);
  for (let corner = corners.first(row); corner < corners.end(row); corner++) {
    const to = toView(corner);
    const isInFront = getZ(to) >= NEAR;
    if (isInFront) window = greater(window, windowAt(to));
    if (isInFront !== getZ(from) >= NEAR) {
      const crossing = mix(from, to, splat((NEAR - getZ(from)) / (getZ(to) - getZ(from))));
      window = greater(window, windowAt(f32x4.replace_lane(crossing, 2, NEAR)));
    }
    nearest = min(nearest, getZ(to));
    from = to;
  }
  return nearest < view.light.range ? window : splat(-HUGE);
}

function lookThrough(row: i32, from: i32): void {
  const light = view.light;
  const isFromFront = scene.portalCells[2 * row] === from;
  const height = light.heightOver(planeAt(scene.portalPlanes[row])) * <f32>(isFromFront ? 1 : -1);
  const thickness: f32 = light.isSun ? 0 : ON_PORTAL;
  if (height < -thickness || height > light.range) return;
  const portal = portals[row];
  if (portal.view !== view.number) {
    portal.view = view.number;
    portal.window = height < thickness ? splat(HUGE) : project(scene.portalCorners, row);
  }
  enter(scene.portalCells[2 * row + <i32>isFromFront], lesser(cells[from].window, portal.window));
}

/** Looks out of each queued cell, until no window grows any more. */
function flow(): void {
  while (queueStart !== queueEnd) {
    const cell = queue[queueStart];
    queueStart = nextInQueue(queueStart);
    cells[cell].isQueued = false;
    for (let i = scene.cellPortalRanges.first(cell); i < scene.cellPortalRanges.end(cell); i++) {
      lookThrough(scene.cellPortals[i], cell);
    }
  }
}

function beginView(light: i32, forward: v128): void {
  view.number++;
  view.light = scene.lights[light];
  view.lightIndex = light;
  view.forward = forward;
  view.right = tangentOf(forward);
  view.up = cross(forward, view.right);
}

function flowFromSky(light: i32, skyFaces: List<i32>): void {
  beginView(light, f32x4.neg(scene.lights[light].position));
  for (let pair = skyFaces; pair[0] !== NOWHERE; pair = pair.from(2)) {
    const face = pair[1];
    if (dot(planeAt(scene.facePlanes[face]), view.forward) > 0) enter(pair[0], project(scene.faceCorners, face));
  }
  flow();
}

function flowFromPoint(light: i32): void {
  for (let side = 0; side < 6; side++) {
    beginView(light, scaled(unitAlong(side % 3), side < 3 ? 1 : -1));
    forEachCell(view.light.position, splat(ON_PORTAL), (cell: i32): void => enter(cell, splat(1)));
    flow();
  }
}

/** The window with which `flowFromExit` enters the cells at the opening. */
let exitWindow: v128 = f32x4(0, 0, 0, 0);

/** The copy of a light that has gone through a linked portal stands in a wall, so its views start at the opening. */
function flowFromExit(index: i32): void {
  const light = scene.lights[index];
  const across = scaled(acrossOf(light.exitNormal), light.exitHalfWidth);
  const up = f32x4(0, 0, light.exitHeight / 2, 0);
  const center = plus(light.exitFoot, up);
  for (let side = 0; side < (light.isSun ? 1 : 6); side++) {
    beginView(index, light.isSun ? f32x4.neg(light.position) : scaled(unitAlong(side % 3), side < 3 ? 1 : -1));
    exitWindow = splat(light.isSun ? -HUGE : 1);
    for (let corner = 0; corner < 4 && light.isSun; corner++) {
      const point = plus(center, plus(scaled(across, corner & 1 ? 1 : -1), scaled(up, corner & 2 ? 1 : -1)));
      exitWindow = greater(exitWindow, windowAt(f32x4(dot(point, view.right), dot(point, view.up), 1, 0)));
    }
    forEachCell(center, plus(plus(f32x4.abs(across), up), splat(ON_PORTAL)), (cell: i32): void =>
      enter(cell, exitWindow),
    );
    flow();
  }
}

/** Pairs of a cell and a face of sky that touches it, then NOWHERE. */
function findSkyFaces(): List<i32> {
  const ranges = scene.cellFaceRanges;
  let maxPairs = 0;
  for (let cell = 0; cell < scene.cellCount; cell++) maxPairs += ranges.count(cell);
  const pairs = newList<i32>(2 * maxPairs + 1);
  let end = 0;
  for (let cell = 0; cell < scene.cellCount; cell++) {
    for (let i = ranges.first(cell); i < ranges.end(cell); i++) {
      const face = scene.cellFaces[i];
      if (prepared.charts[scene.faceSurfaces[face]].material.quadKind !== QUAD_SKY) continue;
      pairs[end++] = cell;
      pairs[end++] = face;
    }
  }
  pairs[end] = NOWHERE;
  return pairs;
}

export function buildLightPvs(): void {
  cells = zeroedRecords<Cell>(scene.cellCount);
  portals = zeroedRecords<Portal>(scene.portalCount);
  queue = newList<i32>(scene.cellCount + 1);
  spareCount = 0;
  marks = zeroedList<i32>((scene.lightCount + 31) >> 5);
  const skyFaces = findSkyFaces();
  for (let light = 0; light < scene.lightCount; light++) {
    if (!scene.followsPortals) for (let cell = 0; cell < scene.cellCount; cell++) addLight(cells[cell], light);
    else if (scene.lights[light].isThroughPortal) flowFromExit(light);
    else if (scene.lights[light].isSun) flowFromSky(light, skyFaces);
    else flowFromPoint(light);
  }
}

function markLights(cell: i32): void {
  for (let word = cells[cell].lights; exists(word); word = word.next) marks[word.index] |= word.bits;
}

/** Lists, in order, the lights that reach any cell in a box. Returns how many. */
export function findLights(lights: List<i32>, center: v128, halfSize: v128): i32 {
  forEachCell(center, plus(halfSize, splat(BOX_EPSILON)), markLights);
  let count = 0;
  for (let word = 0; word << 5 < scene.lightCount; word++) {
    for (let bits = marks[word]; bits !== 0; bits &= bits - 1) lights[count++] = (word << 5) + ctz(bits);
    marks[word] = 0;
  }
  return count;
}

// Which lights can reach which cells. Light flows out from its own cell as sight does in the renderer: a cell's window
// is the union of its incoming portals, each clipped to the window of the cell before it. A point light takes six
// views, one along each axis; a sun takes one parallel view, which starts at the sky. Windows only err on the large side.
import { allocate, allocateZeroed } from "./arena";
import { QUAD_SKY } from "./constants";
import { endOf, firstOf, lengthOf, planeAt, positionAt } from "./level";
import { Light, recordAt } from "./records";
import { chartOfSurface, lightAt, scene } from "./scene";
import { forEachCell, root } from "./space";
import {
  add,
  addScaled,
  cross,
  dot,
  greatest,
  HUGE,
  integerAt,
  least,
  scale,
  setInteger,
  setVector,
  splat,
  subtract,
  tangentOf,
  vectorAt,
  wOf,
  zOf,
} from "./vector";

/** Units from a portal's plane within which a light sees through it in every direction. */
const ON_PORTAL: f32 = 0.5;
const NEAR: f32 = 0.05;
const ENTRIES_PER_CHUNK = 4096;

/** A window is minus its left and bottom, then its right and top, so that a union is a lane-wise maximum. */
@unmanaged
class Cell {
  window: v128;
  /** The view that the window belongs to. */
  view: i32;
  isQueued: bool;
  lights: usize;
}

/** The lights of a cell are a list of words of bits. */
@unmanaged
class Entry {
  word: i32;
  bits: i32;
  next: usize;
}

let cells: usize = 0;
let queue: usize = 0;
let queueStart = 0;
let queueEnd = 0;
let spareEntries: usize = 0;
let spareCount = 0;
let view = 0;
let lightIndex = 0;
let right: v128 = f32x4(0, 0, 0, 0);
let up: v128 = f32x4(0, 0, 0, 0);
let forward: v128 = f32x4(0, 0, 0, 0);
/** Each portal's window, and the view that it was projected in. */
let projections: usize = 0;
let projectedViews: usize = 0;
/** Pairs of a cell and a face of sky that touches it. */
let skyFaces: usize = 0;
let skyCount = 0;
/** A bit for each light, set by `markLights` and cleared by its caller. */
export let lightBits: usize = 0;

function addLight(cell: Cell): void {
  if (cell.lights === 0 || changetype<Entry>(cell.lights).word !== lightIndex >> 5) {
    if (spareCount === 0) {
      spareEntries = allocateZeroed(ENTRIES_PER_CHUNK * 16);
      spareCount = ENTRIES_PER_CHUNK;
    }
    const entry = recordAt<Entry>(spareEntries, --spareCount);
    entry.word = lightIndex >> 5;
    entry.next = cell.lights;
    cell.lights = changetype<usize>(entry);
  }
  changetype<Entry>(cell.lights).bits |= 1 << lightIndex;
}

function enter(index: i32, window: v128): void {
  if (v128.any_true(f32x4.lt(add(window, v128.shuffle<f32>(window, window, 2, 3, 0, 1)), splat(0)))) return;
  const cell = recordAt<Cell>(cells, index);
  if (cell.view !== view) {
    cell.view = view;
    cell.window = window;
    addLight(cell);
  } else if (v128.any_true(f32x4.gt(window, cell.window))) cell.window = greatest(cell.window, window);
  else return;
  if (cell.isQueued) return;
  cell.isQueued = true;
  setInteger(queue, queueEnd, index);
  queueEnd = queueEnd === scene.cellCount ? 0 : queueEnd + 1;
}

/** Right, up and depth. A sun sees everything at depth 1. */
function toView(light: Light, corner: i32): v128 {
  const isPoint = wOf(light.position);
  const point = addScaled(positionAt(corner), light.position, -isPoint);
  return f32x4(dot(point, right), dot(point, up), isPoint === 0 ? 1 : dot(point, forward), 0);
}

/** The window round one point, which is widened by a quarter of a unit for rounding. */
function windowAt(point: v128): v128 {
  const signed = v128.xor(v128.shuffle<f32>(point, point, 0, 1, 0, 1), f32x4(-0.0, -0.0, 0, 0));
  return scale(add(signed, splat(0.25)), 1 / zOf(point));
}

/** The window round a face or a portal. */
function project(light: Light, ranges: usize, index: i32): v128 {
  let window = splat(-HUGE);
  let nearest = HUGE;
  let from = toView(light, endOf(ranges, index) - 1);
  for (let corner = firstOf(ranges, index); corner < endOf(ranges, index); corner++) {
    const to = toView(light, corner);
    if (zOf(to) >= NEAR) window = greatest(window, windowAt(to));
    if (zOf(to) >= NEAR !== zOf(from) >= NEAR) {
      const crossing = addScaled(from, subtract(to, from), (NEAR - zOf(from)) / (zOf(to) - zOf(from)));
      window = greatest(window, windowAt(f32x4.replace_lane(crossing, 2, NEAR)));
    }
    nearest = min(nearest, zOf(to));
    from = to;
  }
  return nearest < light.range ? window : splat(-HUGE);
}

function flow(light: Light): void {
  const isPoint = wOf(light.position);
  while (queueStart !== queueEnd) {
    const index = integerAt(queue, queueStart);
    queueStart = queueStart === scene.cellCount ? 0 : queueStart + 1;
    const cell = recordAt<Cell>(cells, index);
    cell.isQueued = false;
    for (let i = firstOf(scene.cellPortalRanges, index); i < endOf(scene.cellPortalRanges, index); i++) {
      const portal = integerAt(scene.cellPortals, i);
      const plane = planeAt(integerAt(scene.portalPlanes, portal));
      const fromFront = integerAt(scene.portalCells, 2 * portal) === index;
      const height = (dot(plane, light.position) - wOf(plane) * isPoint) * <f32>(fromFront ? 1 : -1);
      if (height < -ON_PORTAL * isPoint || height > light.range) continue;
      if (integerAt(projectedViews, portal) !== view) {
        setInteger(projectedViews, portal, view);
        setVector(
          projections,
          portal,
          height < ON_PORTAL * isPoint ? splat(HUGE) : project(light, scene.portalCorners, portal),
        );
      }
      enter(
        integerAt(scene.portalCells, 2 * portal + <i32>fromFront),
        least(cell.window, vectorAt(projections, portal)),
      );
    }
  }
}

function beginView(direction: v128): void {
  view++;
  forward = direction;
  right = tangentOf(direction);
  up = cross(direction, right);
}

function flowFromSky(light: Light): void {
  beginView(f32x4.neg(light.position));
  for (let i = 0; i < skyCount; i++) {
    const face = integerAt(skyFaces, 2 * i + 1);
    if (dot(planeAt(integerAt(scene.facePlanes, face)), forward) > 0)
      enter(integerAt(skyFaces, 2 * i), project(light, scene.faceCorners, face));
  }
  flow(light);
}

function flowFromPoint(light: Light): void {
  for (let side = 0; side < 6; side++) {
    const sign: f32 = side < 3 ? 1 : -1;
    beginView(f32x4(side % 3 === 0 ? sign : 0, side % 3 === 1 ? sign : 0, side % 3 === 2 ? sign : 0, 0));
    forEachCell(root, light.position, splat(ON_PORTAL), (cell: i32): void => enter(cell, splat(1)));
    flow(light);
  }
}

function findSkyFaces(): void {
  let listed = 0;
  for (let cell = 0; cell < scene.cellCount; cell++) listed += lengthOf(scene.cellFaceRanges, cell);
  skyFaces = allocate((<usize>listed) << 3);
  for (let cell = 0; cell < scene.cellCount; cell++) {
    for (let i = firstOf(scene.cellFaceRanges, cell); i < endOf(scene.cellFaceRanges, cell); i++) {
      const face = integerAt(scene.cellFaces, i);
      if (chartOfSurface(integerAt(scene.faceSurfaces, face)).material.quadKind !== QUAD_SKY) continue;
      setInteger(skyFaces, 2 * skyCount, cell);
      setInteger(skyFaces, 2 * skyCount++ + 1, face);
    }
  }
}

export function findReach(): void {
  cells = allocateZeroed((<usize>scene.cellCount) << 5);
  queue = allocate((<usize>(scene.cellCount + 1)) << 2);
  projections = allocate((<usize>scene.portalCount) << 4);
  projectedViews = allocateZeroed((<usize>scene.portalCount) << 2);
  lightBits = allocateZeroed(<usize>(scene.lightCount + 31) >> 3);
  findSkyFaces();
  for (lightIndex = 0; lightIndex < scene.lightCount; lightIndex++) {
    const light = lightAt(lightIndex);
    if (scene.followsPortals === 0) for (let i = 0; i < scene.cellCount; i++) addLight(recordAt<Cell>(cells, i));
    else if (wOf(light.position) === 0) flowFromSky(light);
    else flowFromPoint(light);
  }
}

function markLightsOfCell(cell: i32): void {
  for (let at = recordAt<Cell>(cells, cell).lights; at !== 0; at = changetype<Entry>(at).next) {
    const entry = changetype<Entry>(at);
    setInteger(lightBits, entry.word, integerAt(lightBits, entry.word) | entry.bits);
  }
}

/** Sets the bits of the lights that reach any cell in the box. */
export function markLights(centre: v128, half: v128): void {
  forEachCell(root, centre, add(half, splat(0.05)), markLightsOfCell);
}

// Portal textures (Aliaga and Lastra, 1997) are impostors. What lies beyond a distant portal is drawn once into a small
// image, from the nearest of a fixed set of viewpoints round the portal. The portal is then drawn as a wall with that
// image for its texture. Nearer than the set distance, the walk goes on through the portal while the image fades out.
//
// A frame that lacks an image draws the geometry and asks for the image, which the next frame makes before all else.

import { exists, none } from "../../../geometry/kernels/references";
import {
  cross,
  distanceTo,
  dot,
  getW,
  getX,
  getY,
  getZ,
  greater,
  lengthOf,
  lesser,
  minus,
  normalized,
  plus,
  scaled,
  splat,
  withW,
} from "../../../geometry/kernels/vector";
import { count } from "../core/frame";
import { input } from "../core/input";
import { exp2, log2 } from "../core/math";
import { allocate, allocateRecords, allocateUncleared, hasRoom, nth } from "../core/memory";
import { isEmpty } from "../core/window";
import { createDraw, Shader } from "../draws/draw";
import { depthGradient, textureGradient } from "../draws/face";
import { queueSpans } from "../draws/spans";
import { beginPass } from "../framebuffer";
import { Counter, PORTAL_TEXTURE_SIZE, Purpose } from "../layout";
import { Material } from "../level/materials";
import { cornerAt, Image, Portal } from "../level/records";
import { cacheEpoch } from "../surfaces/cache";
import { projectPolygon } from "./clip";
import { defer } from "./faces";
import { lookThrough, setProjection } from "./projection";
import { scanPolygon } from "./rasterize";
import { createView, RenderView } from "./view";

const MAX_IMAGES = 256;
const IMAGES_PER_FRAME = 2;
/** Viewpoints are about 1/24 of a radian and a quarter of a doubling of distance apart. */
const STEPS_PER_RADIAN: f32 = 24;
const STEPS_PER_DOUBLING: f32 = 4;
/** The image begins to show at this share of the distance at which it takes over. */
const FADE_START: f32 = 0.75;
/** A portal seen more obliquely than this cosine, or fewer pixels across, is not worth an image. */
const MIN_COSINE: f32 = 0.35;
const MIN_PIXELS: f32 = 12;
/** Seconds for which an image that shows instances may be used. */
const INSTANCES_LIFETIME: f32 = 0.2;

@unmanaged
class PortalTexture extends Image {
  /** Its viewpoint, in steps: the direction from the portal, then the distance. */
  steps: v128;
  s: v128;
  t: v128;
  portal: Portal;
  /** The next image of the same portal. */
  next: PortalTexture;
  epoch: i32;
  usedIn: i32;
  madeAt: f32;
  facesDrawn: i32;
  hasInstances: bool;
  isWanted: bool;
  opacity: f32;
}

let images = none<PortalTexture>();
let imagesHeld = 0;
let wanted: usize = 0;
let wantedCount = 0;
let frames = 0;
let inProgress = none<PortalTexture>();

export function createPortalTextures(): void {
  images = allocateRecords<PortalTexture>(MAX_IMAGES);
  imagesHeld = wantedCount = 0;
  wanted = allocate(4 * IMAGES_PER_FRAME);
  for (let i = 0; i < MAX_IMAGES; i++) {
    nth(images, i).pitch = 4 * PORTAL_TEXTURE_SIZE;
    nth(images, i).data = allocateUncleared(4 * PORTAL_TEXTURE_SIZE * PORTAL_TEXTURE_SIZE);
  }
}

function newestImageOf(portal: Portal): PortalTexture {
  return changetype<PortalTexture>(portal.image);
}

/** Takes an image out of its portal's list. */
function unlink(image: PortalTexture): void {
  let link = changetype<usize>(image.portal) + offsetof<Portal>("image");
  while (load<PortalTexture>(link) !== image) link = load<usize>(link) + offsetof<PortalTexture>("next");
  store<PortalTexture>(link, image.next);
}

function makeNewest(image: PortalTexture, portal: Portal): void {
  if (exists(image.portal)) unlink(image);
  image.portal = portal;
  image.next = newestImageOf(portal);
  image.usedIn = frames;
  portal.image = changetype<usize>(image);
}

/** An unused image, or else the one used longest ago. None if this frame uses them all. */
function spareImage(): PortalTexture {
  if (imagesHeld < MAX_IMAGES) return nth(images, imagesHeld++);
  let oldest = images;
  for (let i = 1; i < MAX_IMAGES; i++) if (nth(images, i).usedIn < oldest.usedIn) oldest = nth(images, i);
  return oldest.usedIn < frames - 1 ? oldest : none<PortalTexture>();
}

function want(image: PortalTexture): void {
  if (image.isWanted || wantedCount === IMAGES_PER_FRAME) return;
  image.isWanted = true;
  store<PortalTexture>(wanted + 4 * wantedCount++, image);
}

/** The portal's image from a viewpoint, if it is ready. */
function findImage(portal: Portal, steps: v128): PortalTexture {
  let image = newestImageOf(portal);
  while (exists(image) && !i32x4.all_true(f32x4.eq(image.steps, steps))) image = image.next;
  if (!exists(image)) {
    image = wantedCount < IMAGES_PER_FRAME ? spareImage() : none<PortalTexture>();
    if (!exists(image)) return image;
    image.steps = steps;
    image.epoch = cacheEpoch() - 1;
  }
  makeNewest(image, portal);
  const isOld = image.hasInstances && Mathf.abs(input.time - image.madeAt) > INSTANCES_LIFETIME;
  if (image.epoch !== cacheEpoch() || isOld) want(image);
  return image.epoch === cacheEpoch() ? image : none<PortalTexture>();
}

/**
 * If the portal has an image, lists it on its node to be drawn. Returns whether the image replaces the geometry behind
 * it.
 */
export function offerPortalTexture(view: RenderView, portal: Portal): bool {
  if (input.portalTextureDistance === 0 || view.purpose !== Purpose.Eye || !input.cullCovered) return false;
  const offset = minus(view.eye, portal.sphere);
  const distance = lengthOf(offset);
  const direction = scaled(offset, 1 / distance);
  const pixelsAtOneUnit: f32 = 2 * getW(portal.sphere) * input.focal;
  // A large portal waits until its image has a texel for each pixel.
  const takesOverAt = Mathf.max(input.portalTextureDistance, pixelsAtOneUnit / <f32>PORTAL_TEXTURE_SIZE);
  const opacity = (distance / takesOverAt - FADE_START) / (1 - FADE_START);
  const isOblique = Mathf.abs(dot(direction, portal.plane)) < MIN_COSINE;
  if (!(opacity > 0) || isOblique || pixelsAtOneUnit < MIN_PIXELS * distance) return false;

  const doublings = getX(log2(splat(distance)));
  const image = findImage(
    portal,
    f32x4.nearest(withW(scaled(direction, STEPS_PER_RADIAN), doublings * STEPS_PER_DOUBLING)),
  );
  if (!exists(image)) return false;
  image.opacity = Mathf.min(opacity, 1);
  portal.nextTextured = portal.node.firstTextured;
  portal.node.firstTextured = portal;
  return opacity >= 1;
}

export function drawPortalTexture(view: RenderView, portal: Portal): void {
  const polygon = projectPolygon(view, portal.corners, portal.cornerCount);
  if (!exists(polygon) || isEmpty(polygon.bounds) || !hasRoom()) return;
  const image = newestImageOf(portal);
  const isOpaque = image.opacity === 1;
  const extents = scanPolygon(polygon, polygon.bounds, distanceTo(portal.plane, view.eye) < 0);
  const spans = isOpaque ? view.open.takeSpans(extents) : view.open.visibleSpans(extents);
  if (!exists(spans)) return;

  const draw = createDraw(Shader.PortalTexture, none<Material>(), spans);
  draw.texture = image;
  draw.plane = distanceTo(portal.plane, view.eye) < 0 ? f32x4.neg(portal.plane) : portal.plane;
  draw.window = polygon.bounds;
  draw.depth = depthGradient(view, portal.plane);
  draw.s = textureGradient(view, image.s, draw.depth);
  draw.t = textureGradient(view, image.t, draw.depth);
  draw.fade(image.opacity);
  if (!isOpaque) {
    defer(view, draw, true);
    return;
  }
  queueSpans(draw);
  count(Counter.PortalTexturesDrawn);
  count(Counter.PortalTextureFacesSaved, image.facesDrawn);
}

/** Begins a pass over the next image that is wanted and returns its view, or none once all are made. */
export function beginPortalTexture(): RenderView {
  if (wantedCount === 0) {
    frames++;
    count(Counter.PortalTexturesHeld, imagesHeld);
    return none<RenderView>();
  }
  const image = load<PortalTexture>(wanted + 4 * --wantedCount);
  const portal = image.portal;
  const distance = getX(exp2(splat(getW(image.steps) / STEPS_PER_DOUBLING)));
  const eye = plus(portal.sphere, scaled(normalized(image.steps), distance));
  const plane = distanceTo(portal.plane, eye) < 0 ? portal.plane : f32x4.neg(portal.plane);
  frameImage(image, plane, input.focal / distance);
  beginPass(image.data, image.pitch, image.width, image.height);

  // The portal's plane is the picture's, and depths are scaled to be true at its centre.
  const view = createView(Purpose.Subview);
  const depth = scaled(plane, distance / -distanceTo(plane, eye));
  const across = plus(scaled(depth, distanceTo(image.s, eye)), scaled(image.s, distance));
  const down = plus(scaled(depth, distanceTo(image.t, eye)), scaled(image.t, distance));
  setProjection(view, eye, across, down, depth);
  lookThrough(view, plane);
  view.enterThrough(plane, portal.corners, portal.cornerCount);
  inProgress = image;
  return view;
}

/** Lays the image over the portal, with a texel to spare on each side. */
function frameImage(image: PortalTexture, plane: v128, texelsPerUnit: f32): void {
  const across = normalized(cross(plane, Mathf.abs(getZ(plane)) < 0.9 ? f32x4(0, 0, 1, 0) : f32x4(1, 0, 0, 0)));
  const down = cross(plane, across);
  let mins = splat(Infinity);
  let maxs = splat(-Infinity);
  for (let i = 0; i < image.portal.cornerCount; i++) {
    const corner = cornerAt(image.portal.corners, i);
    mins = lesser(mins, f32x4(dot(across, corner), dot(down, corner), 0, 0));
    maxs = greater(maxs, f32x4(dot(across, corner), dot(down, corner), 0, 0));
  }
  const size = minus(maxs, mins);
  const scale = Mathf.min(texelsPerUnit, <f32>(PORTAL_TEXTURE_SIZE - 3) / Mathf.max(getX(size), getY(size)));
  image.width = min(PORTAL_TEXTURE_SIZE, max(0, <i32>(getX(size) * scale)) + 3);
  image.height = min(PORTAL_TEXTURE_SIZE, max(0, <i32>(getY(size) * scale)) + 3);
  image.s = withW(scaled(across, scale), getX(mins) * scale - 1);
  image.t = withW(scaled(down, scale), getY(mins) * scale - 1);
}

export function endPortalTexture(view: RenderView): void {
  inProgress.epoch = cacheEpoch();
  inProgress.isWanted = false;
  inProgress.madeAt = input.time;
  inProgress.facesDrawn = view.facesDrawn;
  inProgress.hasInstances = exists(view.instances);
  count(Counter.PortalTexturesMade);
}

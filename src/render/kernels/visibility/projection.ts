// From world space to the picture and back. A point's clip space coordinates are (x * z, y * z, z, m): x and y are in
// pixels, z is its depth, and m is its distance in front of the mirror or portal that the view looks through.
//
// Anything linear in space, divided by z, is linear on the picture. Such a function is kept as a gradient (a, b, c),
// whose value at the centre of pixel (x, y) is `a * x + b * y + c`.

import {
  combine,
  cross,
  distanceTo,
  dot,
  getX,
  getY,
  getZ,
  lengthOf,
  minus,
  plus,
  scaled,
  splat,
  withW,
} from "../../../geometry/kernels/vector";
import { frame } from "../core/frame";
import { input } from "../core/input";
import { LinkedPortal, Transform } from "../level/records";
import { pointToModel, pointToWorld } from "../level/transform";

/** Units by which things may reach behind a mirror and still show, so that the floor meets it without a gap. */
const MIRROR_OVERLAP: f32 = 0.0625;

@unmanaged
export class Projection {
  eye: v128;
  /** What a step along each axis adds to the projected point, and the eye's own projected point. */
  perX: v128;
  perY: v128;
  perZ: v128;
  atEye: v128;
  /** The gradients of the three components of the ray through a pixel, scaled to a depth of 1. */
  rayX: v128;
  rayY: v128;
  rayZ: v128;
  /** Whether it turns windings over, as a mirror does. */
  isFlipped: bool;
}

export function project(projection: Projection, point: v128): v128 {
  return plus(projectStep(projection, minus(point, projection.eye)), projection.atEye);
}

/** The change in the projected point for a step in space. */
export function projectStep(projection: Projection, step: v128): v128 {
  return combine(step, projection.perX, projection.perY, projection.perZ);
}

/** The gradient of `dot(direction, point - eye) / z`. */
export function gradientAlong(projection: Projection, direction: v128): v128 {
  return combine(direction, projection.rayX, projection.rayY, projection.rayZ);
}

/** Turns a gradient over the picture's coordinates into one over its pixels' centres. */
export function atPixelCentres(gradient: v128): v128 {
  return f32x4.replace_lane(gradient, 2, getZ(gradient) + 0.5 * (getX(gradient) + getY(gradient)));
}

function findRays(dst: Projection): void {
  const determinant = dot(dst.perX, cross(dst.perY, dst.perZ));
  dst.rayX = atPixelCentres(scaled(cross(dst.perY, dst.perZ), 1 / determinant));
  dst.rayY = atPixelCentres(scaled(cross(dst.perZ, dst.perX), 1 / determinant));
  dst.rayZ = atPixelCentres(scaled(cross(dst.perX, dst.perY), 1 / determinant));
  dst.isFlipped = determinant < 0;
}

/** `across`, `down` and `depth` give x * z, y * z and z as dot products with the offset from the eye. */
export function setProjection(dst: Projection, eye: v128, across: v128, down: v128, depth: v128): void {
  dst.eye = eye;
  dst.perX = f32x4(getX(across), getX(down), getX(depth), 0);
  dst.perY = f32x4(getY(across), getY(down), getY(depth), 0);
  dst.perZ = f32x4(getZ(across), getZ(down), getZ(depth), 0);
  dst.atEye = f32x4(0, 0, 0, 1);
  findRays(dst);
}

export function projectFromCamera(dst: Projection, eye: v128): void {
  const forward = input.forward;
  const across = plus(scaled(input.right, input.focal), scaled(forward, <f32>frame.width / 2));
  const down = minus(scaled(forward, <f32>frame.height / 2), scaled(input.up, input.focal));
  setProjection(dst, eye, across, down, forward);
}

/** Sets the fifth clipping plane, which leaves out all that is between the eye and a mirror or portal. */
export function lookThrough(dst: Projection, plane: v128): void {
  dst.perX = withW(dst.perX, getX(plane));
  dst.perY = withW(dst.perY, getY(plane));
  dst.perZ = withW(dst.perZ, getZ(plane));
  dst.atEye = withW(splat(0), distanceTo(plane, dst.eye) + MIRROR_OVERLAP);
}

export function reflect(dst: Projection, source: Projection, mirror: v128): void {
  const twiceNormal = scaled(projectStep(source, mirror), 2);
  dst.eye = minus(source.eye, scaled(mirror, 2 * distanceTo(mirror, source.eye)));
  dst.perX = minus(source.perX, scaled(twiceNormal, getX(mirror)));
  dst.perY = minus(source.perY, scaled(twiceNormal, getY(mirror)));
  dst.perZ = minus(source.perZ, scaled(twiceNormal, getZ(mirror)));
  lookThrough(dst, mirror);
  findRays(dst);
}

/** The same view, for points round a linked portal's partner. */
export function carryThrough(dst: Projection, source: Projection, portal: LinkedPortal): void {
  // Shrinking the eye's offset aims every ray just inside the far opening, so that rounding opens no crack at the rim.
  dst.eye = pointToWorld(portal, scaled(minus(source.eye, portal.centre), portal.shrinkage));
  dst.perX = projectStep(source, f32x4(getX(portal.forward), getX(portal.left), 0, 0));
  dst.perY = projectStep(source, f32x4(getY(portal.forward), getY(portal.left), 0, 0));
  dst.perZ = source.perZ;
  lookThrough(dst, portal.partner.plane);
  findRays(dst);
}

/**
 * Projects with a monitor's camera on to its screen, and from there as `source` does. Two perspectives in a row are
 * again one, so the picture needs no texture. Its depths are the camera's own at the middle of the screen.
 */
export function showOnMonitor(dst: Projection, source: Projection, monitor: LinkedPortal, nearPlane: v128): void {
  const centre = project(source, monitor.centre);
  const scale: f32 = 1 / Mathf.max(getZ(centre), 0.25 * lengthOf(minus(monitor.centre, source.eye)));
  const perForward = scaled(centre, scale);
  const perLeft = scaled(projectStep(source, monitor.screenRight), -scale);
  const perUp = scaled(projectStep(source, monitor.screenUp), scale);
  const forward = monitor.forward;
  dst.eye = monitor.origin;
  dst.perX = combine(f32x4(getX(forward), getX(monitor.left), getX(monitor.up), 0), perForward, perLeft, perUp);
  dst.perY = combine(f32x4(getY(forward), getY(monitor.left), getY(monitor.up), 0), perForward, perLeft, perUp);
  dst.perZ = combine(f32x4(getZ(forward), getZ(monitor.left), getZ(monitor.up), 0), perForward, perLeft, perUp);
  lookThrough(dst, nearPlane);
  findRays(dst);
}

/** The same view, for points in a model's own coordinates. */
export function transformProjection(dst: Projection, source: Projection, transform: Transform): void {
  dst.eye = pointToModel(transform, source.eye);
  dst.perX = projectStep(source, transform.forward);
  dst.perY = projectStep(source, transform.left);
  dst.perZ = projectStep(source, transform.up);
  dst.atEye = source.atEye;
  findRays(dst);
}

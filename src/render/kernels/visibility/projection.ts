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
  minus,
  plus,
  scaled,
  splat,
  withW,
} from "../../../geometry/kernels/vector";
import { frame } from "../core/frame";
import { input } from "../core/input";
import { Transform } from "../level/records";
import { pointToModel } from "../level/transform";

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

export function projectFromCamera(dst: Projection): void {
  const forward = input.forward;
  const across = plus(scaled(input.right, input.focal), scaled(forward, <f32>frame.width / 2));
  const down = minus(scaled(forward, <f32>frame.height / 2), scaled(input.up, input.focal));
  setProjection(dst, input.eye, across, down, forward);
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

/** The same view, for points in a model's own coordinates. */
export function transformProjection(dst: Projection, source: Projection, transform: Transform): void {
  dst.eye = pointToModel(transform, source.eye);
  dst.perX = projectStep(source, transform.forward);
  dst.perY = projectStep(source, transform.left);
  dst.perZ = projectStep(source, transform.up);
  dst.atEye = source.atEye;
  findRays(dst);
}

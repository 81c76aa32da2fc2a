// What the three kinds of instance share.

import { exists } from "../../../geometry/kernels/references";
import { allX, allY, allZ, cross, dot, minus, plus, scaled, splat, times } from "../../../geometry/kernels/vector";
import { hasRoom } from "../core/memory";
import { bottomOf, isEmpty, topOf } from "../core/window";
import { Material } from "../level/materials";
import { bounds } from "../visibility/outline";
import { atPixelCentres } from "../visibility/projection";
import { scanOutline } from "../visibility/scan";
import { mask } from "../visibility/view";
import { Draw } from "./draw";
import { Instance, Layer } from "./instance";
import { queueSpans, spanList } from "./spans";

/** Brings a held instance nearer than any wall can be. */
const IN_HAND_BIAS: f32 = 4096;

export function layerOf(instance: Instance, material: Material): Layer {
  return instance.opacity < 1 || material.opacity < 1 || material.additive ? Layer.Translucent : Layer.Opaque;
}

/** Puts the spans of the last polygon outlined in `spanList`. Returns false if it has none. */
export function findSpans(clockwise: bool): bool {
  if (isEmpty(bounds) || !hasRoom()) return false;
  scanOutline(topOf(bounds), bottomOf(bounds), clockwise);
  spanList.clear();
  mask.clipScanned(spanList, topOf(bounds), bottomOf(bounds), false);
  return exists(spanList.first);
}

export function queueInstanceDraw(instance: Instance, draw: Draw, depthBias: f32): void {
  draw.testDepth(instance.isInHand ? IN_HAND_BIAS : depthBias);
  draw.fade(instance.opacity);
  draw.studyValue = -1;
  queueSpans(draw);
}

// The gradients of 1/z and of the second and third corners' weights over z, for the triangle in hand.
export let triangleDepth: v128 = f32x4(0, 0, 0, 0);
let secondWeight: v128 = f32x4(0, 0, 0, 0);
let thirdWeight: v128 = f32x4(0, 0, 0, 0);

/** From projected corners, unclipped and undivided, so it holds with corners behind the eye (Olano and Greer, 1997). */
export function setTriangle(a: v128, b: v128, c: v128): void {
  const toB = minus(b, a);
  const toC = minus(c, a);
  const normal = cross(toB, toC);
  const inverse: f32 = 1 / dot(normal, a);
  triangleDepth = atPixelCentres(scaled(normal, inverse));
  secondWeight = atPixelCentres(scaled(cross(toC, a), inverse));
  thirdWeight = atPixelCentres(scaled(cross(a, toB), inverse));
}

/** The gradient, over z, of a quantity given at the three corners, each in every lane. */
function interpolated(a: v128, b: v128, c: v128): v128 {
  return plus(times(a, triangleDepth), plus(times(minus(b, a), secondWeight), times(minus(c, a), thirdWeight)));
}

/** Coordinates are in whole textures. */
export function setCoordinates(dst: Draw, a: v128, b: v128, c: v128): void {
  dst.depth = triangleDepth;
  dst.s = times(interpolated(allX(a), allX(b), allX(c)), splat(<f32>dst.texture.width));
  dst.t = times(interpolated(allY(a), allY(b), allY(c)), splat(<f32>dst.texture.height));
}

export function setVarying(dst: Draw, a: v128, b: v128, c: v128): void {
  dst.varyingX = interpolated(allX(a), allX(b), allX(c));
  dst.varyingY = interpolated(allY(a), allY(b), allY(c));
  dst.varyingZ = interpolated(allZ(a), allZ(b), allZ(c));
}

/** How three projected points wind on the picture. */
export function isClockwise(a: v128, b: v128, c: v128): bool {
  return dot(cross(minus(b, a), minus(c, a)), a) > 0;
}

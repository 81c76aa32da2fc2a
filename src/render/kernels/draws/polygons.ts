// What brush models, meshes and billboards share: finding spans, queueing draws, and triangle set-up.

import { exists, none } from "../../../geometry/kernels/references";
import { allX, allY, allZ, cross, dot, minus, plus, scaled, splat, times } from "../../../geometry/kernels/vector";
import { hasRoom } from "../core/memory";
import { isEmpty } from "../core/window";
import { Material } from "../level/materials";
import { ScreenPolygon } from "../visibility/clip";
import { atPixelCentres } from "../visibility/projection";
import { scanPolygon } from "../visibility/rasterize";
import { RenderView } from "../visibility/view";
import { Draw } from "./draw";
import { Instance, Layer } from "./instance";
import { queueSpans, Spans } from "./spans";

/** Multiplies the 1/z of a view model, such as the weapon in hand, so that no wall can be in front of it. */
export const VIEW_MODEL_BIAS: f32 = 4096;

export function layerOf(instance: Instance, material: Material): Layer {
  const blends = material.opacity < 1 || material.additive || exists(material.opacityMap);
  return blends || instance.opacity < 1 ? Layer.Translucent : Layer.Opaque;
}

/** A polygon's pixels in a view, whatever stands in front of them. There are none if the polygon is none. */
export function spansOf(view: RenderView, polygon: ScreenPolygon, clockwise: bool): Spans {
  if (!exists(polygon) || isEmpty(polygon.bounds) || !hasRoom()) return none<Spans>();
  return view.mask.visibleSpans(scanPolygon(polygon, polygon.bounds, clockwise));
}

export function queueInstanceDraw(instance: Instance, draw: Draw, depthBias: f32): void {
  draw.testDepth(instance.isViewModel ? VIEW_MODEL_BIAS : depthBias);
  draw.fade(instance.opacity);
  draw.debugValue = -1;
  queueSpans(draw);
}

/** The gradients of 1/z, and of the second and third corners' barycentric weights over z. */
@unmanaged
export class Triangle {
  depth: v128;
  secondWeight: v128;
  thirdWeight: v128;

  /** The gradient, over z, of a quantity given at the three corners, each in every lane. */
  interpolate(a: v128, b: v128, c: v128): v128 {
    return plus(
      times(a, this.depth),
      plus(times(minus(b, a), this.secondWeight), times(minus(c, a), this.thirdWeight)),
    );
  }
}

const lastTriangle = changetype<Triangle>(memory.data(offsetof<Triangle>(), 16));

/**
 * Triangle set-up from corners in clip space, which holds even for corners behind the eye (Olano and Greer, 1997).
 * The result lasts until the next call.
 */
export function setUpTriangle(a: v128, b: v128, c: v128): Triangle {
  const triangle = lastTriangle;
  const toB = minus(b, a);
  const toC = minus(c, a);
  const normal = cross(toB, toC);
  const inverse: f32 = 1 / dot(normal, a);
  triangle.depth = atPixelCentres(scaled(normal, inverse));
  triangle.secondWeight = atPixelCentres(scaled(cross(toC, a), inverse));
  triangle.thirdWeight = atPixelCentres(scaled(cross(a, toB), inverse));
  return triangle;
}

/** Takes the corners' texture coordinates, which run from 0 to 1 across the texture. */
export function setCoordinates(dst: Draw, triangle: Triangle, a: v128, b: v128, c: v128): void {
  dst.depth = triangle.depth;
  dst.s = times(triangle.interpolate(allX(a), allX(b), allX(c)), splat(<f32>dst.texture.width));
  dst.t = times(triangle.interpolate(allY(a), allY(b), allY(c)), splat(<f32>dst.texture.height));
}

export function setVarying(dst: Draw, triangle: Triangle, a: v128, b: v128, c: v128): void {
  dst.varyingX = triangle.interpolate(allX(a), allX(b), allX(c));
  dst.varyingY = triangle.interpolate(allY(a), allY(b), allY(c));
  dst.varyingZ = triangle.interpolate(allZ(a), allZ(b), allZ(c));
}

/** Whether three points in clip space wind clockwise on the picture. */
export function isClockwise(a: v128, b: v128, c: v128): bool {
  return dot(cross(minus(b, a), minus(c, a)), a) > 0;
}

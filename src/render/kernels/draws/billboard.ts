import { exists } from "../../../geometry/kernels/references";
import { getX, minus, normalized, plus, scaled, splat } from "../../../geometry/kernels/vector";
import { nth } from "../core/memory";
import { textureOf } from "../level/materials";
import { world } from "../level/records";
import { clipQuad } from "../visibility/clip";
import { project, projectStep } from "../visibility/projection";
import { View } from "../visibility/view";
import { createMaterialDraw, Shader } from "./draw";
import { Instance, Layer } from "./instance";
import { findLighting } from "./light-grid";
import {
  isClockwise,
  layerOf,
  queueInstanceDraw,
  setCoordinates,
  setUpTriangle,
  setVarying,
  spansOf,
} from "./polygons";

export function drawBillboard(view: View, instance: Instance, layer: Layer): bool {
  const sprite = nth(world.sprites, instance.asset);
  const material = sprite.material;
  if (layerOf(instance, material) !== layer) return true;

  // A sprite is an upright billboard. Its right is horizontal and parallel to the picture's rows, which is the
  // direction in which the ray moves from one pixel to the next.
  const right = projectStep(view, scaled(normalized(f32x4(getX(view.rayX), getX(view.rayY), 0, 0)), instance.scale));
  const up = scaled(view.perZ, instance.scale);
  const origin = project(view, instance.origin);
  const topLeft = plus(origin, plus(scaled(right, sprite.left), scaled(up, sprite.top)));
  const across = scaled(right, sprite.right - sprite.left);
  const topRight = plus(topLeft, across);
  const bottomLeft = minus(topLeft, scaled(up, sprite.top - sprite.bottom));
  const polygon = clipQuad(topLeft, bottomLeft, plus(bottomLeft, across), topRight);
  const spans = spansOf(view, polygon, isClockwise(topLeft, bottomLeft, topRight));
  if (!exists(spans)) return false;
  const triangle = setUpTriangle(topLeft, bottomLeft, topRight);

  const draw = createMaterialDraw(Shader.Gouraud, material, spans);
  draw.texture = textureOf(material, instance.isSwitched, instance.pose);
  draw.isAlphaTested = true;
  // Just short of the edges, so that rounding never wraps round to the far side.
  setCoordinates(draw, triangle, f32x4(0.0005, 0.0005, 0, 0), f32x4(0.0005, 0.9995, 0, 0), f32x4(0.9995, 0.0005, 0, 0));
  let light = splat(1);
  if (material.lit) {
    const lighting = findLighting(instance.origin, instance.centre, instance.glow);
    light = plus(lighting.ambient, scaled(lighting.directed, 0.6));
  }
  setVarying(draw, triangle, light, light, light);
  draw.chooseMips(polygon.nearest, polygon.farthest);
  queueInstanceDraw(instance, draw, 1);
  return false;
}

import { exists } from "../../../geometry/kernels/references";
import { allocateForFrame, nth } from "../core/memory";
import { outlineFace } from "../effects/outlines";
import { world } from "../level/records";
import { UNDER_COPLANAR } from "../look";
import { projectPolygon } from "../visibility/clip";
import { facesEye } from "../visibility/faces";
import { Projection, transformProjection } from "../visibility/projection";
import { RenderView } from "../visibility/view";
import { createFaceDraw } from "./face";
import { Instance, Layer } from "./instance";
import { layerOf, queueInstanceDraw, spansOf } from "./polygons";

export function drawBrushModel(view: RenderView, instance: Instance, layer: Layer): bool {
  const model = nth(world.models, instance.asset);
  const placed = allocateForFrame<Projection>();
  transformProjection(placed, view, instance);
  let hasOtherLayer = false;
  for (let i = 0; i < model.faceCount; i++) {
    const face = nth(model.firstFace, i);
    if (!facesEye(placed, face)) continue;
    if (layerOf(instance, face.surface.material) !== layer) {
      hasOtherLayer = true;
      continue;
    }
    const polygon = projectPolygon(placed, face.corners, face.cornerCount);
    const spans = spansOf(view, polygon, placed.isFlipped);
    if (!exists(spans)) continue;
    const draw = createFaceDraw(placed, face, instance, instance.isSwitched, polygon, spans);
    queueInstanceDraw(instance, draw, <f32>UNDER_COPLANAR);
    if (face.edgeCount > 0) outlineFace(view, placed, face);
  }
  return hasOtherLayer;
}

import { forThisFrame, nth } from "../core/memory";
import { world } from "../level/records";
import { UNDER_COPLANAR } from "../look";
import { facesEye } from "../visibility/faces";
import { outlinePolygon } from "../visibility/outline";
import { Projection, place } from "../visibility/projection";
import { View } from "../visibility/view";
import { createFaceDraw } from "./face";
import { Instance, Layer } from "./instance";
import { findSpans, layerOf, queueInstanceDraw } from "./polygons";
import { spanList } from "./spans";

export function drawModel(view: View, instance: Instance, layer: Layer): bool {
  const model = nth(world.models, instance.asset);
  const placed = forThisFrame<Projection>();
  place(placed, view, instance);
  let hasOtherLayer = false;
  for (let i = 0; i < model.faceCount; i++) {
    const face = nth(model.firstFace, i);
    if (!facesEye(placed, face)) continue;
    if (layerOf(instance, face.surface.material) !== layer) {
      hasOtherLayer = true;
    } else if (outlinePolygon(placed, face.corners, face.cornerCount) && findSpans(placed.isFlipped)) {
      queueInstanceDraw(
        instance,
        createFaceDraw(placed, face, instance, instance.isSwitched, spanList.first),
        <f32>UNDER_COPLANAR,
      );
    }
  }
  return hasOtherLayer;
}

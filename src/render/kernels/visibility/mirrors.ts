// A mirror's subview is from the reflected eye. Depths there are lengths of the whole folded path.

import { exists } from "../../../geometry/kernels/references";
import { input } from "../core/input";
import { Blend, Draw } from "../draws/draw";
import { Purpose } from "../layout";
import { Face } from "../level/records";
import { reflect } from "./projection";
import { addOpening, createSubview } from "./subviews";
import { RenderView } from "./view";

/** Gives a face's pixels to the view of its plane. Returns false where the face is to be drawn as a wall. */
export function joinMirror(parent: RenderView, face: Face, draw: Draw): bool {
  const reflectivity = face.surface.material.reflectivity;
  if (parent.reflections >= <i32>input.mirrorDepth || parent.purpose === Purpose.Replay || reflectivity <= 0) {
    return false;
  }
  let view = parent.firstSubview;
  while (exists(view) && (exists(view.linkedPortal) || !i32x4.all_true(f32x4.eq(view.plane, face.plane)))) {
    view = view.nextSubview;
  }
  if (!exists(view)) {
    view = createSubview(parent);
    if (!exists(view)) return false;
    reflect(view, parent, face.plane);
    view.reflections++;
  }
  view.enterThrough(face.plane, face.corners, face.cornerCount);
  draw.blend = Blend.OverReflection;
  draw.opacity = 1 - reflectivity;
  addOpening(view, draw);
  return true;
}

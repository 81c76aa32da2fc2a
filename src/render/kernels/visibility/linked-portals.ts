// The subview in a linked portal is from the eye as it stands behind the partner. It keeps the picture's own projection,
// so depth, fog and mip levels are those of two rooms that are really built together. A monitor's is from its camera.

import { exists, none } from "../../../geometry/kernels/references";
import { distanceTo, dot, plus, scaled, withW } from "../../../geometry/kernels/vector";
import { input } from "../core/input";
import { hasRoom, indexOf, nth } from "../core/memory";
import { createDraw, Draw, Shader } from "../draws/draw";
import { depthGradient } from "../draws/face";
import { prependSpans, queueSpans, Spans } from "../draws/spans";
import { Purpose } from "../layout";
import { isFramedBy } from "../level/linked-portals";
import { Material } from "../level/materials";
import { Face, LinkedPortal, world } from "../level/records";
import { keepsDepthsBeyond } from "../shading/seals";
import { carryThrough, showOnMonitor } from "./projection";
import { addOpening, createSubview } from "./subviews";
import { RenderView } from "./view";

/** Units that the eye keeps from an opening. In its very plane it would see the opening edge-on, and so not at all. */
const EYE_CLEARANCE: f32 = 1.0 / 32;
/** Units before a monitor's camera at which its view begins. */
const CAMERA_NEAR: f32 = 0.5;

export function clearOfLinkedPortals(eye: v128): v128 {
  for (let i = 0; i < world.linkedPortalCount; i++) {
    const portal = nth(world.linkedPortals, i);
    const height = distanceTo(portal.plane, eye);
    if (Mathf.abs(height) < EYE_CLEARANCE && exists(portal.partner) && isFramedBy(portal, eye)) {
      return plus(eye, scaled(withW(portal.plane, 0), EYE_CLEARANCE - height));
    }
  }
  return eye;
}

/** Gives a face's pixels to the view through its portal. Returns false where the face is to be drawn as a wall. */
export function joinLinkedPortal(parent: RenderView, face: Face, spans: Spans): bool {
  const portal = face.surface.linkedPortal;
  if (!portal.isOpen || parent.crossings >= <i32>input.portalDepth || parent.purpose === Purpose.Replay) return false;
  if (distanceTo(portal.plane, parent.eye) <= 0) return false;
  let view = parent.firstSubview;
  while (exists(view) && view.linkedPortal !== portal) view = view.nextSubview;
  if (!exists(view)) {
    view = createSubview(parent);
    if (!exists(view)) return false;
    aimThrough(view, parent, portal);
  }
  const seal = createDraw(Shader.Seal, none<Material>(), spans);
  seal.depth = depthGradient(parent, face.plane);
  addOpening(view, seal);
  return true;
}

function aimThrough(view: RenderView, parent: RenderView, portal: LinkedPortal): void {
  const exit = portal.partner;
  view.linkedPortal = portal;
  view.crossings++;
  view.looksThrough = true;
  if (exists(exit)) {
    view.plane = exit.plane;
    view.mins = exit.mins;
    view.maxs = exit.maxs;
    carryThrough(view, parent, portal);
  } else {
    view.plane = withW(portal.forward, dot(portal.forward, portal.origin) + CAMERA_NEAR);
    view.mins = view.maxs = portal.origin;
    showOnMonitor(view, parent, portal, view.plane);
  }
}

/** The row of the linked portal or monitor in which a view is seen, or -1. */
export function linkedPortalOf(view: RenderView): i32 {
  return exists(view.linkedPortal) ? indexOf(world.linkedPortals, view.linkedPortal) : -1;
}

/** For a finished view. A monitor is a flat thing in the room, so its seal stays. */
export function unsealOpenings(view: RenderView): void {
  if (!keepsDepthsBeyond()) return;
  for (let subview = view.firstSubview; exists(subview); subview = subview.nextSubview) {
    if (!exists(subview.linkedPortal) || !exists(subview.linkedPortal.partner)) continue;
    for (let seal = subview.openings; exists(seal) && hasRoom(); seal = seal.next) queueSpans(createUnseal(seal));
  }
}

/** Spans can be in a queue only once, so they are copied. */
function createUnseal(seal: Draw): Draw {
  const draw = createDraw(Shader.Unseal, none<Material>(), none<Spans>());
  draw.depth = seal.depth;
  for (let spans = seal.spans; exists(spans); spans = spans.nextOfDraw) {
    draw.spans = prependSpans(draw.spans, spans.band, spans.lefts, spans.rights);
  }
  return draw;
}

// Takes one face of the world through each culling test (back face, frustum, window, coverage), and then makes spans of
// its pixels that are still open.

import { exists } from "../../../geometry/kernels/references";
import { distanceTo, dot, getW } from "../../../geometry/kernels/vector";
import { frame } from "../core/frame";
import { input, Paint } from "../core/input";
import { hasRoom } from "../core/memory";
import { intersection, isEmpty } from "../core/window";
import { Draw } from "../draws/draw";
import { createFaceDraw } from "../draws/face";
import { queueSpans, queueSpansBeneath, Spans } from "../draws/spans";
import { deferOutline } from "../effects/outlines";
import { Purpose } from "../layout";
import { MaterialKind } from "../level/materials";
import { Face, world } from "../level/records";
import { OVER_COPLANAR } from "../look";
import { offerEarly } from "../shading/early";
import { projectPolygon, ScreenPolygon } from "./clip";
import { cullStats } from "./cull-stats";
import { joinLinkedPortal } from "./linked-portals";
import { joinMirror } from "./mirrors";
import { Projection } from "./projection";
import { Extents, scanPolygon } from "./rasterize";
import { RenderView } from "./view";

/** Units from its plane within which the eye sees a face edge-on. */
const EDGE_ON_EPSILON: f32 = 1e-3;

export function facesEye(projection: Projection, face: Face): bool {
  return distanceTo(face.plane, projection.eye) > EDGE_ON_EPSILON;
}

/** The back of a mirror or a portal is as near to its view as anything can be, and would hide it all. */
function liesInViewPlane(view: RenderView, face: Face): bool {
  const alignment = dot(face.plane, view.plane);
  return (
    view.looksThrough &&
    Mathf.abs(alignment) > 0.9999 &&
    Mathf.abs(getW(face.plane) - alignment * getW(view.plane)) < 0.1
  );
}

export function drawWorldFace(view: RenderView, face: Face, window: v128): void {
  const material = face.surface.material;
  const takesPixels = material.isOpaque && exists(face.node);
  const distance = distanceTo(face.plane, view.eye);
  const isBack = distance <= EDGE_ON_EPSILON;
  // Only the back of a closed solid is sure to be hidden, so only that is tried with back-face culling off.
  if (isBack && (input.cullBackFaces || !takesPixels || view.looksThrough || distance > -EDGE_ON_EPSILON)) {
    cullStats.backFaces++;
    return;
  }
  if (view.purpose === Purpose.Replay && face.drawnIn !== frame.eyeWalk) return;
  if (liesInViewPlane(view, face) || !hasRoom()) return;

  const polygon = projectPolygon(view, face.corners, face.cornerCount);
  if (!exists(polygon)) {
    if (input.cullFrustum) cullStats.outsideFrustum++;
    return;
  }
  if (isEmpty(polygon.bounds)) return;
  const seen = intersection(polygon.bounds, window);
  if (isEmpty(seen)) {
    cullStats.outsideWindows++;
    return;
  }
  const cullsCovered = input.cullCovered;
  if (cullsCovered && !view.open.isOpenIn(seen)) return;

  cullStats.scanned++;
  const extents = scanPolygon(polygon, seen, isBack !== view.isFlipped);
  if (takesPixels && !cullsCovered) paintWhole(view, face, polygon, extents);
  const spans = takesPixels ? view.open.takeSpans(extents) : view.open.visibleSpans(extents);
  if (!exists(spans)) return;

  cullStats.drawn++;
  if (view.purpose === Purpose.Eye) face.drawnIn = frame.eyeWalk;
  if (takesPixels && exists(face.surface.linkedPortal) && joinLinkedPortal(view, face, spans)) return;
  if (face.edgeCount > 0) deferOutline(view, face);
  const draw = createWorldDraw(view, face, polygon, spans);
  draw.isClipped = exists(face.node);
  if (!takesPixels) defer(view, draw, material.additive || material.opacity < 1);
  else if (material.kind === MaterialKind.Mirror && joinMirror(view, face, draw)) return;
  else if (cullsCovered) queueOpaque(draw);
}

function queueOpaque(draw: Draw): void {
  queueSpans(draw);
  offerEarly(draw);
}

function createWorldDraw(view: RenderView, face: Face, polygon: ScreenPolygon, spans: Spans): Draw {
  const draw = createFaceDraw(view, face, world.identity, false, polygon, spans);
  draw.debugValue = input.paint === Paint.Order ? cullStats.drawn : face.cellNumber;
  return draw;
}

/** Without coverage the same picture takes the painter's algorithm: every face in full, the nearest last. */
function paintWhole(view: RenderView, face: Face, polygon: ScreenPolygon, extents: Extents): void {
  const spans = view.mask.visibleSpans(extents);
  if (exists(spans)) queueSpansBeneath(createWorldDraw(view, face, polygon, spans));
}

export function defer(view: RenderView, draw: Draw, isTranslucent: bool): void {
  draw.testDepth(<f32>OVER_COPLANAR);
  if (isTranslucent) {
    draw.next = view.translucents;
    view.translucents = draw;
  } else {
    draw.next = view.cutouts;
    view.cutouts = draw;
  }
}

// One face of the world on its way to spans: past each test of the funnel, then clipped to the open pixels.

import { exists } from "../../../geometry/kernels/references";
import { distanceTo, dot, getW } from "../../../geometry/kernels/vector";
import { input, Paint } from "../core/input";
import { hasRoom } from "../core/memory";
import { bottomOf, intersection, isEmpty, topOf } from "../core/window";
import { Draw } from "../draws/draw";
import { createFaceDraw } from "../draws/face";
import { queueSpans, queueSpansBeneath, spanList } from "../draws/spans";
import { Purpose } from "../layout";
import { MaterialKind } from "../level/materials";
import { Face, world } from "../level/records";
import { OVER_COPLANAR } from "../look";
import { eyeWalks, funnel } from "./funnel";
import { joinMirror } from "./mirrors";
import { bounds, outlinePolygon } from "./outline";
import { Projection } from "./projection";
import { scanOutline } from "./scan";
import { mask, open, View } from "./view";

/** Units from its plane within which the eye sees a face edge-on. */
const EDGE_ON: f32 = 1e-3;

export function facesEye(projection: Projection, face: Face): bool {
  return distanceTo(face.plane, projection.eye) > EDGE_ON;
}

/** The back of a mirror is as near to its view as anything can be, and would hide it all. */
function liesInViewPlane(view: View, face: Face): bool {
  const alignment = dot(face.plane, view.plane);
  return (
    view.looksThrough &&
    Mathf.abs(alignment) > 0.9999 &&
    Mathf.abs(getW(face.plane) - alignment * getW(view.plane)) < 0.1
  );
}

export function drawWorldFace(view: View, face: Face, window: v128): void {
  const material = face.surface.material;
  const takesPixels = material.isOpaque && exists(face.node);
  const distance = distanceTo(face.plane, view.eye);
  const isBack = distance <= EDGE_ON;
  // Only the back of a closed solid is sure to be hidden, so only that is tried with back-face culling off.
  if (isBack && (input.cullBackFaces || !takesPixels || view.looksThrough || distance > -EDGE_ON)) {
    funnel.backFaces++;
    return;
  }
  if (view.purpose === Purpose.Replay && face.drawnIn !== eyeWalks) return;
  if (liesInViewPlane(view, face) || !hasRoom()) return;

  if (!outlinePolygon(view, face.corners, face.cornerCount)) {
    if (input.cullFrustum) funnel.outsideFrustum++;
    return;
  }
  if (isEmpty(bounds)) return;
  const seen = intersection(bounds, window);
  if (isEmpty(seen)) {
    funnel.outsideWindows++;
    return;
  }
  const cullsCovered = input.cullCovered;
  if (cullsCovered && !open.isOpenIn(seen)) return;

  funnel.scanned++;
  const top = topOf(seen);
  const bottom = bottomOf(seen);
  scanOutline(top, bottom, isBack !== view.isFlipped);
  if (takesPixels && !cullsCovered) paintWhole(view, face, top, bottom);
  spanList.clear();
  open.clipScanned(spanList, top, bottom, takesPixels);
  if (!exists(spanList.first)) return;

  funnel.drawn++;
  if (view.purpose === Purpose.Eye) face.drawnIn = eyeWalks;
  const draw = createWorldDraw(view, face);
  draw.isClipped = exists(face.node);
  if (!takesPixels) defer(view, draw, material.additive || material.opacity < 1);
  else if (material.kind === MaterialKind.Mirror && joinMirror(view, face, draw)) return;
  else if (cullsCovered) queueSpans(draw);
}

function createWorldDraw(view: View, face: Face): Draw {
  const draw = createFaceDraw(view, face, world.inPlace, false, spanList.first);
  draw.studyValue = input.paint === Paint.Order ? funnel.drawn : face.cellNumber;
  return draw;
}

/** Without coverage the same picture takes the painter's algorithm: every face in full, the nearest last. */
function paintWhole(view: View, face: Face, top: i32, bottom: i32): void {
  spanList.clear();
  mask.clipScanned(spanList, top, bottom, false);
  if (exists(spanList.first)) queueSpansBeneath(createWorldDraw(view, face));
}

export function defer(view: View, draw: Draw, isTranslucent: bool): void {
  draw.testDepth(<f32>OVER_COPLANAR);
  if (isTranslucent) {
    draw.next = view.translucents;
    view.translucents = draw;
  } else {
    draw.next = view.cutouts;
    view.cutouts = draw;
  }
}

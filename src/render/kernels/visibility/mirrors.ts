// A mirror is one more portal. Its faces take their pixels like any wall; those pixels then become the whole picture
// of a new view, which walks on from the reflected eye. Depths there are lengths of the whole folded path.

import { exists } from "../../../geometry/kernels/references";
import { input } from "../core/input";
import { Blend, Draw } from "../draws/draw";
import { queueSpans } from "../draws/spans";
import { Purpose } from "../layout";
import { Face } from "../level/records";
import { reflect } from "./projection";
import { createView, View } from "./view";

/** Facing mirrors multiply; past this many views in a frame, a mirror shows its own texture. */
const MAX_MIRROR_VIEWS = 48;

let viewsLeft = 0;

export function beginMirrors(): void {
  viewsLeft = MAX_MIRROR_VIEWS;
}

/** Gives a face's pixels to the view of its plane. Returns false where the face is to be drawn as a wall. */
export function joinMirror(parent: View, face: Face, draw: Draw): bool {
  const reflectivity = face.surface.material.reflectivity;
  if (parent.reflections >= <i32>input.mirrorDepth || parent.purpose === Purpose.Replay || reflectivity <= 0) {
    return false;
  }
  let view = parent.firstMirror;
  while (exists(view) && !i32x4.all_true(f32x4.eq(view.plane, face.plane))) view = view.nextMirror;
  if (!exists(view)) {
    if (viewsLeft === 0) return false;
    viewsLeft--;
    view = createMirrorView(parent, face.plane);
  }
  view.enterThrough(face.plane, face.corners, face.cornerCount);
  draw.blend = Blend.OverReflection;
  draw.opacity = 1 - reflectivity;
  draw.next = view.mirrorFaces;
  view.mirrorFaces = draw;
  return true;
}

function createMirrorView(parent: View, plane: v128): View {
  const view = createView(Purpose.Subview);
  reflect(view, parent, plane);
  view.reflections = parent.reflections + 1;
  view.nextMirror = parent.firstMirror;
  parent.firstMirror = view;
  return view;
}

export function firstMirrorOf(view: View): View {
  return view.firstMirror;
}

export function nextMirrorAfter(view: View): View {
  return view.nextMirror;
}

/** Lays the glass over a finished reflection, which also brings its depths back to the mirror's own. */
export function queueGlass(view: View): void {
  for (let draw = view.mirrorFaces; exists(draw); draw = draw.next) queueSpans(draw);
}

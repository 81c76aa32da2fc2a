// Figures: the host offers each one that is linked to a cell the walk entered, and the kernels keep those that the
// cell's window shows. They are drawn after the opaque faces, against the 1/z buffer.

import { exists, none } from "../../../geometry/kernels/references";
import { distanceTo, dot, minus, plus, scaled } from "../../../geometry/kernels/vector";
import { isOn } from "../core/frame";
import { allocate, forThisFrame, hasRoom, nth } from "../core/memory";
import { intersection, isEmpty, wholePicture } from "../core/window";
import { FigureField, Input, Shape } from "../layout";
import { Placement, world } from "../level/records";
import { outlineBox } from "../visibility/outline";
import { mask, openPixelsOf, View } from "../visibility/view";
import { Draw } from "./draw";
import { drawMesh } from "./mesh";
import { drawModel } from "./model";
import { queueSpans, queueTranslucentSpans } from "./spans";
import { drawSprite } from "./sprite";

@unmanaged
export class Figure extends Placement {
  centre: v128;
  window: v128;
  shape: Shape;
  asset: i32;
  scale: f32;
  opacity: f32;
  glow: f32;
  pose: i32;
  nextPose: i32;
  blend: f32;
  isSwitched: bool;
  isInHand: bool;
  /** Squared, from the eye. */
  distance: f32;
  next: Figure;
}

/** Which of a figure's polygons to draw: the opaque ones go first, in any order. */
export enum Layer {
  Opaque,
  Translucent,
}

let offered: usize = 0;

/** Returns the address at which the host describes a figure before it offers it. */
export function createFigureInput(): usize {
  offered = allocate(4 * FigureField.Size);
  return offered;
}

function field(which: FigureField): f32 {
  return load<f32>(offered + 4 * which);
}

function vector(which: FigureField): v128 {
  return v128.load(offered + 4 * which);
}

/** Returns whether the figure shows in the cell's window, or with a cell of -1, anywhere in the view. */
export function offerFigure(view: View, cell: i32): bool {
  const box = outlineBox(view, vector(FigureField.Least), vector(FigureField.Greatest));
  const window = intersection(box, cell < 0 ? wholePicture() : nth(world.cells, cell).window);
  if (!hasRoom() || (isEmpty(window) && (isOn(Input.CullFrustum) || !isEmpty(box)))) return false;

  const figure = forThisFrame<Figure>();
  figure.origin = vector(FigureField.Origin);
  figure.forward = vector(FigureField.Forward);
  figure.left = f32x4.neg(vector(FigureField.Right));
  figure.up = vector(FigureField.Up);
  figure.centre = scaled(plus(vector(FigureField.Least), vector(FigureField.Greatest)), 0.5);
  figure.window = box;
  figure.shape = <i32>field(FigureField.Shape);
  figure.asset = <i32>field(FigureField.Asset);
  figure.scale = field(FigureField.Scale);
  figure.opacity = field(FigureField.Opacity);
  figure.glow = field(FigureField.Glow);
  figure.pose = <i32>field(FigureField.Pose);
  figure.nextPose = <i32>field(FigureField.NextPose);
  figure.blend = field(FigureField.Blend);
  figure.isSwitched = field(FigureField.Switched) !== 0;
  figure.isInHand = field(FigureField.InHand) !== 0;
  const offset = minus(figure.centre, view.eye);
  figure.distance = figure.isInHand ? -1 : dot(offset, offset);
  figure.next = view.figures;
  view.figures = figure;
  return true;
}

/** Returns whether it has polygons in the other layer too. */
function drawFigure(view: View, figure: Figure, layer: Layer): bool {
  if (!hasRoom()) return false;
  if (figure.shape === Shape.Model) return drawModel(view, figure, layer);
  return figure.shape === Shape.Mesh ? drawMesh(view, figure, layer) : drawSprite(view, figure, layer);
}

/** Queues all that waited for a view's opaque faces and its mirrors. */
export function finishView(view: View): void {
  for (let draw = view.cutouts; exists(draw); draw = draw.next) queueSpans(draw);
  if (exists(view.figures)) openPixelsOf(view, mask);

  // Nearest first, so that the depth test spares the shading of what they hide; what is left ends up farthest first.
  let waiting = none<Figure>();
  for (let figure = sortedByDistance(view.figures); exists(figure); ) {
    const next = figure.next;
    if (drawFigure(view, figure, Layer.Opaque)) {
      figure.next = waiting;
      waiting = figure;
    }
    figure = next;
  }
  for (let draw = view.translucents; exists(draw); draw = draw.next) {
    waiting = drawFiguresBehind(view, waiting, draw);
    queueTranslucentSpans(draw);
  }
  for (; exists(waiting); waiting = waiting.next) drawFigure(view, waiting, Layer.Translucent);
}

/** Returns the figures that are left. */
function drawFiguresBehind(view: View, figures: Figure, face: Draw): Figure {
  let first = figures;
  let previous = none<Figure>();
  for (let figure = figures; exists(figure); figure = figure.next) {
    const isBehind = !figure.isInHand && distanceTo(face.plane, figure.centre) < 0;
    if (!isBehind || isEmpty(intersection(figure.window, face.window))) {
      previous = figure;
      continue;
    }
    drawFigure(view, figure, Layer.Translucent);
    if (exists(previous)) previous.next = figure.next;
    else first = figure.next;
  }
  return first;
}

/** A merge sort, nearest first. */
function sortedByDistance(figures: Figure): Figure {
  if (!exists(figures) || !exists(figures.next)) return figures;
  let middle = figures;
  for (let ahead = figures.next; exists(ahead) && exists(ahead.next); ahead = ahead.next.next) middle = middle.next;
  let b = middle.next;
  middle.next = none<Figure>();
  let a = sortedByDistance(figures);
  b = sortedByDistance(b);

  let first = none<Figure>();
  let last = none<Figure>();
  while (exists(a) || exists(b)) {
    const takesA = !exists(b) || (exists(a) && a.distance <= b.distance);
    const nearest = takesA ? a : b;
    if (takesA) a = a.next;
    else b = b.next;
    if (exists(last)) last.next = nearest;
    else first = nearest;
    last = nearest;
  }
  return first;
}

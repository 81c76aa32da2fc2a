// Instances: the host offers each one that is linked to a cell the walk entered, and the kernels keep those that the
// cell's window shows. They are drawn after the opaque faces, against the 1/z buffer.

import { exists, none } from "../../../geometry/kernels/references";
import { distanceTo, dot, minus, plus, scaled } from "../../../geometry/kernels/vector";
import { input } from "../core/input";
import { allocateBytesForFrame, allocateForFrame, hasRoom, nth } from "../core/memory";
import { intersection, isEmpty, wholePicture } from "../core/window";
import { outlineWorld } from "../effects/outlines";
import { carriedPoint, isInAabb } from "../level/linked-portals";
import { LinkedPortal, Transform, world } from "../level/records";
import { directionToWorld } from "../level/transform";
import { projectAabb } from "../visibility/clip";
import { lookThrough } from "../visibility/projection";
import { openPixelsOf, RenderView } from "../visibility/view";
import { drawBillboard } from "./billboard";
import { drawBrushModel } from "./brush-model";
import { Draw } from "./draw";
import { drawMesh } from "./mesh";
import { BONE_BYTES } from "./pose";
import { queueSpans, queueTranslucentSpans } from "./spans";

export enum Shape {
  Model,
  Mesh,
  Sprite,
}

/** An instance as the host describes it: see `Instance` in src/world/scene.ts. */
@shared
@unmanaged
export class InstanceInput extends Transform {
  mins: v128;
  maxs: v128;
  shape: Shape;
  asset: i32;
  scale: f32;
  opacity: f32;
  glow: f32;
  pose: i32;
  nextPose: i32;
  blend: f32;
  skin: i32;
  isSwitched: bool;
  isViewModel: bool;
}

@unmanaged
export class Instance extends InstanceInput {
  centre: v128;
  window: v128;
  /** Squared, from the eye. */
  distance: f32;
  /** The linked portal that it is partly through, if any. */
  cutBy: LinkedPortal;
  next: Instance;
  /** A matrix for each bone of its mesh, and a byte for each part that says whether it is hidden. Either may be 0. */
  bones: usize;
  hiddenParts: usize;
}

/** Which of an instance's polygons to draw: the opaque ones go first, in any order. */
export enum Layer {
  Opaque,
  Translucent,
}

const offered = changetype<InstanceInput>(memory.data(offsetof<InstanceInput>(), 16));

/** Where the host describes an instance before it offers it. */
export function offeredInstanceAddress(): usize {
  return changetype<usize>(offered);
}

/**
 * Adds the offered instance to the view if its AABB shows in the cell's window, and returns whether it did. A cell of
 * -1 stands for the whole view. `cutBy` is the row of a linked portal that it is partly through, or -1.
 */
export function offerInstance(view: RenderView, cell: i32, cutBy: i32): bool {
  const box = projectAabb(view, offered.mins, offered.maxs);
  const window = intersection(box, cell < 0 ? wholePicture() : nth(world.cells, cell).window);
  if (!hasRoom() || (isEmpty(window) && (input.cullFrustum || !isEmpty(box)))) return false;

  const instance = copyOffered();
  instance.window = box;
  if (cutBy >= 0) instance.cutBy = nth(world.linkedPortals, cutBy);
  const offset = minus(instance.centre, view.eye);
  instance.distance = instance.isViewModel ? -1 : dot(offset, offset);
  instance.next = view.instances;
  view.instances = instance;
  return true;
}

export function copyOffered(): Instance {
  const instance = allocateForFrame<Instance>();
  memory.copy(changetype<usize>(instance), changetype<usize>(offered), offsetof<InstanceInput>());
  instance.centre = scaled(plus(offered.mins, offered.maxs), 0.5);
  instance.bones = instance.hiddenParts = 0;
  instance.cutBy = none<LinkedPortal>();
  return instance;
}

/** Returns where the host is to write the bones of the instance that the view kept last, or 0 if there is no room. */
export function reserveBones(view: RenderView): usize {
  const instance = view.instances;
  instance.bones = allocateBytesForFrame(BONE_BYTES * nth(world.meshes, instance.asset).boneCount);
  return instance.bones;
}

export function reserveHiddenParts(view: RenderView): usize {
  const instance = view.instances;
  instance.hiddenParts = allocateBytesForFrame(nth(world.meshes, instance.asset).partCount);
  return instance.hiddenParts;
}

export function isHidden(instance: Instance, part: i32): bool {
  return instance.hiddenParts !== 0 && load<u8>(instance.hiddenParts + part) !== 0;
}

/** Takes the offered instance through a linked portal, for the part of it that has come out of the partner. */
export function carryOfferedInstance(row: i32): void {
  const portal = nth(world.linkedPortals, row);
  const centre = carriedPoint(portal, scaled(plus(offered.mins, offered.maxs), 0.5));
  // Meshes and sprites are bounded by a ball, which turning does not change.
  const half = scaled(minus(offered.maxs, offered.mins), 0.5);
  offered.mins = minus(centre, half);
  offered.maxs = plus(centre, half);
  offered.origin = carriedPoint(portal, offered.origin);
  offered.forward = directionToWorld(portal, offered.forward);
  offered.left = directionToWorld(portal, offered.left);
  offered.up = directionToWorld(portal, offered.up);
}

/** The player's own body is, while they pass through a portal. */
export function isOfferedRoundEye(view: RenderView): bool {
  return !view.isFlipped && isInAabb(view.eye, offered.mins, offered.maxs);
}

/** Returns whether it has polygons in the other layer too. */
function drawInstance(view: RenderView, instance: Instance, layer: Layer): bool {
  if (!hasRoom()) return false;
  const portal = instance.cutBy;
  // From the front, the sealed opening hides the part that has gone through. From behind it has to be clipped away.
  if (!exists(portal) || distanceTo(portal.plane, view.eye) >= 0) return drawShape(view, instance, layer);
  const reach = dot(f32x4.abs(view.plane), minus(instance.maxs, instance.centre));
  // There is only one fifth clipping plane, and the view's own comes first.
  if (view.looksThrough && distanceTo(view.plane, instance.centre) < reach) return drawShape(view, instance, layer);
  lookThrough(view, portal.plane);
  const hasOtherLayer = drawShape(view, instance, layer);
  lookThrough(view, view.looksThrough ? view.plane : f32x4(0, 0, 0, -1));
  return hasOtherLayer;
}

function drawShape(view: RenderView, instance: Instance, layer: Layer): bool {
  if (instance.shape === Shape.Model) return drawBrushModel(view, instance, layer);
  return instance.shape === Shape.Mesh ? drawMesh(view, instance, layer) : drawBillboard(view, instance, layer);
}

/** Queues all that waited for a view's opaque faces and its subviews. */
export function finishView(view: RenderView): void {
  for (let draw = view.cutouts; exists(draw); draw = draw.next) queueSpans(draw);
  if (exists(view.instances) || exists(view.outlinedFaces)) openPixelsOf(view, view.mask);
  outlineWorld(view);

  // Opaque parts go nearest first, so that the depth test saves shading what they hide. Instances that also have
  // translucent parts are pushed on `waiting`, which so ends up farthest first.
  let waiting = none<Instance>();
  for (let instance = sortedByDistance(view.instances); exists(instance); ) {
    const next = instance.next;
    if (drawInstance(view, instance, Layer.Opaque)) {
      instance.next = waiting;
      waiting = instance;
    }
    instance = next;
  }
  for (let draw = view.translucents; exists(draw); draw = draw.next) {
    waiting = drawInstancesBehind(view, waiting, draw);
    queueTranslucentSpans(draw);
  }
  for (; exists(waiting); waiting = waiting.next) drawInstance(view, waiting, Layer.Translucent);
}

/** Draws the translucent instances that lie behind a translucent face, and returns the others. */
function drawInstancesBehind(view: RenderView, instances: Instance, face: Draw): Instance {
  let first = instances;
  let previous = none<Instance>();
  for (let instance = instances; exists(instance); instance = instance.next) {
    const isBehind = !instance.isViewModel && distanceTo(face.plane, instance.centre) < 0;
    if (!isBehind || isEmpty(intersection(instance.window, face.window))) {
      previous = instance;
      continue;
    }
    drawInstance(view, instance, Layer.Translucent);
    if (exists(previous)) previous.next = instance.next;
    else first = instance.next;
  }
  return first;
}

/** A merge sort, nearest first. */
function sortedByDistance(instances: Instance): Instance {
  if (!exists(instances) || !exists(instances.next)) return instances;
  let middle = instances;
  for (let ahead = instances.next; exists(ahead) && exists(ahead.next); ahead = ahead.next.next) middle = middle.next;
  let b = middle.next;
  middle.next = none<Instance>();
  let a = sortedByDistance(instances);
  b = sortedByDistance(b);

  let first = none<Instance>();
  let last = none<Instance>();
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

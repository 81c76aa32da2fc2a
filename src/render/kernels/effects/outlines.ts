// Silhouette and crease lines, found in object space. An edge is on the silhouette where one of its two polygons faces
// the eye and the other does not, and is a crease where they meet at a sharp enough angle. Each such edge is drawn as a
// thin black quad against the depth buffer. The host pairs the polygons up: see ../../outline-edges.ts.

import { exists } from "../../../geometry/kernels/references";
import {
  allZ,
  getX,
  getY,
  getZ,
  minus,
  mix,
  normalized,
  over,
  plus,
  scaled,
  splat,
  times,
} from "../../../geometry/kernels/vector";
import { frame, startTimer, stopTimer } from "../core/frame";
import { allocateForFrame, hasRoom, nth } from "../core/memory";
import { createDraw, Shader } from "../draws/draw";
import { Instance, isHidden } from "../draws/instance";
import { placeVertices } from "../draws/mesh";
import { isClockwise, setUpTriangle, spansOf, VIEW_MODEL_BIAS } from "../draws/polygons";
import { vertexAt } from "../draws/pose";
import { queueSpans } from "../draws/spans";
import { Counter } from "../layout";
import { Material } from "../level/materials";
import { cornerAt, Face, Mesh, MeshPart, world } from "../level/records";
import { clipQuad } from "../visibility/clip";
import { facesEye } from "../visibility/faces";
import { Projection, project } from "../visibility/projection";
import { RenderView } from "../visibility/view";

/** A material gives its lines' width in pixels of a picture with this many rows. */
const REFERENCE_ROWS: f32 = 360;
/** Units from the eye within which a line is cut off. */
const NEAR: f32 = 0.5;

/** For a mesh's part, the first three are vertices. For a face, they are two of its corners and another face. */
@shared
@unmanaged
export class OutlineEdge {
  from: i32;
  to: i32;
  /** What lies across the edge: for a mesh, the far corner of the other triangle. It is -1 if nothing does. */
  beyond: i32;
  /** For a mesh: the third corner of its own triangle. */
  own: i32;
  isCrease: bool;
}

const EDGE_STRIDE = (offsetof<OutlineEdge>() + 15) & ~15;

/** A face that waits for its view's opaque faces to be finished. */
@unmanaged
export class OutlinedFace {
  face: Face;
  next: OutlinedFace;
}

export function defineFaceOutline(index: i32, edges: usize, count: i32): void {
  nth(world.faces, index).edges = edges;
  nth(world.faces, index).edgeCount = count;
}

export function definePartOutline(meshIndex: i32, partIndex: i32, edges: usize, count: i32): void {
  const mesh = nth(world.meshes, meshIndex);
  mesh.hasOutline = true;
  nth(mesh.firstPart, partIndex).edges = edges;
  nth(mesh.firstPart, partIndex).edgeCount = count;
}

function edgeAt(edges: usize, index: i32): OutlineEdge {
  return changetype<OutlineEdge>(edges + EDGE_STRIDE * index);
}

function nearEnd(end: v128, other: v128): v128 {
  return getZ(end) >= NEAR ? end : mix(end, other, splat((NEAR - getZ(end)) / (getZ(other) - getZ(end))));
}

/** Takes its ends in clip space. It is drawn half its width longer at each, so that lines meet with no gap. */
function drawLine(view: RenderView, material: Material, start: v128, end: v128, depthBias: f32): void {
  if (!(getZ(start) > NEAR || getZ(end) > NEAR)) return;
  const a = nearEnd(start, end);
  const b = nearEnd(end, start);
  const width = Mathf.max(1, (material.outline * <f32>frame.height) / REFERENCE_ROWS);
  const run = minus(over(b, allZ(b)), over(a, allZ(a)));
  const along = scaled(normalized(f32x4(getX(run), getY(run), 0, 0)), width / 2);
  const aside = f32x4(-getY(along), getX(along), 0, 0);
  const first = minus(a, times(plus(along, aside), allZ(a)));
  const second = plus(b, times(minus(along, aside), allZ(b)));
  const third = plus(b, times(plus(along, aside), allZ(b)));
  const polygon = clipQuad(first, second, third, minus(a, times(minus(along, aside), allZ(a))));
  const spans = spansOf(view, polygon, true);
  if (!exists(spans)) return;
  const draw = createDraw(Shader.Line, material, spans);
  draw.depth = setUpTriangle(first, second, third).depth;
  draw.s = draw.t = splat(0);
  draw.debugValue = -1;
  // Beside a line, a polygon that slopes towards the eye is nearer than its edge. The wider the line, the more so.
  draw.testDepth(depthBias * (1 + (9 * width) / <f32>frame.height));
  queueSpans(draw);
}

export function outlineMesh(view: RenderView, instance: Instance, mesh: Mesh): void {
  const timer = startTimer();
  // An edge may lie between two parts, so all are placed first.
  for (let i = 0; i < mesh.partCount; i++) placeVertices(view, instance, mesh, nth(mesh.firstPart, i));
  for (let i = 0; i < mesh.partCount; i++) {
    if (!isHidden(instance, i)) outlinePart(view, nth(mesh.firstPart, i), instance.isViewModel ? VIEW_MODEL_BIAS : 1);
  }
  stopTimer(timer, Counter.StylizeTime, Counter.VisibilityTime);
}

function outlinePart(view: RenderView, part: MeshPart, depthBias: f32): void {
  for (let i = 0; i < part.edgeCount; i++) {
    const edge = edgeAt(part.edges, i);
    const from = vertexAt(edge.from).projected;
    const to = vertexAt(edge.to).projected;
    const showsOwn = isClockwise(from, to, vertexAt(edge.own).projected) === view.isFlipped;
    const showsOther = edge.beyond >= 0 && isClockwise(to, from, vertexAt(edge.beyond).projected) === view.isFlipped;
    if (showsOwn !== showsOther || (showsOwn && edge.isCrease)) drawLine(view, part.material, from, to, depthBias);
  }
}

/** For a face that is turned to the eye. `projection` is in the coordinates of its model. */
export function outlineFace(view: RenderView, projection: Projection, face: Face): void {
  const timer = startTimer();
  for (let i = 0; i < face.edgeCount; i++) {
    const edge = edgeAt(face.edges, i);
    if (!edge.isCrease && edge.beyond >= 0 && facesEye(projection, nth(world.faces, edge.beyond))) continue;
    const from = project(projection, cornerAt(face.corners, edge.from));
    drawLine(view, face.surface.material, from, project(projection, cornerAt(face.corners, edge.to)), 1);
  }
  stopTimer(timer, Counter.StylizeTime, Counter.VisibilityTime);
}

export function deferOutline(view: RenderView, face: Face): void {
  if (!hasRoom()) return;
  const waiting = allocateForFrame<OutlinedFace>();
  waiting.face = face;
  waiting.next = view.outlinedFaces;
  view.outlinedFaces = waiting;
}

export function outlineWorld(view: RenderView): void {
  for (let waiting = view.outlinedFaces; exists(waiting); waiting = waiting.next) outlineFace(view, view, waiting.face);
}

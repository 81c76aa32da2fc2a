// A dense mesh has triangles of a few pixels each, and giving each one its own draw would cost far more than its pixels
// do. So all the triangles of one material become a single draw, a batch. The main thread only lights the vertices and
// sorts the triangles into bands; shading/batch-spans.ts rasterizes them, on whichever thread takes the band.

import { exists } from "../../../geometry/kernels/references";
import {
  allZ,
  clamped,
  dot,
  getW,
  getX,
  getY,
  getZ,
  greater,
  lesser,
  minus,
  over,
  plus,
  scaled,
  splat,
  times,
  timesPlus,
} from "../../../geometry/kernels/vector";
import { DENSE_TRIANGLES, MIP_LEVELS } from "../../../level/constants";
import { BAND_SHIFT, frame } from "../core/frame";
import { input } from "../core/input";
import { rounded } from "../core/math";
import { allocateBytesForFrame, allocateForFrame, hasRoom, nth } from "../core/memory";
import { Material, Shading, textureOf } from "../level/materials";
import { Mesh, MeshPart } from "../level/records";
import { directionToModel } from "../level/transform";
import { clipQuad } from "../visibility/clip";
import { project, projectStep } from "../visibility/projection";
import { View } from "../visibility/view";
import { createMaterialDraw, Shader } from "./draw";
import { Instance, isHidden } from "./instance";
import { Lighting } from "./light-grid";
import { queueInstanceDraw, spansOf } from "./polygons";
import { posePart, tintAt, vertexAt } from "./pose";

/** A batch is not clipped, so every vertex must be this far in front of the eye. */
const NEAREST: f32 = 2;
/** Vertices snap to this many places in a pixel, which makes the rasterizer's arithmetic exact and leaves no cracks. */
const SUBPIXELS: f32 = 16;
/** A vertex's light is ten bits for each colour, in which this stands for 1. */
export const PACKED_LIGHT_ONE: f32 = 256;
/** Keeps packed light from being a denormal float, on which some processors are very slow. */
const NOT_DENORMAL = 1 << 30;

/** A triangle in one band's list. Its corners are addresses in `Batch.points`, and wind clockwise. */
@unmanaged
export class BinnedTriangle {
  a: usize;
  b: usize;
  c: usize;
  next: BinnedTriangle;
}

@unmanaged
export class Batch {
  /** The least and the greatest of `points`. */
  mins: v128;
  maxs: v128;
  /** For each vertex of the mesh: x and y, with the pixels' centres at whole numbers, then 1/z and its packed light. */
  points: usize;
  coordinates: usize;
  /** For each band of the picture, the first of its triangles. */
  bins: usize;
}

export function canBatch(mesh: Mesh, part: MeshPart, material: Material): bool {
  const isMatte =
    material.shading === Shading.Gouraud &&
    material.specular === 0 &&
    !exists(material.environment) &&
    material.coolToWarm === 0;
  return (
    mesh.triangleCount >= DENSE_TRIANGLES && part.texelDensity >= 0 && material.isOpaque && (isMatte || !material.lit)
  );
}

/** Draws the parts from `first` up to `end`. Returns false, having drawn nothing, if they would need clipping. */
export function drawBatch(
  view: View,
  instance: Instance,
  mesh: Mesh,
  first: i32,
  end: i32,
  material: Material,
  lighting: Lighting,
): bool {
  const batch = allocateForFrame<Batch>();
  const firstVertex = nth(mesh.firstPart, first).firstVertex;
  const points = allocateBytesForFrame(16 * (nth(mesh.firstPart, end - 1).endVertex - firstVertex));
  batch.bins = allocateBytesForFrame(4 * frame.bandCount);
  if (points === 0 || batch.bins === 0) return false;
  batch.points = points - 16 * firstVertex;
  batch.coordinates = mesh.coordinates;
  batch.mins = splat(Infinity);
  batch.maxs = splat(-Infinity);
  memory.fill(batch.bins, 0, 4 * frame.bandCount);
  for (let i = first; i < end; i++) {
    if (isHidden(instance, i)) continue;
    const part = nth(mesh.firstPart, i);
    posePart(instance, mesh, part);
    if (!projectPart(batch, view, instance, mesh, part, material, lighting)) return false;
    binTriangles(batch, part, view.isFlipped);
  }
  queueBatch(batch, view, instance, material, nth(mesh.firstPart, first).texelDensity);
  return true;
}

/** The view and the light are brought into the mesh's space, so that no vertex has to be taken into the world's. */
function projectPart(
  batch: Batch,
  view: View,
  instance: Instance,
  mesh: Mesh,
  part: MeshPart,
  material: Material,
  lighting: Lighting,
): bool {
  const perX = scaled(projectStep(view, instance.forward), instance.scale);
  const perY = scaled(projectStep(view, instance.left), instance.scale);
  const perZ = scaled(projectStep(view, instance.up), instance.scale);
  const origin = project(view, instance.origin);
  const toLight = directionToModel(instance, lighting.direction);
  const ambient = scaled(material.lit ? scaled(lighting.ambient, material.ambient) : splat(1), PACKED_LIGHT_ONE);
  const directed = scaled(lighting.directed, material.lit ? material.diffuse * PACKED_LIGHT_ONE : 0);
  const colors = mesh.colors;
  const points = batch.points;
  let nearest = splat(Infinity);
  let mins = batch.mins;
  let maxs = batch.maxs;
  for (let i = part.firstVertex, end = part.endVertex; i < end; i++) {
    const vertex = vertexAt(i);
    const at = changetype<usize>(vertex);
    const across = timesPlus(v128.load32_splat(at), perX, timesPlus(v128.load32_splat(at, 4), perY, origin));
    const projected = timesPlus(v128.load32_splat(at, 8), perZ, across);
    const exact = over(v128.shuffle<f32>(projected, splat(1), 0, 1, 4, 5), allZ(projected));
    const snapped = timesPlus(f32x4.nearest(scaled(exact, SUBPIXELS)), splat(1 / SUBPIXELS), splat(-0.5));
    const point = v128.shuffle<f32>(snapped, exact, 0, 1, 6, 7);
    nearest = lesser(nearest, projected);
    mins = lesser(mins, point);
    maxs = greater(maxs, point);

    const normal = vertex.normal;
    const cosine = dot(normal, toLight) / sqrt<f32>(dot(normal, normal));
    let light = timesPlus(directed, greater(splat(0), splat(cosine)), ambient);
    if (colors !== 0) light = times(light, tintAt(colors + 3 * i));
    const levels = rounded(clamped(light, 0, 1023));
    const packed =
      i32x4.extract_lane(levels, 0) | (i32x4.extract_lane(levels, 1) << 10) | (i32x4.extract_lane(levels, 2) << 20);
    v128.store(points + 16 * i, i32x4.replace_lane(point, 3, packed | NOT_DENORMAL));
  }
  batch.mins = mins;
  batch.maxs = maxs;
  return getZ(nearest) >= NEAREST && getW(nearest) >= 0;
}

/** Keeps the triangles that face the eye and have a pixel's centre within their bounds. */
function binTriangles(batch: Batch, part: MeshPart, isFlipped: bool): void {
  const points = batch.points;
  const bins = batch.bins;
  // Bounds are kept as (left, top, -right, -bottom), so that one instruction rounds or clips all four inwards.
  const picture = f32x4(0, 0, 1 - <f32>frame.width, 1 - <f32>frame.height);
  const second: usize = isFlipped ? 4 : 8;
  for (let at = part.triangles, end = at + 12 * part.triangleCount; at < end; at += 12) {
    const atA = points + 16 * load<i32>(at);
    const atB = points + 16 * load<i32>(at + second);
    const atC = points + 16 * load<i32>(at + 12 - second);
    const a = v128.load64_zero(atA);
    const b = v128.load64_zero(atB);
    const c = v128.load64_zero(atC);
    const toC = minus(c, a);
    const products = times(minus(b, a), v128.shuffle<f32>(toC, toC, 1, 0, 2, 3));
    if (!(getX(products) > getY(products))) continue;
    const corners = v128.shuffle<f32>(lesser(a, lesser(b, c)), f32x4.neg(greater(a, greater(b, c))), 0, 1, 4, 5);
    const bounds = f32x4.ceil(greater(picture, corners));
    if (v128.any_true(f32x4.gt(plus(bounds, v128.shuffle<f32>(bounds, bounds, 2, 3, 0, 1)), splat(0)))) continue;
    if (!hasRoom()) return;

    const rows = rounded(bounds);
    const last = -i32x4.extract_lane(rows, 3) >> BAND_SHIFT;
    for (let band = i32x4.extract_lane(rows, 1) >> BAND_SHIFT; band <= last; band++) {
      const triangle = allocateForFrame<BinnedTriangle>();
      triangle.a = atA;
      triangle.b = atB;
      triangle.c = atC;
      triangle.next = load<BinnedTriangle>(bins + 4 * band);
      store<BinnedTriangle>(bins + 4 * band, triangle);
    }
  }
}

/** Its spans are the rectangle round it, so that a mirror's edge cuts it as it does any polygon. */
function queueBatch(batch: Batch, view: View, instance: Instance, material: Material, texelDensity: f32): void {
  const limit = f32x4(<f32>frame.width, <f32>frame.height, 0, 0);
  const mins = v128.shuffle<f32>(greater(splat(0), f32x4.floor(batch.mins)), splat(1), 0, 1, 4, 5);
  const maxs = v128.shuffle<f32>(lesser(limit, plus(f32x4.floor(batch.maxs), splat(1))), splat(1), 0, 1, 4, 5);
  if (!(getX(mins) < getX(maxs) && getY(mins) < getY(maxs))) return;
  const topRight = v128.shuffle<f32>(mins, maxs, 4, 1, 2, 3);
  const spans = spansOf(view, clipQuad(mins, topRight, maxs, v128.shuffle<f32>(mins, maxs, 0, 5, 2, 3)), true);
  if (!exists(spans)) return;

  const draw = createMaterialDraw(Shader.Batch, material, spans);
  draw.batch = batch;
  draw.texture = textureOf(material, instance.isSwitched);
  // One mip level serves throughout. As on a polygon, it changes where a pixel covers two texels.
  const texelsAcross = texelDensity / (instance.scale * input.focal * getZ(batch.maxs));
  for (let limit = <f32>Math.SQRT2; texelsAcross > limit && draw.lastMip < MIP_LEVELS - 1; limit *= 2) draw.lastMip++;
  draw.firstMip = draw.lastMip;
  draw.mipDepth = 0;
  queueInstanceDraw(instance, draw, 1);
}

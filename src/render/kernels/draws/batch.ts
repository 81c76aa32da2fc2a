// A dense mesh has triangles of a few pixels each, and giving each one its own draw would cost far more than its pixels
// do. So all the triangles of one material become a single draw, a batch. The main thread only lights the vertices and
// notes which bands each triangle reaches; shading/batch-spans.ts rasterizes them, on whichever thread takes the band.

import { exists, none } from "../../../geometry/kernels/references";
import {
  allW,
  allX,
  allY,
  allZ,
  clamped,
  dots,
  getX,
  getY,
  getZ,
  greater,
  inverseLengths,
  lesser,
  maxLane,
  minLane,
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
import { allocateBytesForFrame, allocateForFrame, nth } from "../core/memory";
import { wOfFour, xOfFour, yOfFour, zOfFour } from "../core/transpose";
import { Material, Shading, textureOf } from "../level/materials";
import { Mesh, MeshPart } from "../level/records";
import { directionToModel } from "../level/transform";
import { clipQuad } from "../visibility/clip";
import { project, projectStep } from "../visibility/projection";
import { RenderView } from "../visibility/view";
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

/** A band looks through the triangles of a part so many at a time. */
export const SCANNED_AT_ONCE = 32;

@unmanaged
export class BatchPart {
  /** Three vertex numbers for each. A triangle is known by its address here. */
  triangles: usize;
  triangleCount: i32;
  /** An i16 for each triangle: the first band that it reaches, and the last, which is -1 if it is not to be drawn. */
  firstBands: usize;
  lastBands: usize;
  /** The same for all its triangles together. */
  firstBand: i32;
  lastBand: i32;
  next: BatchPart;
}

@unmanaged
export class Batch {
  /** The least and the greatest of `points`. */
  mins: v128;
  maxs: v128;
  /** For each vertex of the mesh: x and y, with the pixels' centres at whole numbers, then 1/z and its packed light. */
  points: usize;
  coordinates: usize;
  parts: BatchPart;
  /** Where in a triangle the corner is that comes clockwise after the first. */
  second: usize;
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
  view: RenderView,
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
  if (points === 0) return false;
  batch.points = points - 16 * firstVertex;
  batch.coordinates = mesh.coordinates;
  batch.mins = splat(Infinity);
  batch.maxs = splat(-Infinity);
  batch.parts = none<BatchPart>();
  batch.second = view.isFlipped ? 4 : 8;
  for (let i = first; i < end; i++) {
    if (isHidden(instance, i)) continue;
    const part = nth(mesh.firstPart, i);
    posePart(instance, mesh, part);
    if (!projectPart(batch, view, instance, mesh, part, material, lighting)) return false;
    if (!addPart(batch, part)) return false;
  }
  queueBatch(batch, view, instance, material, nth(mesh.firstPart, first).texelDensity);
  return true;
}

/** The view and the light are brought into the mesh's space, so that no vertex has to be taken into the world's. */
function projectPart(
  batch: Batch,
  view: RenderView,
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
  let nearestToMirror = splat(Infinity);
  let mins = batch.mins;
  let maxs = batch.maxs;
  // Four vertices a turn, one in each lane. The last vertex stands in for any beyond it.
  for (let i = part.firstVertex, last = part.endVertex - 1; i <= last; i += 4) {
    const j = min(i + 1, last);
    const k = min(i + 2, last);
    const l = min(i + 3, last);
    const a = vertexAt(i);
    const b = vertexAt(j);
    const c = vertexAt(k);
    const d = vertexAt(l);
    const x = xOfFour(a.position, b.position, c.position, d.position);
    const y = yOfFour(a.position, b.position, c.position, d.position);
    const z = zOfFour(a.position, b.position, c.position, d.position);
    const across = plus(dots(x, y, z, allX(perX), allX(perY), allX(perZ)), allX(origin));
    const down = plus(dots(x, y, z, allY(perX), allY(perY), allY(perZ)), allY(origin));
    const depth = plus(dots(x, y, z, allZ(perX), allZ(perY), allZ(perZ)), allZ(origin));
    nearest = lesser(nearest, depth);
    nearestToMirror = lesser(nearestToMirror, dots(x, y, z, allW(perX), allW(perY), allW(perZ)));
    const inverse = over(splat(1), depth);
    const columns = snapped(times(across, inverse));
    const rows = snapped(times(down, inverse));

    const normalX = xOfFour(a.normal, b.normal, c.normal, d.normal);
    const normalY = yOfFour(a.normal, b.normal, c.normal, d.normal);
    const normalZ = zOfFour(a.normal, b.normal, c.normal, d.normal);
    const facing = dots(normalX, normalY, normalZ, allX(toLight), allY(toLight), allZ(toLight));
    const cosine = greater(splat(0), times(facing, inverseLengths(normalX, normalY, normalZ)));
    let red = timesPlus(allX(directed), cosine, allX(ambient));
    let green = timesPlus(allY(directed), cosine, allY(ambient));
    let blue = timesPlus(allZ(directed), cosine, allZ(ambient));
    if (colors !== 0) {
      const tintA = tintAt(colors + 3 * i);
      const tintB = tintAt(colors + 3 * j);
      const tintC = tintAt(colors + 3 * k);
      const tintD = tintAt(colors + 3 * l);
      red = times(red, xOfFour(tintA, tintB, tintC, tintD));
      green = times(green, yOfFour(tintA, tintB, tintC, tintD));
      blue = times(blue, zOfFour(tintA, tintB, tintC, tintD));
    }
    const light = v128.or(
      v128.or(packed(red, 0), packed(green, 10)),
      v128.or(packed(blue, 20), i32x4.splat(NOT_DENORMAL)),
    );

    const first = xOfFour(columns, rows, inverse, light);
    const second = yOfFour(columns, rows, inverse, light);
    const third = zOfFour(columns, rows, inverse, light);
    const fourth = wOfFour(columns, rows, inverse, light);
    v128.store(points + 16 * i, first);
    v128.store(points + 16 * j, second);
    v128.store(points + 16 * k, third);
    v128.store(points + 16 * l, fourth);
    mins = lesser(mins, lesser(lesser(first, second), lesser(third, fourth)));
    maxs = greater(maxs, greater(greater(first, second), greater(third, fourth)));
  }
  batch.mins = mins;
  batch.maxs = maxs;
  return minLane(nearest) >= NEAREST && minLane(plus(nearestToMirror, allW(origin))) >= 0;
}

function snapped(pixels: v128): v128 {
  return timesPlus(f32x4.nearest(scaled(pixels, SUBPIXELS)), splat(1 / SUBPIXELS), splat(-0.5));
}

function packed(light: v128, shift: i32): v128 {
  return i32x4.shl(rounded(clamped(light, 0, 1023)), shift);
}

/**
 * Finds the bands of the triangles that face the eye and have a pixel's centre within their bounds, four at a time.
 * Returns false if there is no room.
 */
function addPart(batch: Batch, part: MeshPart): bool {
  const bytes = 2 * ((part.triangleCount + SCANNED_AT_ONCE - 1) & -SCANNED_AT_ONCE);
  const firstBands = allocateBytesForFrame(2 * bytes);
  if (firstBands === 0) return false;
  const points = batch.points;
  const lastColumn = splat(<f32>frame.width - 1);
  const lastRow = splat(<f32>frame.height - 1);
  const second = batch.second;
  const third = <usize>12 - second;
  let highest = lastRow;
  let lowest = splat(-1);
  for (let t0 = part.triangles, left = part.triangleCount, at = firstBands; left > 0; t0 += 48, left -= 4, at += 8) {
    const t1 = t0 + 12 * min(left - 1, 1);
    const t2 = t0 + 12 * min(left - 1, 2);
    const t3 = t0 + 12 * min(left - 1, 3);
    const a0 = v128.load(pointOf(points, t0));
    const a1 = v128.load(pointOf(points, t1));
    const a2 = v128.load(pointOf(points, t2));
    const a3 = v128.load(pointOf(points, t3));
    const ax = xOfFour(a0, a1, a2, a3);
    const ay = yOfFour(a0, a1, a2, a3);
    const b0 = v128.load(pointOf(points, t0 + second));
    const b1 = v128.load(pointOf(points, t1 + second));
    const b2 = v128.load(pointOf(points, t2 + second));
    const b3 = v128.load(pointOf(points, t3 + second));
    const bx = xOfFour(b0, b1, b2, b3);
    const by = yOfFour(b0, b1, b2, b3);
    const c0 = v128.load(pointOf(points, t0 + third));
    const c1 = v128.load(pointOf(points, t1 + third));
    const c2 = v128.load(pointOf(points, t2 + third));
    const c3 = v128.load(pointOf(points, t3 + third));
    const cx = xOfFour(c0, c1, c2, c3);
    const cy = yOfFour(c0, c1, c2, c3);
    const faces = f32x4.gt(times(minus(bx, ax), minus(cy, ay)), times(minus(by, ay), minus(cx, ax)));
    const firstColumn = f32x4.ceil(greater(splat(0), lesser(ax, lesser(bx, cx))));
    const hasColumn = f32x4.le(firstColumn, lesser(lastColumn, greater(ax, greater(bx, cx))));
    const top = f32x4.ceil(greater(splat(0), lesser(ay, lesser(by, cy))));
    const bottom = f32x4.floor(lesser(lastRow, greater(ay, greater(by, cy))));
    const isKept = v128.and(faces, v128.and(hasColumn, f32x4.le(top, bottom)));
    const rows = i16x8.narrow_i32x4_s(rounded(top), v128.or(rounded(bottom), v128.not(isKept)));
    const bands = i16x8.shr_s(rows, BAND_SHIFT);
    v128.store64_lane(at, bands, 0);
    v128.store64_lane(at + bytes, bands, 1);
    highest = lesser(highest, top);
    lowest = greater(lowest, bottom);
  }
  const added = allocateForFrame<BatchPart>();
  added.triangles = part.triangles;
  added.triangleCount = part.triangleCount;
  added.firstBands = firstBands;
  added.lastBands = firstBands + bytes;
  added.firstBand = <i32>minLane(highest) >> BAND_SHIFT;
  added.lastBand = <i32>maxLane(lowest) >> BAND_SHIFT;
  added.next = batch.parts;
  batch.parts = added;
  return true;
}

/** `corner` is the address of a vertex's number. */
export function pointOf(points: usize, corner: usize): usize {
  return points + 16 * load<i32>(corner);
}

/** Its spans are the rectangle round it, so that a mirror's edge cuts it as it does any polygon. */
function queueBatch(batch: Batch, view: RenderView, instance: Instance, material: Material, texelDensity: f32): void {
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

// Cuts the faces that cast shadows into the quads that rays are traced against. With four corners in the four lanes of
// a vector, one instruction works on all of a quad's edges.

import { cross, dot, getX, getY, getZ, minus } from "../../../../geometry/kernels/vector";
import { MAX_CORNERS } from "../../../../level/constants";
import { AIR, ANY, ANY_SURFACE, NOWHERE, SHADOWS_ALL, SHADOWS_SELF, SHADOWS_WORLD } from "../constants";
import { release } from "../core/arena";
import { List, newRecords, Records, strideOf } from "../core/arrays";
import { coordinateOf } from "../core/lanes";
import { Chart } from "../scene/charts";
import { prepared } from "../scene/prepared";
import { Material, planeAt, positionAt, scene, WORLD } from "../scene/scene";
import { texelAt } from "../scene/texels";

/** Units that a corner may lie off the line between its neighbours and still be dropped. */
const COLLINEAR_EPSILON: f32 = 0.005;

/** A convex piece of a face that stops light. A triangle repeats its last corner. */
@shared
@unmanaged
export class Quad {
  plane: v128;
  /** The coordinates of the four corners, anticlockwise from the front. */
  x: v128;
  y: v128;
  z: v128;
  kind: i32;
  /** It stops the lights whose shadow channels share a bit with these. */
  channels: i32;
  /** The one model that it shadows, or ANY, or ANY_SURFACE. */
  shadowed: i32;
  /** That it is part of, or NOWHERE. */
  surface: i32;
  /** For a fence that is part of no surface, its row in the scene's `cutouts`. */
  cutout: i32;

  shadows(model: i32, channels: i32): bool {
    if ((this.channels & channels) === 0) return false;
    return this.shadowed === ANY || this.shadowed === model || (this.shadowed === ANY_SURFACE && model !== AIR);
  }
}

@unmanaged
export class QuadList {
  quads: Records<Quad>;
  count: i32;
}

/** The corners of the current polygon. */
const points = changetype<List<v128>>(memory.data(MAX_CORNERS * 16, 16));

function isClearAt(material: Material, s: v128, t: v128, point: v128): bool {
  return texelAt(material, coordinateOf(s, point), coordinateOf(t, point)) >>> 24 === 0;
}

export function isHole(fence: Quad, point: v128): bool {
  if (fence.surface === NOWHERE) {
    const cutout = scene.cutouts[fence.cutout];
    return isClearAt(scene.materials[cutout.material], cutout.s, cutout.t, point);
  }
  const chart = prepared.charts[fence.surface];
  return isClearAt(chart.material, chart.s, chart.t, point);
}

/** Keeps the real corners, and returns how many. The others only meet a neighbour's corner, to prevent cracks. */
function dropCollinearCorners(count: i32): i32 {
  let kept = 0;
  let before = points[count - 1];
  for (let i = 0; i < count; i++) {
    const point = points[i];
    const toPoint = minus(point, before);
    const toNext = minus(points[i + 1 < count ? i + 1 : 0], before);
    const area = cross(toPoint, toNext);
    if (dot(area, area) <= COLLINEAR_EPSILON * COLLINEAR_EPSILON * dot(toNext, toNext) && dot(toPoint, toNext) >= 0)
      continue;
    points[kept++] = point;
    before = point;
  }
  return kept;
}

function addPolygon(list: QuadList, chart: Chart, plane: v128, cornerCount: i32, shadowed: i32): void {
  const count = dropCollinearCorners(cornerCount);
  const a = points[0];
  for (let i = 1; i + 1 < count; i += 2) {
    const b = points[i];
    const c = points[i + 1];
    const d = points[min(i + 2, count - 1)];
    const quad = list.quads[list.count++];
    quad.plane = plane;
    quad.x = f32x4(getX(a), getX(b), getX(c), getX(d));
    quad.y = f32x4(getY(a), getY(b), getY(c), getY(d));
    quad.z = f32x4(getZ(a), getZ(b), getZ(c), getZ(d));
    quad.kind = chart.quadKind;
    quad.channels = chart.rules.channels;
    quad.shadowed = shadowed;
    quad.surface = chart.surface;
  }
}

function addChart(list: QuadList, chart: Chart, shadowed: i32): void {
  for (let i = 0; i < chart.cornerCount; i++) points[i] = chart.corners[i].position;
  addPolygon(list, chart, chart.plane, chart.cornerCount, shadowed);
  for (let face = chart.firstTriangle; face < chart.endTriangle; face++) {
    for (let i = 0; i < 3; i++) points[i] = positionAt(scene.faceCorners.first(face) + i);
    addPolygon(list, chart, planeAt(scene.facePlanes[face]), 3, shadowed);
  }
}

export function makeQuads(): QuadList {
  const list = newRecords<QuadList>(1)[0];
  list.count = scene.shadowOnlyQuadCount;
  // A face has at most half as many quads as corners, and is added at most twice.
  list.quads = newRecords<Quad>(list.count + prepared.cornerCount);
  memory.copy(
    changetype<usize>(list.quads),
    changetype<usize>(scene.shadowOnlyQuads),
    <usize>list.count * strideOf<Quad>(),
  );
  for (let surface = 0; surface < scene.surfaceCount; surface++) {
    const chart = prepared.charts[surface];
    const shadows = chart.shadows;
    if (shadows === SHADOWS_ALL) addChart(list, chart, ANY);
    if ((shadows & SHADOWS_SELF) !== 0) addChart(list, chart, chart.model);
    if ((shadows & SHADOWS_WORLD) !== 0) addChart(list, chart, WORLD);
  }
  release(changetype<usize>(list.quads[list.count]));
  return list;
}

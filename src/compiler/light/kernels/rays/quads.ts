// Cuts the faces that cast shadows into the quads that rays are traced against. With four corners in the four lanes of
// a vector, one instruction works on all of a quad's edges.

import { none } from "../../../../geometry/kernels/references";
import { cross, dot, getX, getY, getZ, minus } from "../../../../geometry/kernels/vector";
import { MAX_CORNERS } from "../../../../level/constants";
import { ANY, MATERIAL_CLEAR, QUAD_SKY, SHADOWS_ALL, SHADOWS_SELF, SHADOWS_WORLD } from "../constants";
import { release } from "../core/arena";
import { List, newRecords, Records, strideOf } from "../core/arrays";
import { coordinateOf } from "../core/lanes";
import { Chart, charts, totalCorners } from "../scene/charts";
import { planeAt, positionAt, scene, WORLD } from "../scene/scene";

/** Units that a corner may lie off the line between its neighbours and still be dropped. */
const COLLINEAR_EPSILON: f32 = 0.005;

/** A convex piece of a face that stops light. A triangle repeats its last corner. */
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
  /** The one model that it shadows, or ANY. */
  shadowed: i32;
  /** That it is part of, or NOWHERE. */
  surface: i32;

  shadows(model: i32, channels: i32): bool {
    return (this.channels & channels) !== 0 && (this.shadowed === ANY || this.shadowed === model);
  }
}

export let quads = none<Records<Quad>>();
export let quadCount = 0;
/** The corners of the current polygon. */
const points = changetype<List<v128>>(memory.data(MAX_CORNERS * 16, 16));

function wrap(coordinate: f32, size: i32): i32 {
  const remainder = <i32>floor(coordinate) % size;
  return remainder < 0 ? remainder + size : remainder;
}

export function isHole(fence: Quad, point: v128): bool {
  const chart = charts[fence.surface];
  const material = chart.material;
  const column = wrap(coordinateOf(chart.s, point), material.width);
  const row = wrap(coordinateOf(chart.t, point), material.height);
  return scene.fenceTexels[material.firstTexel + row * material.width + column] === 0;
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

function addPolygon(chart: Chart, plane: v128, cornerCount: i32, shadowed: i32): void {
  const count = dropCollinearCorners(cornerCount);
  const a = points[0];
  for (let i = 1; i + 1 < count; i += 2) {
    const b = points[i];
    const c = points[i + 1];
    const d = points[min(i + 2, count - 1)];
    const quad = quads[quadCount++];
    quad.plane = plane;
    quad.x = f32x4(getX(a), getX(b), getX(c), getX(d));
    quad.y = f32x4(getY(a), getY(b), getY(c), getY(d));
    quad.z = f32x4(getZ(a), getZ(b), getZ(c), getZ(d));
    quad.kind = chart.material.quadKind;
    quad.channels = chart.rules.channels;
    quad.shadowed = shadowed;
    quad.surface = chart.surface;
  }
}

function addChart(chart: Chart, shadowed: i32): void {
  for (let i = 0; i < chart.cornerCount; i++) points[i] = chart.corners[i].position;
  addPolygon(chart, chart.plane, chart.cornerCount, shadowed);
  for (let face = chart.firstTriangle; face < chart.endTriangle; face++) {
    for (let i = 0; i < 3; i++) points[i] = positionAt(scene.faceCorners.first(face) + i);
    addPolygon(chart, planeAt(scene.facePlanes[face]), 3, shadowed);
  }
}

export function makeQuads(): void {
  quadCount = scene.shadowOnlyQuadCount;
  // A face has at most half as many quads as corners, and is added at most twice.
  quads = newRecords<Quad>(quadCount + totalCorners);
  memory.copy(changetype<usize>(quads), changetype<usize>(scene.shadowOnlyQuads), <usize>quadCount * strideOf<Quad>());
  for (let surface = 0; surface < scene.surfaceCount; surface++) {
    const chart = charts[surface];
    if (chart.cornerCount === 0 || (chart.material.flags & MATERIAL_CLEAR) !== 0) continue;
    // Suns need the sky, whatever its brush says.
    const shadows = chart.model === WORLD && chart.material.quadKind === QUAD_SKY ? SHADOWS_ALL : chart.rules.shadows;
    if (shadows === SHADOWS_ALL) addChart(chart, ANY);
    if ((shadows & SHADOWS_SELF) !== 0) addChart(chart, chart.model);
    if ((shadows & SHADOWS_WORLD) !== 0) addChart(chart, WORLD);
  }
  release(changetype<usize>(quads[quadCount]));
}

// Phong shading: at each corner of a face, the mean normal of the faces that meet there at a gentle enough angle.
// Each face weighs as much as its angle at the corner, so cutting a face in two changes nothing.

import { exists } from "../../../../geometry/kernels/references";
import {
  cross,
  distanceTo,
  dot,
  lengthOf,
  minus,
  normalized,
  plus,
  scaled,
  splat,
} from "../../../../geometry/kernels/vector";
import { MATERIAL_LIQUID, QUAD_SKY } from "../constants";
import { mark, release } from "../core/arena";
import { List, newRecords, zeroedList } from "../core/arrays";
import { plusScaled } from "../core/lanes";
import { Chart, Corner, CURVED } from "./charts";
import { prepared } from "./prepared";
import { scene } from "./scene";

/** Normals whose cosine is above this are the same. */
const SAME_NORMAL: f32 = 0.99999;
/** Units that a neighbour's centre must rise over a face for their joint to be concave. */
const CONCAVE_EPSILON: f32 = 0.1;

/** One face's part of the turn round a vertex. */
@unmanaged
class Wedge {
  chart: Chart;
  radians: f32;
  next: Wedge;
}

function isSmoothed(chart: Chart): bool {
  return chart.cornerCount > 0 && chart.rules.convexCosine < 1 && chart.material.quadKind !== QUAD_SKY;
}

function blends(own: Chart, other: Chart): bool {
  if (other.model !== own.model || other.rules.phongGroup !== own.rules.phongGroup) return false;
  if (((own.material.flags ^ other.material.flags) & MATERIAL_LIQUID) !== 0) return false;
  const limit =
    distanceTo(own.plane, other.center) > CONCAVE_EPSILON
      ? max(own.rules.concaveCosine, other.rules.concaveCosine)
      : max(own.rules.convexCosine, other.rules.convexCosine);
  return dot(own.plane, other.plane) >= limit - (1 - SAME_NORMAL);
}

function angleAt(chart: Chart, corner: i32): f32 {
  const position = chart.corners[corner].position;
  const back = normalized(minus(chart.corners[chart.before(corner)].position, position));
  const on = normalized(minus(chart.corners[chart.after(corner)].position, position));
  // Even the sharpest corner weighs something.
  return Mathf.acos(max<f32>(-1, min<f32>(dot(back, on), 0.999999)));
}

/** For each vertex, the first of its wedges. */
function findWedges(): List<Wedge> {
  const firsts = zeroedList<Wedge>(scene.vertexCount);
  const wedges = newRecords<Wedge>(prepared.cornerCount);
  for (let surface = 0, count = 0; surface < scene.surfaceCount; surface++) {
    const chart = prepared.charts[surface];
    if (!isSmoothed(chart)) continue;
    for (let i = 0; i < chart.cornerCount; i++) {
      const wedge = wedges[count++];
      wedge.chart = chart;
      wedge.radians = angleAt(chart, i);
      wedge.next = firsts[chart.vertices[i]];
      firsts[chart.vertices[i]] = wedge;
    }
  }
  return firsts;
}

function smoothCorner(chart: Chart, corner: Corner, first: Wedge): void {
  let sum = splat(0);
  for (let wedge = first; exists(wedge); wedge = wedge.next) {
    if (blends(chart, wedge.chart)) sum = plusScaled(sum, wedge.chart.plane, wedge.radians);
  }
  const normal = normalized(sum);
  const cosine = dot(normal, chart.plane);
  if (cosine <= 0 || cosine >= SAME_NORMAL) return;
  corner.normal = normal;
  chart.flags |= CURVED;
}

export function smoothNormals(): void {
  const start = mark();
  const wedges = findWedges();
  for (let surface = 0; surface < scene.surfaceCount; surface++) {
    const chart = prepared.charts[surface];
    if (!isSmoothed(chart)) continue;
    for (let i = 0; i < chart.cornerCount; i++) smoothCorner(chart, chart.corners[i], wedges[chart.vertices[i]]);
  }
  release(start);
}

/** The mean of the corners' normals, which is shorter than 1. */
export function meanNormalOf(chart: Chart): v128 {
  let sum = splat(0);
  for (let i = 0; i < chart.cornerCount; i++) sum = plus(sum, chart.corners[i].normal);
  return scaled(sum, 1 / <f32>chart.cornerCount);
}

/**
 * The normal at a point of a chart's plane. The face is a fan of triangles round its centre, and the one that holds the
 * point blends the normals of its corners. The blend is extrapolated past the edge, for the luxels that overhang it.
 */
export function smoothNormalAt(chart: Chart, point: v128): v128 {
  const middle = meanNormalOf(chart);
  const offset = minus(point, chart.center);
  for (let i = 0; i < chart.cornerCount; i++) {
    const first = chart.corners[i];
    const second = chart.corners[chart.after(i)];
    const a = minus(first.position, chart.center);
    const b = minus(second.position, chart.center);
    const area = dot(cross(a, b), chart.plane);
    const firstShare = dot(cross(offset, b), chart.plane) / area;
    const secondShare = dot(cross(a, offset), chart.plane) / area;
    if (!(area > 1e-4 && firstShare >= -1e-4 && secondShare >= -1e-4)) continue;
    const turn = plusScaled(scaled(minus(first.normal, middle), firstShare), minus(second.normal, middle), secondShare);
    const beyond = max<f32>(1, min(firstShare + secondShare, lengthOf(turn)));
    return normalized(plusScaled(middle, turn, 1 / beyond));
  }
  return normalized(middle);
}

// Final gathering. Each probe traces its rays once and records the patch that each one hits. Every bounce of every
// style is then computed from those records, with no more tracing.

import { exists } from "../../../../geometry/kernels/references";
import {
  combine,
  cross,
  distanceTo,
  dot,
  greater,
  lengthOf,
  maxLane,
  minus,
  over,
  plus,
  scaled,
  splat,
  timesPlus,
  withW,
} from "../../../../geometry/kernels/vector";
import { NOWHERE } from "../constants";
import { List, newList, newRecords, Records } from "../core/arrays";
import { plusScaled, tangentOf } from "../core/lanes";
import { aimRay, castBundle, Ray } from "../rays/bundle";
import { Chart, IN_AIR, TWO_SIDED } from "../scene/charts";
import { Sheet } from "../scene/jobs";
import { prepared } from "../scene/prepared";
import { scene } from "../scene/scene";
import { Samples } from "./samples";

/** Rays that each probe on a face, and each point of the light grid, gathers with. */
export const PROBE_RAYS = 64;
export const AIR_RAYS = 16;
const GOLDEN_ANGLE: f32 = 2.3999632;

/** Cosine-weighted about +Z, so that each stands for an equal share of the light. */
const probeRays = changetype<List<v128>>(memory.data(PROBE_RAYS * 16, 16));
/** Even over the whole sphere. */
const sphereRays = changetype<List<v128>>(memory.data(PROBE_RAYS * 16, 16));
const airRays = changetype<List<v128>>(memory.data(AIR_RAYS * 16, 16));

function spiral(index: i32, height: f32): v128 {
  const radius = sqrt<f32>(1 - height * height);
  return f32x4(radius * Mathf.cos(<f32>index * GOLDEN_ANGLE), radius * Mathf.sin(<f32>index * GOLDEN_ANGLE), height, 0);
}

export function prepareGathering(): void {
  for (let i = 0; i < PROBE_RAYS; i++) probeRays[i] = spiral(i, sqrt<f32>((<f32>i + 0.5) / <f32>PROBE_RAYS));
  for (let i = 0; i < PROBE_RAYS; i++) sphereRays[i] = spiral(i, (2 * <f32>i + 1) / <f32>PROBE_RAYS - 1);
  for (let i = 0; i < AIR_RAYS; i++) airRays[i] = spiral(i, (2 * <f32>i + 1) / <f32>AIR_RAYS - 1);
}

/** A sheet that is lit from both sides gathers from all round, with no regard to the angle, as in ericw-tools. */
function aimOverSheet(bundle: Records<Ray>, sheet: Sheet): void {
  const tangent = tangentOf(sheet.plane);
  const bitangent = cross(sheet.plane, tangent);
  for (let i = 0; i < PROBE_RAYS; i++) {
    const ray = sheet.has(TWO_SIDED) ? sphereRays[i] : probeRays[i];
    aimRay(bundle, i, combine(ray, tangent, bitangent, sheet.plane));
  }
}

/** A hit is packed as its patch, shifted left by this many bits, and a weight in which UNIT_WEIGHT stands for 1. */
export const WEIGHT_BITS = 9;
export const MAX_WEIGHT = (1 << WEIGHT_BITS) - 1;
export const UNIT_WEIGHT = 64;
/** Texels across the widest face that Quake's compiler leaves whole. One under a unit wide counts as a unit. */
const WIDEST_SOURCE: f32 = 240;

/** The middle of the face that a point is on or, if it is a large face, of the point's part of it. */
function sourceOf(chart: Chart, point: v128): v128 {
  const size = withW(minus(chart.maxs, chart.mins), 0);
  const texelsPerUnit = min<f32>(lengthOf(chart.s), 1);
  if (maxLane(size) * texelsPerUnit <= WIDEST_SOURCE) return chart.center;
  const parts = greater(f32x4.ceil(scaled(size, texelsPerUnit / WIDEST_SOURCE)), splat(1));
  const partSize = over(plus(size, splat(1)), parts);
  const part = f32x4.floor(over(plus(minus(point, chart.mins), splat(0.5)), partSize));
  const middle = timesPlus(plus(part, splat(0.5)), partSize, chart.mins);
  return plusScaled(middle, chart.plane, -distanceTo(chart.plane, middle));
}

/**
 * ericw-tools sends a face's bounced light from its middle, and lets it grow no brighter within a certain distance.
 * That leaves corners darker and the middles of rooms brighter than they would really be, and maps are lit to suit.
 * So a ray is weighted by the geometry term towards that middle, over the term towards the point that it did hit.
 */
function weightOf(sheet: Sheet, origin: v128, ray: Ray, chart: Chart, point: v128): f32 {
  const toSource = minus(sourceOf(chart, point), origin);
  const square = dot(toSource, toSource) + 1e-6;
  const hitSquare = ray.distance * ray.distance;
  const nearest = scene.settings.bounceNearest;
  // Both points lie in the face's plane, so the cosines there are in inverse proportion to the distances.
  const closer = sqrt<f32>(hitSquare / square);
  const weight = (closer * hitSquare) / max(square, nearest * nearest);
  if (sheet.has(TWO_SIDED | IN_AIR)) return weight;
  return (weight * max<f32>(dot(sheet.plane, toSource), 0)) / (sqrt<f32>(square) * dot(sheet.plane, ray.direction));
}

/** The void, the back of a face, and a face that is not lit give the patch NOWHERE. */
function packHit(sheet: Sheet, origin: v128, ray: Ray): i32 {
  const quad = ray.hit;
  if (!exists(quad) || quad.surface === NOWHERE || dot(quad.plane, ray.direction) > 0) return NOWHERE;
  const chart = prepared.charts[quad.surface];
  if (chart.probes.count === 0) return NOWHERE;
  const point = plusScaled(origin, ray.direction, ray.distance);
  const weight = min<f32>(<f32>UNIT_WEIGHT * weightOf(sheet, origin, ray, chart, point) + 0.5, <f32>MAX_WEIGHT);
  return ((chart.firstPatch + chart.probes.squareOf(point)) << WEIGHT_BITS) | <i32>weight;
}

/** The packed hit of each ray of each probe. */
export function gather(sheets: Records<Sheet>, probes: Samples, rayCount: i32): List<i32> {
  const bundle = newRecords<Ray>(rayCount);
  const seen = newList<i32>(probes.count * rayCount);
  for (let index = 0; index < probes.sheetCount; index++) {
    const sheet = sheets[index];
    if (sheet.has(IN_AIR)) for (let i = 0; i < AIR_RAYS; i++) aimRay(bundle, i, airRays[i]);
    else aimOverSheet(bundle, sheet);
    for (let probe = probes.sheetStarts[index]; probe < probes.sheetStarts[index + 1]; probe++) {
      const origin = probes.positions[probe];
      castBundle(bundle, origin, rayCount, sheet.model);
      for (let i = 0; i < rayCount; i++) seen[probe * rayCount + i] = packHit(sheet, origin, bundle[i]);
    }
  }
  return seen;
}

// Final gathering. Each probe traces its rays once and records the patch that each one hits. Every bounce of every
// style is then computed from those records, with no more tracing.

import { exists } from "../../../../geometry/kernels/references";
import { cross, dot, getX, getY, getZ, scaled } from "../../../../geometry/kernels/vector";
import { NOWHERE } from "../constants";
import { List, newList, newRecords, Records } from "../core/arrays";
import { plusScaled, tangentOf } from "../core/lanes";
import { aimRay, castBundle, Ray } from "../rays/bundle";
import { IN_AIR, TWO_SIDED } from "../scene/charts";
import { Sheet } from "../scene/jobs";
import { prepared } from "../scene/prepared";
import { Samples } from "./samples";

/** Rays that each probe on a face, and each point of the light grid, gathers with. */
export const PROBE_RAYS = 64;
export const AIR_RAYS = 16;
const GOLDEN_ANGLE: f32 = 2.3999632;

/** Cosine-weighted about +Z, so that each stands for an equal share of the light. */
const probeRays = changetype<List<v128>>(memory.data(PROBE_RAYS * 16, 16));
/** Even over the whole sphere. */
const airRays = changetype<List<v128>>(memory.data(AIR_RAYS * 16, 16));

function spiral(index: i32, height: f32): v128 {
  const radius = sqrt<f32>(1 - height * height);
  return f32x4(radius * Mathf.cos(<f32>index * GOLDEN_ANGLE), radius * Mathf.sin(<f32>index * GOLDEN_ANGLE), height, 0);
}

export function prepareGathering(): void {
  for (let i = 0; i < PROBE_RAYS; i++) probeRays[i] = spiral(i, sqrt<f32>((<f32>i + 0.5) / <f32>PROBE_RAYS));
  for (let i = 0; i < AIR_RAYS; i++) airRays[i] = spiral(i, (2 * <f32>i + 1) / <f32>AIR_RAYS - 1);
}

/** A sheet that is lit from both sides sends every other ray out of the back. */
function aimOverSheet(bundle: Records<Ray>, sheet: Sheet): void {
  const tangent = tangentOf(sheet.plane);
  const bitangent = cross(sheet.plane, tangent);
  for (let i = 0; i < PROBE_RAYS; i++) {
    const ray = probeRays[i];
    const sideways = plusScaled(scaled(tangent, getX(ray)), bitangent, getY(ray));
    const isBackwards = sheet.has(TWO_SIDED) && i % 2 === 1;
    aimRay(bundle, i, plusScaled(sideways, sheet.plane, isBackwards ? -getZ(ray) : getZ(ray)));
  }
}

/** NOWHERE for the void, the back of a face, and a face that is not lit. */
function patchSeen(origin: v128, ray: Ray): i32 {
  const quad = ray.hit;
  if (!exists(quad) || quad.surface === NOWHERE || dot(quad.plane, ray.direction) > 0) return NOWHERE;
  const chart = prepared.charts[quad.surface];
  if (chart.probes.count === 0) return NOWHERE;
  return chart.firstPatch + chart.probes.squareOf(plusScaled(origin, ray.direction, ray.distance));
}

/** A patch or NOWHERE for each ray of each probe. */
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
      for (let i = 0; i < rayCount; i++) seen[probe * rayCount + i] = patchSeen(origin, bundle[i]);
    }
  }
  return seen;
}

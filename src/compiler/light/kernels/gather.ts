// What a probe sees: the patch at the end of each of its rays. Traced once, this serves every bounce and every style.
import { AIR_RAYS, NOWHERE, PROBE_RAYS, SHEET_TWO_SIDED } from "./constants";
import { patchOf } from "./lattice";
import { castRay, hitDistance } from "./ray";
import { Quad, Sheet } from "./records";
import { chartAt, countOf, probesOf } from "./scene";
import { addScaled, cross, dot, scale, setInteger, setVector, tangentOf, vectorAt, xOf, yOf, zOf } from "./vector";

const GOLDEN_ANGLE: f32 = 2.3999632;
/** Round +Z, as dense as the cosine, so that each stands for an equal share of the light. */
const probeRays = memory.data(PROBE_RAYS * 16, 16);
/** Even over the whole sphere. */
const airRays = memory.data(AIR_RAYS * 16, 16);

function spiral(index: i32, height: f32): v128 {
  const radius = sqrt<f32>(1 - height * height);
  return f32x4(radius * Mathf.cos(<f32>index * GOLDEN_ANGLE), radius * Mathf.sin(<f32>index * GOLDEN_ANGLE), height, 0);
}

export function prepareGathering(): void {
  for (let i = 0; i < PROBE_RAYS; i++) setVector(probeRays, i, spiral(i, sqrt<f32>((<f32>i + 0.5) / <f32>PROBE_RAYS)));
  for (let i = 0; i < AIR_RAYS; i++) setVector(airRays, i, spiral(i, (2 * <f32>i + 1) / <f32>AIR_RAYS - 1));
}

function patchSeen(origin: v128, direction: v128, model: i32): i32 {
  const hit = castRay(origin, direction, 1e7, model, true);
  const quad = changetype<Quad>(hit);
  if (hit === 0 || quad.chart === NOWHERE || dot(quad.plane, direction) > 0) return NOWHERE;
  const chart = chartAt(quad.chart);
  if (countOf(probesOf(chart)) === 0) return NOWHERE;
  return chart.firstPatch + patchOf(probesOf(chart), addScaled(origin, direction, hitDistance));
}

/** A sheet that is lit from both sides sends every other ray out of the back. */
export function gatherAtProbe(position: v128, sheet: Sheet, patches: usize): void {
  const normal = sheet.plane;
  const backwards = (sheet.flags & SHEET_TWO_SIDED) !== 0 ? 1 : 0;
  const tangent = tangentOf(normal);
  const bitangent = cross(normal, tangent);
  for (let i = 0; i < PROBE_RAYS; i++) {
    const ray = vectorAt(probeRays, i);
    const direction = addScaled(
      addScaled(scale(tangent, xOf(ray)), bitangent, yOf(ray)),
      normal,
      (i & backwards) !== 0 ? -zOf(ray) : zOf(ray),
    );
    setInteger(patches, i, patchSeen(position, direction, sheet.model));
  }
}

export function gatherInAir(position: v128, patches: usize): void {
  for (let i = 0; i < AIR_RAYS; i++) setInteger(patches, i, patchSeen(position, vectorAt(airRays, i), 0));
}

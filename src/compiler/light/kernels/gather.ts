// What a probe sees: the patch at the end of each of its rays. Traced once, this serves every bounce and every style.
import { AIR_RAYS, NOWHERE, PROBE_RAYS, SHEET_AIR, SHEET_TWO_SIDED } from "./constants";
import { aimRay, castFan, rayAt } from "./fan";
import { patchOf } from "./lattice";
import { Quad, Sheet } from "./records";
import { Samples } from "./samples";
import { chartOfSurface, countOf, probesOf } from "./scene";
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

function findPatches(origin: v128, count: i32, model: i32, patches: usize): void {
  castFan(origin, count, model);
  for (let i = 0; i < count; i++) {
    const ray = rayAt(i);
    const quad = changetype<Quad>(ray.hit);
    setInteger(patches, i, NOWHERE);
    if (ray.hit === 0 || quad.surface === NOWHERE || dot(quad.plane, ray.direction) > 0) continue;
    const chart = chartOfSurface(quad.surface);
    if (countOf(probesOf(chart)) === 0) continue;
    setInteger(patches, i, chart.firstPatch + patchOf(probesOf(chart), addScaled(origin, ray.direction, ray.distance)));
  }
}

/** A sheet that is lit from both sides sends every other ray out of the back. */
function aimOverSheet(sheet: Sheet): void {
  const normal = sheet.plane;
  const backwards = (sheet.flags & SHEET_TWO_SIDED) !== 0 ? 1 : 0;
  const tangent = tangentOf(normal);
  const bitangent = cross(normal, tangent);
  for (let i = 0; i < PROBE_RAYS; i++) {
    const ray = vectorAt(probeRays, i);
    const sideways = addScaled(scale(tangent, xOf(ray)), bitangent, yOf(ray));
    aimRay(i, addScaled(sideways, normal, (i & backwards) !== 0 ? -zOf(ray) : zOf(ray)));
  }
}

/** For the probes from `first` up to `end`, writes a patch or NOWHERE for each ray. */
export function gather(sheet: Sheet, probes: Samples, first: i32, end: i32, patches: usize): void {
  if (first === end) return;
  const isAir = (sheet.flags & SHEET_AIR) !== 0;
  const count = isAir ? AIR_RAYS : PROBE_RAYS;
  if (isAir) for (let i = 0; i < count; i++) aimRay(i, vectorAt(airRays, i));
  else aimOverSheet(sheet);
  for (let i = first; i < end; i++)
    findPatches(vectorAt(probes.positions, i), count, sheet.model, patches + ((<usize>(i * count)) << 2));
}

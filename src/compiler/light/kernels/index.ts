// The light compiler's kernels. A job's results stay in memory until the caller releases them.
import { allocate, allocateZeroed } from "./arena";
import { AIR_RAYS, NOWHERE, PROBE_RAYS, SHEET_AIR, SHEET_DIRECTED } from "./constants";
import { beginLayers, layers, lightSamples, occlusions } from "./direct";
import { gatherAtProbe, gatherInAir, prepareGathering } from "./gather";
import { buildHierarchies } from "./hierarchy";
import { placeLattice } from "./placement";
import { castRay, hitDistance } from "./ray";
import { findReach } from "./reach";
import { Lattice, Quad, recordAt, Sheet, sizeOf } from "./records";
import { Samples } from "./samples";
import { chartAt, luxelsOf, probesOf, scene } from "./scene";
import { focusOn, isBuried, prepareSpace } from "./space";
import { integerAt, setInteger, splat, vectorAt } from "./vector";

export { allocate, mark, release } from "./arena";
export { prepareDirt } from "./dirt";

/** Counts and addresses, in the order in which ../kernel.ts reads them. */
@unmanaged
class Results {
  sampleCount: i32;
  positions: usize;
  owners: usize;
  occlusions: usize;
  layers: usize;
  pointCount: i32;
  pointSamples: usize;
  probeCount: i32;
  patchesSeen: usize;
  probePointCount: i32;
  probePointProbes: usize;
}

export function sceneAddress(): usize {
  return changetype<usize>(scene);
}

export function prepareScene(): void {
  buildHierarchies();
  prepareSpace();
  findReach();
  prepareGathering();
}

function latticeOf(chart: i32, ofProbes: bool): Lattice {
  return ofProbes ? probesOf(chartAt(chart)) : luxelsOf(chartAt(chart));
}

function countPoints(firstSheet: i32, endSheet: i32, ofProbes: bool): i32 {
  const last = recordAt<Sheet>(scene.sheets, endSheet - 1);
  let count = 0;
  for (let i = recordAt<Sheet>(scene.sheets, firstSheet).firstChart; i < last.firstChart + last.chartCount; i++) {
    count += latticeOf(i, ofProbes).width * latticeOf(i, ofProbes).height;
  }
  return count;
}

/** Returns the address of each sheet's first sample, and of the end of the last. */
function placeSheets(firstSheet: i32, endSheet: i32, ofProbes: bool, samples: Samples, indices: usize): usize {
  const starts = allocateZeroed((<usize>(endSheet - firstSheet + 1)) << 2);
  for (let i = firstSheet; i < endSheet; i++) {
    const sheet = recordAt<Sheet>(scene.sheets, i);
    samples.firstShared = samples.count;
    for (let chart = sheet.firstChart; chart < sheet.firstChart + sheet.chartCount; chart++) {
      const lattice = latticeOf(chart, ofProbes);
      placeLattice(chartAt(chart), lattice, chart, sheet.model, samples, indices);
      indices += (<usize>(lattice.width * lattice.height)) << 2;
    }
    setInteger(starts, i - firstSheet + 1, samples.count);
  }
  return starts;
}

function beginResults(pointCount: i32): Results {
  const results = changetype<Results>(allocateZeroed(offsetof<Results>()));
  results.pointCount = pointCount;
  results.pointSamples = allocate((<usize>pointCount) << 2);
  return results;
}

function endResults(results: Results, samples: Samples): usize {
  results.sampleCount = samples.count;
  results.positions = samples.positions;
  results.owners = samples.owners;
  results.occlusions = occlusions;
  results.layers = layers;
  return changetype<usize>(results);
}

function gatherOnSheets(firstSheet: i32, endSheet: i32, results: Results): void {
  results.probePointCount = countPoints(firstSheet, endSheet, true);
  results.probePointProbes = allocate((<usize>results.probePointCount) << 2);
  const probes = Samples.create(results.probePointCount);
  const starts = placeSheets(firstSheet, endSheet, true, probes, results.probePointProbes);
  results.probeCount = probes.count;
  results.patchesSeen = allocate((<usize>(probes.count * PROBE_RAYS)) << 2);
  for (let i = firstSheet; i < endSheet; i++) {
    const sheet = recordAt<Sheet>(scene.sheets, i);
    for (let probe = integerAt(starts, i - firstSheet); probe < integerAt(starts, i - firstSheet + 1); probe++) {
      const patches = results.patchesSeen + ((<usize>(probe * PROBE_RAYS)) << 2);
      gatherAtProbe(vectorAt(probes.positions, probe), sheet, patches);
    }
  }
}

/** Measures the direct light on a range of sheets, and finds what their probes see. */
export function lightSheets(firstSheet: i32, endSheet: i32): usize {
  const results = beginResults(countPoints(firstSheet, endSheet, false));
  const samples = Samples.create(results.pointCount);
  const starts = placeSheets(firstSheet, endSheet, false, samples, results.pointSamples);
  beginLayers(samples);
  for (let i = 0; i < endSheet - firstSheet; i++) {
    lightSamples(recordAt<Sheet>(scene.sheets, firstSheet + i), integerAt(starts, i), integerAt(starts, i + 1));
  }
  gatherOnSheets(firstSheet, endSheet, results);
  return endResults(results, samples);
}

/** The same for points in the air, each of which is its own probe. */
export function lightAir(points: usize, count: i32, gathers: bool): usize {
  const results = beginResults(count);
  const samples = Samples.create(count);
  focusOn(splat(-1e9), splat(1e9));
  for (let i = 0; i < count; i++) {
    const point = vectorAt(points, i);
    setInteger(results.pointSamples, i, isBuried(point) ? NOWHERE : samples.add(point, splat(0), NOWHERE));
  }
  const sheet = changetype<Sheet>(allocateZeroed(sizeOf<Sheet>()));
  sheet.channels = 1;
  sheet.flags = SHEET_AIR | SHEET_DIRECTED;
  beginLayers(samples);
  lightSamples(sheet, 0, samples.count);
  results.probeCount = gathers ? samples.count : 0;
  results.patchesSeen = allocate((<usize>(results.probeCount * AIR_RAYS)) << 2);
  for (let i = 0; i < results.probeCount; i++) {
    gatherInAir(vectorAt(samples.positions, i), results.patchesSeen + ((<usize>(i * AIR_RAYS)) << 2));
  }
  return endResults(results, samples);
}

/** The `chart` of the nearest quad in a direction of length 1, or NOWHERE. */
export function trace(x: f32, y: f32, z: f32, towardsX: f32, towardsY: f32, towardsZ: f32): i32 {
  const hit = castRay(f32x4(x, y, z, 0), f32x4(towardsX, towardsY, towardsZ, 0), 1e7, 0, true);
  return hit === 0 ? NOWHERE : changetype<Quad>(hit).chart;
}

export function tracedDistance(): f32 {
  return hitDistance;
}

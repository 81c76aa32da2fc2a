// The light compiler's kernels. Every thread prepares the scene and measures some jobs; one accepts all of their
// measurements and develops them into lightmaps and the light grid.
import { allocate, mark, release } from "./arena";
import { bounceLight } from "./bounce";
import { layOutLattices, makeCharts } from "./charts";
import { squeeze } from "./color";
import { NOWHERE } from "./constants";
import { prepareDirt } from "./dirt";
import { prepareGathering } from "./gather";
import { writeGrid } from "./grid";
import { buildHierarchies } from "./hierarchy";
import { writeLightmaps } from "./lightmaps";
import { measureAir, measureSheets } from "./measure";
import { Measurements } from "./measurements";
import { makeQuads } from "./quads";
import { castRay, hitDistance } from "./ray";
import { findReach } from "./reach";
import { Quad } from "./records";
import { prepareReliefs } from "./relief";
import { chartAt, countOf, jobAt, luxelsOf, output, probesOf, scene, settings } from "./scene";
import { makeJobs } from "./sheets";
import { smoothNormals } from "./smoothing";
import { prepareSpace } from "./space";
import { stitchSeams } from "./stitch";

export { allocate, mark, release };

export function sceneAddress(): usize {
  return changetype<usize>(scene);
}

/** All that `trace` needs. */
export function prepareRays(): void {
  makeCharts();
  makeQuads();
  buildHierarchies();
}

/** Returns the number of jobs. */
export function prepareJobs(): i32 {
  smoothNormals();
  layOutLattices();
  makeJobs();
  prepareReliefs();
  prepareSpace();
  findReach();
  prepareGathering();
  if (settings().dirtDepth > 0) prepareDirt(settings().dirtDepth, settings().dirtRadians);
  return scene.jobCount;
}

/** Returns the address of the measurements, which end at the arena's mark. */
export function measure(job: i32): usize {
  return changetype<usize>(jobAt(job).sheetCount > 0 ? measureSheets(jobAt(job)) : measureAir(jobAt(job)));
}

export function accept(index: i32, measurements: usize): void {
  const job = jobAt(index);
  const block = changetype<Measurements>(measurements);
  block.settle();
  job.measurements = measurements;
  for (let i = job.firstChart, samples = block.pointSamples, probes = block.pointProbes; i < job.endChart; i++) {
    const chart = chartAt(i);
    chart.samples = samples;
    chart.probes = probes;
    samples += (<usize>countOf(luxelsOf(chart))) << 2;
    probes += (<usize>countOf(probesOf(chart))) << 2;
  }
}

export function measureHere(job: i32): void {
  const start = allocate(0);
  const block = measure(job);
  const bytes = mark() - block;
  memory.copy(start, block, bytes);
  release(start + bytes);
  accept(job, start);
}

/** Returns the address of the output. */
export function develop(): usize {
  if (settings().bounces > 0) bounceLight();
  writeLightmaps();
  stitchSeams();
  squeeze(output.luxels, output.luxelCount);
  squeeze(output.directions, output.directionCount);
  writeGrid();
  return changetype<usize>(output);
}

/** The surface of the nearest quad in a direction of length 1, or NOWHERE. */
export function trace(x: f32, y: f32, z: f32, towardsX: f32, towardsY: f32, towardsZ: f32): i32 {
  const hit = castRay(f32x4(x, y, z, 0), f32x4(towardsX, towardsY, towardsZ, 0), 1e7, 0, true);
  return hit === 0 ? NOWHERE : changetype<Quad>(hit).surface;
}

export function tracedDistance(): f32 {
  return hitDistance;
}

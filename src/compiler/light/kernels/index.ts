// The light compiler's kernels. Every thread prepares the scene and samples the light for some of the jobs. One thread
// then accepts all of the results and resolves them into lightmaps and the light grid.
//
//   chart    a surface in world space, with a lattice of luxels and a coarser one of probes
//   sheet    coplanar charts with the same settings, which can therefore share samples
//   job      a run of sheets, or a column of the light grid: the unit of work for a thread
//   sample   the position at which a point of a lattice is lit, moved out of any wall
//   tile     up to 64 neighbouring samples, which are lit together
//   layer    one colour for each sample of a job, from the lights of one style
//   probe    a sample that gathers bounced light
//   patch    the square between four probes, which emits bounced light
//   quad     a piece of a face with at most four corners: the primitive of the BVH (bounding volume hierarchy)

import { exists, none } from "../../../geometry/kernels/references";
import { NOWHERE, QUAD_FENCE, QUAD_GLASS, QUAD_OPAQUE, QUAD_SKY, QUAD_SWITCHED } from "./constants";
import { allocate, mark, release } from "./core/arena";
import { List, Records } from "./core/arrays";
import { isEmptyBvh, prepareCompactions } from "./rays/bvh";
import { buildBvh } from "./rays/bvh-build";
import { makeQuads } from "./rays/quads";
import { castRay, FAR, hitDistance } from "./rays/ray";
import { bounceLight } from "./resolve/bounce";
import { writeGrid } from "./resolve/grid";
import { writeLightmaps } from "./resolve/lightmaps";
import { applyAutoMinlight } from "./resolve/minlight";
import { compactOutput, newLightmaps, Output } from "./resolve/output";
import { writeSmoothNormals } from "./resolve/smooth-normals";
import { stitchSeams } from "./resolve/stitch";
import { prepareStitchMemo } from "./resolve/stitch-memo";
import { resampleDirectLight } from "./sample/direct";
import { prepareDisplacements } from "./sample/displaced";
import { prepareGathering } from "./sample/gather";
import { JobResult } from "./sample/job-result";
import { prepareOcclusionRays } from "./sample/occlusion-rays";
import { sampleGrid, sampleSheets } from "./sample/run-job";
import { prepareBsp } from "./scene/bsp";
import { countCorners, makeCharts } from "./scene/charts";
import { makeJobs, Schedule } from "./scene/jobs";
import { layOutLattices } from "./scene/lattice";
import { buildLightPvs } from "./scene/light-pvs";
import { smoothNormals } from "./scene/phong";
import { prepared } from "./scene/prepared";
import { Light, scene, WORLD } from "./scene/scene";

export { allocate, mark, release };

let schedule = none<Schedule>();

/** The caller fills in the `Scene` there before anything else. */
export function sceneAddress(): usize {
  return changetype<usize>(scene);
}

/** All that `trace` needs. */
export function prepareRays(): void {
  prepareCompactions();
  prepared.cornerCount = countCorners();
  prepared.charts = makeCharts(prepared.cornerCount);
  const quads = makeQuads();
  prepared.bvh = buildBvh(quads, (1 << QUAD_OPAQUE) | (1 << QUAD_SKY) | (1 << QUAD_FENCE));
  prepared.skyBvh = buildBvh(quads, 1 << QUAD_SKY);
  const filters = buildBvh(quads, (1 << QUAD_GLASS) | (1 << QUAD_SWITCHED));
  prepared.filterBvh = isEmptyBvh(filters) ? 0 : filters;
}

/** Follows `prepareRays`, and returns the number of jobs. */
export function prepareJobs(): i32 {
  smoothNormals();
  prepared.patchCount = layOutLattices();
  schedule = makeJobs();
  prepareDisplacements();
  prepareBsp();
  buildLightPvs();
  prepareGathering();
  prepareOcclusionRays();
  prepareStitchMemo(schedule.totalLuxels);
  return schedule.jobCount;
}

/** The result occupies the arena from its own address up to the mark. */
export function runJob(index: i32): JobResult {
  const job = schedule.jobs[index];
  return job.isGrid ? sampleGrid(job) : sampleSheets(job);
}

/** Takes a copy of what `runJob` returned, on this thread or any other. */
export function accept(job: i32, result: JobResult): void {
  result.relocate(schedule.jobs[job]);
}

/** Runs a job and accepts it. The result is moved down over the job's scratch memory, which is then freed. */
export function runJobHere(job: i32): void {
  const start = allocate(0);
  const made = changetype<usize>(runJob(job));
  const bytes = mark() - made;
  memory.copy(start, made, bytes);
  release(start + bytes);
  accept(job, changetype<JobResult>(start));
}

/**
 * Follows an edit to the lights of a scene that `isEditable`, once every job is accepted. The list has the old lights
 * and the new, each in their order, and `relightJob`, which must follow for every job, is told which are which.
 * Returns the number of jobs.
 */
export function replaceLights(lights: Records<Light>, count: i32): i32 {
  scene.lights = lights;
  scene.lightCount = count;
  buildLightPvs();
  return schedule.jobCount;
}

/** Returns whether the job has gained a layer, which lies in the arena and so must not be released. */
export function relightJob(index: i32, edits: List<u8>): bool {
  const job = schedule.jobs[index];
  const layers = job.result.layers;
  const start = mark();
  const layerCount = layers.count;
  resampleDirectLight(layers, job.sheets, job.result.samplesOf(job), edits);
  if (layers.count === layerCount) release(start);
  return layers.count > layerCount;
}

/** Once every job is accepted. It leaves their results as they are, so the arena can be released to where it was. */
export function resolve(): Output {
  const output = newLightmaps(schedule.totalLuxels);
  bounceLight(output, schedule.jobs, schedule.jobCount);
  writeGrid(output, schedule.jobs, schedule.jobCount);
  applyAutoMinlight(schedule.jobs, schedule.jobCount);
  writeLightmaps(output, schedule);
  stitchSeams(output, schedule.litCharts, schedule.litCount);
  writeSmoothNormals(output);
  compactOutput(output);
  return output;
}

let lastDistance: f32 = 0;

/** The surface of the nearest quad in a direction of length 1, or NOWHERE. */
export function trace(x: f32, y: f32, z: f32, towardsX: f32, towardsY: f32, towardsZ: f32): i32 {
  const origin = f32x4(x, y, z, 0);
  const direction = f32x4(towardsX, towardsY, towardsZ, 0);
  const hit = castRay(prepared.bvh, origin, direction, FAR, WORLD);
  if (!exists(hit)) return NOWHERE;
  lastDistance = hitDistance(hit, origin, direction);
  return hit.surface;
}

/** How far away the last hit of `trace` was. An export can return only one number. */
export function tracedDistance(): f32 {
  return lastDistance;
}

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

import { exists } from "../../../geometry/kernels/references";
import { NOWHERE } from "./constants";
import { allocate, mark, release } from "./core/arena";
import { allQuads, buildBvhs } from "./rays/bvh-build";
import { makeQuads } from "./rays/quads";
import { castRay, FAR, hitDistance } from "./rays/ray";
import { bounceLight } from "./resolve/bounce";
import { writeGrid } from "./resolve/grid";
import { writeLightmaps } from "./resolve/lightmaps";
import { compactOutput, Output, output } from "./resolve/output";
import { stitchSeams } from "./resolve/stitch";
import { prepareDisplacements } from "./sample/displaced";
import { prepareGathering } from "./sample/gather";
import { JobResult } from "./sample/job-result";
import { prepareOcclusionRays } from "./sample/occlusion-rays";
import { sampleGrid, sampleSheets } from "./sample/run-job";
import { prepareBsp } from "./scene/bsp";
import { makeCharts } from "./scene/charts";
import { jobCount, jobs, makeJobs } from "./scene/jobs";
import { layOutLattices } from "./scene/lattice";
import { buildLightPvs } from "./scene/light-pvs";
import { smoothNormals } from "./scene/phong";
import { scene, WORLD } from "./scene/scene";

export { allocate, mark, release };

/** The caller fills in the `Scene` there before anything else. */
export function sceneAddress(): usize {
  return changetype<usize>(scene);
}

/** All that `trace` needs. */
export function prepareRays(): void {
  makeCharts();
  makeQuads();
  buildBvhs();
}

/** Follows `prepareRays`, and returns the number of jobs. */
export function prepareJobs(): i32 {
  smoothNormals();
  layOutLattices();
  makeJobs();
  prepareDisplacements();
  prepareBsp();
  buildLightPvs();
  prepareGathering();
  prepareOcclusionRays();
  return jobCount;
}

/** The result occupies the arena from its own address up to the mark. */
export function runJob(job: i32): JobResult {
  return jobs[job].isGrid ? sampleGrid(jobs[job]) : sampleSheets(jobs[job]);
}

/** Takes a copy of what `runJob` returned, on this thread or any other. */
export function accept(job: i32, result: JobResult): void {
  result.relocate(jobs[job]);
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

/** Once every job is accepted. */
export function resolve(): Output {
  bounceLight();
  writeLightmaps();
  stitchSeams();
  writeGrid();
  compactOutput();
  return output;
}

/** The surface of the nearest quad in a direction of length 1, or NOWHERE. */
export function trace(x: f32, y: f32, z: f32, towardsX: f32, towardsY: f32, towardsZ: f32): i32 {
  const hit = castRay(allQuads, f32x4(x, y, z, 0), f32x4(towardsX, towardsY, towardsZ, 0), FAR, WORLD);
  return exists(hit) ? hit.surface : NOWHERE;
}

export function tracedDistance(): f32 {
  return hitDistance;
}

// The light compiler's kernels. Every thread prepares the scene and measures some jobs; one accepts all of their
// measurements and develops them into lightmaps and the light grid.
//
//   chart    a surface as it stands in the world, with a lattice of luxels and a coarser one of probes
//   sheet    coplanar charts that are lit alike, and so can share samples
//   job      a run of sheets, or a column of the light grid: what one thread measures at a time
//   sample   the place at which a point of a lattice is measured, out of the way of walls
//   tile     up to 64 neighbouring samples, which are lit together
//   layer    one colour for each sample of a job, from the lights of one style
//   probe    a sample that gathers bounced light
//   patch    the square between four probes, from which bounced light leaves
//   quad     a piece of a face, as rays see it

import { exists } from "../../../geometry/kernels/references";
import { NOWHERE } from "./constants";
import { allocate, mark, release } from "./core/arena";
import { bounceLight } from "./develop/bounce";
import { writeGrid } from "./develop/grid";
import { writeLightmaps } from "./develop/lightmaps";
import { Output, output, squeezeOutput } from "./develop/output";
import { stitchSeams } from "./develop/stitch";
import { prepareFeelers } from "./measure/feelers";
import { prepareGathering } from "./measure/gather";
import { measureGrid, measureSheets } from "./measure/measure";
import { Measurements } from "./measure/measurements";
import { prepareReliefs } from "./measure/relief";
import { allQuads, buildHierarchies } from "./rays/hierarchy";
import { makeQuads } from "./rays/quads";
import { castRay, FAR, hitDistance } from "./rays/ray";
import { makeCharts } from "./scene/charts";
import { jobCount, jobs, makeJobs } from "./scene/jobs";
import { layOutLattices } from "./scene/lattice";
import { findReach } from "./scene/reach";
import { scene, WORLD } from "./scene/scene";
import { smoothNormals } from "./scene/smoothing";
import { prepareSpace } from "./scene/space";

export { allocate, mark, release };

/** The caller fills in the `Scene` there before anything else. */
export function sceneAddress(): usize {
  return changetype<usize>(scene);
}

/** All that `trace` needs. */
export function prepareRays(): void {
  makeCharts();
  makeQuads();
  buildHierarchies();
}

/** Follows `prepareRays`, and returns the number of jobs. */
export function prepareJobs(): i32 {
  smoothNormals();
  layOutLattices();
  makeJobs();
  prepareReliefs();
  prepareSpace();
  findReach();
  prepareGathering();
  prepareFeelers();
  return jobCount;
}

/** The measurements end at the arena's mark. */
export function measure(job: i32): Measurements {
  return jobs[job].isGrid ? measureGrid(jobs[job]) : measureSheets(jobs[job]);
}

/** Takes a copy of what `measure` gave, on this thread or any other. */
export function accept(job: i32, measurements: Measurements): void {
  measurements.settle(jobs[job]);
}

/** Measures and accepts. The measurements move down over the memory that it took to make them. */
export function measureHere(job: i32): void {
  const start = allocate(0);
  const made = changetype<usize>(measure(job));
  const bytes = mark() - made;
  memory.copy(start, made, bytes);
  release(start + bytes);
  accept(job, changetype<Measurements>(start));
}

/** Once every job is accepted. */
export function develop(): Output {
  bounceLight();
  writeLightmaps();
  stitchSeams();
  writeGrid();
  squeezeOutput();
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

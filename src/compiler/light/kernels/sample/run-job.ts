// Runs one job: samples the direct light on some sheets or on a column of the light grid, and traces their probes.

import { splat } from "../../../../geometry/kernels/vector";
import { NOWHERE } from "../constants";
import { plusScaled } from "../core/lanes";
import { isInSolid, narrowToBox } from "../scene/bsp";
import { Chart } from "../scene/charts";
import { Job } from "../scene/jobs";
import { Lattice } from "../scene/lattice";
import { Settings, scene } from "../scene/scene";
import { sampleDirectLight } from "./direct";
import { AIR_RAYS, gather, PROBE_RAYS } from "./gather";
import { JobResult } from "./job-result";
import { placeLattice } from "./placement";
import { Samples } from "./samples";

function latticeOf(chart: Chart, ofProbes: bool): Lattice {
  return ofProbes ? chart.probes : chart.luxels;
}

/** For one kind of lattice, on all of a job's sheets. */
function placeSamples(job: Job, ofProbes: bool): Samples {
  let pointCount = 0;
  for (let i = 0; i < job.chartCount; i++) pointCount += latticeOf(job.charts[i], ofProbes).count;
  const samples = Samples.create(pointCount, job.sheetCount);
  if (pointCount === 0) return samples;
  let ofPoints = samples.ofPoints;
  for (let i = 0; i < job.sheetCount; i++) {
    const sheet = job.sheets[i];
    for (let j = 0; j < sheet.chartCount; j++) {
      const lattice = latticeOf(sheet.charts[j], ofProbes);
      placeLattice(sheet.charts[j], lattice, samples, ofPoints);
      ofPoints = ofPoints.from(lattice.count);
    }
    samples.endSheet();
  }
  return samples;
}

export function sampleSheets(job: Job): JobResult {
  const luxels = placeSamples(job, false);
  const probes = placeSamples(job, true);
  const layers = sampleDirectLight(job.sheets, luxels);
  return JobResult.pack(luxels, layers, probes, gather(job.sheets, probes, PROBE_RAYS), PROBE_RAYS);
}

function gridPointAt(x: i32, y: i32, z: i32): v128 {
  return plusScaled(scene.settings.gridOrigin, f32x4(<f32>x, <f32>y, <f32>z, 0), scene.settings.gridSpacing);
}

/** The points of a job's column of the grid that are not in walls. */
function placeGridSamples(job: Job, settings: Settings): Samples {
  const samples = Samples.create(job.width * job.depth * settings.gridHeight, 1);
  for (let z = 0, point = 0; z < settings.gridHeight; z++) {
    for (let y = job.front; y < job.front + job.depth; y++) {
      narrowToBox(gridPointAt(job.left, y, z), gridPointAt(job.left + job.width - 1, y, z));
      for (let x = job.left; x < job.left + job.width; x++) {
        const position = gridPointAt(x, y, z);
        samples.ofPoints[point++] = isInSolid(position) ? NOWHERE : samples.add(position, splat(0), NOWHERE);
      }
    }
  }
  samples.endSheet();
  return samples;
}

/** Each sample in the air is its own probe. */
export function sampleGrid(job: Job): JobResult {
  const samples = placeGridSamples(job, scene.settings);
  const probes = scene.settings.bounces > 0 ? samples : Samples.create(0, 1);
  const layers = sampleDirectLight(job.sheets, samples);
  return JobResult.pack(samples, layers, probes, gather(job.sheets, probes, AIR_RAYS), AIR_RAYS);
}

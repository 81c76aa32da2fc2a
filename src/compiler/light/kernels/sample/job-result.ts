// What a job produces, packed in one block of memory so that it can be copied from one thread to another.

import { exists } from "../../../../geometry/kernels/references";
import { List, zeroedRecords } from "../core/arrays";
import { Job } from "../scene/jobs";
import { scene } from "../scene/scene";
import { LAYER_COUNT, Layers } from "./layers";
import { Samples } from "./samples";

function moved<Reference>(reference: Reference, by: usize): Reference {
  return changetype<Reference>(changetype<usize>(reference) + by);
}

@unmanaged
export class JobResult {
  /** The address that the references below were written for. */
  private home: usize;
  /** The sample of each luxel, chart by chart, or of each point of the grid. It may be NOWHERE. */
  pointSamples: List<i32>;
  /** For each sample: x, y, z and its occlusion. */
  positions: List<v128>;
  /** For each sample, a surface that uses it. */
  owners: List<i32>;
  layers: Layers;
  sampleCount: i32;
  /** As in `Samples`. The normals are kept only if the scene `isEditable`. */
  normals: List<v128>;
  sheetStarts: List<i32>;

  /** The probe of each point of the charts' probe lattices, or NOWHERE. */
  pointProbes: List<i32>;
  /** For each ray of each probe, its hit as `gather` packs it. */
  patchesSeen: List<i32>;
  probeCount: i32;
  raysPerProbe: i32;
  /** While the light is resolved: what each probe received in the latest bounce, and by style in all of them. */
  latest: List<v128>;
  received: Layers;

  /** Copies all that is worth keeping to the end of the arena. */
  static pack(samples: Samples, layers: Layers, probes: Samples, patchesSeen: List<i32>, rays: i32): JobResult {
    const packed = zeroedRecords<JobResult>(1)[0];
    packed.home = changetype<usize>(packed);
    packed.pointSamples = samples.ofPoints.copy(samples.pointCount);
    packed.positions = samples.positions.copy(samples.count);
    packed.owners = samples.owners.copy(samples.count);
    packed.layers = layers.copy();
    packed.sampleCount = samples.count;
    packed.normals = samples.normals.copy(scene.isEditable ? samples.count : 0);
    packed.sheetStarts = samples.sheetStarts.copy(samples.sheetCount + 1);
    packed.pointProbes = probes.ofPoints.copy(probes.pointCount);
    packed.patchesSeen = patchesSeen.copy(probes.count * rays);
    packed.probeCount = probes.count;
    packed.raysPerProbe = rays;
    return packed;
  }

  /** As much of the samples as it takes to light them again. */
  samplesOf(job: Job): Samples {
    const samples = zeroedRecords<Samples>(1)[0];
    samples.count = this.sampleCount;
    samples.positions = this.positions;
    samples.normals = this.normals;
    samples.sheetStarts = this.sheetStarts;
    samples.sheetCount = job.sheetCount;
    return samples;
  }

  /** Fixes the pointers of a copy that has reached its final address, and attaches it to the job and its charts. */
  relocate(job: Job): void {
    const by = changetype<usize>(this) - this.home;
    this.pointSamples = moved(this.pointSamples, by);
    this.positions = moved(this.positions, by);
    this.owners = moved(this.owners, by);
    this.normals = moved(this.normals, by);
    this.sheetStarts = moved(this.sheetStarts, by);
    this.pointProbes = moved(this.pointProbes, by);
    this.patchesSeen = moved(this.patchesSeen, by);
    this.layers = moved(this.layers, by);
    const table = moved(this.layers.table, by);
    this.layers.table = table;
    for (let i = 0; i < LAYER_COUNT; i++) if (exists(table[i])) table[i] = moved(table[i], by);

    job.result = this;
    for (let i = 0, luxel = 0, probe = 0; i < job.chartCount; i++) {
      const chart = job.charts[i];
      chart.luxels.samples = this.pointSamples.from(luxel);
      chart.probes.samples = this.pointProbes.from(probe);
      luxel += chart.luxels.count;
      probe += chart.probes.count;
    }
  }
}

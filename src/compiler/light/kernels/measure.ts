// A job: the direct light on some sheets or on a block of the light grid, and what their probes see.
import { allocate, allocateZeroed } from "./arena";
import { AIR_RAYS, NOWHERE, PROBE_RAYS, SHEET_AIR, SHEET_DIRECTED } from "./constants";
import { beginLayers, layers, lightSamples } from "./direct";
import { gather } from "./gather";
import { Measurements } from "./measurements";
import { placeLattice } from "./placement";
import { Job, Lattice, Sheet, sizeOf } from "./records";
import { Samples } from "./samples";
import { chartAt, countOf, luxelsOf, probesOf, settings, sheetAt } from "./scene";
import { focusOn, isBuried } from "./space";
import { addScaled, integerAt, setInteger, splat } from "./vector";

/** One kind of lattice, placed on all of a job's sheets. */
@unmanaged
class Placing {
  samples: Samples;
  pointCount: i32;
  pointSamples: usize;
  /** The first sample of each sheet, and the end of the last. */
  starts: usize;
}

function latticeOf(chart: i32, ofProbes: bool): Lattice {
  return ofProbes ? probesOf(chartAt(chart)) : luxelsOf(chartAt(chart));
}

function placeSheets(job: Job, ofProbes: bool): Placing {
  const placing = changetype<Placing>(allocateZeroed(offsetof<Placing>()));
  for (let i = job.firstChart; i < job.endChart; i++) placing.pointCount += countOf(latticeOf(i, ofProbes));
  const samples = Samples.create(placing.pointCount);
  placing.samples = samples;
  placing.pointSamples = allocate((<usize>placing.pointCount) << 2);
  placing.starts = allocateZeroed((<usize>(job.sheetCount + 1)) << 2);
  let indices = placing.pointSamples;
  for (let i = 0; i < job.sheetCount && placing.pointCount > 0; i++) {
    const sheet = sheetAt(job.firstSheet + i);
    samples.firstShared = samples.count;
    for (let chart = sheet.firstChart; chart < sheet.firstChart + sheet.chartCount; chart++) {
      placeLattice(chart, latticeOf(chart, ofProbes), samples, indices);
      indices += (<usize>countOf(latticeOf(chart, ofProbes))) << 2;
    }
    setInteger(placing.starts, i + 1, samples.count);
  }
  return placing;
}

export function measureSheets(job: Job): Measurements {
  const luxels = placeSheets(job, false);
  const probes = placeSheets(job, true);
  const patchesSeen = allocate((<usize>(probes.samples.count * PROBE_RAYS)) << 2);
  beginLayers(luxels.samples);
  for (let i = 0; i < job.sheetCount; i++) {
    const sheet = sheetAt(job.firstSheet + i);
    lightSamples(sheet, integerAt(luxels.starts, i), integerAt(luxels.starts, i + 1));
    gather(sheet, probes.samples, integerAt(probes.starts, i), integerAt(probes.starts, i + 1), patchesSeen);
  }
  const block = Measurements.begin(luxels.samples, layers);
  block.probeCount = probes.samples.count;
  block.pointSamples = block.append(luxels.pointSamples, luxels.pointCount << 2);
  block.pointProbes = block.append(probes.pointSamples, probes.pointCount << 2);
  block.patchesSeen = block.append(patchesSeen, (block.probeCount * PROBE_RAYS) << 2);
  return block;
}

/** Each open point is its own probe. */
export function measureAir(job: Job): Measurements {
  const count = job.width * job.depth * settings().gridHeight;
  const pointSamples = allocate((<usize>count) << 2);
  const samples = Samples.create(count);
  focusOn(splat(-1e9), splat(1e9));
  for (let i = 0; i < count; i++) {
    const row = i / job.width;
    const steps = f32x4(
      <f32>(job.left + (i % job.width)),
      <f32>(job.front + (row % job.depth)),
      <f32>(row / job.depth),
      0,
    );
    const point = addScaled(settings().gridOrigin, steps, settings().gridSpacing);
    setInteger(pointSamples, i, isBuried(point) ? NOWHERE : samples.add(point, splat(0), NOWHERE));
  }
  const sheet = changetype<Sheet>(allocateZeroed(sizeOf<Sheet>()));
  sheet.channels = 1;
  sheet.flags = SHEET_AIR | SHEET_DIRECTED;
  beginLayers(samples);
  lightSamples(sheet, 0, samples.count);
  const probeCount = settings().bounces > 0 ? samples.count : 0;
  const patchesSeen = allocate((<usize>(probeCount * AIR_RAYS)) << 2);
  gather(sheet, samples, 0, probeCount, patchesSeen);
  const block = Measurements.begin(samples, layers);
  block.probeCount = probeCount;
  block.pointSamples = block.append(pointSamples, count << 2);
  block.patchesSeen = block.append(patchesSeen, (probeCount * AIR_RAYS) << 2);
  return block;
}

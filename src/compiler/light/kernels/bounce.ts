// Bounced light. Each probe's rays were traced once, to the patches that they end on. A bounce is then only sums: a
// probe receives the mean of what its patches give off, and a patch gives off a share of what its four probes received.
import { allocate, allocateZeroed } from "./arena";
import { brightnessOf, cleanness } from "./color";
import { AIR_RAYS, LAYER_DIRECTION, LAYER_MINIMUM, NOWHERE, PROBE_RAYS, SHEET_TWO_SIDED } from "./constants";
import { cellOf, coordinatesIn, patchCountOf, patchOf } from "./lattice";
import { Measurements } from "./measurements";
import { Chart } from "./records";
import { chartAt, countOf, jobAt, luxelsOf, measurementsOf, probesOf, scene, settings } from "./scene";
import {
  add,
  addScaled,
  blend,
  floatAt,
  greatest,
  integerAt,
  least,
  multiply,
  scale,
  setFloat,
  setVector,
  splat,
  subtract,
  vectorAt,
  wOf,
  xOf,
  yOf,
} from "./vector";

/** Light beyond what a luxel can hold, as next to an inverse-square light, would spatter the probes that see it. */
const BRIGHTEST_SOURCE: f32 = 3 * 1024;

/** What each patch gives off in this bounce. Before the first is a dark one, for NOWHERE. */
let patches: usize = 0;

function reflectanceOf(chart: Chart): v128 {
  return scale(chart.material.reflectance, chart.rules.bounces);
}

/** That receive bounced light. Probes that gather from two give the mean of them. */
function sidesOf(chart: Chart): f32 {
  return (chart.rules.litChannels & 1) === 0 ? 0 : (chart.flags & SHEET_TWO_SIDED) !== 0 ? 2 : 1;
}

/** The mean direct light of the luxels on each of a chart's patches. A patch with none takes the chart's mean. */
function receiveDirect(chart: Chart, block: Measurements, layer: usize, own: usize): void {
  const probes = probesOf(chart);
  const count = countOf(luxelsOf(chart));
  let total = splat(0);
  for (let i = 0; i < count; i++) {
    const sample = integerAt(chart.samples, i);
    const light = vectorAt(layer, sample);
    const brightness = brightnessOf(light);
    const share: f32 =
      brightness > 0
        ? (wOf(light) / brightness) * (brightness > BRIGHTEST_SOURCE ? BRIGHTEST_SOURCE / brightness : 1)
        : 0;
    const counted = f32x4.replace_lane(scale(light, share), 3, 1);
    const patch = patchOf(probes, vectorAt(block.positions, sample));
    setVector(own, patch, add(vectorAt(own, patch), counted));
    total = add(total, counted);
  }
  for (let i = 0; i < patchCountOf(probes); i++) {
    const sum = wOf(vectorAt(own, i)) > 0 ? vectorAt(own, i) : total;
    setVector(own, i, scale(multiply(sum, reflectanceOf(chart)), settings().bounceScale / wOf(sum)));
  }
}

/** The light of the four probes round one patch, blended. */
function betweenProbes(chart: Chart, light: usize, column: i32, row: i32, across: f32, down: f32): v128 {
  const probes = probesOf(chart);
  const point = row * probes.width + column;
  const below = point + probes.width;
  const points = chart.probes;
  const upper = blend(vectorAt(light, integerAt(points, point)), vectorAt(light, integerAt(points, point + 1)), across);
  return blend(
    upper,
    blend(vectorAt(light, integerAt(points, below)), vectorAt(light, integerAt(points, below + 1)), across),
    down,
  );
}

function hasProbes(chart: Chart): bool {
  return integerAt(chart.probes, 0) !== NOWHERE;
}

function receiveBounced(chart: Chart, block: Measurements, own: usize): void {
  const probes = probesOf(chart);
  for (let row = 0, at = 0; row < probes.height - 1; row++) {
    for (let column = 0; column < probes.width - 1; column++) {
      setVector(own, at++, multiply(betweenProbes(chart, block.latest, column, row, 0.5, 0.5), reflectanceOf(chart)));
    }
  }
}

function giveOff(job: i32, style: i32, isFirst: bool): void {
  const block = measurementsOf(job);
  for (let i = jobAt(job).firstChart; i < jobAt(job).endChart; i++) {
    const chart = chartAt(i);
    const own = patches + ((<usize>chart.firstPatch) << 4);
    if (!hasProbes(chart) || integerAt(chart.samples, 0) === NOWHERE) continue;
    if (!isFirst) receiveBounced(chart, block, own);
    else if (block.layer(style) !== 0) receiveDirect(chart, block, block.layer(style), own);
  }
}

function gather(block: Measurements, rays: i32): void {
  let seen = block.patchesSeen;
  for (let probe = 0; probe < block.probeCount; probe++) {
    let even = splat(0);
    let odd = splat(0);
    for (let ray = 0; ray < rays; ray += 2, seen += 8) {
      even = add(even, vectorAt(patches, integerAt(seen, 0)));
      odd = add(odd, vectorAt(patches, integerAt(seen, 1)));
    }
    const mean = scale(add(even, odd), 1 / <f32>rays);
    setVector(block.latest, probe, mean);
    setVector(block.received, probe, add(vectorAt(block.received, probe), mean));
  }
}

/** Adds what the probes received to the samples between them. */
function spread(block: Measurements, style: i32): void {
  let brightest = splat(0);
  for (let i = 0; i < block.probeCount; i++) brightest = greatest(brightest, vectorAt(block.received, i));
  if (brightnessOf(brightest) * settings().range < 0.5) return;
  const layer = block.needLayer(style);
  const directions = block.layer(LAYER_DIRECTION);
  for (let sample = 0; sample < block.sampleCount; sample++) {
    const chart = chartAt(integerAt(block.owners, sample));
    if (!hasProbes(chart)) continue;
    const position = vectorAt(block.positions, sample);
    const coordinates = coordinatesIn(probesOf(chart), position);
    const cell = cellOf(probesOf(chart), coordinates);
    const within = least(greatest(subtract(coordinates, cell), splat(0)), splat(1));
    const share = sidesOf(chart) * cleanness(wOf(position), settings().bounceDirtScale, settings().dirtGain);
    const light = betweenProbes(chart, block.received, <i32>xOf(cell), <i32>yOf(cell), xOf(within), yOf(within));
    setVector(layer, sample, addScaled(vectorAt(layer, sample), light, share));
    // It comes from no one direction, so it shortens the vector.
    if (directions !== 0)
      setFloat(directions, 4 * sample + 3, floatAt(directions, 4 * sample + 3) + share * brightnessOf(light));
  }
}

function bounceStyle(style: i32): void {
  for (let job = 0; job < scene.jobCount; job++) {
    memory.fill(measurementsOf(job).received, 0, (<usize>measurementsOf(job).probeCount) << 4);
  }
  for (let bounce = 0; bounce < settings().bounces; bounce++) {
    memory.fill(patches, 0, (<usize>scene.patchCount) << 4);
    for (let job = 0; job < scene.jobCount; job++) giveOff(job, style, bounce === 0);
    for (let job = 0; job < scene.jobCount; job++)
      gather(measurementsOf(job), jobAt(job).sheetCount > 0 ? PROBE_RAYS : AIR_RAYS);
  }
  for (let job = 0; job < scene.jobCount; job++) if (jobAt(job).sheetCount > 0) spread(measurementsOf(job), style);
}

function shines(style: i32): bool {
  for (let job = 0; job < scene.jobCount; job++) if (measurementsOf(job).layer(style) !== 0) return true;
  return false;
}

/** Style 0 goes last, so that what the points of the light grid have received is the steady light. */
export function bounceLight(): void {
  patches = allocateZeroed((<usize>(scene.patchCount + 1)) << 4) + 16;
  for (let job = 0; job < scene.jobCount; job++) {
    const block = measurementsOf(job);
    block.latest = allocate((<usize>block.probeCount) << 4);
    block.received = allocate((<usize>block.probeCount) << 4);
  }
  for (let style = settings().firstBouncedStyle; style < LAYER_MINIMUM; style++) if (shines(style)) bounceStyle(style);
  bounceStyle(0);
}

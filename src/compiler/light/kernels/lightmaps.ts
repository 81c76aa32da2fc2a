// Turns the light at the samples into each chart's layers of luxels. A surface has room for four styles, and keeps the
// brightest. Minimum lights set a floor under direct and bounced light together, and negative lights come last.
import { allocate, allocateZeroed } from "./arena";
import { brightnessOf, cleanness, expose, pack, packDirection, unpack } from "./color";
import {
  LAYER_DIRECTION,
  LAYER_MINIMUM,
  LAYER_SUBTRACT,
  NOWHERE,
  SHEET_DIRECTED,
  STYLES_PER_SURFACE,
  UNUSED_STYLE,
} from "./constants";
import { firstOf } from "./level";
import { Measurements } from "./measurements";
import { Chart } from "./records";
import { chartAt, countOf, jobAt, luxelsOf, measurementsOf, output, scene, settings } from "./scene";
import {
  add,
  greatest,
  greatestLane,
  integerAt,
  scale,
  setInteger,
  setVector,
  subtract,
  vectorAt,
  wOf,
} from "./vector";

/** A style that gives a surface no luxel this bright is not worth a layer, which the renderer must add up as it changes. */
const FAINTEST_STYLE = 3;

/** The styles that shine in the job in hand, in order, and how bright each is on the chart in hand. */
const styles = memory.data(LAYER_MINIMUM * 4, 4);
const peaks = memory.data(LAYER_MINIMUM * 4, 4);
let styleCount = 0;

export function applyLocalLimits(block: Measurements, sample: i32, light: v128): v128 {
  if (block.layer(LAYER_MINIMUM) !== 0) light = greatest(light, vectorAt(block.layer(LAYER_MINIMUM), sample));
  return block.layer(LAYER_SUBTRACT) === 0 ? light : subtract(light, vectorAt(block.layer(LAYER_SUBTRACT), sample));
}

/** Overwrites the start of each layer with a packed colour, or direction, for each sample. */
function exposeSamples(block: Measurements): void {
  const steady = block.needLayer(0);
  const directions = block.layer(LAYER_DIRECTION);
  for (let sample = 0; sample < block.sampleCount; sample++) {
    const share = cleanness(wOf(vectorAt(block.positions, sample)), settings().minlightDirtScale, settings().dirtGain);
    const lit = vectorAt(steady, sample);
    const light = applyLocalLimits(
      block,
      sample,
      greatest(lit, scale(chartAt(integerAt(block.owners, sample)).rules.minlight, share)),
    );
    setInteger(steady, sample, expose(light));
    if (directions === 0) continue;
    const sum = vectorAt(directions, sample);
    setInteger(
      directions,
      sample,
      packDirection(scale(sum, 1 / (wOf(sum) + max<f32>(1e-6, brightnessOf(subtract(light, lit)))))),
    );
  }
  styleCount = 1;
  for (let style = 1; style < LAYER_MINIMUM; style++) {
    const layer = block.layer(style);
    if (layer === 0) continue;
    setInteger(styles, styleCount++, style);
    for (let sample = 0; sample < block.sampleCount; sample++)
      setInteger(layer, sample, expose(vectorAt(layer, sample)));
  }
}

function peakOf(chart: Chart, colors: usize): i32 {
  let peak = i32x4.splat(0);
  for (let i = countOf(luxelsOf(chart)) - 1; i >= 0; i--) {
    peak = i8x16.max_u(peak, i32x4.splat(integerAt(colors, integerAt(chart.samples, i))));
  }
  return <i32>greatestLane(unpack(i32x4.extract_lane(peak, 0)));
}

/** Leaves a peak above 0 for the styles that the chart keeps. */
function chooseStyles(chart: Chart, block: Measurements): void {
  let kept = 0;
  for (let i = 0; i < styleCount; i++) {
    const peak = peakOf(chart, block.layer(integerAt(styles, i)));
    setInteger(peaks, i, i > 0 && peak < FAINTEST_STYLE ? 0 : peak);
    if (integerAt(peaks, i) > 0) kept++;
  }
  for (; kept > STYLES_PER_SURFACE; kept--) {
    let faintest = 0;
    for (let i = 1; i < styleCount; i++) {
      const peak = integerAt(peaks, i);
      if (peak > 0 && (integerAt(peaks, faintest) === 0 || peak <= integerAt(peaks, faintest))) faintest = i;
    }
    setInteger(peaks, faintest, 0);
  }
}

/** Without `values`, every luxel takes the fallback. Returns the end of the layer. */
function writeLayer(to: usize, first: i32, chart: Chart, values: usize, fallback: i32): i32 {
  const count = countOf(luxelsOf(chart));
  for (let i = 0; i < count; i++)
    setInteger(to, first + i, values === 0 ? fallback : integerAt(values, integerAt(chart.samples, i)));
  return first + count;
}

function isHidden(chart: Chart): bool {
  return integerAt(chart.samples, 0) === NOWHERE;
}

function setRange(ranges: usize, surface: i32, first: i32, end: i32): void {
  setInteger(ranges, 2 * surface, first);
  setInteger(ranges, 2 * surface + 1, end - first);
}

function writeChart(chart: Chart, block: Measurements): void {
  const firstLuxel = output.luxelCount;
  let nextStyle = output.styles + <usize>(chart.surface * STYLES_PER_SURFACE);
  if (isHidden(chart)) {
    store<u8>(nextStyle, 0);
    output.luxelCount = writeLayer(output.luxels, firstLuxel, chart, 0, expose(chart.rules.minlight));
  } else {
    chooseStyles(chart, block);
    for (let i = 0; i < styleCount; i++) {
      if (integerAt(peaks, i) === 0) continue;
      store<u8>(nextStyle++, integerAt(styles, i));
      output.luxelCount = writeLayer(output.luxels, output.luxelCount, chart, block.layer(integerAt(styles, i)), 0);
    }
  }
  setRange(output.luxelRanges, chart.surface, firstLuxel, output.luxelCount);
  if ((chart.flags & SHEET_DIRECTED) === 0) return;
  const first = output.directionCount;
  const values: usize = isHidden(chart) ? 0 : block.layer(LAYER_DIRECTION);
  output.directionCount = writeLayer(output.directions, first, chart, values, packDirection(f32x4.splat(0)));
  setRange(output.directionRanges, chart.surface, first, output.directionCount);
}

export function styleOf(chart: Chart, layer: i32): i32 {
  return load<u8>(output.styles + <usize>(chart.surface * STYLES_PER_SURFACE + layer));
}

/** A face of a door that is hidden in the wall until it moves takes the mean steady light of the rest of the door. */
function lightHiddenFaces(): void {
  const sums = allocateZeroed((<usize>scene.modelCount) << 4);
  for (let i = 0; i < scene.chartCount; i++) {
    const chart = chartAt(i);
    if (chart.model === 0 || isHidden(chart)) continue;
    const isLit = styleOf(chart, 0) === 0;
    for (let luxel = 0; luxel < countOf(luxelsOf(chart)); luxel++) {
      const color = isLit ? integerAt(output.luxels, firstOf(output.luxelRanges, chart.surface) + luxel) : 0;
      setVector(sums, chart.model, add(vectorAt(sums, chart.model), unpack(color | (1 << 24))));
    }
  }
  for (let i = 0; i < scene.chartCount; i++) {
    const chart = chartAt(i);
    const sum = vectorAt(sums, chart.model);
    if (isHidden(chart) && wOf(sum) > 0)
      writeLayer(output.luxels, firstOf(output.luxelRanges, chart.surface), chart, 0, pack(scale(sum, 1 / wOf(sum))));
  }
}

export function writeLightmaps(): void {
  let pointCount: usize = 0;
  for (let i = 0; i < scene.chartCount; i++) pointCount += countOf(luxelsOf(chartAt(i)));
  // Pages that are never touched cost nothing, so there is room for the worst case.
  output.luxels = allocate(pointCount * STYLES_PER_SURFACE * 4);
  output.directions = allocate(pointCount * 4);
  output.styles = allocate(scene.surfaceCount * STYLES_PER_SURFACE);
  memory.fill(output.styles, <u8>UNUSED_STYLE, scene.surfaceCount * STYLES_PER_SURFACE);
  output.luxelRanges = allocateZeroed(scene.surfaceCount << 3);
  output.directionRanges = allocateZeroed(scene.surfaceCount << 3);
  for (let job = 0; job < scene.jobCount; job++) {
    if (jobAt(job).sheetCount === 0) continue;
    exposeSamples(measurementsOf(job));
    for (let i = jobAt(job).firstChart; i < jobAt(job).endChart; i++) writeChart(chartAt(i), measurementsOf(job));
  }
  lightHiddenFaces();
}

// Turns the light at the samples into each chart's layers of luxels. A surface has room for four styles, and keeps the
// brightest. Minimum lights set a floor under direct and bounced light together, and negative lights come last.

import { exists, none } from "../../../../geometry/kernels/references";
import { getW, maxLane, minus, plus, scaled, splat, withW } from "../../../../geometry/kernels/vector";
import { AUTO_MINLIGHT_HIDDEN, STYLES_PER_SURFACE } from "../constants";
import { mark, release } from "../core/arena";
import { List, Records, zeroedList } from "../core/arrays";
import { JobResult } from "../sample/job-result";
import { brightnessOf, LAYER_DIRECTION, Layers, STYLE_COUNT } from "../sample/layers";
import { Chart, DIRECTED } from "../scene/charts";
import { Schedule } from "../scene/jobs";
import { Lattice } from "../scene/lattice";
import { prepared } from "../scene/prepared";
import { scene, WORLD } from "../scene/scene";
import { addBouncedLight } from "./bounce";
import { encodeLight, pack, packDirection, unpack } from "./color";
import { minlightAt, withMinlight } from "./minlight";
import { Output } from "./output";

/** A style that gives a surface no luxel this bright is not worth a layer, which the renderer must add up as it changes. */
const FAINTEST_STYLE = 3;

@unmanaged
class Style {
  number: i32;
  /** Packed, for each sample of the job. */
  colors: List<i32>;
  /** How bright it is on the current chart, or 0 if that does not keep it. */
  peak: i32;
}

/** Those that shine in the current job, in order. Style 0 is always the first. */
const styles = changetype<Records<Style>>(memory.data(STYLE_COUNT * 16, 16));
let styleCount = 0;

/** A layer is packed in place: each result is a quarter the size, so it overwrites only what has been read. */
function packedView(layer: List<v128>): List<i32> {
  return changetype<List<i32>>(layer);
}

/** Packs style 0 and the directions. */
function encodeSteady(layers: Layers, result: JobResult): void {
  const steady = layers.get(0);
  const directions = layers.table[LAYER_DIRECTION];
  for (let sample = 0; sample < result.sampleCount; sample++) {
    const rules = prepared.charts[result.owners[sample]].rules;
    const cast = steady[sample];
    const light = layers.limit(sample, withMinlight(cast, minlightAt(rules, result.positions[sample])));
    packedView(steady)[sample] = encodeLight(light, rules.maxlight, rules.saturation);
    if (!exists(directions)) continue;
    // What a minimum adds has no direction, and so shortens the mean.
    const lengths = getW(directions[sample]) + max<f32>(1e-6, brightnessOf(minus(light, cast)));
    packedView(directions)[sample] = packDirection(scaled(directions[sample], 1 / lengths));
  }
}

function encodeStyles(layers: Layers, result: JobResult): void {
  encodeSteady(layers, result);
  styleCount = 0;
  for (let number = 0; number < STYLE_COUNT; number++) {
    if (!layers.has(number)) continue;
    const layer = layers.get(number);
    const style = styles[styleCount++];
    style.number = number;
    style.colors = packedView(layer);
    if (number === 0) continue;
    for (let sample = 0; sample < result.sampleCount; sample++) {
      const rules = prepared.charts[result.owners[sample]].rules;
      style.colors[sample] = encodeLight(layer[sample], rules.maxlight, rules.saturation);
    }
  }
}

function peakOf(luxels: Lattice, colors: List<i32>): i32 {
  let peak = i32x4.splat(0);
  for (let i = luxels.count - 1; i >= 0; i--) peak = i8x16.max_u(peak, i32x4.splat(colors[luxels.samples[i]]));
  return <i32>maxLane(unpack(i32x4.extract_lane(peak, 0)));
}

function dropFaintestStyle(): void {
  let faintest = none<Style>();
  for (let i = 0; i < styleCount; i++) {
    if (styles[i].peak > 0 && (!exists(faintest) || styles[i].peak <= faintest.peak)) faintest = styles[i];
  }
  faintest.peak = 0;
}

function chooseStyles(chart: Chart): void {
  let kept = 0;
  for (let i = 0; i < styleCount; i++) {
    const style = styles[i];
    const peak = peakOf(chart.luxels, style.colors);
    style.peak = style.number > 0 && peak < FAINTEST_STYLE ? 0 : peak;
    if (style.peak > 0) kept++;
  }
  for (; kept > STYLES_PER_SURFACE; kept--) dropFaintestStyle();
}

function copyLuxels(to: List<i32>, luxels: Lattice, values: List<i32>): void {
  for (let i = luxels.count - 1; i >= 0; i--) to[i] = values[luxels.samples[i]];
}

function fillLuxels(to: List<i32>, luxels: Lattice, value: i32): void {
  for (let i = luxels.count - 1; i >= 0; i--) to[i] = value;
}

/** Returns the number of layers. */
function writeLayers(output: Output, chart: Chart, to: List<i32>): i32 {
  if (chart.isInSolid) {
    output.stylesOf(chart)[0] = 0;
    fillLuxels(to, chart.luxels, encodeLight(chart.rules.minlight, chart.rules.maxlight, chart.rules.saturation));
    return 1;
  }
  chooseStyles(chart);
  let layer = 0;
  for (let i = 0; i < styleCount; i++) {
    if (styles[i].peak === 0) continue;
    output.stylesOf(chart)[layer] = <u8>styles[i].number;
    copyLuxels(to.from(layer++ * chart.luxels.count), chart.luxels, styles[i].colors);
  }
  return layer;
}

function writeColors(output: Output, chart: Chart): void {
  const first = output.luxelCount;
  output.luxelCount += writeLayers(output, chart, output.luxels.from(first)) * chart.luxels.count;
  output.luxelRanges.set(chart.surface, first, output.luxelCount);
}

function writeDirections(output: Output, chart: Chart, layers: Layers): void {
  const first = output.directionCount;
  const to = output.directions.from(first);
  if (chart.isInSolid || !layers.has(LAYER_DIRECTION)) fillLuxels(to, chart.luxels, packDirection(splat(0)));
  else copyLuxels(to, chart.luxels, packedView(layers.get(LAYER_DIRECTION)));
  output.directionCount += chart.luxels.count;
  output.directionRanges.set(chart.surface, first, output.directionCount);
}

/** A face of a door that is buried in the wall until it moves takes the mean steady light of the rest of the door. */
function lightFacesInSolid(output: Output, litCharts: List<Chart>, litCount: i32): void {
  // By model. The fourth lane counts the luxels.
  const sums = zeroedList<v128>(scene.modelCount);
  for (let i = 0; i < litCount; i++) {
    const chart = litCharts[i];
    if (chart.model === WORLD || chart.isInSolid) continue;
    const hasSteady = output.stylesOf(chart)[0] === 0;
    for (let luxel = 0; luxel < chart.luxels.count; luxel++) {
      const color = hasSteady ? unpack(output.luxelsOf(chart, 0)[luxel]) : splat(0);
      sums[chart.model] = plus(sums[chart.model], withW(color, 1));
    }
  }
  for (let i = 0; i < litCount; i++) {
    const chart = litCharts[i];
    const sum = sums[chart.model];
    if (!chart.isInSolid || getW(sum) === 0 || chart.rules.autoMinlight !== AUTO_MINLIGHT_HIDDEN) continue;
    fillLuxels(output.luxelsOf(chart, 0), chart.luxels, pack(scaled(sum, 1 / getW(sum))));
  }
}

export function writeLightmaps(output: Output, schedule: Schedule): void {
  for (let index = 0; index < schedule.jobCount; index++) {
    const job = schedule.jobs[index];
    if (job.isGrid) continue;
    // The job keeps its direct light as it is, for the next edit.
    const start = mark();
    const layers = job.result.layers.copy();
    addBouncedLight(layers, job.result);
    encodeStyles(layers, job.result);
    for (let i = 0; i < job.chartCount; i++) {
      writeColors(output, job.charts[i]);
      if ((job.charts[i].flags & DIRECTED) !== 0) writeDirections(output, job.charts[i], layers);
    }
    release(start);
  }
  lightFacesInSolid(output, schedule.litCharts, schedule.litCount);
}

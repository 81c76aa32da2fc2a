// Bounced light. Each probe's rays were traced once, to the patches that they hit, so a bounce needs only sums. A probe
// receives the mean of what its patches emit, and a patch emits a share of what its four probes received.

import { exists, none } from "../../../../geometry/kernels/references";
import {
  allX,
  allY,
  clamped,
  getW,
  greater,
  minus,
  mix,
  plus,
  scaled,
  splat,
  times,
  withW,
} from "../../../../geometry/kernels/vector";
import { DEFAULT_CHANNEL, NOWHERE, QUAD_OPAQUE, SHADOWS_ALL } from "../constants";
import { List, newList, Records, zeroedList } from "../core/arrays";
import { plusScaled } from "../core/lanes";
import { dirtFactor } from "../sample/dirt";
import { MAX_WEIGHT, UNIT_WEIGHT, WEIGHT_BITS } from "../sample/gather";
import { JobResult } from "../sample/job-result";
import { brightnessOf, LAYER_DIRECTION, Layers, STYLE_COUNT } from "../sample/layers";
import { Chart, TWO_SIDED } from "../scene/charts";
import { Job } from "../scene/jobs";
import { Lattice } from "../scene/lattice";
import { prepared } from "../scene/prepared";
import { scene } from "../scene/scene";
import { Output } from "./output";

/** Light beyond what a luxel can hold, as next to an inverse-square light, would spatter the probes that see it. */
const BRIGHTEST_SOURCE: f32 = 3 * 4096;
/** Bounced light of fewer stored steps is not worth a layer. */
const FAINTEST: f32 = 0.5;

/** What each patch emits in this bounce. Before the first is a dark one, for NOWHERE. */
let patches = none<List<v128>>();
/** The share of the bounced light that reaches a patch which it sends on. Dirt takes its part at every bounce. */
let reflectances = none<List<v128>>();

/** Only what casts a solid shadow on everything bounces light. */
function reflectanceOf(chart: Chart): v128 {
  const bounces = chart.rules.bounces && chart.shadows === SHADOWS_ALL && chart.quadKind === QUAD_OPAQUE;
  return scaled(chart.material.reflectance, bounces ? scene.settings.bounceScale : 0);
}

function hasProbes(chart: Chart): bool {
  return chart.probes.samples[0] !== NOWHERE;
}

/** The part of the direct light at a sample that may bounce. */
function bouncingPart(light: v128): v128 {
  const brightness = brightnessOf(light);
  if (brightness <= 0) return splat(0);
  return scaled(light, (getW(light) / brightness) * min<f32>(BRIGHTEST_SOURCE / brightness, 1));
}

/** The share of bounced light that dirt leaves. `position` has the sample's occlusion in its fourth lane. */
function dirtFactorAt(position: v128): f32 {
  return dirtFactor(getW(position), scene.settings.dirtScale, scene.settings.dirtGain);
}

/**
 * Gives each of a chart's patches its reflectance times the mean over its luxels of the direct light in `layer`, or
 * with no layer, of the dirt factor. A patch with no luxels takes the chart's mean. `dst` starts as zeros.
 */
function reflectMeans(dst: List<v128>, chart: Chart, positions: List<v128>, layer: List<v128>): void {
  const own = dst.from(chart.firstPatch);
  let total = splat(0);
  for (let i = 0; i < chart.luxels.count; i++) {
    const sample = chart.luxels.samples[i];
    const value = exists(layer) ? bouncingPart(layer[sample]) : splat(dirtFactorAt(positions[sample]));
    // The fourth lane counts the luxels.
    const counted = withW(value, 1);
    const patch = chart.probes.squareOf(positions[sample]);
    own[patch] = plus(own[patch], counted);
    total = plus(total, counted);
  }
  for (let i = 0; i < chart.probes.squareCount; i++) {
    const sum = getW(own[i]) > 0 ? own[i] : total;
    own[i] = scaled(times(sum, reflectanceOf(chart)), 1 / getW(sum));
  }
}

/** Blends the light at the four probes round a patch. `within` is the place in it, from 0 to 1 across and down. */
function betweenProbes(probes: Lattice, light: List<v128>, firstPoint: i32, within: v128): v128 {
  const upper = probes.samples.from(firstPoint);
  const lower = upper.from(probes.width);
  const across = allX(within);
  return mix(
    mix(light[upper[0]], light[upper[1]], across),
    mix(light[lower[0]], light[lower[1]], across),
    allY(within),
  );
}

function emitBounced(chart: Chart, latest: List<v128>): void {
  const probes = chart.probes;
  for (let row = 0, patch = chart.firstPatch; row < probes.height - 1; row++) {
    for (let column = 0; column < probes.width - 1; column++, patch++) {
      const light = betweenProbes(probes, latest, row * probes.width + column, splat(0.5));
      patches[patch] = times(light, reflectances[patch]);
    }
  }
}

function emits(chart: Chart): bool {
  return hasProbes(chart) && !chart.isInSolid;
}

function findReflectances(job: Job): void {
  for (let i = 0; i < job.chartCount; i++) {
    if (emits(job.charts[i])) reflectMeans(reflectances, job.charts[i], job.result.positions, none<List<v128>>());
  }
}

function emit(job: Job, style: i32, isFirstBounce: bool): void {
  const result = job.result;
  for (let i = 0; i < job.chartCount; i++) {
    const chart = job.charts[i];
    if (!emits(chart)) continue;
    if (!isFirstBounce) emitBounced(chart, result.latest);
    else if (result.layers.has(style)) reflectMeans(patches, chart, result.positions, result.layers.get(style));
  }
}

function lightOfHit(sources: List<v128>, hit: i32): v128 {
  return times(sources[hit >> WEIGHT_BITS], f32x4.convert_i32x4_s(i32x4.splat(hit & MAX_WEIGHT)));
}

function gatherFromPatches(result: JobResult, style: i32): void {
  const received = result.received.get(style);
  const rays = result.raysPerProbe;
  const sources = patches;
  for (let probe = 0; probe < result.probeCount; probe++) {
    const seen = result.patchesSeen.from(probe * rays);
    // Two sums, so that neither waits for the other.
    let even = splat(0);
    let odd = splat(0);
    for (let ray = 0; ray < rays; ray += 2) {
      even = plus(even, lightOfHit(sources, seen[ray]));
      odd = plus(odd, lightOfHit(sources, seen[ray + 1]));
    }
    const mean = scaled(plus(even, odd), 1 / <f32>(rays * UNIT_WEIGHT));
    result.latest[probe] = mean;
    received[probe] = plus(received[probe], mean);
  }
}

/** Multiplies the mean of a probe's rays. The whole sphere is four times a hemisphere that is weighted by the cosine. */
function solidAngleOf(chart: Chart): f32 {
  if ((chart.rules.litChannels & DEFAULT_CHANNEL) === 0) return 0;
  return (chart.flags & TWO_SIDED) !== 0 ? 4 : 1;
}

function addToSamples(dst: Layers, result: JobResult, style: i32): void {
  if (!result.received.has(style)) return;
  const received = result.received.get(style);
  let brightest = splat(0);
  for (let i = 0; i < result.probeCount; i++) brightest = greater(brightest, received[i]);
  if (brightnessOf(brightest) * scene.settings.exposure < FAINTEST) return;
  const layer = dst.get(style);
  const directions = dst.table[LAYER_DIRECTION];
  for (let sample = 0; sample < result.sampleCount; sample++) {
    const chart = prepared.charts[result.owners[sample]];
    if (!hasProbes(chart)) continue;
    const position = result.positions[sample];
    const coordinates = chart.probes.coordinatesOf(position);
    const square = chart.probes.squareAt(coordinates);
    const within = clamped(minus(coordinates, square), 0, 1);
    const light = betweenProbes(chart.probes, received, chart.probes.firstPointOf(square), within);
    const share = solidAngleOf(chart) * dirtFactorAt(position);
    layer[sample] = plusScaled(layer[sample], light, share);
    // It comes from no one direction, so it adds only to the sum of lengths.
    if (exists(directions)) directions[sample] = plus(directions[sample], f32x4(0, 0, 0, share * brightnessOf(light)));
  }
}

/** Adds what a job's probes received to the samples between them. */
export function addBouncedLight(dst: Layers, result: JobResult): void {
  for (let style = 1; style < STYLE_COUNT; style++) addToSamples(dst, result, style);
  addToSamples(dst, result, 0);
}

/** The charts that a partial bake leaves out emit at once all the steady light that they emitted in the whole bake. */
function emitKept(): void {
  for (let surface = 0; surface < scene.surfaceCount; surface++) {
    const chart = prepared.charts[surface];
    if (chart.probes.count === 0 || !chart.isKept) continue;
    const kept = scene.keptEmission.from(scene.keptPatches[surface]);
    for (let i = 0; i < chart.probes.squareCount; i++) patches[chart.firstPatch + i] = kept[i];
  }
}

function bounceStyle(output: Output, jobs: Records<Job>, jobCount: i32, style: i32): void {
  for (let bounce = 0; bounce < scene.settings.bounces; bounce++) {
    patches.clear(prepared.patchCount);
    for (let i = 0; i < jobCount; i++) emit(jobs[i], style, bounce === 0);
    if (style === 0 && bounce === 0) emitKept();
    for (let i = 0; i < jobCount; i++) gatherFromPatches(jobs[i].result, style);
    if (style > 0) continue;
    for (let i = 0; i < output.patchCount; i++) output.emission[i] = plus(output.emission[i], patches[i]);
  }
}

function shinesAnywhere(jobs: Records<Job>, jobCount: i32, style: i32): bool {
  for (let i = 0; i < jobCount; i++) if (jobs[i].result.layers.has(style)) return true;
  return false;
}

/** Makes room for what a partial bake will need of this one. */
function allocateEmission(output: Output): void {
  output.patchCount = scene.isEditable ? prepared.patchCount : 0;
  output.emission = zeroedList<v128>(output.patchCount);
  output.firstPatches = newList<i32>(scene.surfaceCount);
  for (let i = 0; i < scene.surfaceCount; i++) output.firstPatches[i] = prepared.charts[i].firstPatch;
}

/** Finds what each job's probes receive. */
export function bounceLight(output: Output, jobs: Records<Job>, jobCount: i32): void {
  allocateEmission(output);
  patches = zeroedList<v128>(prepared.patchCount + 1).from(1);
  reflectances = zeroedList<v128>(scene.settings.bounces > 1 ? prepared.patchCount : 0);
  for (let i = 0; i < jobCount; i++) {
    const result = jobs[i].result;
    result.latest = newList<v128>(result.probeCount);
    result.received = Layers.create(result.probeCount);
    if (scene.settings.bounces > 1) findReflectances(jobs[i]);
  }
  for (let style = 0; style < (scene.settings.bouncesStyles ? STYLE_COUNT : 1); style++) {
    if (style === 0 || shinesAnywhere(jobs, jobCount, style)) bounceStyle(output, jobs, jobCount, style);
  }
}

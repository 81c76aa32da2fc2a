// Bounced light. Each probe's rays were traced once, to the patches that they end on. A bounce is then only sums: a
// probe receives the mean of what its patches give off, and a patch gives off a share of what its four probes received.

import type { Vector } from "../../geometry/vector.ts";
import type { Level } from "../../level/level.ts";
import type { Material } from "../../level/material.ts";
import { type Chart, patchCountOf } from "./charts.ts";
import { LAYER_MINIMUM, NOWHERE, PROBE_RAYS } from "./kernels/constants.ts";
import type { MeasuredCharts } from "./measured.ts";
import type { WorldSettings } from "./settings.ts";
import { materialColor } from "./texture-colors.ts";

/** The share of its light that a surface gives back, unless `_bouncecolorscale` brings its texture in. */
const REFLECTANCE = 0.75;
/** No colour gives back more, so that light always dies away. */
const MAX_REFLECTANCE = 0.95;
/** Light beyond what a luxel can hold, as next to an inverse-square light, would spatter the probes that see it. */
const BRIGHTEST_SOURCE = 3 * 1024;

/** Three numbers for each patch, after three zeros for NOWHERE. */
export type PatchLight = Float32Array;

export interface BouncedLight {
  /** For each job, three numbers a probe. */
  readonly probes: readonly Float32Array[];
  /** All that the patches give off. */
  readonly patches: PatchLight;
}

/** The mean light at the ends of each probe's rays. */
export function gather(patchesSeen: Int32Array, rays: number, patches: PatchLight): Float32Array {
  const probes = new Float32Array((3 * patchesSeen.length) / rays);
  for (let ray = 0, at = 0; at < probes.length; at += 3) {
    let red = 0;
    let green = 0;
    let blue = 0;
    for (const end = ray + rays; ray < end; ray++) {
      const patch = 3 * patchesSeen[ray] + 3;
      red += patches[patch];
      green += patches[patch + 1];
      blue += patches[patch + 2];
    }
    probes[at] = red / rays;
    probes[at + 1] = green / rays;
    probes[at + 2] = blue / rays;
  }
  return probes;
}

function reflectances(level: Level, charts: readonly Chart[], world: WorldSettings): Float32Array {
  const colors = new Map<Material, Vector>();
  const result = new Float32Array(3 * charts.length);
  charts.forEach(({ outline: { material, settings } }, i) => {
    const color = colors.get(material) ?? materialColor(level, material);
    colors.set(material, color);
    // Textures are painted dark, with their shading in them, so they lend their hue and only a little of their darkness.
    const lift = (3 / (color[0] + color[1] + color[2] + 1e-3)) ** 0.9;
    for (let channel = 0; channel < 3 && settings.bounces; channel++) {
      const tint = 1 + world.bounceColorScale * (lift * color[channel] - 1);
      result[3 * i + channel] = Math.min(REFLECTANCE * tint, MAX_REFLECTANCE);
    }
  });
  return result;
}

/** The mean direct light of the luxels on each of a chart's patches. A patch with none takes the chart's mean. */
function receiveDirect(
  chart: Chart,
  samples: Int32Array,
  positions: Float32Array,
  layer: Float32Array,
  dst: Float32Array,
): void {
  const { mapping: m, width, height } = chart.probes;
  const count = patchCountOf(chart);
  const sums = new Float64Array(4 * count + 4);
  for (const sample of samples) {
    const at = 4 * sample;
    const total = layer[at] + layer[at + 1] + layer[at + 2];
    const share = total > 0 ? (layer[at + 3] / total) * Math.min(1, BRIGHTEST_SOURCE / total) : 0;
    const u = m[0] * positions[at] + m[1] * positions[at + 1] + m[2] * positions[at + 2] + m[3];
    const v = m[4] * positions[at] + m[5] * positions[at + 1] + m[6] * positions[at + 2] + m[7];
    const patch = Math.max(0, Math.min(v | 0, height - 2)) * (width - 1) + Math.max(0, Math.min(u | 0, width - 2));
    for (let channel = 0; channel < 4; channel++) {
      const value = channel < 3 ? share * layer[at + channel] : 1;
      sums[4 * patch + channel] += value;
      sums[4 * count + channel] += value;
    }
  }
  for (let patch = 0; patch < count; patch++) {
    const from = 4 * (sums[4 * patch + 3] > 0 ? patch : count);
    for (let channel = 0; channel < 3; channel++) dst[3 * patch + channel] = sums[from + channel] / sums[from + 3];
  }
}

function receiveBounced(
  { probes: { width, height } }: Chart,
  points: Int32Array,
  probes: Float32Array,
  dst: Float32Array,
): void {
  const right = Math.min(1, width - 1);
  const below = height > 1 ? width : 0;
  for (let row = 0, at = 0; row < Math.max(1, height - 1); row++) {
    for (let point = row * width; point < row * width + Math.max(1, width - 1); point++) {
      const a = 3 * points[point];
      const b = 3 * points[point + right];
      const c = 3 * points[point + below];
      const d = 3 * points[point + below + right];
      for (let i = 0; i < 3; i++) dst[at++] = (probes[a + i] + probes[b + i] + probes[c + i] + probes[d + i]) / 4;
    }
  }
}

function bounceStyle(
  style: number,
  jobs: readonly MeasuredCharts[],
  shares: Float32Array,
  patchCount: number,
  world: WorldSettings,
): BouncedLight {
  const total = new Float32Array(3 * patchCount + 3);
  const probes = jobs.map(({ patchesSeen }) => new Float32Array((3 * patchesSeen.length) / PROBE_RAYS));
  let latest: Float32Array[] = [];
  for (let bounce = 0; bounce < world.bounces; bounce++) {
    const patches = new Float32Array(total.length);
    let at = 3;
    jobs.forEach(({ charts, layers, positions }, job) => {
      const layer = layers.get(style);
      for (const { chart, index, samples, probePoints } of charts) {
        const dst = patches.subarray(at, at + 3 * patchCountOf(chart));
        if (bounce > 0 && probePoints[0] > NOWHERE) receiveBounced(chart, probePoints, latest[job], dst);
        if (bounce === 0 && layer && samples[0] > NOWHERE) receiveDirect(chart, samples, positions, layer, dst);
        for (let i = 0; i < dst.length; i++, at++) {
          dst[i] *= shares[3 * index + (i % 3)] * (bounce === 0 ? world.bounceScale : 1);
          total[at] += dst[i];
        }
      }
    });
    latest = jobs.map(({ patchesSeen }) => gather(patchesSeen, PROBE_RAYS, patches));
    latest.forEach((light, job) => {
      for (let i = 0; i < light.length; i++) probes[job][i] += light[i];
    });
  }
  return { probes, patches: total };
}

/** By style. */
export function bounceLight(
  level: Level,
  charts: readonly Chart[],
  jobs: readonly MeasuredCharts[],
  world: WorldSettings,
): Map<number, BouncedLight> {
  if (world.bounces === 0) return new Map();
  const shares = reflectances(level, charts, world);
  const patchCount = charts.reduce((sum, chart) => sum + patchCountOf(chart), 0);
  const styles = [...new Set(jobs.flatMap(({ layers }) => [...layers.keys()]))];
  const bounced = styles.filter((style) => style === 0 || (style >= world.firstBouncedStyle && style < LAYER_MINIMUM));
  return new Map(bounced.map((style) => [style, bounceStyle(style, jobs, shares, patchCount, world)]));
}

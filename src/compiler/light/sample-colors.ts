// Combines all that was measured at a job's samples into stored colours: direct and bounced light add, the minimum
// lights set a floor under them, and negative lights come last.
import type { Vector } from "../../geometry/vector.ts";
import type { BouncedLight } from "./bounce.ts";
import { cleanness, expose, packDirection } from "./exposure.ts";
import { LAYER_DIRECTION, LAYER_MINIMUM, LAYER_SUBTRACT, NOWHERE, SHEET_TWO_SIDED } from "./kernels/constants.ts";
import type { MeasuredChart, MeasuredCharts } from "./measured.ts";
import type { LitOutline } from "./outlines.ts";
import { dirtOf, type WorldSettings } from "./settings.ts";

export interface SampleColors {
  /** By style, a packed colour for each sample. Style 0 is always there. */
  readonly styles: ReadonlyMap<number, Int32Array>;
  /** Empty where nothing needs them. */
  readonly directions: Int32Array;
}

export function minlightOf({ settings, material }: LitOutline, world: WorldSettings): Vector {
  const own = settings.minlight;
  if (own[0] + own[1] + own[2] === 0 || settings.minlightExcluded.includes(material.name)) return world.minlight;
  return Math.max(...own) >= Math.max(...world.minlight) ? own : world.minlight;
}

/** Adds to a sample the blend of the four probes round it. */
function addBounced(
  { chart, probePoints }: MeasuredChart,
  positions: Float32Array,
  at: number,
  probes: Float32Array,
  share: number,
  dst: Float32Array,
): void {
  const { mapping: m, width, height } = chart.probes;
  const u = m[0] * positions[at] + m[1] * positions[at + 1] + m[2] * positions[at + 2] + m[3];
  const v = m[4] * positions[at] + m[5] * positions[at + 1] + m[6] * positions[at + 2] + m[7];
  const column = Math.max(0, Math.min(u | 0, width - 2));
  const row = Math.max(0, Math.min(v | 0, height - 2));
  const across = Math.max(0, Math.min(u - column, 1));
  const down = Math.max(0, Math.min(v - row, 1));
  const point = row * width + column;
  const right = width > 1 ? 1 : 0;
  const below = height > 1 ? width : 0;
  const a = 3 * probePoints[point];
  const b = 3 * probePoints[point + right];
  const c = 3 * probePoints[point + below];
  const d = 3 * probePoints[point + below + right];
  for (let i = 0; i < 3; i++) {
    const upper = probes[a + i] + across * (probes[b + i] - probes[a + i]);
    const lower = probes[c + i] + across * (probes[d + i] - probes[c + i]);
    dst[at + i] += share * (upper + down * (lower - upper));
  }
}

function withBounce(
  job: MeasuredCharts,
  direct: Float32Array,
  probes: Float32Array,
  world: WorldSettings,
): Float32Array {
  const dirt = dirtOf(world.isDirty, world);
  const light = direct.slice();
  for (let sample = 0; sample < job.owners.length; sample++) {
    const owner = job.charts[job.owners[sample] - job.charts[0].index];
    const { ignoresLights, channels } = owner.chart.outline.settings;
    if (!(owner.probePoints[0] > NOWHERE) || ignoresLights || (channels & 1) === 0) continue;
    const sides = owner.chart.flags & SHEET_TWO_SIDED ? 2 : 1;
    addBounced(owner, job.positions, 4 * sample, probes, sides * cleanness(job.occlusions[sample], dirt), light);
  }
  return light;
}

/** Changes `light` in place. */
function applyLimits(job: MeasuredCharts, light: Float32Array, world: WorldSettings): void {
  const minlights = job.charts.map(({ chart }) => minlightOf(chart.outline, world));
  for (let sample = 0; sample < job.owners.length; sample++) {
    const minlight = minlights[job.owners[sample] - job.charts[0].index];
    if (minlight[0] + minlight[1] + minlight[2] === 0) continue;
    const share = cleanness(job.occlusions[sample], world.minlightDirt);
    for (let i = 0; i < 3; i++) light[4 * sample + i] = Math.max(light[4 * sample + i], share * minlight[i]);
  }
  applyLocalLimits(job.layers, light);
}

export function applyLocalLimits(layers: MeasuredCharts["layers"], light: Float32Array): void {
  layers.get(LAYER_MINIMUM)?.forEach((minimum, i) => {
    light[i] = Math.max(light[i], minimum);
  });
  layers.get(LAYER_SUBTRACT)?.forEach((taken, i) => {
    light[i] -= taken;
  });
}

function exposeAll(light: Float32Array, world: WorldSettings): Int32Array {
  const colors = new Int32Array(light.length / 4);
  for (let i = 0; i < colors.length; i++) colors[i] = expose(light[4 * i], light[4 * i + 1], light[4 * i + 2], world);
  return colors;
}

/** Light that came from no one direction, as bounced light does, shortens the vector. */
function findDirections(sums: Float32Array, direct: Float32Array, whole: Float32Array): Int32Array {
  const directions = new Int32Array(sums.length / 4);
  for (let i = 0, at = 0; i < directions.length; i++, at += 4) {
    const scattered = whole[at] + whole[at + 1] + whole[at + 2] - direct[at] - direct[at + 1] - direct[at + 2];
    const total = sums[at + 3] + Math.max(scattered, 0) + 1e-6;
    directions[i] = packDirection(sums[at] / total, sums[at + 1] / total, sums[at + 2] / total);
  }
  return directions;
}

export function colorSamples(
  job: MeasuredCharts,
  jobIndex: number,
  bounced: ReadonlyMap<number, BouncedLight>,
  world: WorldSettings,
): SampleColors {
  const styles = new Map<number, Int32Array>();
  let directions: Int32Array = new Int32Array();
  for (const style of new Set([0, ...job.layers.keys(), ...bounced.keys()])) {
    if (style >= LAYER_MINIMUM) continue;
    const probes = bounced.get(style)?.probes[jobIndex];
    const hasBounce = probes?.some((value) => value * world.range >= 0.5);
    if (style > 0 && !hasBounce && !job.layers.has(style)) continue;
    const direct = job.layers.get(style) ?? new Float32Array(job.positions.length);
    const light = probes && hasBounce ? withBounce(job, direct, probes, world) : style === 0 ? direct.slice() : direct;
    const sums = job.layers.get(LAYER_DIRECTION);
    if (style === 0) applyLimits(job, light, world);
    if (style === 0 && sums) directions = findDirections(sums, direct, light);
    styles.set(style, exposeAll(light, world));
  }
  return { styles, directions };
}

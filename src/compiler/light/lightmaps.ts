// Writes the lightmap tables. A surface has room for four styles, and keeps the brightest.
import { type Level, MIN_LUXEL_SHIFT, NO_STYLE } from "../../level/level.ts";
import { makeTable } from "../../level/tables.ts";
import { expose, packDirection, storePacked } from "./exposure.ts";
import { NOWHERE, SHEET_DIRECTED } from "./kernels/constants.ts";
import type { MeasuredChart, MeasuredCharts } from "./measured.ts";
import { minlightOf, type SampleColors } from "./sample-colors.ts";
import type { WorldSettings } from "./settings.ts";

const STYLES_PER_SURFACE = 4;
/** A style that gives a surface no luxel this bright is not worth a layer, which the renderer must add up as it changes. */
const FAINTEST_STYLE = 3;
const NO_DIRECTION = packDirection(0, 0, 0);

interface Layered {
  readonly measured: MeasuredChart;
  readonly colors: SampleColors;
  readonly styles: readonly number[];
}

function peakOf(samples: Int32Array, colors: Int32Array): number {
  let peak = 0;
  for (let i = 0; i < samples.length; i++) {
    const color = colors[samples[i]];
    if (color !== 0) peak = Math.max(peak, color & 255, (color >> 8) & 255, color >> 16);
  }
  return peak;
}

function chooseStyles({ samples }: MeasuredChart, { styles }: SampleColors): number[] {
  if (samples[0] === NOWHERE) return [0];
  const peaks: [style: number, peak: number][] = [];
  for (const [style, colors] of styles) {
    const peak = peakOf(samples, colors);
    if (peak >= (style === 0 ? 1 : FAINTEST_STYLE)) peaks.push([style, peak]);
  }
  if (peaks.length > STYLES_PER_SURFACE) peaks.sort((a, b) => b[1] - a[1] || a[0] - b[0]).length = STYLES_PER_SURFACE;
  return peaks.map(([style]) => style).sort((a, b) => a - b);
}

/** The mean steady light on each brush entity, for faces that are hidden in a wall until it moves. */
function meanModelColors(all: readonly Layered[]): Map<number, number> {
  const sums = new Map<number, number[]>();
  for (const { measured, colors } of all) {
    const { model } = measured.chart.outline;
    const steady = colors.styles.get(0);
    if (model === 0 || !steady || measured.samples[0] === NOWHERE) continue;
    const sum = sums.get(model) ?? [0, 0, 0, 0];
    sums.set(model, sum);
    for (const sample of measured.samples) for (let i = 0; i < 3; i++) sum[i] += (steady[sample] >> (8 * i)) & 255;
    sum[3] += measured.samples.length;
  }
  return new Map(
    [...sums].map(([model, [r, g, b, count]]) => [model, (r / count) | ((g / count) << 8) | ((b / count) << 16)]),
  );
}

function storeLayer(
  dst: Uint8Array,
  first: number,
  samples: Int32Array,
  values: Int32Array | undefined,
  fallback: number,
): number {
  const isMeasured = values && values.length > 0 && samples[0] !== NOWHERE;
  for (let i = 0; i < samples.length; i++) storePacked(dst, first + i, isMeasured ? values[samples[i]] : fallback);
  return first + samples.length;
}

export function writeLightmaps(
  level: Level,
  jobs: readonly MeasuredCharts[],
  jobColors: readonly SampleColors[],
  world: WorldSettings,
): Pick<Level, "lightmaps" | "luxels" | "luxelDirections"> {
  const all = jobs.flatMap(({ charts }, job) => {
    return charts.map((measured) => ({
      measured,
      colors: jobColors[job],
      styles: chooseStyles(measured, jobColors[job]),
    }));
  });
  const directedCount = ({ chart, samples }: MeasuredChart) => (chart.flags & SHEET_DIRECTED ? samples.length : 0);
  const color = new Uint8Array(
    3 * all.reduce((sum, { measured, styles }) => sum + styles.length * measured.samples.length, 0),
  );
  const direction = new Uint8Array(3 * all.reduce((sum, { measured }) => sum + directedCount(measured), 0));
  const { count } = level.surfaces;
  const lightmaps = makeTable("lightmaps", {
    origin: new Int32Array(2 * count),
    size: new Int32Array(2 * count),
    shift: new Uint8Array(count).fill(MIN_LUXEL_SHIFT),
    styles: new Uint8Array(STYLES_PER_SURFACE * count).fill(NO_STYLE),
    luxels: new Int32Array(2 * count),
    directions: new Int32Array(2 * count),
  });
  const setPair = (column: Int32Array, row: number, first: number, second: number) => {
    column[2 * row] = first;
    column[2 * row + 1] = second;
  };

  const modelColors = meanModelColors(all);
  let nextLuxel = 0;
  let nextDirection = 0;
  for (const { measured, colors, styles } of all) {
    const { chart, samples } = measured;
    const { outline, layout } = chart;
    const { surface } = outline;
    setPair(lightmaps.origin, surface, layout.left, layout.top);
    setPair(lightmaps.size, surface, layout.width, layout.height);
    setPair(lightmaps.luxels, surface, nextLuxel, styles.length * samples.length);
    setPair(lightmaps.directions, surface, nextDirection, directedCount(measured));
    lightmaps.shift[surface] = layout.shift;
    const hidden =
      samples[0] === NOWHERE ? (modelColors.get(outline.model) ?? expose(...minlightOf(outline, world), world)) : 0;
    for (let layer = 0; layer < styles.length; layer++) {
      lightmaps.styles[STYLES_PER_SURFACE * surface + layer] = styles[layer];
      nextLuxel = storeLayer(color, nextLuxel, samples, colors.styles.get(styles[layer]), hidden);
    }
    if (directedCount(measured) > 0)
      nextDirection = storeLayer(direction, nextDirection, samples, colors.directions, NO_DIRECTION);
  }
  return {
    lightmaps,
    luxels: makeTable("luxels", { color }),
    luxelDirections: makeTable("luxelDirections", { direction }),
  };
}

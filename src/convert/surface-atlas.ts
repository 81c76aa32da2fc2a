// Surfaces that cannot share a repeating texture, each painted whole into an atlas: those of a solid texture, and all lit
// ones when the light is baked into the textures.
import type { Image } from "../formats/image/image.ts";
import { cornersOf } from "../geometry/winding.ts";
import type { Level } from "../level/level.ts";
import { windingAt } from "../level/rows.ts";
import { MAX_PAGE_SIDE, type Placement, packAtlas } from "./atlas.ts";
import { texelAt } from "./surface.ts";
import type { Chart, SurfacePainter } from "./surface-painter.ts";

/** Pixels painted beyond a surface's edges. With sides that are multiples of ALIGNMENT, two mip levels stay clean. */
const MARGIN = 2;
const ALIGNMENT = 4;
const MAX_CHART_SIDE = MAX_PAGE_SIDE / 2;
/** Past this the margins are all that is left to save. */
const MAX_STEP = 64;

/** The least s and t of a surface's corners, then the greatest. */
type Extents = readonly number[];

export class SurfaceAtlas {
  readonly pages: readonly Image[];
  /** The texels to a pixel's side that it took to keep within the budget. */
  readonly step: number;
  private readonly charts: ReadonlyMap<number, Chart & Placement>;

  constructor(level: Level, painter: SurfacePainter, faces: readonly number[], maxPixels: number) {
    const surfaces = [...extentsBySurface(level, faces)];
    const chartsAt = (step: number) => surfaces.map(([surface, extents]) => chartOf(surface, extents, step));
    const pixelsAt = (step: number) => chartsAt(step).reduce((sum, { width, height }) => sum + width * height, 0);
    for (this.step = 1; this.step < MAX_STEP && pixelsAt(this.step) > maxPixels; ) this.step++;

    const charts = chartsAt(this.step);
    const { pages, placements } = packAtlas(charts);
    this.pages = pages;
    this.charts = new Map(charts.map((chart, i) => [chart.surface, { ...chart, ...placements[i] }]));
    for (const chart of this.charts.values()) painter.paint(pages[chart.page], chart);
  }

  pageOf(surface: number): number | undefined {
    return this.charts.get(surface)?.page;
  }

  coordinatesOf(surface: number, s: number, t: number): number[] {
    const { page, left, top, firstS, firstT, step } = this.charts.get(surface) as Chart & Placement;
    const { width, height } = this.pages[page];
    return [(left + (s - firstS) / step) / width, (top + (t - firstT) / step) / height];
  }
}

function extentsBySurface(level: Level, faces: readonly number[]): Map<number, Extents> {
  const all = new Map<number, Extents>();
  for (const face of faces) {
    const surface = level.faces.surface[face];
    for (const corner of cornersOf(windingAt(level, level.faces.corners, face))) {
      const [s, t] = texelAt(level, surface, corner);
      const [minS, minT, maxS, maxT] = all.get(surface) ?? [s, t, s, t];
      all.set(surface, [Math.min(minS, s), Math.min(minT, t), Math.max(maxS, s), Math.max(maxT, t)]);
    }
  }
  return all;
}

function chartOf(surface: number, [minS, minT, maxS, maxT]: Extents, leastStep: number): Chart {
  const room = MAX_CHART_SIDE - 2 * (MARGIN + ALIGNMENT);
  const step = Math.max(leastStep, Math.ceil(Math.max(maxS - minS, maxT - minT) / room));
  const [firstS, firstT] = [minS, minT].map((min) => (Math.floor(min / step) - MARGIN) * step);
  const sideFor = (texels: number) => Math.ceil((texels / step + MARGIN) / ALIGNMENT) * ALIGNMENT;
  return { surface, step, firstS, firstT, width: sideFor(maxS - firstS), height: sideFor(maxT - firstT) };
}

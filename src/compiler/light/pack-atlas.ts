// Writes charts and sheets as the kernels' records.
import { length, type Vector } from "../../geometry/vector.ts";
import type { Level } from "../../level/level.ts";
import type { Material } from "../../level/material.ts";
import type { Atlas, Chart } from "./charts.ts";
import { NOWHERE, SHEET_DIRECTED, SHEET_TWO_SIDED } from "./kernels/constants.ts";
import type { Lattice } from "./lattice.ts";
import type { LitOutline } from "./outlines.ts";
import { Records } from "./records.ts";
import { Reliefs } from "./relief.ts";
import type { WorldSettings } from "./settings.ts";
import { materialColor } from "./texture-colors.ts";

/** The share of its light that a surface gives back. */
const REFLECTANCE = 0.75;
/** No colour gives back more, so that light always dies away. */
const MAX_REFLECTANCE = 0.95;
const GREY: Vector = [REFLECTANCE, REFLECTANCE, REFLECTANCE];
const BLACK: Vector = [0, 0, 0];
/** Units across the widest square over which the edge of a shadow is smoothed. */
const MAX_SPREAD = 16;

/** Textures are painted dark, with their shading in them, so they lend their hue and only a little of their darkness. */
function reflectanceOf(level: Level, material: Material, { bounceColorScale }: WorldSettings): Vector {
  if (bounceColorScale === 0) return GREY;
  const color = materialColor(level, material);
  const lift = (3 / (color[0] + color[1] + color[2] + 1e-3)) ** 0.9;
  const [red, green, blue] = color.map((value) =>
    Math.min(REFLECTANCE * (1 + bounceColorScale * (lift * value - 1)), MAX_REFLECTANCE),
  );
  return [red, green, blue];
}

function minlightOf({ settings, material }: LitOutline, world: WorldSettings): Vector {
  const own = settings.minlight;
  if (own[0] + own[1] + own[2] === 0 || settings.minlightExcluded.includes(material.name)) return world.minlight;
  return Math.max(...own) >= Math.max(...world.minlight) ? own : world.minlight;
}

function channelsOf({ settings }: LitOutline): number {
  return settings.ignoresLights ? 0 : settings.channels;
}

function addLattice(charts: Records, lattice: Lattice, firstRelief: number): void {
  const m = lattice.mapping;
  charts.vector(lattice.origin).vector(lattice.across).vector(lattice.down);
  charts.lanes(m[0], m[1], m[2], m[3]).lanes(m[4], m[5], m[6], m[7]);
  charts.integer(lattice.width).integer(lattice.height).integer(firstRelief).float(lattice.slack);
}

function addCorners(corners: Records, { outline: { winding, plane }, normals }: Chart): void {
  for (let at = 0; at < winding.length; at += 3) {
    corners.lanes(winding[at], winding[at + 1], winding[at + 2], 0);
    (normals ? corners.vector(normals[at / 3]) : corners.plane(plane)).end();
  }
}

function packSheets(atlas: Atlas, world: WorldSettings): Int32Array {
  const sheets = new Records();
  for (const { firstChart, chartCount } of atlas.sheets) {
    const { outline, flags, luxels } = atlas.charts[firstChart];
    const spread =
      world.isFull && outline.triangles.length === 0 ? Math.max(length(luxels.across), length(luxels.down)) : 0;
    sheets.plane(outline.plane).lanesOfIntegers(firstChart, chartCount, outline.model, channelsOf(outline));
    sheets.integer(flags).float(Math.min(spread, MAX_SPREAD)).end();
  }
  return sheets.finish();
}

export function packAtlas(level: Level, atlas: Atlas, world: WorldSettings) {
  const charts = new Records();
  const corners = new Records();
  const reliefs = new Reliefs(
    level,
    atlas.charts.map(({ outline }) => outline),
  );
  const reflectances = level.materials.map((material) => reflectanceOf(level, material, world));
  let patchCount = 0;
  for (const chart of atlas.charts) {
    const { outline, flags, luxels, probes } = chart;
    const reflectance = outline.settings.bounces ? reflectances[level.surfaces.material[outline.surface]] : BLACK;
    charts.plane(outline.plane).vector(chart.centre).vector(minlightOf(outline, world)).vector(reflectance);
    charts.lanesOfIntegers(
      corners.count,
      outline.winding.length / 3,
      level.faces.corners[2 * outline.face],
      patchCount,
    );
    charts.lanesOfIntegers(outline.model, chart.kind, chart.normals ? 1 : 0, flags & SHEET_DIRECTED);
    charts.lanes((channelsOf(outline) & 1) * (flags & SHEET_TWO_SIDED ? 2 : 1), 0, 0, 0);
    const isDisplaced = outline.triangles.length > 0;
    addLattice(charts, luxels, isDisplaced ? reliefs.add(outline, luxels) : NOWHERE);
    addLattice(charts, probes, isDisplaced ? reliefs.add(outline, probes) : NOWHERE);
    charts.end();
    addCorners(corners, chart);
    if (probes.width > 0) patchCount += (probes.width - 1) * (probes.height - 1);
  }
  return {
    sheets: packSheets(atlas, world),
    charts: charts.finish(),
    chartCount: charts.count,
    corners: corners.finish(),
    cornerCount: corners.count,
    reliefs: reliefs.records.finish(),
    patchCount,
  };
}

// Gives each lit surface its lattices, and sorts these charts into sheets, whose faces are coplanar and lit alike.
// Sheets are ordered by region of the map, so that a run of them makes a job with few lights and few quads to look at.
import type { Vector } from "../../geometry/vector.ts";
import { centerOf } from "../../geometry/winding.ts";
import type { Level } from "../../level/level.ts";
import { NONE } from "../../level/tables.ts";
import { SHEET_CURVED, SHEET_DIRECTED, SHEET_DIRTY, SHEET_TWO_SIDED } from "./kernels/constants.ts";
import {
  extentOf,
  finestShift,
  type Lattice,
  type LuxelLayout,
  layOutLuxels,
  luxelLattice,
  NO_LATTICE,
  probeLattice,
} from "./lattice.ts";
import type { LitOutline } from "./outlines.ts";
import type { Rig } from "./rig.ts";
import type { BrushSettings, WorldSettings } from "./settings.ts";
import { smoothNormals } from "./smoothing.ts";
import { windingAt } from "./tree.ts";

/** The most luxels along a side. It is halved, for the largest faces first, until a level has no more than the budget. */
const LONGEST_SIDE = 256;
const SHORTEST_LIMIT = 8;
const LUXEL_BUDGET = 4_000_000;
const REGION_WIDTH = 1024;
/** A job ends once it has this many luxels. */
const JOB_LUXELS = 6000;

export interface Chart {
  readonly outline: LitOutline;
  readonly centre: Vector;
  readonly layout: LuxelLayout;
  readonly luxels: Lattice;
  readonly probes: Lattice;
  /** At the corners, if smoothing bends them. */
  readonly normals: readonly Vector[] | undefined;
  readonly flags: number;
  readonly kind: number;
}

export interface Sheet {
  readonly firstChart: number;
  chartCount: number;
}

export interface SheetRange {
  readonly firstSheet: number;
  endSheet: number;
}

export interface Atlas {
  readonly charts: readonly Chart[];
  readonly sheets: readonly Sheet[];
  /** Each is one job. They depend on the level alone, never on the number of threads. */
  readonly runs: readonly SheetRange[];
}

function layOutAll(level: Level, outlines: readonly LitOutline[], world: WorldSettings) {
  const shifts = outlines.map((outline) => finestShift(outline, outline.settings.unitsPerLuxel, world.texelsPerLuxel));
  const extents = outlines.map(({ winding, triangles, mapping }) => {
    const points = triangles.length > 0 ? triangles.flatMap((face) => windingAt(level, level.faces.corners, face)) : [];
    return extentOf(points.length > 0 ? points.concat(winding) : winding, mapping);
  });
  for (let longest = LONGEST_SIDE; ; longest /= 2) {
    const layouts = extents.map((extent, i) => layOutLuxels(extent, shifts[i], longest));
    const total = layouts.reduce((sum, layout) => sum + (layout ? layout.width * layout.height : 0), 0);
    if (total <= LUXEL_BUDGET || longest <= SHORTEST_LIMIT) return { layouts, longest };
  }
}

function flagsOf({ material, settings, triangles }: LitOutline, isSmooth: boolean, hasDirt: boolean): number {
  return (
    (isSmooth || triangles.length > 0 ? SHEET_CURVED : 0) |
    ((settings.twoSided ?? material.kind === "liquid") ? SHEET_TWO_SIDED : 0) |
    (hasDirt && settings.takesDirt ? SHEET_DIRTY : 0) |
    (material.normalMap !== NONE || material.specular > 0 ? SHEET_DIRECTED : 0)
  );
}

/** Numbers the rules that charts are lit by. Only charts of one kind share samples, or have their seams closed. */
function kindOf({ settings, material }: LitOutline, flags: number, kinds: Map<BrushSettings | string, number>): number {
  if (!kinds.has(settings)) {
    const text = `${settings.minlight} ${settings.ignoresLights} ${settings.channels}`;
    kinds.set(text, kinds.get(text) ?? kinds.size).set(settings, kinds.get(text) ?? 0);
  }
  const isExcluded = settings.minlightExcluded.length > 0 && settings.minlightExcluded.includes(material.name);
  return 16 * (kinds.get(settings) ?? 0) + (flags & (SHEET_TWO_SIDED | SHEET_DIRTY)) + Number(isExcluded);
}

function regionOf(centre: Vector): number {
  let region = 0;
  for (let axis = 0; axis < 3; axis++) region = region * 1024 + (Math.floor(centre[axis] / REGION_WIDTH) & 1023);
  return region;
}

function arrange(level: Level, unsorted: readonly Chart[]): Atlas {
  const keyed = unsorted.map((chart) => {
    const { outline } = chart;
    // A displaced surface is a sheet by itself.
    const plane = outline.triangles.length > 0 ? ~outline.surface : level.faces.plane[outline.face];
    return {
      chart,
      region: regionOf(chart.centre),
      plane,
      kind: (chart.kind * 32 + chart.flags) * level.models.count + outline.model,
    };
  });
  const compare = (a: (typeof keyed)[0], b: (typeof keyed)[0]) =>
    a.region - b.region || a.plane - b.plane || a.kind - b.kind;
  keyed.sort(compare);
  const sheets: Sheet[] = [];
  const runs: SheetRange[] = [];
  let jobLuxels = Infinity;
  keyed.forEach((entry, i) => {
    const startsSheet = i === 0 || compare(keyed[i - 1], entry) !== 0 || jobLuxels >= 2 * JOB_LUXELS;
    if (startsSheet && jobLuxels >= JOB_LUXELS) {
      runs.push({ firstSheet: sheets.length, endSheet: sheets.length });
      jobLuxels = 0;
    }
    if (startsSheet) runs[runs.length - 1].endSheet = sheets.push({ firstChart: i, chartCount: 0 });
    sheets[sheets.length - 1].chartCount++;
    jobLuxels += entry.chart.layout.width * entry.chart.layout.height;
  });
  return { charts: keyed.map(({ chart }) => chart), sheets, runs };
}

export function makeAtlas(level: Level, { outlines: all, world, hasDirt }: Rig): Atlas {
  const outlines = all.filter(({ material }) => material.lit && material.kind !== "sky");
  const smoothed = smoothNormals(level, all);
  const { layouts, longest } = layOutAll(level, outlines, world);
  const kinds = new Map<BrushSettings | string, number>();
  const charts: Chart[] = [];
  outlines.forEach((outline, i) => {
    const layout = layouts[i];
    if (!layout) return;
    const centre = centerOf(outline.winding);
    const normals = smoothed.get(outline);
    const luxels = luxelLattice(outline, centre, layout);
    const probes = world.bounces > 0 ? probeLattice(outline, centre, Math.max(4, longest / 4)) : NO_LATTICE;
    const flags = flagsOf(outline, normals !== undefined, hasDirt);
    charts.push({ outline, centre, layout, luxels, probes, normals, flags, kind: kindOf(outline, flags, kinds) });
  });
  return arrange(level, charts);
}

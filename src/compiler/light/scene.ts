// Packs a level and its lights into the flat arrays that the kernels read, which are also what a thread is sent.
import { length } from "../../geometry/vector.ts";
import type { Level } from "../../level/level.ts";
import { NONE } from "../../level/tables.ts";
import { type Atlas, type Chart, patchCountOf } from "./charts.ts";
import { FALLOFF_MINIMUM, LAYER_MINIMUM, LAYER_SUBTRACT, NOWHERE } from "./kernels/constants.ts";
import type { Lattice } from "./lattice.ts";
import { type Light, rangeOf } from "./light.ts";
import type { LitOutline } from "./outlines.ts";
import { Records } from "./records.ts";
import { Reliefs } from "./relief.ts";
import type { Rig } from "./rig.ts";
import type { WorldSettings } from "./settings.ts";
import { findShadowCasters } from "./shadow-casters.ts";
import { isBuriedLeaf, planeAt, rootOf } from "./tree.ts";

/** The fields of `Scene` in kernels/scene.ts, in order. */
export const SCENE_ARRAYS = [
  "quads",
  "fences",
  "solidTexels",
  "nodes",
  "blocks",
  "blockPlanes",
  "lights",
  "openings",
  "cellPortalRanges",
  "cellPortals",
  "vertexOfCorner",
  "vertices",
  "sheets",
  "charts",
  "corners",
  "reliefs",
] as const;
export const SCENE_NUMBERS = [
  "quadCount",
  "blockCount",
  "lightCount",
  "openingCount",
  "cellCount",
  "followsPortals",
  "root",
] as const;

/** What is left out is empty. */
export type Scene = { readonly [Name in (typeof SCENE_ARRAYS)[number]]?: ArrayBufferView } & {
  readonly [Name in (typeof SCENE_NUMBERS)[number]]?: number;
} & { readonly dirt?: { readonly depth: number; readonly radians: number } };

/** Units beyond which no lattice point is followed off its face. */
const LONGEST_WALK = 128;

function packTree(level: Level) {
  const childOf = (child: number) => {
    return child >= 0 ? child : ~(2 * (level.leaves.cell[~child] + 1) + Number(isBuriedLeaf(level, ~child)));
  };
  const { count, plane, children, cell } = level.nodes;
  const nodes = new Records();
  for (let i = 0; i < count; i++) {
    nodes
      .plane(planeAt(level, plane[i]))
      .integer(childOf(children[2 * i]))
      .integer(childOf(children[2 * i + 1]));
    nodes.integer(cell[i]).end();
  }
  return { nodes: nodes.finish(), root: childOf(rootOf(level)) };
}

function packOpenings(level: Level) {
  const { portals, cells, cellFaces, faces, surfaces, materials } = level;
  const openings = new Records();
  const add = (table: typeof portals | typeof faces, row: number, front: number, back: number) => {
    openings.plane(planeAt(level, table.plane[row])).integer(front).integer(back);
    openings
      .integer(table.corners[2 * row])
      .integer(table.corners[2 * row + 1])
      .end();
  };
  for (let i = 0; i < portals.count; i++) add(portals, i, portals.cells[2 * i], portals.cells[2 * i + 1]);
  for (let cell = 0; cell < cells.count; cell++) {
    for (let i = cells.faces[2 * cell], end = i + cells.faces[2 * cell + 1]; i < end; i++) {
      const face = cellFaces.face[i];
      if (materials[surfaces.material[faces.surface[face]]].kind === "sky") add(faces, face, cell, NONE);
    }
  }
  return {
    openings: openings.finish(),
    openingCount: openings.count,
    cellCount: cells.count,
    cellPortalRanges: cells.portals,
    cellPortals: level.cellPortals.portal,
    vertexOfCorner: level.corners.vertex,
    vertices: level.vertices.position,
  };
}

/** Lights add, then set minimums, then take away. In style 0 the last two wait until the bounced light is in. */
function packLights(all: readonly Light[]) {
  const turnOf = (light: Light) => (light.intensity < 0 ? 2 : light.falloff === FALLOFF_MINIMUM ? 1 : 0);
  const lights = new Records();
  for (const light of all.toSorted((a, b) => turnOf(a) - turnOf(b))) {
    const layer = light.style > 0 ? light.style : [0, LAYER_MINIMUM, LAYER_SUBTRACT][turnOf(light)];
    const sign = light.intensity < 0 && light.style > 0 ? -1 : 1;
    const [red, green, blue] = light.color.map((value) => sign * value);
    lights
      .vector(light.position, light.isSun ? 0 : 1)
      .lanes(red, green, blue, (red + green + blue) * light.bounceScale);
    lights
      .vector(light.spot?.aim ?? [0, 0, 0])
      .float(Math.abs(light.intensity))
      .integer(light.falloff);
    lights.float(light.distanceScale).float(rangeOf(light)).float(light.angleScale);
    lights.float(light.spot?.outerCone ?? -1).float(light.spot?.innerCone ?? -1);
    lights.float(light.dirt.scale).float(light.dirt.gain).integer(layer);
    lights.integer(light.channels).integer(light.shadowChannels).integer(light.skyMaterial);
    lights.integer(Number(light.isSharp)).integer(Number(light.startsOff)).end();
  }
  return { lights: lights.finish(), lightCount: lights.count };
}

function spacingOf({ across, down }: Lattice): number {
  return Math.max(length(across), length(down));
}

function packCharts(level: Level, all: readonly Chart[]) {
  const charts = new Records();
  const corners = new Records();
  const reliefs = new Reliefs(
    level,
    all.map(({ outline }) => outline),
  );
  let firstPatch = 0;
  for (const chart of all) {
    const { outline, normals } = chart;
    const { winding } = outline;
    charts.plane(outline.plane).vector(chart.centre);
    for (const value of chart.probes.mapping) charts.float(value);
    charts
      .integer(corners.count)
      .integer(winding.length / 3)
      .integer(firstPatch)
      .integer(normals ? 1 : 0);
    for (const lattice of [chart.luxels, chart.probes]) {
      charts.vector(lattice.origin).vector(lattice.across).vector(lattice.down);
      charts.integer(lattice.width).integer(lattice.height).float(LONGEST_WALK);
      charts.integer(outline.triangles.length > 0 ? reliefs.add(outline, lattice) : NOWHERE);
    }
    charts.end();
    for (let at = 0; at < winding.length; at += 3) {
      corners.lanes(winding[at], winding[at + 1], winding[at + 2], 0);
      (normals ? corners.vector(normals[at / 3]) : corners.plane(outline.plane)).end();
    }
    firstPatch += patchCountOf(chart);
  }
  return { charts: charts.finish(), corners: corners.finish(), reliefs: reliefs.records.finish() };
}

function packSheets(atlas: Atlas, world: WorldSettings): Int32Array {
  const sheets = new Records();
  for (const { firstChart, chartCount } of atlas.sheets) {
    const { outline, flags, luxels } = atlas.charts[firstChart];
    const smoothsShadows = world.isFull && outline.triangles.length === 0;
    sheets.plane(outline.plane).integer(firstChart).integer(chartCount).integer(outline.model);
    sheets.integer(outline.settings.ignoresLights ? 0 : outline.settings.channels).integer(flags);
    sheets.float(smoothsShadows ? Math.min(spacingOf(luxels), 16) : 0).end();
  }
  return sheets.finish();
}

export function packScene(level: Level, { outlines, modelSettings, lights, world, hasDirt }: Rig, atlas: Atlas): Scene {
  const chartOfSurface = new Int32Array(level.surfaces.count).fill(NOWHERE);
  atlas.charts.forEach(({ outline }, i) => {
    chartOfSurface[outline.surface] = i;
  });
  // Portals know nothing of a wall that light passes, or of a sky that is no part of the world.
  const evadesPortals = ({ model, settings, material }: LitOutline) => {
    return model === 0 ? settings.shadow < 0 : material.kind === "sky";
  };
  return {
    ...findShadowCasters(level, outlines, modelSettings, chartOfSurface),
    ...packTree(level),
    ...packOpenings(level),
    ...packLights(lights),
    ...packCharts(level, atlas.charts),
    sheets: packSheets(atlas, world),
    followsPortals: Number(!outlines.some(evadesPortals)),
    dirt: hasDirt ? { depth: world.dirtDepth, radians: world.dirtRadians } : undefined,
  };
}

// Packs a level and its lights into the flat arrays that the kernels read, which are also what a thread is sent.
import type { Level } from "../../level/level.ts";
import { NONE } from "../../level/tables.ts";
import type { Atlas } from "./charts.ts";
import type { Grid } from "./grid.ts";
import { FALLOFF_MINIMUM, LAYER_MINIMUM, LAYER_SUBTRACT, NOWHERE } from "./kernels/constants.ts";
import { type Light, rangeOf } from "./light.ts";
import type { LitOutline } from "./outlines.ts";
import { packAtlas } from "./pack-atlas.ts";
import { Records } from "./records.ts";
import type { Rig } from "./rig.ts";
import { dirtOf } from "./settings.ts";
import { findShadowCasters } from "./shadow-casters.ts";
import { isBuriedLeaf, planeAt, rootOf } from "./tree.ts";

/** Points of the light grid along each side of one job. */
const GRID_BLOCK = 16;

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
  "jobs",
  "settings",
] as const;
export const SCENE_NUMBERS = [
  "quadCount",
  "blockCount",
  "lightCount",
  "openingCount",
  "cellCount",
  "modelCount",
  "vertexCount",
  "chartCount",
  "cornerCount",
  "patchCount",
  "jobCount",
  "followsPortals",
  "root",
] as const;

/** What is left out is empty. */
export type Scene = { readonly [Name in (typeof SCENE_ARRAYS)[number]]?: ArrayBufferView } & {
  readonly [Name in (typeof SCENE_NUMBERS)[number]]?: number;
};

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

function packSettings({ world, hasDirt }: Rig, grid: Grid): Int32Array {
  const settings = new Records().vector(world.minlight).vector(grid.origin).float(grid.spacing);
  for (const side of grid.size) settings.integer(side);
  settings.float(world.range).float(world.gamma).float(world.brightest);
  settings
    .float(hasDirt ? world.dirtDepth : 0)
    .float(world.dirtRadians)
    .float(world.dirt.gain);
  settings.float(world.minlightDirt.scale).float(dirtOf(world.isDirty, world).scale);
  settings.integer(world.bounces).float(world.bounceScale).integer(world.firstBouncedStyle).end();
  return settings.finish();
}

function packJobs({ runs, sheets, charts }: Atlas, { size: [width, depth] }: Grid) {
  const jobs = new Records();
  const add = (...fields: number[]) =>
    fields
      .reduce((record, field) => record.integer(field), jobs)
      .integer(0)
      .end();
  for (const { firstSheet, endSheet } of runs) {
    add(
      firstSheet,
      endSheet - firstSheet,
      sheets[firstSheet].firstChart,
      sheets[endSheet]?.firstChart ?? charts.length,
      0,
      0,
      0,
      0,
    );
  }
  for (let front = 0; front < depth; front += GRID_BLOCK) {
    for (let left = 0; left < width; left += GRID_BLOCK) {
      add(0, 0, 0, 0, left, front, Math.min(GRID_BLOCK, width - left), Math.min(GRID_BLOCK, depth - front));
    }
  }
  return { jobs: jobs.finish(), jobCount: jobs.count };
}

export function packScene(level: Level, rig: Rig, atlas: Atlas, grid: Grid): Scene {
  const chartOfSurface = new Int32Array(level.surfaces.count).fill(NOWHERE);
  atlas.charts.forEach(({ outline }, i) => {
    chartOfSurface[outline.surface] = i;
  });
  // Portals know nothing of a wall that light passes, or of a sky that is no part of the world.
  const evadesPortals = ({ model, settings, material }: LitOutline) => {
    return model === 0 ? settings.shadow < 0 : material.kind === "sky";
  };
  return {
    ...findShadowCasters(level, rig.outlines, rig.modelSettings, chartOfSurface),
    ...packTree(level),
    ...packOpenings(level),
    ...packLights(rig.lights),
    ...packAtlas(level, atlas, rig.world),
    ...packJobs(atlas, grid),
    settings: packSettings(rig, grid),
    modelCount: level.models.count,
    vertexCount: level.vertices.count,
    followsPortals: Number(!rig.outlines.some(evadesPortals)),
  };
}

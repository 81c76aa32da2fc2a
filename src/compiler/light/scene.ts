// Packs a level and its lights into the flat arrays that the kernels read, which are also what a thread is sent.
import type { Level } from "../../level/level.ts";
import { packBlocks } from "./blocks.ts";
import type { Grid } from "./grid.ts";
import { FALLOFF_MINIMUM, LAYER_MINIMUM, LAYER_SUBTRACT } from "./kernels/constants.ts";
import type { Layouts } from "./layout.ts";
import { type Light, rangeOf } from "./light.ts";
import { modelOrigins } from "./outlines.ts";
import { Records } from "./records.ts";
import type { Rig } from "./rig.ts";
import { letsLightThrough, packMaterials, packSurfaceRules } from "./rules.ts";
import { dirtOf } from "./settings.ts";

/** Units across the widest square over which the edge of a shadow is smoothed. */
const WIDEST_SPREAD = 16;

/** The first fields of `Scene` in kernels/scene.ts, in order. */
export const SCENE_ARRAYS = [
  "planeEquations",
  "vertexPositions",
  "cornerVertices",
  "nodePlanes",
  "nodeChildren",
  "nodeCells",
  "leafContents",
  "leafCells",
  "cellPortalRanges",
  "cellPortals",
  "cellFaceRanges",
  "cellFaces",
  "portalPlanes",
  "portalCells",
  "portalCorners",
  "facePlanes",
  "faceCorners",
  "faceSurfaces",
  "surfaceMaterials",
  "surfaceMappings",
  "modelFaces",
  "lightmapOrigins",
  "lightmapSizes",
  "lightmapShifts",
  "modelOrigins",
  "materials",
  "solidTexels",
  "rules",
  "surfaceRules",
  "blocks",
  "blockPlanes",
  "quads",
  "lights",
  "settings",
] as const;
export const SCENE_NUMBERS = [
  "vertexCount",
  "nodeCount",
  "cellCount",
  "portalCount",
  "faceCount",
  "surfaceCount",
  "modelCount",
  "blockCount",
  "quadCount",
  "lightCount",
  "followsPortals",
] as const;

/** What is left out is empty. */
export type Scene = { readonly [Name in (typeof SCENE_ARRAYS)[number]]?: ArrayBufferView } & {
  readonly [Name in (typeof SCENE_NUMBERS)[number]]?: number;
};

/** With materials and rules, this is enough to trace rays. */
export function packFaces(level: Level): Scene {
  const { planes, vertices, corners, faces, surfaces, models } = level;
  return {
    planeEquations: planes.equation,
    vertexPositions: vertices.position,
    cornerVertices: corners.vertex,
    facePlanes: faces.plane,
    faceCorners: faces.corners,
    faceSurfaces: faces.surface,
    surfaceMaterials: surfaces.material,
    surfaceMappings: surfaces.mapping,
    modelFaces: models.faces,
    modelOrigins: new Float32Array(modelOrigins(level).flatMap((origin) => [...origin, 0])),
    vertexCount: vertices.count,
    faceCount: faces.count,
    surfaceCount: surfaces.count,
    modelCount: models.count,
  };
}

function packSpace({ nodes, leaves, cells, cellPortals, cellFaces, portals }: Level): Scene {
  return {
    nodePlanes: nodes.plane,
    nodeChildren: nodes.children,
    nodeCells: nodes.cell,
    leafContents: leaves.contents,
    leafCells: leaves.cell,
    cellPortalRanges: cells.portals,
    cellPortals: cellPortals.portal,
    cellFaceRanges: cells.faces,
    cellFaces: cellFaces.face,
    portalPlanes: portals.plane,
    portalCells: portals.cells,
    portalCorners: portals.corners,
    nodeCount: nodes.count,
    cellCount: cells.count,
    portalCount: portals.count,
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
    lights.integer(Number(light.isSharp)).integer(Number(light.lightsSurfaces)).integer(Number(light.lightsGrid)).end();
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
  settings.integer(world.bounces).float(world.bounceScale).integer(world.firstBouncedStyle);
  settings.float(world.isFull ? WIDEST_SPREAD : 0).end();
  return settings.finish();
}

/** Portals know nothing of a wall that light passes, or of a sky that is no part of the world. */
function followsPortals({ models, faces, surfaces, materials }: Level, { surfaceSettings }: Rig): boolean {
  return faces.surface.every((surface, face) => {
    return face < models.faces[1]
      ? surfaceSettings[surface].shadow >= 0
      : materials[surfaces.material[surface]].kind !== "sky";
  });
}

export function packScene(level: Level, rig: Rig, layouts: Layouts, grid: Grid): Scene {
  return {
    ...packFaces(level),
    ...packSpace(level),
    ...packMaterials(level, letsLightThrough, rig.world.bounceColorScale),
    ...packSurfaceRules(level, rig),
    ...packBlocks(level, rig.modelSettings),
    ...packLights(rig.lights),
    lightmapOrigins: layouts.origin,
    lightmapSizes: layouts.size,
    lightmapShifts: layouts.shift,
    settings: packSettings(rig, grid),
    followsPortals: Number(followsPortals(level, rig)),
  };
}

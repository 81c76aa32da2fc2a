// Packs a level and its lights into the flat arrays that the kernels read, which are also what a thread is sent.

import { type SceneAddresses, type SceneFields, SettingsRecord } from "#kernels/light";
import type { Level } from "../../../level/level.ts";
import type { Grid } from "../grid.ts";
import type { Layouts } from "../layout.ts";
import { modelOrigins } from "../outlines.ts";
import type { Rig } from "../rig/rig.ts";
import { dirtOf } from "../rig/settings.ts";
import { packBrushes } from "./brushes.ts";
import { packLights } from "./lights.ts";
import { letsLightThrough, packMaterials } from "./materials.ts";
import { packSurfaceRules } from "./rules.ts";

/** Units across the widest square over which the edge of a shadow is smoothed. */
const MAX_FILTER_WIDTH = 16;

/** The kernels' `Scene`, with an array in place of each address. What is left out is empty. */
export type Scene = Partial<Record<SceneAddresses, ArrayBufferView> & Omit<SceneFields, SceneAddresses>>;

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

function packSettings({ world, hasDirt }: Rig, grid: Grid): Uint8Array {
  const [gridWidth, gridDepth, gridHeight] = grid.size;
  const { minlight, exposure, gamma, brightest, dirtRadians, bounces, bounceScale, firstBouncedStyle } = world;
  return SettingsRecord.pack([
    {
      minlight,
      gridOrigin: grid.origin,
      gridSpacing: grid.spacing,
      gridWidth,
      gridDepth,
      gridHeight,
      exposure,
      gamma,
      brightest,
      dirtDepth: hasDirt ? world.dirtDepth : 0,
      dirtRadians,
      dirtGain: world.dirt.gain,
      minlightDirtScale: world.minlightDirt.scale,
      bounceDirtScale: dirtOf(world.isDirty, world).scale,
      bounces,
      bounceScale,
      firstBouncedStyle,
      maxFilterWidth: world.isFull ? MAX_FILTER_WIDTH : 0,
    },
  ]);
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
    ...packBrushes(level, rig),
    ...packLights(rig.lights),
    lightmapOrigins: layouts.origin,
    lightmapSizes: layouts.size,
    lightmapShifts: layouts.shift,
    settings: packSettings(rig, grid),
    followsPortals: followsPortals(level, rig),
  };
}

// Packs a level and its lights into the flat arrays that the kernels read, which are also what a thread is sent.

import { CutoutRecord, QuadRecord, type SceneAddresses, type SceneFields, SettingsRecord } from "#kernels/light";
import { effectsOf } from "../../../level/effects.ts";
import type { Level } from "../../../level/level.ts";
import type { Grid } from "../grid.ts";
import { DEFAULT_CHANNEL } from "../kernels/constants.ts";
import type { Layouts } from "../layout.ts";
import { modelOrigins } from "../outlines.ts";
import type { Rig } from "../rig/rig.ts";
import { packBrushes } from "./brushes.ts";
import { packLights } from "./lights.ts";
import { packMaterials } from "./materials.ts";
import { packMeshes } from "./meshes.ts";
import { packSurfaceRules } from "./rules.ts";

/** Units across the widest square over which the edge of a shadow is smoothed. */
const MAX_FILTER_WIDTH = 16;
/** Units within which bounced light grows no brighter, at a `_dist` of 1. */
const BOUNCE_NEAREST = 128;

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

function packSettings(level: Level, { world, hasDirt }: Rig, grid: Grid): Uint8Array {
  const [gridWidth, gridDepth, gridHeight] = grid.size;
  const settings = {
    ...world,
    gridOrigin: grid.origin,
    gridSpacing: grid.spacing,
    gridWidth,
    gridDepth,
    gridHeight,
    dirtDepth: hasDirt ? world.dirtDepth : 0,
    dirtScale: world.dirt.scale,
    dirtGain: world.dirt.gain,
    minlightDirtScale: world.minlightDirt.scale,
    // Bounced light falls off with the square of the distance, which `_dist` multiplies.
    bounceScale: world.bounceScale / world.distanceScale ** 2,
    bounceNearest: BOUNCE_NEAREST / world.distanceScale,
    hasGains: effectsOf(level).tone > 0,
    maxFilterWidth: world.isFull ? MAX_FILTER_WIDTH : 0,
  };
  return SettingsRecord.pack([settings]);
}

/** Portals know nothing of a structural wall that light passes, or of a sky that is no part of the world. */
function followsPortals({ models, faces, surfaces, materials }: Level, { surfaceSettings, lights }: Rig): boolean {
  if (lights.some(({ shadowChannels }) => (shadowChannels & DEFAULT_CHANNEL) === 0)) return false;
  return faces.surface.every((surface, face) => {
    const material = materials[surfaces.material[surface]];
    if (face >= models.faces[1]) return material.kind !== "sky";
    const { isDetail, shadows, lightAlpha, channels } = surfaceSettings[surface];
    return (
      isDetail ||
      material.kind === "liquid" ||
      (shadows !== 0 && Math.abs(lightAlpha) === 1 && channels === DEFAULT_CHANNEL)
    );
  });
}

/** The materials that tint light: glass that casts shadows, and the textures that lights project. */
function findTinting({ surfaces, materials }: Level, { surfaceSettings, lights }: Rig): Set<number> {
  const tinting = new Set(lights.flatMap(({ projector }) => projector?.material ?? []));
  surfaceSettings.forEach(({ shadows, lightAlpha }, surface) => {
    const material = surfaces.material[surface];
    if (shadows !== 0 && (lightAlpha < 0 ? materials[material].opacity : lightAlpha) < 1) tinting.add(material);
  });
  return tinting;
}

export function packScene(level: Level, rig: Rig, layouts: Layouts, grid: Grid) {
  const { quads: brushQuads, ...brushes } = packBrushes(level, rig);
  const { quads: meshQuads, cutouts } = packMeshes(level, rig.meshShadows);
  const textured = new Set([...findTinting(level, rig), ...cutouts.map(({ material }) => material)]);
  return {
    ...packFaces(level),
    ...packSpace(level),
    ...packMaterials(level, textured, rig.world.bounceHue),
    ...packSurfaceRules(level, rig),
    ...packLights(rig.lights),
    ...brushes,
    shadowOnlyQuads: QuadRecord.pack(brushQuads.concat(meshQuads)),
    shadowOnlyQuadCount: brushQuads.length + meshQuads.length,
    cutouts: CutoutRecord.pack(cutouts),
    lightmapOrigins: layouts.origin,
    lightmapSizes: layouts.size,
    lightmapShifts: layouts.shift,
    settings: packSettings(level, rig, grid),
    followsPortals: followsPortals(level, rig),
  } satisfies Scene;
}

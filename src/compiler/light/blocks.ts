// The brushes of entities that cast shadows. A sample inside one is buried, as it is in a wall of the world.
import { type Bounds, expand } from "../../geometry/bounds.ts";
import type { Plane } from "../../geometry/plane.ts";
import { BACK, clip, cornersOf, type Winding, windingOnPlane } from "../../geometry/winding.ts";
import { Contents, type Level } from "../../level/level.ts";
import { isOpaque } from "../../level/material.ts";
import { ANY, NOWHERE, QUAD_OPAQUE } from "./kernels/constants.ts";
import { modelOrigins, movePlane } from "./outlines.ts";
import { Records } from "./records.ts";
import type { BrushSettings } from "./settings.ts";
import { planeAt } from "./tree.ts";

function addSides(quads: Records, planes: readonly Plane[], bounds: Bounds, channels: number): void {
  for (const plane of planes) {
    let winding: Winding | null = windingOnPlane(plane, expand(bounds, 1));
    for (const other of planes) if (other !== plane) winding &&= clip(winding, other, BACK, 0.01);
    const corners = cornersOf(winding ?? []);
    for (let i = 2; i < corners.length; i++) {
      quads.plane(plane);
      for (const axis of [0, 1, 2])
        quads.lanes(corners[0][axis], corners[i - 1][axis], corners[i][axis], corners[i][axis]);
      quads.integer(QUAD_OPAQUE).integer(channels).integer(ANY).integer(NOWHERE).end();
    }
  }
}

function rowsOf(ranges: Int32Array, index: number): number[] {
  return Array.from({ length: ranges[2 * index + 1] }, (_, i) => ranges[2 * index] + i);
}

/** An entity made all of `skip` has no faces and is there only for its shadow, so its brushes give quads as well. */
export function packBlocks(level: Level, modelSettings: readonly (BrushSettings | undefined)[]) {
  const { models, brushes, sides, faces, surfaces, materials } = level;
  const [blocks, blockPlanes, quads] = [new Records(), new Records(), new Records()];
  for (const [model, origin] of modelOrigins(level).entries()) {
    const settings = modelSettings[model];
    if (!settings || settings.shadow <= 0) continue;
    const used = rowsOf(models.faces, model).map((face) => materials[surfaces.material[faces.surface[face]]]);
    if (used.some((material) => !isOpaque(material) || material.kind === "liquid")) continue;
    for (const brush of rowsOf(models.brushes, model).filter((row) => brushes.contents[row] === Contents.Solid)) {
      const bounds = Array.from(
        brushes.bounds.subarray(6 * brush, 6 * brush + 6),
        (v, i) => v + origin[i % 3],
      ) as Bounds;
      const planes = rowsOf(brushes.sides, brush).map((side) => movePlane(planeAt(level, sides.plane[side]), origin));
      if (used.length === 0) addSides(quads, planes, bounds, settings.channels);
      if ((settings.channels & 1) === 0) continue;
      blocks.lanes(bounds[0], bounds[1], bounds[2], 0).lanes(bounds[3], bounds[4], bounds[5], 0);
      blocks.integer(blockPlanes.count).integer(planes.length).end();
      for (const plane of planes) blockPlanes.plane(plane).end();
    }
  }
  return {
    blocks: blocks.finish(),
    blockCount: blocks.count,
    blockPlanes: blockPlanes.finish(),
    quads: quads.finish(),
    quadCount: quads.count,
  };
}

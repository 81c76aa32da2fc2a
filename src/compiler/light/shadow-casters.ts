// Decides what casts shadows: the world, and the brush entities that ask to. Liquids and glass never do.
import { type Bounds, expand } from "../../geometry/bounds.ts";
import type { Plane } from "../../geometry/plane.ts";
import { BACK, clip, type Winding, windingOnPlane } from "../../geometry/winding.ts";
import { Contents, type Level } from "../../level/level.ts";
import type { Material } from "../../level/material.ts";
import { ANY, NOWHERE, QUAD_OPAQUE } from "./kernels/constants.ts";
import { type OccluderScene, Occluders } from "./occluders.ts";
import { type LitOutline, modelOrigins, movePlane } from "./outlines.ts";
import { Records } from "./records.ts";
import type { BrushSettings } from "./settings.ts";
import { planeAt } from "./tree.ts";

export interface ShadowScene extends OccluderScene {
  /** The brushes of entities that cast shadows. A sample inside one is buried, as it is in a wall of the world. */
  readonly blocks: Int32Array;
  readonly blockCount: number;
  readonly blockPlanes: Int32Array;
}

function stopsLight({ kind, opacity, additive }: Material): boolean {
  return kind === "sky" || (kind !== "liquid" && opacity >= 1 && !additive);
}

function sideWinding(side: Plane, sides: readonly Plane[], bounds: Bounds): Winding | null {
  let winding: Winding | null = windingOnPlane(side, expand(bounds, 1));
  for (const other of sides) if (other !== side) winding &&= clip(winding, other, BACK, 0.01);
  return winding;
}

/** `modelSettings` has a row for each model, and `charts` one for each surface. */
export function findShadowCasters(
  level: Level,
  outlines: readonly LitOutline[],
  modelSettings: readonly (BrushSettings | undefined)[],
  charts: Int32Array,
): ShadowScene {
  const occluders = new Occluders(level);
  const seeThroughModels = new Set<number>();
  for (const outline of outlines) {
    const { model, material, settings } = outline;
    if (!stopsLight(material) || material.kind === "fence") seeThroughModels.add(model);
    if (!stopsLight(material) || (settings.shadow < 0 && material.kind !== "sky")) continue;
    const chart = charts[outline.surface];
    if (model === 0 || settings.shadow > 0) occluders.addSurface(outline, chart, settings.channels);
    else {
      if (settings.shadowsSelf) occluders.addSurface(outline, chart, settings.channels, model);
      if (settings.shadowsWorld) occluders.addSurface(outline, chart, settings.channels, 0);
    }
  }

  const { models, brushes, sides } = level;
  const blocks = new Records();
  const blockPlanes = new Records();
  for (const [model, origin] of modelOrigins(level).entries()) {
    const settings = modelSettings[model];
    if (model === 0 || !settings || settings.shadow <= 0 || seeThroughModels.has(model)) continue;
    const first = models.brushes[2 * model];
    for (let brush = first; brush < first + models.brushes[2 * model + 1]; brush++) {
      if (brushes.contents[brush] !== Contents.Solid) continue;
      const bounds = Array.from(
        brushes.bounds.subarray(6 * brush, 6 * brush + 6),
        (v, i) => v + origin[i % 3],
      ) as Bounds;
      const rows = sides.plane.subarray(
        brushes.sides[2 * brush],
        brushes.sides[2 * brush] + brushes.sides[2 * brush + 1],
      );
      const planes = Array.from(rows, (row) => movePlane(planeAt(level, row), origin));
      if (settings.channels & 1) {
        blocks.lanes(bounds[0], bounds[1], bounds[2], 0).lanes(bounds[3], bounds[4], bounds[5], 0);
        blocks.integer(blockPlanes.count).integer(planes.length).end();
        for (const plane of planes) blockPlanes.plane(plane).end();
      }
      // An entity made all of `skip` has no faces, and is there only for its shadow.
      if (models.faces[2 * model + 1] > 0) continue;
      for (const plane of planes) {
        const winding = sideWinding(plane, planes, bounds);
        if (winding) occluders.addWinding(winding, plane, QUAD_OPAQUE | (settings.channels << 16), ANY, NOWHERE, 0);
      }
    }
  }
  return {
    ...occluders.finish(),
    blocks: blocks.finish(),
    blockCount: blocks.count,
    blockPlanes: blockPlanes.finish(),
  };
}

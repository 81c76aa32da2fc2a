// The brushes of entities that cast shadows. A sample inside one is buried, as it is in a wall of the world.
import { type Bounds, boundsOfSegment, expand } from "../../../geometry/bounds.ts";
import { ON_EPSILON } from "../../../geometry/epsilons.ts";
import { movePlane, type Plane } from "../../../geometry/plane.ts";
import { add, type Vector } from "../../../geometry/vector.ts";
import { BACK, clip, cornersOf, type Winding, windingOnPlane } from "../../../geometry/winding.ts";
import { Contents, type Level } from "../../../level/level.ts";
import { isOpaque } from "../../../level/material.ts";
import { planeAt } from "../../../level/rows.ts";
import { ANY, DEFAULT_CHANNEL, NOWHERE, QUAD_OPAQUE } from "../kernels/constants.ts";
import { modelOrigins } from "../outlines.ts";
import type { Rig } from "../rig/rig.ts";
import { Records } from "./records.ts";

/** Where it stands in the world. */
interface Brush {
  readonly bounds: Bounds;
  readonly planes: readonly Plane[];
  readonly channels: number;
  /** Of an entity made all of `skip`, which has no faces and is there only for its shadow. */
  readonly isShadowOnly: boolean;
}

function rowsOf(ranges: Int32Array, index: number): number[] {
  return Array.from({ length: ranges[2 * index + 1] }, (_, i) => ranges[2 * index] + i);
}

function placeBrush(level: Level, brush: number, origin: Vector): Pick<Brush, "bounds" | "planes"> {
  const [left, front, bottom, right, back, top] = level.brushes.bounds.subarray(6 * brush);
  return {
    bounds: boundsOfSegment(add([left, front, bottom], origin), add([right, back, top], origin)),
    planes: rowsOf(level.brushes.sides, brush).map((side) =>
      movePlane(planeAt(level, level.sides.plane[side]), origin),
    ),
  };
}

function findBrushes(level: Level, { modelSettings }: Rig): Brush[] {
  const { models, brushes, faces, surfaces, materials } = level;
  return modelOrigins(level).flatMap((origin, model) => {
    const settings = modelSettings[model];
    if (!settings || settings.shadow <= 0) return [];
    const used = rowsOf(models.faces, model).map((face) => materials[surfaces.material[faces.surface[face]]]);
    if (used.some((material) => !isOpaque(material) || material.kind === "liquid")) return [];
    const common = { channels: settings.channels, isShadowOnly: used.length === 0 };
    return rowsOf(models.brushes, model)
      .filter((brush) => brushes.contents[brush] === Contents.Solid)
      .map((brush) => ({ ...common, ...placeBrush(level, brush, origin) }));
  });
}

/** Each side becomes a fan of triangles, as the kernels' `Quad`. */
function addQuads(quads: Records, { planes, bounds, channels }: Brush): void {
  for (const plane of planes) {
    let winding: Winding | null = windingOnPlane(plane, expand(bounds, 1));
    for (const other of planes) if (other !== plane) winding &&= clip(winding, other, BACK, ON_EPSILON);
    const corners = cornersOf(winding ?? []);
    for (let i = 2; i < corners.length; i++) {
      const quad = [corners[0], corners[i - 1], corners[i], corners[i]];
      quads.plane(plane);
      for (const axis of [0, 1, 2]) quads.floats(...quad.map((corner) => corner[axis]));
      quads.integers(QUAD_OPAQUE, channels, ANY, NOWHERE).end();
    }
  }
}

export function packBrushes(level: Level, rig: Rig) {
  const [brushes, planes, quads] = [new Records(), new Records(), new Records()];
  for (const brush of findBrushes(level, rig)) {
    if (brush.isShadowOnly) addQuads(quads, brush);
    if ((brush.channels & DEFAULT_CHANNEL) === 0) continue;
    brushes.floats(...brush.bounds.slice(0, 3), 0, ...brush.bounds.slice(3), 0);
    brushes.integers(planes.count, brush.planes.length).end();
    for (const plane of brush.planes) planes.plane(plane).end();
  }
  return {
    brushes: brushes.finish(),
    brushCount: brushes.count,
    brushPlanes: planes.finish(),
    shadowOnlyQuads: quads.finish(),
    shadowOnlyQuadCount: quads.count,
  };
}

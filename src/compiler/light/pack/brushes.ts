// The brushes of entities that cast shadows. A sample inside one is buried, as it is in a wall of the world.

import { type BrushFields, BrushRecord, type QuadFields } from "#kernels/light";
import { type Bounds, boundsOfSegment, expand } from "../../../geometry/bounds.ts";
import { ON_EPSILON } from "../../../geometry/epsilons.ts";
import { movePlane, type Plane } from "../../../geometry/plane.ts";
import { add, type Vector } from "../../../geometry/vector.ts";
import { BACK, clip, cornersOf, type Winding, windingOnPlane } from "../../../geometry/winding.ts";
import { Contents, type Level } from "../../../level/level.ts";
import { isOpaque } from "../../../level/material.ts";
import { planeAt } from "../../../level/rows.ts";
import { ANY, DEFAULT_CHANNEL, NOWHERE, QUAD_OPAQUE, SHADOWS_ALL } from "../kernels/constants.ts";
import { modelOrigins } from "../outlines.ts";
import type { Rig } from "../rig/rig.ts";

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
    if (settings?.shadows !== SHADOWS_ALL || settings.shadowStyle > 0 || Math.abs(settings.lightAlpha) < 1) return [];
    const used = rowsOf(models.faces, model).map((face) => materials[surfaces.material[faces.surface[face]]]);
    if (used.some((material) => !isOpaque(material) || material.kind === "liquid")) return [];
    const common = { channels: settings.channels, isShadowOnly: used.length === 0 };
    return rowsOf(models.brushes, model)
      .filter((brush) => brushes.contents[brush] === Contents.Solid)
      .map((brush) => ({ ...common, ...placeBrush(level, brush, origin) }));
  });
}

function equationOf({ x, y, z, distance }: Plane): number[] {
  return [x, y, z, distance];
}

/** Each side becomes a fan of triangles. */
function quadsOf({ planes, bounds, channels }: Brush): QuadFields[] {
  return planes.flatMap((plane) => {
    let winding: Winding | null = windingOnPlane(plane, expand(bounds, 1));
    for (const other of planes) if (other !== plane) winding &&= clip(winding, other, BACK, ON_EPSILON);
    const corners = cornersOf(winding ?? []);
    return corners.slice(2).map((last, i) => {
      const [x, y, z] = [0, 1, 2].map((axis) => [corners[0], corners[i + 1], last, last].map((corner) => corner[axis]));
      return {
        plane: equationOf(plane),
        x,
        y,
        z,
        kind: QUAD_OPAQUE,
        channels,
        shadowed: ANY,
        surface: NOWHERE,
        cutout: NOWHERE,
      };
    });
  });
}

export function packBrushes(level: Level, rig: Rig) {
  const all = findBrushes(level, rig);
  const quads = all.filter((brush) => brush.isShadowOnly).flatMap(quadsOf);
  const brushes: BrushFields[] = [];
  const equations: number[][] = [];
  for (const { bounds, planes } of all.filter(({ channels }) => channels & DEFAULT_CHANNEL)) {
    brushes.push({
      mins: bounds.slice(0, 3),
      maxs: bounds.slice(3),
      firstPlane: equations.length,
      planeCount: planes.length,
    });
    equations.push(...planes.map(equationOf));
  }
  return {
    brushes: BrushRecord.pack(brushes),
    brushCount: brushes.length,
    brushPlanes: new Float32Array(equations.flat()),
    quads,
  };
}

// The outline of each surface in world space, with brush entities moved to their origins.
import { movePlane, type Plane } from "../../geometry/plane.ts";
import type { Vector } from "../../geometry/vector.ts";
import type { Winding } from "../../geometry/winding.ts";
import type { Level } from "../../level/level.ts";
import type { Material } from "../../level/material.ts";
import { planeAt, windingAt } from "../../level/rows.ts";

export interface Outline {
  readonly surface: number;
  readonly face: number;
  /** The surface has further faces, which are its displacement. */
  isDisplaced: boolean;
  readonly model: number;
  readonly material: Material;
  readonly plane: Plane;
  readonly winding: Winding;
  /** As `surfaces.mapping`, for points of the world. */
  readonly mapping: readonly number[];
}

/** Where each model stands. */
export function modelOrigins(level: Level): Vector[] {
  const origins = Array.from({ length: level.models.count }, (): Vector => [0, 0, 0]);
  for (const { model, keys } of level.entities) {
    const [x, y, z] = (keys.origin ?? "").trim().split(/\s+/).map(Number.parseFloat);
    if (model > 0 && Number.isFinite(x + y + z)) origins[model] = [x, y, z];
  }
  return origins;
}

/** The texel coordinates of a point under a mapping. */
export function texelAt(mapping: readonly number[], [x, y, z]: Vector): [s: number, t: number] {
  return [
    mapping[0] * x + mapping[1] * y + mapping[2] * z + mapping[3],
    mapping[4] * x + mapping[5] * y + mapping[6] * z + mapping[7],
  ];
}

function outlineOf(level: Level, face: number, model: number, origin: Vector): Outline {
  const surface = level.faces.surface[face];
  const winding = windingAt(level, level.faces.corners, face);
  const mapping: number[] = [];
  for (let i = 0; i < 8; i++) mapping.push(level.surfaces.mapping[8 * surface + i]);
  if (model > 0) {
    for (let i = 0; i < winding.length; i++) winding[i] += origin[i % 3];
    for (let axis = 0; axis < 3; axis++) {
      mapping[3] -= mapping[axis] * origin[axis];
      mapping[7] -= mapping[4 + axis] * origin[axis];
    }
  }
  const material = level.materials[level.surfaces.material[surface]];
  const plane = movePlane(planeAt(level, level.faces.plane[face]), origin);
  return { surface, face, isDisplaced: false, model, material, plane, winding, mapping };
}

/** In the order of the faces. The first face of a surface is its own; any others are its displacement. */
export function findOutlines(level: Level, isWanted = (_surface: number) => true): Outline[] {
  const bySurface = new Array<Outline | undefined>(level.surfaces.count);
  const outlines: Outline[] = [];
  for (const [model, origin] of modelOrigins(level).entries()) {
    const first = level.models.faces[2 * model];
    for (let face = first; face < first + level.models.faces[2 * model + 1]; face++) {
      if (!isWanted(level.faces.surface[face])) continue;
      const known = bySurface[level.faces.surface[face]];
      if (known) known.isDisplaced = true;
      else {
        const outline = outlineOf(level, face, model, origin);
        bySurface[outline.surface] = outline;
        outlines.push(outline);
      }
    }
  }
  return outlines;
}

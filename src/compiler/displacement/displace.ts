// Displacement mapping. A displaced face stays where it is, to hide what is behind it and to be collided with, and
// gains a skin of triangles in front.
import type { Place, Reporter } from "../../formats/diagnostics.ts";
import { boundsOf } from "../../geometry/bounds.ts";
import { areaOf } from "../../geometry/winding.ts";
import type { Level } from "../../level/level.ts";
import { findOutlines, type Outline } from "../light/outlines.ts";
import { insertTriangles } from "./insert.ts";
import { type Relief, tessellate } from "./tessellate.ts";

export interface Displacement extends Relief {
  readonly material: number;
  readonly place: Place;
}

/** In a whole level. Past it, vertices are spaced more widely. */
export const MAX_TRIANGLES = 100_000;

/** Two for each square of the grid, and some more along the edges. */
function estimateTriangles(outlines: readonly Outline[], spacing: number): number {
  return outlines.reduce((sum, { winding }) => {
    const [x0, y0, z0, x1, y1, z1] = boundsOf(winding);
    return sum + (2 * areaOf(winding)) / spacing ** 2 + (6 * (x1 - x0 + y1 - y0 + z1 - z0)) / spacing;
  }, 0);
}

/** A wall is the faces that have one plane and one mapping. */
function groupIntoWalls(level: Level, outlines: readonly Outline[]): Outline[][] {
  const walls = new Map<string, Outline[]>();
  for (const outline of outlines) {
    const key = `${level.faces.plane[outline.face]} ${outline.mapping}`;
    const wall = walls.get(key) ?? [];
    wall.push(outline);
    walls.set(key, wall);
  }
  return [...walls.values()];
}

/** Surfaces keep their numbers. */
export function displace(level: Level, displacements: readonly Displacement[], report: Reporter): Level {
  if (displacements.length === 0) return level;
  report.progress("displace", 0);
  const all = findOutlines(level, (surface) =>
    displacements.some(({ material }) => material === level.surfaces.material[surface]),
  );
  const groups = displacements.map((displacement) => {
    const { name, kind } = level.materials[displacement.material];
    const using = all.filter(({ surface }) => level.surfaces.material[surface] === displacement.material);
    const outlines = using.filter(({ model }) => model === 0 && kind === "wall" && displacement.depth > 0);
    if (outlines.length < using.length && displacement.depth > 0) {
      report.note(displacement.place, `some faces of ${name} stay flat: only walls of the world are displaced`);
    }
    return { displacement, outlines };
  });

  const totalAt = (factor: number) =>
    groups.reduce((sum, group) => sum + estimateTriangles(group.outlines, factor * group.displacement.spacing), 0);
  let widening = 1;
  while (totalAt(widening) > MAX_TRIANGLES) widening *= 1.25;
  const triangles = groups.flatMap(({ displacement, outlines }) => {
    const spacing = widening * displacement.spacing;
    if (widening > 1 && outlines.length > 0) {
      const cause = `displacement would make more than ${MAX_TRIANGLES} triangles, so its spacing is ${spacing.toFixed(0)} here`;
      report.warn(displacement.place, `${cause}; displace fewer faces, or raise displacement-spacing`);
    }
    return groupIntoWalls(level, outlines).flatMap((wall) => tessellate(level, wall, { ...displacement, spacing }));
  });
  return insertTriangles(level, triangles);
}

// A map's decal finds its face as the game starts. One that will find none would be left out with nothing said.
import type { Reporter } from "../formats/diagnostics.ts";
import { DECAL_REACH, MAX_DECALS } from "../level/effects.ts";
import { Contents, type Level } from "../level/level.ts";
import { NONE } from "../level/tables.ts";

const originOf = (keys: Level["entities"][number]["keys"]) => {
  const numbers = (keys.origin ?? "").trim().split(/\s+/).map(Number);
  return [0, 1, 2].map((axis) => numbers[axis] || 0);
};

/** It goes by the boxes round brushes, so it may miss a stray decal near a slope, but never blames a good one. */
function isNearBrush({ entities, models, brushes }: Level, point: readonly number[]): boolean {
  return entities.some(({ keys, model }) => {
    if (model === NONE) return false;
    const origin = model === 0 ? [0, 0, 0] : originOf(keys);
    const [first, count] = models.brushes.subarray(2 * model);
    for (let brush = first; brush < first + count; brush++) {
      let gap = 0;
      for (let axis = 0, at = 6 * brush; axis < 3; axis++, at++) {
        const place = point[axis] - origin[axis];
        gap += Math.max(brushes.bounds[at] - place, place - brushes.bounds[at + 3], 0);
      }
      if (gap <= DECAL_REACH && brushes.contents[brush] === Contents.Solid) return true;
    }
    return false;
  });
}

export function checkDecals(level: Level, file: string, report: Reporter): void {
  const decals = level.entities.filter(({ keys }) => keys.classname === "misc_decal");
  for (const { keys, line } of decals.slice(0, MAX_DECALS)) {
    if (!keys.sprite) report.warn({ file, line }, "this misc_decal has no picture; give it a sprite");
    else if (!isNearBrush(level, originOf(keys)))
      report.warn(
        { file, line },
        `this misc_decal is not shown; move it to within ${DECAL_REACH} units of a solid face`,
      );
  }
  if (decals.length <= MAX_DECALS) return;
  const problem = `the map has ${decals.length} misc_decal entities, and only the last ${MAX_DECALS} are shown`;
  report.warn({ file, line: decals[0].line }, problem);
}

import type { Reporter } from "../../formats/diagnostics.ts";
import { type Bounds, boundsOf, touches } from "../../geometry/bounds.ts";
import { type Plane, planesOfBox } from "../../geometry/plane.ts";
import { PAST_SLIVERS } from "../../geometry/tolerances.ts";
import { BACK, classify, joinPoints, moveWinding, windingOnPlane } from "../../geometry/winding.ts";
import { findBevels } from "./bevels.ts";
import type { Brush } from "./brushes.ts";
import type { Occupant } from "./entities.ts";
import { classOf } from "./roles.ts";

/** The player's box round its origin, as editors draw it. */
const PLAYER: Bounds = [-16, -16, -24, 16, 16, 32];

export function warnOfStuckStarts(
  occupants: readonly Occupant[],
  colliders: readonly Brush[],
  file: string,
  report: Reporter,
): void {
  for (const { entity, origin } of occupants) {
    if (classOf(entity) !== "info_player_start") continue;
    const box = boundsOf(moveWinding(PLAYER, origin));
    const brush = colliders.find((brush) => overlaps(brush, box));
    if (!brush) continue;
    report.warn(
      { file, line: entity.line },
      `the player start is stuck in the brush on line ${brush.line}; ` +
        "move it to where it has 16 units of room to each side, 24 below and 32 above",
    );
  }
}

/** Two convex shapes overlap unless a side of one, or a bevel, parts them. */
function overlaps(brush: Brush, box: Bounds): boolean {
  if (!touches(brush.bounds, box, -PAST_SLIVERS)) return false;
  const corners = joinPoints(planesOfBox(box).map((plane) => windingOnPlane(plane, box)));
  const planes: Plane[] = [...brush.sides.map(({ plane }) => plane), ...findBevels(brush.sides, brush.bounds)];
  return planes.every((plane) => classify(corners, plane, PAST_SLIVERS) & BACK);
}

import { vec3 } from "gl-matrix";
import { directionOf } from "../../../game/angles.ts";
import { type Vector, vector } from "../../../world/vector.ts";
import type { Setting } from "../demonstration.ts";

const SIGHT_UNITS = 2048;
/** The line of sight stops this far short of a wall, so that its end is in the open. */
const SHORT_UNITS = 24;

/** The middle of the entity that a stop is about, or else the end of its line of sight. */
export function focusOf({ stop, game }: Setting): Vector {
  const named = game.entities.find(({ id }) => id === stop.focus);
  if (named) return named.center();
  const origin = vector(...stop.origin);
  const ahead = directionOf(vector(), stop.pitch, stop.yaw);
  const along = (units: number) => vec3.scaleAndAdd(vector(), origin, ahead, units);
  const { fraction } = game.trace(origin, along(SIGHT_UNITS), { as: "sight" });
  return along(Math.max(0, fraction * SIGHT_UNITS - SHORT_UNITS));
}

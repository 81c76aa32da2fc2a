// Moves a point along a face as a player moves along a floor: it stops short of a wall, and slides along it.
import { distanceTo, dot, minus, scaled } from "../../../../geometry/kernels/vector";
import { exists } from "../core/arrays";
import { lengthOf, plusScaled } from "../core/lanes";
import { allQuads } from "./hierarchy";
import { castRay, hitDistance } from "./ray";

/** Units that a sample keeps from a wall that it has walked into, and from the edge of its face. */
export const MARGIN: f32 = 0.25;
const MAX_SLIDES = 3;
/** Units from the goal within which the walk is over. */
const ARRIVED: f32 = 0.01;
/** The square of the sine of the gentlest slope that is a wall. */
const LEAST_STEEPNESS: f32 = 0.01;

/** Moves in the plane with this normal towards the goal, and returns the nearest place to it that can be reached. */
export function walk(start: v128, goal: v128, normal: v128, model: i32): v128 {
  for (let slide = 0; slide < MAX_SLIDES; slide++) {
    const distance = lengthOf(minus(goal, start));
    if (distance < ARRIVED) break;
    const direction = scaled(minus(goal, start), 1 / distance);
    const hit = castRay(allQuads, start, direction, distance + 0.5 * MARGIN, model, false);
    if (!exists(hit)) return goal;
    const wall = dot(hit.plane, direction) < 0 ? hit.plane : f32x4.neg(hit.plane);
    start = plusScaled(start, direction, max<f32>(0, hitDistance + MARGIN / dot(wall, direction)));
    const away = plusScaled(wall, normal, -dot(wall, normal));
    // A gentle slope is no wall to slide along: it is met a long way from where it leaves the plane.
    if (dot(away, away) < LEAST_STEEPNESS) break;
    goal = plusScaled(goal, away, (MARGIN - distanceTo(wall, goal)) / dot(away, away));
  }
  return start;
}

// Moves a point along a face as a player moves along a floor: it stops short of a wall, and slides along it.
//
// Walks come in hundreds, all in one plane and close together, and few quads stand in their way. So they are traced
// against a pruned copy of the hierarchy, which has only the quads that cross that part of the plane.

import { exists } from "../../../../geometry/kernels/references";
import {
  allW,
  allX,
  allY,
  allZ,
  distanceTo,
  dot,
  getW,
  greater,
  lengthOf,
  lesser,
  maxLane,
  minLane,
  minus,
  plus,
  scaled,
  splat,
} from "../../../../geometry/kernels/vector";
import { QUAD_FENCE, USUAL_CHANNEL } from "../constants";
import { dotsWith, gapBetween, onAnyAxis, onlyLane, plusScaled } from "../core/lanes";
import { asBranch, asQuad, Branch, Child, isQuad } from "./branch";
import { allQuads } from "./hierarchy";
import { Quad } from "./quads";
import { castRay, hitDistance } from "./ray";

/** Units that a sample keeps from a wall that it has walked into, and from the edge of its face. */
export const MARGIN: f32 = 0.25;
const MAX_SLIDES = 3;
/** Units from the goal within which the walk is over. */
const ARRIVED: f32 = 0.01;
/** The square of the sine of the gentlest slope that is a wall. */
const LEAST_STEEPNESS: f32 = 0.01;
/** Units from the plane within which a quad may be met. It is less than a sample stands off its own face. */
const THICKNESS: f32 = 0.1;

/** Where the walks in hand take place. */
@unmanaged
class Ground {
  plane: v128;
  low: v128;
  high: v128;
  model: i32;
  /** The pruned hierarchy, or 0 if nothing is in it. */
  walls: Child;
}

const ground = changetype<Ground>(memory.data(offsetof<Ground>(), 16));

function isWall(quad: Quad): bool {
  const heights = minus(dotsWith(ground.plane, quad.x, quad.y, quad.z), allW(ground.plane));
  const crosses = minLane(heights) <= THICKNESS && maxLane(heights) >= -THICKNESS;
  return crosses && quad.kind !== QUAD_FENCE && quad.shadows(ground.model, USUAL_CHANNEL);
}

/** A bit for each of the branch's boxes that touches both the ground's box and its plane. */
function lanesOnGround(branch: Branch): i32 {
  const x = gapBetween(branch.lowX, branch.highX, allX(ground.low), allX(ground.high));
  const y = gapBetween(branch.lowY, branch.highY, allY(ground.low), allY(ground.high));
  const z = gapBetween(branch.lowZ, branch.highZ, allZ(ground.low), allZ(ground.high));
  const touches = f32x4.eq(plus(plus(x, y), z), splat(0));
  const rises = f32x4.ge(branch.farthestAlong(ground.plane), splat(getW(ground.plane) - THICKNESS));
  const sinks = f32x4.ge(branch.farthestAlong(f32x4.neg(ground.plane)), splat(-getW(ground.plane) - THICKNESS));
  return i32x4.bitmask(v128.and(touches, v128.and(rises, sinks)));
}

/** A branch that is left with one child is replaced by that child. */
function prune(child: Child): Child {
  if (isQuad(child)) return isWall(asQuad(child)) ? child : 0;
  const branch = asBranch(child);
  let children = i32x4.splat(0);
  let only: Child = 0;
  for (let lanes = lanesOnGround(branch); lanes !== 0; lanes &= lanes - 1) {
    const kept = prune(branch.child(ctz(lanes)));
    children = v128.bitselect(i32x4.splat(<i32>kept), children, onlyLane(ctz(lanes)));
    only |= kept;
  }
  const keptCount = popcnt(i32x4.bitmask(i32x4.ne(children, i32x4.splat(0))));
  return keptCount <= 1 ? only : changetype<Child>(branch.copyWith(children));
}

/**
 * Prepares for walks in a plane, on the faces of one model. Those that keep within the box are quicker.
 * It takes memory from the arena, which must be kept until the last of them.
 */
export function beginWalks(plane: v128, low: v128, high: v128, model: i32): void {
  ground.plane = plane;
  ground.low = low;
  ground.high = high;
  ground.model = model;
  ground.walls = prune(allQuads);
}

function wallsBetween(start: v128, goal: v128): Child {
  const isBelow = f32x4.lt(minus(lesser(start, goal), splat(MARGIN)), ground.low);
  const isAbove = f32x4.gt(plus(greater(start, goal), splat(MARGIN)), ground.high);
  return onAnyAxis(v128.or(isBelow, isAbove)) ? allQuads : ground.walls;
}

/** Returns the nearest place to the goal that can be reached. */
export function walk(start: v128, goal: v128): v128 {
  const normal = ground.plane;
  for (let slide = 0; slide < MAX_SLIDES; slide++) {
    const distance = lengthOf(minus(goal, start));
    if (distance < ARRIVED) break;
    const walls = wallsBetween(start, goal);
    if (walls === 0) return goal;
    const direction = scaled(minus(goal, start), 1 / distance);
    const hit = castRay(walls, start, direction, distance + 0.5 * MARGIN, ground.model, false);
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

// A slide move, as a player makes: moves a point along a face, stops it short of a wall, and slides it along the wall.
//
// Moves come in hundreds, all in one plane and close together, and few quads stand in their way. So they are traced
// against a pruned copy of the BVH, which has only the quads that cross that part of the plane.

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
import { DEFAULT_CHANNEL, QUAD_FENCE } from "../constants";
import { dotsWith, gapBetween, onAnyAxis, onlyLane, plusScaled } from "../core/lanes";
import { prepared } from "../scene/prepared";
import { asNode, asQuad, BvhNode, Child, isQuad } from "./bvh";
import { Quad } from "./quads";
import { castRay, hitDistance } from "./ray";

/** Units that a sample keeps from a wall that it has run into, and from the edge of its face. */
export const MARGIN: f32 = 0.25;
const MAX_BUMPS = 3;
/** Units from the goal within which the move is over. */
const ARRIVED: f32 = 0.01;
/** The square of the sine of the gentlest slope that is a wall. */
const MIN_STEEPNESS: f32 = 0.01;
/** Units from the plane within which a quad may be met. It is less than a sample stands off its own face. */
const THICKNESS: f32 = 0.1;

/** The part of a plane in which the current moves take place. */
@unmanaged
class SlideArea {
  plane: v128;
  mins: v128;
  maxs: v128;
  model: i32;
  /** The pruned BVH, or 0 if nothing is in it. */
  walls: Child;
}

const area = changetype<SlideArea>(memory.data(offsetof<SlideArea>(), 16));

function isWall(quad: Quad): bool {
  const heights = minus(dotsWith(area.plane, quad.x, quad.y, quad.z), allW(area.plane));
  const crosses = minLane(heights) <= THICKNESS && maxLane(heights) >= -THICKNESS;
  return crosses && quad.kind !== QUAD_FENCE && quad.shadows(area.model, DEFAULT_CHANNEL);
}

/** A bit for each of the node's boxes that touches both the area's box and its plane. */
function lanesInArea(node: BvhNode): i32 {
  const x = gapBetween(node.minX, node.maxX, allX(area.mins), allX(area.maxs));
  const y = gapBetween(node.minY, node.maxY, allY(area.mins), allY(area.maxs));
  const z = gapBetween(node.minZ, node.maxZ, allZ(area.mins), allZ(area.maxs));
  const touches = f32x4.eq(plus(plus(x, y), z), splat(0));
  const rises = f32x4.ge(node.farthestAlong(area.plane), splat(getW(area.plane) - THICKNESS));
  const sinks = f32x4.ge(node.farthestAlong(f32x4.neg(area.plane)), splat(-getW(area.plane) - THICKNESS));
  return i32x4.bitmask(v128.and(touches, v128.and(rises, sinks)));
}

/** A node that is left with one child is replaced by that child. */
function prune(child: Child): Child {
  if (isQuad(child)) return isWall(asQuad(child)) ? child : 0;
  const node = asNode(child);
  let children = i32x4.splat(0);
  let only: Child = 0;
  for (let lanes = lanesInArea(node); lanes !== 0; lanes &= lanes - 1) {
    const kept = prune(node.child(ctz(lanes)));
    children = v128.bitselect(i32x4.splat(<i32>kept), children, onlyLane(ctz(lanes)));
    only |= kept;
  }
  const keptCount = popcnt(i32x4.bitmask(i32x4.ne(children, i32x4.splat(0))));
  return keptCount <= 1 ? only : changetype<Child>(node.copyWith(children));
}

/**
 * Prepares for slide moves in a plane, on the faces of one model. Those that keep within the box are quicker.
 * It takes memory from the arena, which must be kept until the last of them.
 */
export function beginSlides(plane: v128, mins: v128, maxs: v128, model: i32): void {
  area.plane = plane;
  area.mins = mins;
  area.maxs = maxs;
  area.model = model;
  area.walls = prune(prepared.bvh);
}

function wallsBetween(start: v128, goal: v128): Child {
  const isBelow = f32x4.lt(minus(lesser(start, goal), splat(MARGIN)), area.mins);
  const isAbove = f32x4.gt(plus(greater(start, goal), splat(MARGIN)), area.maxs);
  return onAnyAxis(v128.or(isBelow, isAbove)) ? prepared.bvh : area.walls;
}

/** Returns the nearest place to the goal that can be reached. */
export function slideMove(start: v128, goal: v128): v128 {
  const normal = area.plane;
  for (let slide = 0; slide < MAX_BUMPS; slide++) {
    const distance = lengthOf(minus(goal, start));
    if (distance < ARRIVED) break;
    const walls = wallsBetween(start, goal);
    if (walls === 0) return goal;
    const direction = scaled(minus(goal, start), 1 / distance);
    const hit = castRay(walls, start, direction, distance + 0.5 * MARGIN, area.model, false);
    if (!exists(hit)) return goal;
    const wall = dot(hit.plane, direction) < 0 ? hit.plane : f32x4.neg(hit.plane);
    start = plusScaled(
      start,
      direction,
      max<f32>(0, hitDistance(hit, start, direction) + MARGIN / dot(wall, direction)),
    );
    const away = plusScaled(wall, normal, -dot(wall, normal));
    // A gentle slope is no wall to slide along: it is met a long way from where it leaves the plane.
    if (dot(away, away) < MIN_STEEPNESS) break;
    goal = plusScaled(goal, away, (MARGIN - distanceTo(wall, goal)) / dot(away, away));
  }
  return start;
}

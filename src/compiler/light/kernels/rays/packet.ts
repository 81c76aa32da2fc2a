// A packet is the shadow rays from many nearby points to one light. This file tests a packet against one quad. The quad
// casts a shadow volume, bounded by its own plane and by the four planes through its edges and the light. The bounding
// box of the points is tested against that volume first, and then the points themselves, four at a time.

import {
  allW,
  allX,
  allY,
  allZ,
  distanceTo,
  dot,
  dots,
  greater,
  lesser,
  maxLane,
  minLane,
  minus,
  plus,
  scaled,
  splat,
  times,
} from "../../../../geometry/kernels/vector";
import { QUAD_FENCE, QUAD_GLASS } from "../constants";
import { Records } from "../core/arrays";
import { dotsWith, HUGE, laneOf, minor, nextLane, onlyLane, PointGroup, plusScaled, reachAlong } from "../core/lanes";
import { Light } from "../scene/scene";
import { filterRay, RayFilter } from "./filters";
import { isHole, Quad } from "./quads";
import { hitDistance } from "./ray";

/** Units by which a shadow is widened, so that no ray slips between two quads. */
const SHADOW_EPSILON: f32 = 0.01;
/** A point light this many units from a quad's plane, or a sun at this slope to it, is not hidden by it. */
const POINT_ON_PLANE: f32 = 0.01;
const SUN_ON_PLANE: f32 = 1e-6;

export const MAX_GROUPS = 64;

/** What a quad does to the rays that meet it. */
export enum Effect {
  Block,
  Shorten,
  Filter,
  /** Nothing. It only finds whether the quad would block every ray, with room to spare. */
  Test,
}

@unmanaged
export class Packet {
  center: v128;
  /** A box round the starts of the live rays, from the centre. */
  mins: v128;
  maxs: v128;
  /** A bit for each group that has a live ray. */
  live: u64;
  /** Up to MAX_GROUPS groups of ray origins. They are relative to the centre, which keeps their rounding small. */
  groups: Records<PointGroup>;
  /** The model that the rays start on. */
  model: i32;
  /** The greatest limit of a ray. Limits are in lengths of `Light.vectorFrom`. */
  furthest: f32;
  /** One for each ray, four to a group. They mean nothing unless `isFiltered`. */
  filters: Records<RayFilter>;
  isFiltered: bool;
}

/** Fits the box and `furthest` to the live rays. */
export function shrink(packet: Packet): void {
  let minX = splat(HUGE);
  let minY = minX;
  let minZ = minX;
  let maxX = splat(-HUGE);
  let maxY = maxX;
  let maxZ = maxX;
  let limit = splat(0);
  for (let rest = packet.live; rest !== 0; rest &= rest - 1) {
    const group = packet.groups[<i32>ctz(rest)];
    // Moves the ended rays to where they count for nothing.
    const away = v128.and(f32x4.eq(group.limit, splat(0)), splat(HUGE));
    minX = lesser(minX, plus(group.x, away));
    minY = lesser(minY, plus(group.y, away));
    minZ = lesser(minZ, plus(group.z, away));
    maxX = greater(maxX, minus(group.x, away));
    maxY = greater(maxY, minus(group.y, away));
    maxZ = greater(maxZ, minus(group.z, away));
    limit = greater(limit, group.limit);
  }
  packet.mins = f32x4(minLane(minX), minLane(minY), minLane(minZ), 0);
  packet.maxs = f32x4(maxLane(maxX), maxLane(maxY), maxLane(maxZ), 0);
  packet.furthest = maxLane(limit);
}

/** Of the rays of a group that meet a fence, keeps those that meet no hole. */
function stoppedByFence(packet: Packet, group: PointGroup, fence: Quad, light: Light, met: v128): v128 {
  for (let lanes = i32x4.bitmask(met); lanes !== 0; lanes &= lanes - 1) {
    const start = plus(packet.center, group.point(ctz(lanes)));
    const toLight = light.vectorFrom(start);
    const point = plusScaled(start, toLight, -distanceTo(fence.plane, start) / dot(fence.plane, toLight));
    if (isHole(fence, point)) met = v128.andnot(met, onlyLane(ctz(lanes)));
  }
  return met;
}

function filterGroup(packet: Packet, index: i32, quad: Quad, light: Light, met: v128, distances: v128): void {
  for (let lanes = i32x4.bitmask(met); lanes !== 0; lanes &= lanes - 1) {
    const start = plus(packet.center, packet.groups[index].point(ctz(lanes)));
    const toLight = light.vectorFrom(start);
    const point = plusScaled(start, toLight, hitDistance(quad, start, toLight));
    filterRay(packet, 4 * index + ctz(lanes), quad, point, laneOf(distances, ctz(lanes)));
  }
}

/** Applies an effect to the rays that meet a quad. Returns whether any was blocked or shortened, or the test holds. */
export function applyQuad(packet: Packet, quad: Quad, light: Light, effect: Effect): bool {
  const center = packet.center;
  const middle = scaled(plus(packet.mins, packet.maxs), 0.5);
  const halfSize = minus(packet.maxs, middle);
  const lightHeight = light.heightOver(quad.plane);
  if (abs(lightHeight) < (light.isSun ? SUN_ON_PLANE : POINT_ON_PLANE)) return false;
  // A pane has two sides, and only the one that faces the light tints it.
  if (quad.kind === QUAD_GLASS && lightHeight < 0) return false;
  // This sign bit turns the quad so that the light is behind it: what is in front may be in shadow.
  const turn = v128.andnot(splat(-0.0), splat(lightHeight));
  const plane = v128.xor(quad.plane, turn);
  const centerHeight = distanceTo(plane, center);
  if (centerHeight + dot(plane, middle) + reachAlong(plane, halfSize) <= 0) return false;

  // Each lane is the plane through one edge and the light, facing into the shadow.
  const x = minus(quad.x, allX(center));
  const y = minus(quad.y, allY(center));
  const z = minus(quad.z, allZ(center));
  const source = light.position;
  const wayX = minus(allX(source), times(allW(source), quad.x));
  const wayY = minus(allY(source), times(allW(source), quad.y));
  const wayZ = minus(allZ(source), times(allW(source), quad.z));
  const edgeX = minus(nextLane(x), x);
  const edgeY = minus(nextLane(y), y);
  const edgeZ = minus(nextLane(z), z);
  const inX = v128.xor(minor(edgeY, wayZ, edgeZ, wayY), turn);
  const inY = v128.xor(minor(edgeZ, wayX, edgeX, wayZ), turn);
  const inZ = v128.xor(minor(edgeX, wayY, edgeY, wayX), turn);
  const sizeX = f32x4.abs(inX);
  const sizeY = f32x4.abs(inY);
  const sizeZ = f32x4.abs(inZ);
  const widening = effect === Effect.Test ? -SHADOW_EPSILON : SHADOW_EPSILON;
  const borders = minus(dots(inX, inY, inZ, x, y, z), scaled(plus(plus(sizeX, sizeY), sizeZ), widening));
  const deepest = plus(dotsWith(middle, inX, inY, inZ), dotsWith(halfSize, sizeX, sizeY, sizeZ));
  if (v128.any_true(f32x4.lt(deepest, borders))) return false;

  const perHeight = splat(1 / abs(lightHeight));
  const nearest = scaled(perHeight, effect === Effect.Test ? SHADOW_EPSILON : 0);
  const isFence = quad.kind === QUAD_FENCE;
  const groups = packet.groups;
  let live = packet.live;
  let changed = splat(0);
  for (let rest = live; rest !== 0; rest &= rest - 1) {
    const group = groups[<i32>ctz(rest)];
    const px = group.x;
    const py = group.y;
    const pz = group.z;
    const distance = times(plus(dotsWith(plane, px, py, pz), splat(centerHeight)), perHeight);
    let met = v128.and(f32x4.gt(distance, nearest), f32x4.lt(distance, group.limit));
    met = v128.and(met, f32x4.ge(dots(allX(inX), allX(inY), allX(inZ), px, py, pz), allX(borders)));
    met = v128.and(met, f32x4.ge(dots(allY(inX), allY(inY), allY(inZ), px, py, pz), allY(borders)));
    met = v128.and(met, f32x4.ge(dots(allZ(inX), allZ(inY), allZ(inZ), px, py, pz), allZ(borders)));
    met = v128.and(met, f32x4.ge(dots(allW(inX), allW(inY), allW(inZ), px, py, pz), allW(borders)));
    if (effect === Effect.Filter) {
      filterGroup(packet, <i32>ctz(rest), quad, light, met, distance);
      continue;
    }
    if (isFence) met = stoppedByFence(packet, group, quad, light, met);
    changed = v128.or(changed, met);
    if (effect === Effect.Test) {
      if (v128.any_true(v128.andnot(group.limit, met))) return false;
      continue;
    }
    const limit =
      effect === Effect.Shorten ? v128.bitselect(distance, group.limit, met) : v128.andnot(group.limit, met);
    group.limit = limit;
    live ^= select<u64>(0, rest & -rest, v128.any_true(limit));
  }
  packet.live = live;
  return v128.any_true(changed);
}

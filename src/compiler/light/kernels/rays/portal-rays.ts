// Shadow rays for the copy of a light that shines out of a linked portal. Each ray has two legs: to the opening, and from
// the partner's on to the light itself. Few rays find the opening at all, so they are cast one at a time.

import { exists } from "../../../../geometry/kernels/references";
import { dot, getX, getY, getZ, lengthOf, minus, plus, scaled, splat } from "../../../../geometry/kernels/vector";
import { onlyLane, plusScaled } from "../core/lanes";
import { prepared } from "../scene/prepared";
import { Light, WORLD } from "../scene/scene";
import { Packet } from "./packet";
import { castRay, FAR, hitDistance } from "./ray";

/** Units by which a ray keeps clear of an opening's own face, and of the sky. */
const GAP: f32 = 0.1;

/** To the right, for one who faces an opening with this normal. */
export function acrossOf(normal: v128): v128 {
  return f32x4(-getY(normal), getX(normal), 0, 0);
}

/** Turns a vector at the light's exit into the same at its entrance. */
function turnedBack(light: Light, vector: v128): v128 {
  const inwards = scaled(light.entranceNormal, -dot(vector, light.exitNormal));
  const sideways = scaled(acrossOf(light.entranceNormal), -dot(vector, acrossOf(light.exitNormal)));
  return plus(plus(inwards, sideways), f32x4(0, 0, getZ(vector), 0));
}

function reachesLight(light: Light, start: v128, model: i32): bool {
  const toLight = light.vectorFrom(start);
  const length = lengthOf(toLight);
  const direction = scaled(toLight, 1 / length);
  const height = dot(minus(start, light.exitFoot), light.exitNormal);
  const steepness = -dot(direction, light.exitNormal);
  if (height <= 0 || steepness <= 0) return false;
  const toOpening = height / steepness;
  const crossing = minus(plusScaled(start, direction, toOpening), light.exitFoot);
  const isInOpening = abs(dot(crossing, acrossOf(light.exitNormal))) <= light.exitHalfWidth;
  if (!isInOpening || getZ(crossing) < 0 || getZ(crossing) > light.exitHeight) return false;
  if (exists(castRay(prepared.bvh, start, direction, toOpening - GAP / steepness, model))) return false;

  const origin = plusScaled(plus(light.entranceFoot, turnedBack(light, crossing)), light.entranceNormal, GAP);
  const onwards = turnedBack(light, direction);
  let limit = length - toOpening;
  if (light.isSun) {
    const sky = castRay(prepared.skyBvh, origin, onwards, FAR, WORLD);
    if (!exists(sky)) return false;
    limit = hitDistance(sky, origin, onwards);
  }
  return !exists(castRay(prepared.bvh, origin, onwards, limit - GAP, WORLD));
}

/** As `traceShadows`, but glass does not tint these rays. */
export function traceThroughPortal(packet: Packet, light: Light): void {
  packet.isFiltered = false;
  for (let rest = packet.live; rest !== 0; rest &= rest - 1) {
    const group = packet.groups[<i32>ctz(rest)];
    for (let lanes = i32x4.bitmask(f32x4.gt(group.limit, splat(0))); lanes !== 0; lanes &= lanes - 1) {
      if (reachesLight(light, plus(packet.center, group.point(ctz(lanes))), packet.model)) continue;
      group.limit = v128.andnot(group.limit, onlyLane(ctz(lanes)));
    }
    if (!v128.any_true(f32x4.gt(group.limit, splat(0)))) packet.live ^= rest & -rest;
  }
}

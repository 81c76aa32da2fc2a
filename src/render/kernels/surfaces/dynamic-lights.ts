// Dynamic lights. Each floods from its own cell through the open portals within its radius, so a shut door stops it.
// Inside those cells, a shadow ray through the BSP tree decides what it shines on. A light that reaches a linked portal
// has a copy behind the partner, which shines only through that opening.

import { exists, none } from "../../../geometry/kernels/references";
import { distanceTo, dot, getW, lengthOf, minus, withW } from "../../../geometry/kernels/vector";
import { frame } from "../core/frame";
import { input } from "../core/input";
import { allocate, nth } from "../core/memory";
import { MAX_DYNAMIC_LIGHTS } from "../layout";
import { carriedPoint, isLineClearThrough, justBefore } from "../level/linked-portals";
import { Cell, LinkedPortal, listed, Portal, Surface, world } from "../level/records";
import { pointToModel } from "../level/transform";
import { isLineClear, leafAt } from "../level/tree";

@shared
@unmanaged
class DynamicLight {
  origin: v128;
  color: v128;
  radius: f32;
  /** Set by the kernels: a hash of all that decides what it lights. */
  hash: i32;
  /** Set by the kernels: for a copy, the linked portal that it shines out of. */
  exit: LinkedPortal;
}

const LIGHT_STRIDE = (offsetof<DynamicLight>() + 15) & ~15;
const LIGHTS = memory.data(<i32>LIGHT_STRIDE * MAX_DYNAMIC_LIGHTS, 16);

/** The queue of cells in a light's flood. */
let pending: usize = 0;
/** The host's lights, and then the copies. */
let lightCount = 0;

export function createDynamicLights(cellCount: i32): void {
  pending = allocate(4 * cellCount);
}

/** Traps where there is no such light, so that the host cannot write past the last. */
export function lightAddress(light: u32): usize {
  if (light >= <u32>MAX_DYNAMIC_LIGHTS) unreachable();
  return changetype<usize>(dynamicLight(light));
}

function dynamicLight(light: i32): DynamicLight {
  return changetype<DynamicLight>(LIGHTS + LIGHT_STRIDE * light);
}

export function mixHash(hash: i32, value: i32): i32 {
  return rotl((hash ^ value) * 0x2c1b3c6d, 15) + 1;
}

export function hashOfVector(seed: i32, v: v128): i32 {
  return mixHash(mixHash(mixHash(seed, i32x4.extract_lane(v, 0)), i32x4.extract_lane(v, 1)), i32x4.extract_lane(v, 2));
}

/** With its radius in the fourth lane. */
export function lightOrigin(light: i32): v128 {
  return withW(dynamicLight(light).origin, dynamicLight(light).radius);
}

export function lightColor(light: i32): v128 {
  return dynamicLight(light).color;
}

/** From 1 at the light to 0 at its radius, and less beyond. */
export function strengthAt(light: i32, point: v128): f32 {
  const offset = minus(point, lightOrigin(light));
  return 1 - lengthOf(offset) / getW(lightOrigin(light));
}

export function lightsIn(cell: Cell): i32 {
  return cell.litIn === frame.number ? cell.lights : 0;
}

export function shinesOn(light: i32, point: v128): bool {
  const cell = leafAt(point).cell;
  if (!exists(cell) || ((lightsIn(cell) >> light) & 1) === 0) return false;
  const exit = dynamicLight(light).exit;
  return exists(exit) ? isLineClearThrough(exit, lightOrigin(light), point) : isLineClear(lightOrigin(light), point);
}

/** Whether a light's sphere meets a polygon's plane and its bounding sphere. */
function reaches(light: v128, plane: v128, sphere: v128): bool {
  const offset = minus(light, sphere);
  const reach = getW(light) + getW(sphere);
  return Mathf.abs(distanceTo(plane, light)) < getW(light) && dot(offset, offset) < reach * reach;
}

export function floodLights(): void {
  lightCount = input.lightCount;
  for (let light = 0; light < lightCount; light++) {
    if (light < input.lightCount) dynamicLight(light).exit = none<LinkedPortal>();
    const exit = dynamicLight(light).exit;
    const origin = lightOrigin(light);
    let hash = hashOfVector(hashOfVector(i32x4.extract_lane(origin, 3), origin), lightColor(light));
    let end = admit(pending, leafAt(exists(exit) ? justBefore(exit, origin) : origin).cell, light);
    for (let at = pending; at < end; at += 4) {
      const cell = load<Cell>(at);
      hash = mixHash(hash, changetype<i32>(cell));
      for (let i = 0; i < cell.portalCount; i++) {
        const portal = listed<Portal>(cell.portals, i);
        if (load<u8>(portal.closed) !== 0 || !reaches(origin, portal.plane, portal.sphere)) continue;
        end = admit(end, portal.front === cell ? portal.back : portal.front, light);
      }
    }
    dynamicLight(light).hash = hash;
    if (!exists(exit)) copyThroughPortals(light);
  }
}

function copyThroughPortals(light: i32): void {
  const origin = lightOrigin(light);
  for (let i = 0; i < world.linkedPortalCount && lightCount < MAX_DYNAMIC_LIGHTS; i++) {
    const portal = nth(world.linkedPortals, i);
    if (!portal.isOpen || !exists(portal.partner) || distanceTo(portal.plane, origin) < 0) continue;
    const nearest = justBefore(portal, origin);
    const cell = leafAt(nearest).cell;
    if (strengthAt(light, nearest) <= 0 || !exists(cell) || ((lightsIn(cell) >> light) & 1) === 0) continue;
    const copy = dynamicLight(lightCount++);
    memory.copy(changetype<usize>(copy), changetype<usize>(dynamicLight(light)), offsetof<DynamicLight>());
    copy.origin = carriedPoint(portal, origin);
    copy.exit = portal.partner;
  }
}

/** Adds a cell to the pending ones unless the light has been there. Returns their new end. */
function admit(end: usize, cell: Cell, light: i32): usize {
  if (!exists(cell) || (lightsIn(cell) >> light) & 1) return end;
  cell.lights = lightsIn(cell) | (1 << light);
  cell.litIn = frame.number;
  store<Cell>(end, cell);
  return end + 4;
}

export function lightsNear(surface: Surface): i32 {
  let lights = 0;
  for (let light = 0; light < lightCount; light++) {
    const origin = withW(pointToModel(surface.transform, lightOrigin(light)), getW(lightOrigin(light)));
    const plane = surface.face.plane;
    if (distanceTo(plane, origin) > 0 && reaches(origin, plane, surface.sphere)) lights |= 1 << light;
  }
  return lights;
}

export function hashOfLights(lights: i32): i32 {
  let hash = 0;
  for (let left = lights; left !== 0; left &= left - 1) hash = mixHash(hash, dynamicLight(ctz(left)).hash);
  return hash;
}

// The light on a mesh or a sprite: the baked grid at its origin, and the dynamic lights that can see it there.

import { exists } from "../../../geometry/kernels/references";
import {
  distanceTo,
  dot,
  getX,
  getY,
  getZ,
  greater,
  lesser,
  minus,
  mix,
  normalized,
  plus,
  scaled,
  splat,
  withW,
} from "../../../geometry/kernels/vector";
import { LIGHT_ONE } from "../../../level/constants";
import { input, Paint, styleStrength } from "../core/input";
import { allocateForFrame, nth } from "../core/memory";
import { carriedPoint, linkedPortalNear } from "../level/linked-portals";
import { channelsOf } from "../level/materials";
import { directionToWorld } from "../level/transform";
import { leafAt } from "../level/tree";
import { lightColor, lightOrigin, lightsIn, shinesOn, strengthAt } from "../surfaces/dynamic-lights";
import { withGamma } from "../surfaces/lightmap";

/** Colours are 1 where they show a texture as it is, and have gamma applied. */
@unmanaged
export class Lighting {
  ambient: v128;
  directed: v128;
  /** Towards the light. */
  direction: v128;
  /** Towards the strongest of the lights, where the two above are the sum of them all. */
  keyDirection: v128;

  add(ambient: v128, directed: v128, direction: v128): void {
    this.ambient = plus(this.ambient, ambient);
    this.directed = plus(this.directed, directed);
    this.direction = plus(this.direction, scaled(direction, brightness(directed)));
  }
}

/** A row of the level's `gridStyles`. Each vector is three bytes. */
@shared
@unmanaged
class GridStyle {
  ambient: u32;
  directed: u32;
  direction: u32;
  style: i32;
}

let gridOrigin: v128 = f32x4(0, 0, 0, 0);
let gridSpacing: v128 = f32x4(1, 1, 1, 1);
let gridSize: v128 = i32x4(0, 0, 0, 0);
let ambients: usize = 0;
let directeds: usize = 0;
let directions: usize = 0;
let opens: usize = 0;
let keyDirections: usize = 0;
/** For each point and one more, the index of its first `GridStyle`. It is 0 if no point has any. */
let firstStyles: usize = 0;
let gridStyles: usize = 0;

export function defineLightGrid(
  origin: usize,
  spacing: usize,
  size: usize,
  ambient: usize,
  directed: usize,
  direction: usize,
  open: usize,
  keyDirection: usize,
): void {
  gridOrigin = v128.load(origin);
  gridSpacing = v128.load(spacing);
  gridSize = v128.load(size);
  ambients = ambient;
  directeds = directed;
  directions = direction;
  opens = open;
  keyDirections = keyDirection;
  firstStyles = 0;
}

export function defineGridStyles(firsts: usize, styles: usize): void {
  firstStyles = firsts;
  gridStyles = styles;
}

export function forgetLightGrid(): void {
  ambients = 0;
}

export function brightness(color: v128): f32 {
  return (getX(color) + getY(color) + getZ(color)) / 3;
}

export function bytesAt(address: usize): v128 {
  return channelsOf(load<u32>(address));
}

export function directionAt(address: usize): v128 {
  return scaled(minus(bytesAt(address), splat(128)), <f32>1 / 127);
}

/** A light's say in the key direction. The strongest decides, yet a shadow swings round with no jump as that changes. */
function keyWeight(color: v128): f32 {
  const square = brightness(color) * brightness(color);
  return square * square;
}

function addGridPoint(dst: Lighting, index: i32, weight: f32): void {
  const ambient = bytesAt(ambients + 3 * index);
  const directed = bytesAt(directeds + 3 * index);
  dst.add(scaled(ambient, weight), scaled(directed, weight), directionAt(directions + 3 * index));
  let key = scaled(directionAt(keyDirections + 3 * index), keyWeight(directed) + 1);
  const end = firstStyles === 0 ? 0 : load<i32>(firstStyles + 4 * index, 4);
  for (let row = firstStyles === 0 ? 0 : load<i32>(firstStyles + 4 * index); row < end; row++) {
    const layer = nth(changetype<GridStyle>(gridStyles), row);
    const strength = styleStrength(layer.style);
    const styled = scaled(channelsOf(layer.directed), strength);
    const direction = directionAt(changetype<usize>(layer) + offsetof<GridStyle>("direction"));
    dst.add(scaled(channelsOf(layer.ambient), strength * weight), scaled(styled, weight), direction);
    key = plus(key, scaled(direction, keyWeight(styled)));
  }
  dst.keyDirection = plus(dst.keyDirection, scaled(normalized(key), weight));
}

/** Blends the eight grid points round a point, leaving out those in walls. Returns false if all are. */
function sampleGrid(dst: Lighting, point: v128): bool {
  const last = i32x4.sub(gridSize, i32x4.splat(1));
  const place = lesser(
    f32x4.convert_i32x4_s(last),
    greater(splat(0), f32x4.div(minus(point, gridOrigin), gridSpacing)),
  );
  const base = i32x4.trunc_sat_f32x4_s(place);
  const part = minus(place, f32x4.floor(place));
  dst.ambient = dst.directed = dst.direction = dst.keyDirection = splat(0);
  let total: f32 = 0;
  for (let corner = 0; corner < 8; corner++) {
    const step = i32x4(corner & 1, (corner >> 1) & 1, corner >> 2, 0);
    const at = i32x4.min_s(i32x4.add(base, step), last);
    const row = i32x4.extract_lane(at, 1) + i32x4.extract_lane(gridSize, 1) * i32x4.extract_lane(at, 2);
    const index = i32x4.extract_lane(at, 0) + i32x4.extract_lane(gridSize, 0) * row;
    if (load<u8>(opens + index) === 0) continue;
    const shares = v128.bitselect(part, minus(splat(1), part), i32x4.neg(step));
    const weight = getX(shares) * getY(shares) * getZ(shares) + <f32>1e-4;
    addGridPoint(dst, index, weight);
    total += weight;
  }
  if (total === 0) return false;
  const scale: f32 = 1 / (total * <f32>LIGHT_ONE);
  dst.ambient = scaled(dst.ambient, scale);
  dst.directed = scaled(dst.directed, scale);
  dst.direction = scaled(dst.direction, scale);
  return true;
}

/** Before gamma, and with directions of any length. */
function sumLights(lighting: Lighting, origin: v128, centre: v128): void {
  const isUnlit = ambients === 0 || input.paint === Paint.Unlit;
  if (isUnlit || !(sampleGrid(lighting, origin) || sampleGrid(lighting, centre))) {
    // Some of the light is directed, so that a mesh still shows its shape.
    lighting.ambient = splat(isUnlit ? 0.65 : 0.3);
    lighting.directed = splat(isUnlit ? 0.6 : 0.3);
    lighting.direction = lighting.keyDirection = f32x4(0.2, 0.1, 0.4, 0);
  }
  lighting.keyDirection = scaled(normalized(lighting.keyDirection), keyWeight(lighting.directed) + <f32>1e-6);
  const cell = leafAt(centre).cell;
  for (let lights = exists(cell) ? lightsIn(cell) : 0; lights !== 0; lights &= lights - 1) {
    const light = ctz(lights);
    const strength = strengthAt(light, centre);
    if (strength <= 0 || !shinesOn(light, centre)) continue;
    const color = scaled(lightColor(light), strength / 2);
    const way = normalized(minus(lightOrigin(light), centre));
    lighting.add(color, color, way);
    lighting.keyDirection = plus(lighting.keyDirection, scaled(way, keyWeight(color)));
  }
}

/** Units on each side of a linked portal over which a thing's light turns from one room's to the other's. */
const PORTAL_BLEND: f32 = 48;
const beyond = changetype<Lighting>(memory.data(offsetof<Lighting>(), 16));

function sumLightsRoundPortals(dst: Lighting, origin: v128, centre: v128): void {
  const portal = linkedPortalNear(centre, PORTAL_BLEND);
  if (!exists(portal)) {
    sumLights(dst, origin, centre);
    return;
  }
  // Each room's light is taken from just inside it where the thing is beyond it.
  const height = distanceTo(portal.plane, centre);
  const intoNear = scaled(portal.plane, Mathf.max(1 - height, 0));
  const intoFar = scaled(portal.plane, -Mathf.max(1 + height, 0));
  sumLights(dst, plus(origin, intoNear), plus(centre, intoNear));
  sumLights(beyond, carriedPoint(portal, plus(origin, intoFar)), carriedPoint(portal, plus(centre, intoFar)));
  const share = splat(0.5 - (0.5 * height) / PORTAL_BLEND);
  dst.ambient = mix(dst.ambient, beyond.ambient, share);
  dst.directed = mix(dst.directed, beyond.directed, share);
  dst.direction = mix(dst.direction, directionToWorld(portal.partner, beyond.direction), share);
  dst.keyDirection = mix(dst.keyDirection, directionToWorld(portal.partner, beyond.keyDirection), share);
}

const atCaster = changetype<Lighting>(memory.data(offsetof<Lighting>(), 16));

/** The unit vector towards the strongest light at a point, and in the fourth lane the share of light that is directed. */
export function findKeyLight(point: v128): v128 {
  sumLightsRoundPortals(atCaster, point, point);
  const directed = brightness(atCaster.directed);
  return withW(normalized(atCaster.keyDirection), directed / (directed + brightness(atCaster.ambient) + <f32>1e-6));
}

/** `centre` is a second point to try, for an instance whose origin is on or in the floor. */
export function findLighting(origin: v128, centre: v128, glow: f32): Lighting {
  const lighting = allocateForFrame<Lighting>();
  sumLightsRoundPortals(lighting, origin, centre);
  const ambient = withGamma(lighting.ambient);
  const directed = minus(withGamma(plus(lighting.ambient, lighting.directed)), ambient);
  lighting.ambient = mix(ambient, splat(1), splat(glow));
  lighting.directed = scaled(directed, 1 - glow);
  lighting.direction = normalized(lighting.direction);
  return lighting;
}

export function facing(lighting: Lighting, normal: v128): f32 {
  return Mathf.max(0, dot(normal, lighting.direction));
}

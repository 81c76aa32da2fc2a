// The shadows of meshes, sprites and brush entities. Each caster has a shadow map (shadow-map.ts) from its strongest
// light, which is projected as a mark on the surfaces behind it. A map is kept until its caster or that light changes.

import { exists, none } from "../../../geometry/kernels/references";
import {
  clamped,
  dot,
  getW,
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
  times,
  timesPlus,
  withW,
} from "../../../geometry/kernels/vector";
import { frame } from "../core/frame";
import { input } from "../core/input";
import { rounded } from "../core/math";
import { allocate, allocateRecords, allocateUncleared, hasRoom, indexOf, nth } from "../core/memory";
import { textureOfPicture } from "../draws/billboard";
import { copyOffered, Instance, InstanceInput, isHidden, Shape } from "../draws/instance";
import { findKeyLight } from "../draws/light-grid";
import { BONE_BYTES } from "../draws/pose";
import { MAX_CASTERS, SHADOW_REACH } from "../layout";
import { Surface, world } from "../level/records";
import { directionToWorld, pointToWorld } from "../level/transform";
import { isLineClear } from "../level/tree";
import { channel } from "../shading/colors";
import { Scratch } from "../shading/scratch";
import { dimLight } from "../shading/texel-lighting";
import { hashOfVector, mixHash } from "../surfaces/dynamic-lights";
import { RenderView } from "../visibility/view";
import { addMark, createMark, Mark, Projector, planeBetween, pointInMark, projectorInModel, sampleMark } from "./marks";
import { nextReceiver, receivingSurface } from "./receivers";
import { createShadowBuffers, drawShadowMap, light, MAP_SIZE, pictureInLight, pointAt, ShadowMap } from "./shadow-map";

/** The sine of the lowest that a light may seem to stand. From lower, a shadow would leave its caster floating. */
const MIN_ELEVATION: f32 = 0.6;
/** The same for the highest, for a sprite, which is a sliver from above. */
const MAX_SPRITE_ELEVATION: f32 = 0.8;
/** A shadow takes this share of the light, and this much of the share that is directed. */
const BASE_DARKNESS: f32 = 0.4;
const DIRECTED_DARKNESS: f32 = 0.56;
/** Units behind its caster at which a shadow's edge is softest. */
const SOFTENING: f32 = 64;
/** Units in front of the caster's blurred depth at which its shadow begins. */
const DEPTH_SLACK: f32 = 8;
/** The light is rounded to so many steps, so that a change too slight to see does not have every shadow drawn again. */
const KEY_STEPS: f32 = 64;
/** By instance id, modulo this: the map that it last had. */
const HINT_COUNT = 4096;

let maps = none<ShadowMap>();
let hints: usize = 0;
let nextToReuse = 0;
const projector = changetype<Projector>(memory.data(offsetof<Projector>(), 16));
const inModel = changetype<Projector>(memory.data(offsetof<Projector>(), 16));

export function createShadowMaps(): void {
  maps = allocateRecords<ShadowMap>(MAX_CASTERS);
  createShadowBuffers();
  hints = allocate(4 * HINT_COUNT);
  for (let i = 0; i < MAX_CASTERS; i++) {
    const map = nth(maps, i);
    map.width = map.height = MAP_SIZE;
    map.pitch = 4 * MAP_SIZE;
    // Filtering reads one more row, with a weight of 0.
    map.data = allocateUncleared(map.pitch * (MAP_SIZE + 2));
    map.owner = map.usedIn = -1;
  }
}

/** The map that the instance had last, or else one that this pass has not used, or none. */
function mapFor(id: i32): ShadowMap {
  const hint = hints + 4 * (id % HINT_COUNT);
  const last = nth(maps, load<i32>(hint));
  if (last.owner === id) return last;
  for (let tries = 0; tries < MAX_CASTERS; tries++) {
    const map = nth(maps, nextToReuse);
    nextToReuse = (nextToReuse + 1) % MAX_CASTERS;
    if (map.usedIn === frame.number) continue;
    map.owner = id;
    store<i32>(hint, indexOf(maps, map));
    return map;
  }
  return none<ShadowMap>();
}

function hashOfWords(seed: i32, start: usize, bytes: usize): i32 {
  let hash = seed;
  for (let at = start; at + 4 <= start + bytes; at += 4) hash = mixHash(hash, load<i32>(at));
  return hash;
}

function hashOfCaster(caster: Instance, toLight: v128): i32 {
  let hash = hashOfWords(hashOfVector(1, toLight), changetype<usize>(caster), offsetof<InstanceInput>());
  if (caster.shape === Shape.Model) return hash;
  // A sprite's frames may change with nothing but the time.
  if (caster.shape === Shape.Sprite)
    return mixHash(hash, changetype<i32>(textureOfPicture(pictureInLight(caster, toLight), caster)));
  const mesh = nth(world.meshes, caster.asset);
  for (let i = 0; i < mesh.partCount; i++) if (isHidden(caster, i)) hash = mixHash(hash, i);
  return caster.bones === 0 ? hash : hashOfWords(hash, caster.bones, BONE_BYTES * mesh.boneCount);
}

function withElevation(toLight: v128, highest: f32): v128 {
  const sine = Mathf.min(Mathf.max(getZ(toLight), MIN_ELEVATION), highest);
  // A light that is straight below has no bearing, and is moved straight above.
  const bearing = normalized(f32x4(getX(toLight) + <f32>1e-6, getY(toLight), 0, 0));
  const cosine = Mathf.sqrt(1 - sine * sine);
  const leaning = highest < 1 ? cosine : Mathf.min(cosine, Mathf.hypot(getX(toLight), getY(toLight)));
  return normalized(timesPlus(bearing, splat(leaning), f32x4(0, 0, sine, 0)));
}

/** Of the caster that was offered last: the way to its light, and the share of its light that is directed. */
let keyLight: v128 = f32x4(0, 0, 0, 0);

/**
 * Takes the instance that the host has described, and returns the light's view of it for the host to write its pose to.
 * Returns none if its shadow could reach nothing that is drawn.
 */
export function offerCaster(): RenderView {
  if (!hasRoom()) return none<RenderView>();
  const caster = copyOffered();
  // The origin of a mesh or a sprite is often on the floor, where the grid knows little.
  const exact = findKeyLight(caster.shape === Shape.Model ? caster.centre : plus(caster.centre, f32x4(0, 0, 16, 0)));
  const key = scaled(f32x4.nearest(scaled(exact, KEY_STEPS)), 1 / KEY_STEPS);
  keyLight = withW(withElevation(key, caster.shape === Shape.Sprite ? MAX_SPRITE_ELEVATION : 1), getW(key));
  const sweep = scaled(keyLight, -(<f32>SHADOW_REACH));
  const mins = lesser(caster.mins, plus(caster.mins, sweep));
  if (nextReceiver(0, mins, greater(caster.maxs, plus(caster.maxs, sweep))) < 0) return none<RenderView>();
  light.instances = caster;
  return light;
}

/** Follows `offerCaster`. */
export function castShadow(id: i32): void {
  const caster = light.instances;
  const toLight = withW(keyLight, 0);
  const map = mapFor(id);
  if (!exists(map)) return;
  map.usedIn = frame.number;
  const hash = hashOfCaster(caster, toLight);
  if (map.hash !== hash) drawShadowMap(map, caster, toLight);
  map.hash = hash;
  const darkness = input.shadows * (BASE_DARKNESS + DIRECTED_DARKNESS * getW(keyLight));
  if (map.side > 0) projectShadow(map, caster, darkness * caster.opacity * (1 - caster.glow));
}

function projectShadow(map: ShadowMap, caster: Instance, darkness: f32): void {
  const depth = map.casterDepth + <f32>SHADOW_REACH;
  const left = dot(map.across, map.corner);
  const top = dot(map.down, map.corner);
  const near = dot(map.along, map.corner);
  projector.u = planeBetween(map.across, left, left + map.side);
  projector.v = planeBetween(map.down, top, top + map.side);
  projector.w = planeBetween(map.along, near, near + depth);
  const centre = pointAt(map, scaled(f32x4(map.side, map.side, depth, 0), 0.5));
  const sideways = scaled(plus(f32x4.abs(map.across), f32x4.abs(map.down)), map.side / 2);
  const half = timesPlus(f32x4.abs(map.along), splat(depth / 2), sideways);
  const mins = minus(centre, half);
  const maxs = plus(centre, half);

  for (let index = nextReceiver(0, mins, maxs); index >= 0; index = nextReceiver(index + 1, mins, maxs)) {
    const surface = receivingSurface(index);
    const facing = -dot(directionToWorld(surface.transform, surface.face.plane), map.along);
    if (facing <= 0.01 || !surface.material.lit || isPartOf(surface, caster)) continue;
    projectorInModel(inModel, projector, surface.transform);
    const mark = createMark(surface, inModel);
    if (!exists(mark) || !isInSight(surface, map.source)) continue;
    mark.image = map;
    // A face that the light only grazes would draw the shadow out into a streak.
    mark.strength = darkness * Mathf.min(1, 4 * facing);
    mark.depth = depth;
    mark.casterShare = map.casterDepth / depth;
    addMark(surface, mark, map.hash);
  }
}

function isPartOf(surface: Surface, caster: Instance): bool {
  if (caster.shape !== Shape.Model) return false;
  const model = nth(world.models, caster.asset);
  return <u32>indexOf(model.firstFace, surface.face) < <u32>model.faceCount;
}

/** Keeps a shadow from going through a floor or a wall. It tries several points of the mark that was created last. */
function isInSight(surface: Surface, source: v128): bool {
  for (let i = 0; i <= 4; i++) {
    if (isLineClear(source, pointToWorld(surface.transform, plus(pointInMark(i), surface.face.plane)))) return true;
  }
  return false;
}

/** Dims `scratch.light`, for the texels that `sampleMark` describes. */
export function applyShadow(scratch: Scratch, mark: Mark, first: i32, end: i32): void {
  sampleMark(scratch, mark, mark.image, first, end);
  const casterShare = mark.casterShare;
  for (let at = 4 * first; at < 4 * end; at += 16) {
    const texels = v128.load(scratch.map + at);
    const depth = v128.load(scratch.gloss + at);
    const gap = scaled(minus(depth, scaled(channel(texels, 2), casterShare / 255)), mark.depth);
    const coverage = mix(channel(texels, 0), channel(texels, 1), clamped(scaled(gap, 1 / SOFTENING), 0, 1));
    const isBehind = clamped(timesPlus(gap, splat(1 / DEPTH_SLACK), splat(1)), 0, 1);
    // It fades over the second half of its reach.
    const left = clamped(scaled(minus(splat(1), depth), 2 / (1 - casterShare)), 0, 1);
    const share = v128.and(times(times(coverage, isBehind), left), f32x4.ge(depth, splat(0)));
    dimLight(scratch.light + 2 * at, rounded(scaled(share, (mark.strength * 32767) / 255)));
  }
}

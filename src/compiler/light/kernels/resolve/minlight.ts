// The minimum light at a sample.

import {
  dot,
  getW,
  getX,
  getY,
  getZ,
  greater,
  maxLane,
  minus,
  plus,
  scaled,
  splat,
  withW,
} from "../../../../geometry/kernels/vector";
import { AUTO_MINLIGHT_ALL } from "../constants";
import { Records } from "../core/arrays";
import { HUGE } from "../core/lanes";
import { dirtFactor } from "../sample/dirt";
import { Job } from "../scene/jobs";
import { Rules, scene } from "../scene/scene";

/** Units between the random values that mottling blends, and the most light that it adds. */
const MOTTLE_SPACING: f32 = 16;
const MOTTLE_LIGHT: f32 = 48;

/** From 0 to 1, for a point with whole coordinates. */
function randomAt(corner: v128): f32 {
  const mixed = i32x4.mul(i32x4.trunc_sat_f32x4_s(corner), i32x4(0x2545f491, 0x61c88647, 0x45d9f3b1, 0));
  const hash = i32x4.extract_lane(mixed, 0) ^ i32x4.extract_lane(mixed, 1) ^ i32x4.extract_lane(mixed, 2);
  return <f32>(((hash ^ (hash >>> 15)) * 0x2c1b3c6d) >>> 24) / 255;
}

/** Value noise. It depends only on the place in the world, so it runs on from face to face. */
function mottleAt(position: v128): f32 {
  const place = scaled(position, 1 / MOTTLE_SPACING);
  let sum: f32 = 0;
  for (let i = 0; i < 8; i++) {
    const corner = plus(f32x4.floor(place), f32x4(<f32>(i & 1), <f32>((i >> 1) & 1), <f32>(i >> 2), 0));
    const weights = minus(splat(1), f32x4.abs(minus(place, corner)));
    sum += getX(weights) * getY(weights) * getZ(weights) * randomAt(corner);
  }
  return MOTTLE_LIGHT * sum;
}

/** `position` has the sample's occlusion in its fourth lane. */
export function minlightAt(rules: Rules, position: v128): v128 {
  const settings = scene.settings;
  const share = dirtFactor(getW(position), settings.minlightDirtScale, settings.dirtGain);
  const level = maxLane(rules.minlight);
  return scaled(rules.minlight, rules.isMottled && level > 0 ? share + mottleAt(position) / level : share);
}

export function withMinlight(light: v128, minlight: v128): v128 {
  return scene.settings.addsMinlight ? plus(light, minlight) : greater(light, minlight);
}

/** What a surface that faces the light would get at the nearest point of the light grid. It follows `bounceLight`. */
function gridLightNear(point: v128, jobs: Records<Job>, jobCount: i32): v128 {
  let light = splat(0);
  let nearest = HUGE;
  for (let i = 0; i < jobCount; i++) {
    if (!jobs[i].isGrid) continue;
    const result = jobs[i].result;
    for (let sample = 0; sample < result.sampleCount; sample++) {
      const offset = minus(result.positions[sample], point);
      if (dot(offset, offset) >= nearest) continue;
      nearest = dot(offset, offset);
      light = plus(result.layers.at(0, sample), result.received.at(0, sample));
    }
  }
  return withW(light, 0);
}

/** Raises the minimum light of the entities that ask to be no darker than their surroundings. */
export function applyAutoMinlight(jobs: Records<Job>, jobCount: i32): void {
  for (let i = 0; i < scene.rulesCount; i++) {
    const rules = scene.rules[i];
    if (rules.autoMinlight !== AUTO_MINLIGHT_ALL) continue;
    rules.minlight = greater(rules.givenMinlight, gridLightNear(rules.autoMinlightPoint, jobs, jobCount));
  }
}

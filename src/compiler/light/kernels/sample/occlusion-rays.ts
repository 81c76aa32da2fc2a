// The occlusion rays that every sample casts, and tables of which of them lie past a plane. Coordinates are in the
// sample's tangent frame, with z along its normal and the dirt depth as the unit. A mask has one bit for each ray.

import { none } from "../../../../geometry/kernels/references";
import { allX, allY, allZ, minus, normalized, over, plus, splat, timesPlus } from "../../../../geometry/kernels/vector";
import { List, newList, newRecords, Records } from "../core/arrays";
import { dotsWith, PointGroup, roundIntoLowBits } from "../core/lanes";
import { scene } from "../scene/scene";

export const OCCLUSION_RAYS = 128;
/** The tables are indexed by a normal's place on an octahedron, on a grid this fine. */
const EDGE_STEPS = 64;
const PLANE_STEPS = 16;
export const PLANE_DISTANCES = 32;

/** For each normal, the rays that point to the front of it. */
let edgeMasks = none<List<v128>>();
/** For each normal and distance, the rays that end behind a plane which faces the sample from that far away. */
let planeMasks = none<List<v128>>();

/** Each half of the octahedron is turned by 45 degrees to fill a square. Opposite normals get opposite places. */
function placesOf(x: v128, y: v128, z: v128, steps: i32): v128 {
  const middle = splat(0.5 * <f32>(steps - 1));
  const size = plus(plus(f32x4.abs(x), f32x4.abs(y)), plus(f32x4.abs(z), splat(1e-20)));
  const perSize = over(middle, size);
  const column = roundIntoLowBits(timesPlus(plus(x, y), perSize, middle));
  const row = roundIntoLowBits(timesPlus(minus(x, y), perSize, middle));
  const half = v128.and(i32x4.shr_s(z, 31), i32x4.splat(steps * steps));
  const mask = i32x4.splat(steps - 1);
  return v128.or(v128.or(v128.and(column, mask), i32x4.shl(v128.and(row, mask), ctz(steps))), half);
}

/** The inverse of `placesOf`. */
function normalAt(place: i32, steps: i32): v128 {
  const toUnit: f32 = 2 / <f32>(steps - 1);
  const column = <f32>(place % steps) * toUnit - 1;
  const row = <f32>((place / steps) % steps) * toUnit - 1;
  const x: f32 = 0.5 * (column + row);
  const y: f32 = 0.5 * (column - row);
  const height: f32 = 1 - abs(x) - abs(y);
  return normalized(f32x4(x, y, place < steps * steps ? height : -height, 0));
}

/** The table that `edgeRowsOf` indexes. */
export function edgeMaskTable(): List<v128> {
  return edgeMasks;
}

/** The rows of `edgeMasks` for four normals of any length. */
export function edgeRowsOf(x: v128, y: v128, z: v128): v128 {
  return inline.always(placesOf(x, y, z, EDGE_STEPS));
}

/** The masks for a plane with this normal, by its distance. The last is empty. */
export function planeMasksOf(normal: v128): List<v128> {
  const place = i32x4.extract_lane(placesOf(allX(normal), allY(normal), allZ(normal), PLANE_STEPS), 0);
  return planeMasks.from(place * (PLANE_DISTANCES + 1));
}

/** They are spread evenly in length, in turn, and in angle from the normal up to `coneRadians`. */
function spreadTips(coneRadians: f32): Records<PointGroup> {
  const tips = newRecords<PointGroup>(OCCLUSION_RAYS / 4);
  for (let i = 0; i < OCCLUSION_RAYS; i++) {
    // A rank-1 lattice: the multipliers spread the three coordinates evenly against each other.
    const tilt = (coneRadians * (<f32>i + 0.5)) / <f32>OCCLUSION_RAYS;
    const turn: f32 = (2 * Mathf.PI * (<f32>((i * 47) % OCCLUSION_RAYS) + 0.25)) / <f32>OCCLUSION_RAYS;
    const length = (<f32>((i * 29) % OCCLUSION_RAYS) + 0.5) / <f32>OCCLUSION_RAYS;
    const outwards = length * Mathf.sin(tilt);
    const tip = f32x4(outwards * Mathf.cos(turn), outwards * Mathf.sin(turn), length * Mathf.cos(tilt), 0);
    tips[i >> 2].setPoint(i & 3, tip);
  }
  return tips;
}

/** The mask of the rays whose tips are more than `beyond` along the normal. */
function raysPast(tips: Records<PointGroup>, normal: v128, beyond: f32): v128 {
  let set = splat(0);
  for (let i = 0; i < OCCLUSION_RAYS / 4; i++) {
    const isPast = f32x4.gt(dotsWith(normal, tips[i].x, tips[i].y, tips[i].z), splat(beyond));
    // True is -1, so this shifts one more bit into each lane.
    set = i32x4.sub(i32x4.shl(set, 1), isPast);
  }
  return set;
}

export function prepareOcclusionRays(): void {
  if (scene.settings.dirtDepth === 0) return;
  const tips = spreadTips(scene.settings.dirtRadians);
  const edgePlaces = 2 * EDGE_STEPS * EDGE_STEPS;
  edgeMasks = newList<v128>(edgePlaces);
  for (let place = 0; place < edgePlaces; place++) edgeMasks[place] = raysPast(tips, normalAt(place, EDGE_STEPS), 0);

  const planePlaces = 2 * PLANE_STEPS * PLANE_STEPS;
  planeMasks = newList<v128>(planePlaces * (PLANE_DISTANCES + 1));
  for (let place = 0, at = 0; place < planePlaces; place++) {
    const inwards = f32x4.neg(normalAt(place, PLANE_STEPS));
    for (let step = 0; step <= PLANE_DISTANCES; step++) {
      planeMasks[at++] = raysPast(tips, inwards, (<f32>step + 0.5) / <f32>PLANE_DISTANCES);
    }
  }
}

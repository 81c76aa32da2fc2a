// Finds the nearest hit for a bundle of up to 64 rays from one origin. They traverse the BVH together, with a bit mask
// of the active rays. Each node is fetched once for all the rays that reach it, and the loop over them has no branches.

import { none } from "../../../../geometry/kernels/references";
import {
  allX,
  allY,
  allZ,
  distanceTo,
  dot,
  dots,
  greater,
  lesser,
  minus,
  plus,
  scaled,
  splat,
  times,
} from "../../../../geometry/kernels/vector";
import { DEFAULT_CHANNEL, QUAD_FENCE } from "../constants";
import { List, Records } from "../core/arrays";
import { dotsWith, gapBetween, laneOf, minor, nextLane, plusScaled, reciprocal } from "../core/lanes";
import { prepared } from "../scene/prepared";
import { asNode, asQuad, BvhNode, Child, isQuad, STACK_ENTRIES } from "./bvh";
import { isHole, Quad } from "./quads";
import { FAR } from "./ray";

/** Radians by which a ray may miss an edge and still hit, so that none slips between two quads. */
const EDGE_EPSILON: f32 = 1e-5;

@unmanaged
export class Ray {
  direction: v128;
  inverse: v128;
  /** A mask with only this ray's bit. */
  bits: u64;
  distance: f32;
  hit: Quad;
}

/** A child, the rays that enter its box, and the square of the box's distance. */
@unmanaged
class Visit {
  rays: u64;
  child: Child;
  distance: f32;
}

const stack = changetype<Records<Visit>>(memory.data(STACK_ENTRIES * 16, 16));
/** For each child of the current node, the rays that enter it. */
const entering = changetype<List<u64>>(memory.data(32, 16));

export function aimRay(bundle: Records<Ray>, index: i32, direction: v128): void {
  const ray = bundle[index];
  ray.direction = direction;
  ray.inverse = reciprocal(direction);
  ray.bits = (<u64>1) << index;
}

/** The quad subtends a pyramid at the origin. The rays inside its four sides hit it. */
function testQuad(bundle: Records<Ray>, quad: Quad, origin: v128, rays: u64): void {
  const height = distanceTo(quad.plane, origin);
  // Seen from behind, the corners go the other way round. This sign bit turns the sides back inwards.
  const turn = v128.and(splat(height), splat(-0.0));
  const x = minus(quad.x, allX(origin));
  const y = minus(quad.y, allY(origin));
  const z = minus(quad.z, allZ(origin));
  const edgeX = minus(nextLane(quad.x), quad.x);
  const edgeY = minus(nextLane(quad.y), quad.y);
  const edgeZ = minus(nextLane(quad.z), quad.z);
  const inX = v128.xor(minor(edgeY, z, edgeZ, y), turn);
  const inY = v128.xor(minor(edgeZ, x, edgeX, z), turn);
  const inZ = v128.xor(minor(edgeX, y, edgeY, x), turn);
  const slack = scaled(plus(plus(f32x4.abs(inX), f32x4.abs(inY)), f32x4.abs(inZ)), -EDGE_EPSILON);
  for (; rays !== 0; rays &= rays - 1) {
    const ray = bundle[<i32>ctz(rays)];
    const direction = ray.direction;
    if (!i32x4.all_true(f32x4.ge(dotsWith(direction, inX, inY, inZ), slack))) continue;
    const distance = -height / dot(quad.plane, direction);
    if (!(distance > 0 && distance < ray.distance)) continue;
    if (quad.kind === QUAD_FENCE && isHole(quad, plusScaled(origin, direction, distance))) continue;
    ray.distance = distance;
    ray.hit = quad;
  }
}

/** Fills `entering`, and returns a bit for each child that any ray enters. */
function testBoxes(bundle: Records<Ray>, node: BvhNode, origin: v128, rays: u64): i32 {
  const minX = minus(node.minX, allX(origin));
  const minY = minus(node.minY, allY(origin));
  const minZ = minus(node.minZ, allZ(origin));
  const maxX = minus(node.maxX, allX(origin));
  const maxY = minus(node.maxY, allY(origin));
  const maxZ = minus(node.maxZ, allZ(origin));
  // A lane holds 32 bits, so each mask of 64 is built in two halves.
  let lowerMasks = splat(0);
  let upperMasks = splat(0);
  for (; rays !== 0; rays &= rays - 1) {
    const ray = changetype<usize>(bundle[<i32>ctz(rays)]);
    const x = v128.load32_splat(ray, offsetof<Ray>("inverse"));
    const y = v128.load32_splat(ray, offsetof<Ray>("inverse") + 4);
    const z = v128.load32_splat(ray, offsetof<Ray>("inverse") + 8);
    const x0 = times(minX, x);
    const x1 = times(maxX, x);
    const y0 = times(minY, y);
    const y1 = times(maxY, y);
    const z0 = times(minZ, z);
    const z1 = times(maxZ, z);
    const enter = greater(greater(lesser(x0, x1), lesser(y0, y1)), greater(lesser(z0, z1), splat(0)));
    const limit = v128.load32_splat(ray, offsetof<Ray>("distance"));
    const leave = lesser(lesser(greater(x0, x1), greater(y0, y1)), lesser(greater(z0, z1), limit));
    const enters = f32x4.le(enter, leave);
    lowerMasks = v128.or(lowerMasks, v128.and(enters, v128.load32_splat(ray, offsetof<Ray>("bits"))));
    upperMasks = v128.or(upperMasks, v128.and(enters, v128.load32_splat(ray, offsetof<Ray>("bits") + 4)));
  }
  v128.store(changetype<usize>(entering), v128.shuffle<i32>(lowerMasks, upperMasks, 0, 4, 1, 5));
  v128.store(changetype<usize>(entering), v128.shuffle<i32>(lowerMasks, upperMasks, 2, 6, 3, 7), 16);
  // The test above does not reject the inverted box of an empty lane.
  return i32x4.bitmask(v128.and(i32x4.ne(v128.or(lowerMasks, upperMasks), splat(0)), f32x4.le(minX, maxX)));
}

/** Pushes the children that any ray enters, the nearest last, and returns the new top of the stack. */
function pushChildren(bundle: Records<Ray>, node: BvhNode, origin: v128, rays: u64, bottom: i32): i32 {
  const x = gapBetween(node.minX, node.maxX, allX(origin), allX(origin));
  const y = gapBetween(node.minY, node.maxY, allY(origin), allY(origin));
  const z = gapBetween(node.minZ, node.maxZ, allZ(origin), allZ(origin));
  const distances = dots(x, y, z, x, y, z);
  const wholeVisits = changetype<List<v128>>(stack);
  let top = bottom;
  for (let lanes = testBoxes(bundle, node, origin, rays); lanes !== 0; lanes &= lanes - 1) {
    const lane = ctz(lanes);
    const distance = laneOf(distances, lane);
    let at = top++;
    for (; at > bottom && stack[at - 1].distance < distance; at--) wholeVisits[at] = wholeVisits[at - 1];
    const visit = stack[at];
    visit.rays = entering[lane];
    visit.child = node.child(lane);
    visit.distance = distance;
  }
  return top;
}

/** Traces the first `count` rays of a bundle as they were last aimed, and sets their hits and distances. */
export function castBundle(bundle: Records<Ray>, origin: v128, count: i32, model: i32): void {
  for (let i = 0; i < count; i++) {
    bundle[i].distance = FAR;
    bundle[i].hit = none<Quad>();
  }
  stack[0].child = prepared.bvh;
  stack[0].rays = <u64>-1 >>> (64 - count);
  for (let top = 1; top > 0; ) {
    const visit = stack[--top];
    if (!isQuad(visit.child)) top = pushChildren(bundle, asNode(visit.child), origin, visit.rays, top);
    else if (asQuad(visit.child).shadows(model, DEFAULT_CHANNEL))
      testQuad(bundle, asQuad(visit.child), origin, visit.rays);
  }
}

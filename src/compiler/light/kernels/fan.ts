// The nearest quad along each of up to 64 rays from one point. They go down the hierarchy together, as a set of bits:
// each node is fetched and branched on once for all the rays that reach it, and the loop over those has no branches.
import { QUAD_FENCE } from "./constants";
import { allQuads, childOf, HIGH, LEAF, STACK_ENTRIES } from "./hierarchy";
import { shadows } from "./ray";
import { Quad, recordAt } from "./records";
import { isHole } from "./scene";
import {
  add,
  addScaled,
  allX,
  allY,
  allZ,
  dot,
  dots,
  floatAt,
  gapBetween,
  greatest,
  heightOver,
  least,
  minor,
  multiply,
  nextLane,
  reciprocal,
  scale,
  splat,
  subtract,
} from "./vector";

const FAR: f32 = 1e7;
/** Radians by which a ray may miss an edge and still hit, so that none slips between two quads. */
const EDGE_SLACK: f32 = 1e-5;

@unmanaged
export class Ray {
  direction: v128;
  inverse: v128;
  /** The set of this ray alone. */
  bits: u64;
  distance: f32;
  hit: usize;
}

/** A node or leaf, and the rays that enter its box. */
@unmanaged
class Visit {
  rays: u64;
  node: usize;
  distance: f32;
}

const rays = memory.data(64 * 48, 16);
const stack = memory.data((STACK_ENTRIES + 1) * 16, 16);
const scratch = memory.data(48, 16);

export function rayAt(index: i32): Ray {
  return recordAt<Ray>(rays, index);
}

export function aimRay(index: i32, direction: v128): void {
  rayAt(index).direction = direction;
  rayAt(index).inverse = reciprocal(direction);
  rayAt(index).bits = (<u64>1) << index;
}

/** The quad subtends a pyramid at the origin. The rays inside its four sides hit it. */
function testQuad(quad: Quad, origin: v128, active: u64): void {
  const height = heightOver(quad.plane, origin);
  const turn = v128.and(splat(height), splat(-0.0));
  const ax = subtract(quad.x, allX(origin));
  const ay = subtract(quad.y, allY(origin));
  const az = subtract(quad.z, allZ(origin));
  const edgeX = subtract(nextLane(quad.x), quad.x);
  const edgeY = subtract(nextLane(quad.y), quad.y);
  const edgeZ = subtract(nextLane(quad.z), quad.z);
  const inX = v128.xor(minor(edgeY, az, edgeZ, ay), turn);
  const inY = v128.xor(minor(edgeZ, ax, edgeX, az), turn);
  const inZ = v128.xor(minor(edgeX, ay, edgeY, ax), turn);
  const slack = scale(add(add(f32x4.abs(inX), f32x4.abs(inY)), f32x4.abs(inZ)), -EDGE_SLACK);
  for (; active !== 0; active &= active - 1) {
    const ray = rayAt(<i32>ctz(active));
    const direction = ray.direction;
    if (!i32x4.all_true(f32x4.ge(dots(inX, inY, inZ, allX(direction), allY(direction), allZ(direction)), slack)))
      continue;
    const distance = -height / dot(quad.plane, direction);
    if (!(distance > 0 && distance < ray.distance)) continue;
    if (quad.kind === QUAD_FENCE && isHole(quad, addScaled(origin, direction, distance))) continue;
    ray.distance = distance;
    ray.hit = changetype<usize>(quad);
  }
}

/** Pushes the children that any ray enters, the nearest last, and returns the new top of the stack. */
function testNode(node: usize, origin: v128, active: u64, top: usize): usize {
  const lowX = subtract(v128.load(node), allX(origin));
  const lowY = subtract(v128.load(node, 16), allY(origin));
  const lowZ = subtract(v128.load(node, 32), allZ(origin));
  const highX = subtract(v128.load(node + HIGH), allX(origin));
  const highY = subtract(v128.load(node + HIGH, 16), allY(origin));
  const highZ = subtract(v128.load(node + HIGH, 32), allZ(origin));
  let entering = splat(0);
  let upperEntering = splat(0);
  for (; active !== 0; active &= active - 1) {
    const index = <i32>ctz(active);
    const at = changetype<usize>(rayAt(index));
    const x = v128.load32_splat(at, offsetof<Ray>("inverse"));
    const y = v128.load32_splat(at, offsetof<Ray>("inverse") + 4);
    const z = v128.load32_splat(at, offsetof<Ray>("inverse") + 8);
    const x0 = multiply(lowX, x);
    const x1 = multiply(highX, x);
    const y0 = multiply(lowY, y);
    const y1 = multiply(highY, y);
    const z0 = multiply(lowZ, z);
    const z1 = multiply(highZ, z);
    const enter = greatest(greatest(least(x0, x1), least(y0, y1)), greatest(least(z0, z1), splat(0)));
    const limit = v128.load32_splat(at, offsetof<Ray>("distance"));
    const leave = least(least(greatest(x0, x1), greatest(y0, y1)), least(greatest(z0, z1), limit));
    const enters = f32x4.le(enter, leave);
    entering = v128.or(entering, v128.and(enters, v128.load32_splat(at, offsetof<Ray>("bits"))));
    upperEntering = v128.or(upperEntering, v128.and(enters, v128.load32_splat(at, offsetof<Ray>("bits") + 4)));
  }
  const gapX = gapBetween(lowX, highX, splat(0), splat(0));
  const gapY = gapBetween(lowY, highY, splat(0), splat(0));
  const gapZ = gapBetween(lowZ, highZ, splat(0), splat(0));
  v128.store(scratch, dots(gapX, gapY, gapZ, gapX, gapY, gapZ));
  v128.store(scratch, v128.shuffle<i32>(entering, upperEntering, 0, 4, 1, 5), 16);
  v128.store(scratch, v128.shuffle<i32>(entering, upperEntering, 2, 6, 3, 7), 32);
  // An empty lane's box is inside out, which this test cannot tell.
  const isEntered = v128.and(i32x4.ne(v128.or(entering, upperEntering), splat(0)), f32x4.le(lowX, highX));
  const first = top;
  for (let lanes = i32x4.bitmask(isEntered); lanes !== 0; lanes &= lanes - 1) {
    const lane = ctz(lanes);
    const distance = floatAt(scratch, lane);
    let at = top;
    for (; at > first && changetype<Visit>(at - 16).distance < distance; at -= 16) v128.store(at, v128.load(at - 16));
    const visit = changetype<Visit>(at);
    visit.rays = load<u64>(scratch + ((<usize>lane) << 3), 16);
    visit.node = childOf(node, lane);
    visit.distance = distance;
    top += 16;
  }
  return top;
}

/** Traces the first `count` rays as they were last aimed, and sets their hits and distances. */
export function castFan(origin: v128, count: i32, model: i32): void {
  for (let i = 0; i < count; i++) {
    rayAt(i).distance = FAR;
    rayAt(i).hit = 0;
  }
  changetype<Visit>(stack).node = allQuads;
  changetype<Visit>(stack).rays = <u64>-1 >>> (64 - count);
  for (let top = stack + 16; top !== stack; ) {
    top -= 16;
    const visit = changetype<Visit>(top);
    const quad = changetype<Quad>(visit.node - LEAF);
    if ((visit.node & LEAF) === 0) top = testNode(visit.node, origin, visit.rays, top);
    else if (shadows(quad, model, 1)) testQuad(quad, origin, visit.rays);
  }
}

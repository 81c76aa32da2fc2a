// Ambient occlusion without tracing. Each sample has the same 128 feelers, whose lengths are spread evenly up to the
// dirt depth, so the share that touch something is the mean of 1 - distance / depth. A set of feelers is one v128.
// Those that a quad stops lie inside the four planes through its edges and the sample, and end behind the quad: five
// sets, each looked up in a table, and intersected (Laine and Karras, 2010).
import { allocate } from "./arena";
import { QUAD_OPAQUE } from "./constants";
import { allQuads, childOf, HIGH, LEAF, STACK_ENTRIES } from "./hierarchy";
import { Group, groupAt } from "./packet";
import { shadows } from "./ray";
import { Quad, Sheet } from "./records";
import { TILE_SAMPLES, tile, tilePositions } from "./tile";
import {
  add,
  allW,
  allX,
  allY,
  allZ,
  cross,
  dot,
  dots,
  gapBetween,
  greatest,
  greatestLane,
  heightOver,
  least,
  leastLane,
  minor,
  multiply,
  nextLane,
  normalize,
  scale,
  setFloat,
  setVector,
  splat,
  subtract,
  tangentOf,
  vectorAt,
  xOf,
  yOf,
  zOf,
} from "./vector";

const FEELERS = 128;
/** The tables are indexed by a normal's place on an octahedron, on a grid this fine. */
const EDGE_STEPS = 64;
const PLANE_STEPS = 16;
const PLANE_DISTANCES = 32;

let depth: f32 = 0;
/** For each normal, the feelers that point to the front of it. */
let edgeSets: usize = 0;
/** For each normal and distance, the feelers that end behind a plane which faces the sample from that far away. */
let planeSets: usize = 0;
const stack = memory.data(STACK_ENTRIES * 4, 16);
const stopped = memory.data(TILE_SAMPLES * 16, 16);
/** The tile's positions along the sheet's tangent, bitangent and normal. */
const localPositions = memory.data(TILE_SAMPLES * 16, 16);
/** From 0 in the open to 1, for each sample of the tile. */
export const occlusion = memory.data(TILE_SAMPLES * 4, 16);

/** The inverse of `placeOf`. */
function normalAt(place: i32, steps: i32): v128 {
  const toUnit: f32 = 2 / <f32>(steps - 1);
  const x = <f32>(place % steps) * toUnit - 1;
  const y = <f32>((place / steps) % steps) * toUnit - 1;
  const u: f32 = 0.5 * (x + y);
  const v: f32 = 0.5 * (x - y);
  const height: f32 = 1 - abs(u) - abs(v);
  return normalize(f32x4(u, v, place < steps * steps ? height : -height, 0));
}

/** Each half of the octahedron is turned by 45 degrees to fill a square. Opposite normals get opposite places. */
function placeOf(x: v128, y: v128, z: v128, steps: i32): v128 {
  const middle = splat(0.5 * <f32>(steps - 1));
  const size = add(add(f32x4.abs(x), f32x4.abs(y)), add(f32x4.abs(z), splat(1e-20)));
  const perSize = f32x4.div(middle, size);
  // Adding 2^23 leaves a float's whole part in its low bits.
  const column = add(add(multiply(add(x, y), perSize), middle), splat(8388608));
  const row = add(add(multiply(subtract(x, y), perSize), middle), splat(8388608));
  const half = v128.and(i32x4.shr_s(z, 31), i32x4.splat(steps * steps));
  const mask = i32x4.splat(steps - 1);
  return v128.or(v128.or(v128.and(column, mask), i32x4.shl(v128.and(row, mask), ctz(steps))), half);
}

/** The feelers whose tips are more than `beyond` along the normal. */
function feelersPast(tips: usize, normal: v128, beyond: f32): v128 {
  let set = splat(0);
  for (let i = 0; i < FEELERS / 4; i++) {
    const tip = groupAt(tips, i);
    const past = f32x4.gt(dots(tip.x, tip.y, tip.z, allX(normal), allY(normal), allZ(normal)), splat(beyond));
    set = i32x4.sub(i32x4.shl(set, 1), past);
  }
  return set;
}

/** The feelers are spread evenly in angle from the normal, up to `coneRadians`. */
export function prepareDirt(dirtDepth: f32, coneRadians: f32): void {
  depth = dirtDepth;
  const tips = allocate(FEELERS * 16);
  for (let i = 0; i < FEELERS; i++) {
    // A rank-1 lattice: the multipliers spread the three coordinates evenly against each other.
    const tilt = (coneRadians * (<f32>i + 0.5)) / <f32>FEELERS;
    const turn: f32 = (2 * Mathf.PI * (<f32>((i * 47) % FEELERS) + 0.25)) / <f32>FEELERS;
    const length = (<f32>((i * 29) % FEELERS) + 0.5) / <f32>FEELERS;
    const group = changetype<usize>(groupAt(tips, i >> 2));
    setFloat(group, i & 3, length * Mathf.sin(tilt) * Mathf.cos(turn));
    setFloat(group, (i & 3) + 4, length * Mathf.sin(tilt) * Mathf.sin(turn));
    setFloat(group, (i & 3) + 8, length * Mathf.cos(tilt));
  }
  edgeSets = allocate(2 * EDGE_STEPS * EDGE_STEPS * 16);
  for (let place = 0; place < 2 * EDGE_STEPS * EDGE_STEPS; place++) {
    setVector(edgeSets, place, feelersPast(tips, normalAt(place, EDGE_STEPS), 0));
  }
  planeSets = allocate(2 * PLANE_STEPS * PLANE_STEPS * (PLANE_DISTANCES + 1) * 16);
  for (let place = 0, at = 0; place < 2 * PLANE_STEPS * PLANE_STEPS; place++) {
    const inwards = f32x4.neg(normalAt(place, PLANE_STEPS));
    for (let step = 0; step <= PLANE_DISTANCES; step++) {
      setVector(planeSets, at++, feelersPast(tips, inwards, (<f32>step + 0.5) / <f32>PLANE_DISTANCES));
    }
  }
}

/** The table rows of the planes through four samples and one edge, from `start` by `edge`. */
function edgePlaces(
  group: Group,
  startX: v128,
  startY: v128,
  startZ: v128,
  edgeX: v128,
  edgeY: v128,
  edgeZ: v128,
): v128 {
  const x = subtract(startX, group.x);
  const y = subtract(startY, group.y);
  const z = subtract(startZ, group.z);
  const places = inline.always(
    placeOf(minor(edgeY, z, edgeZ, y), minor(edgeZ, x, edgeX, z), minor(edgeX, y, edgeY, x), EDGE_STEPS),
  );
  return i32x4.add(i32x4.shl(places, 4), i32x4.splat(<i32>edgeSets));
}

const addresses = memory.data(5 * 16, 16);

function applyQuad(quad: Quad, tangent: v128, bitangent: v128, normal: v128): void {
  const centreHeight = heightOver(quad.plane, tile.centre);
  const spread = dot(f32x4.abs(quad.plane), tile.half);
  if (centreHeight + spread <= 0 || centreHeight - spread >= depth) return;
  const worldX = subtract(quad.x, allX(tile.centre));
  const worldY = subtract(quad.y, allY(tile.centre));
  const worldZ = subtract(quad.z, allZ(tile.centre));
  const z = dots(worldX, worldY, worldZ, allX(normal), allY(normal), allZ(normal));
  if (greatestLane(z) <= lowest) return;
  const x = dots(worldX, worldY, worldZ, allX(tangent), allY(tangent), allZ(tangent));
  const y = dots(worldX, worldY, worldZ, allX(bitangent), allY(bitangent), allZ(bitangent));
  const edgeX = subtract(nextLane(x), x);
  const edgeY = subtract(nextLane(y), y);
  const edgeZ = subtract(nextLane(z), z);
  // A triangle's third edge has no length.
  const isTriangle = zOf(edgeX) === 0 && zOf(edgeY) === 0 && zOf(edgeZ) === 0;
  const facingX = splat(dot(quad.plane, tangent));
  const facingY = splat(dot(quad.plane, bitangent));
  const facingZ = splat(dot(quad.plane, normal));
  const place = i32x4.extract_lane(placeOf(facingX, facingY, facingZ, PLANE_STEPS), 0);
  const sets = i32x4.splat(<i32>planeSets + place * (PLANE_DISTANCES + 1) * 16);
  const lowX = splat(leastLane(x));
  const lowY = splat(leastLane(y));
  const highX = splat(greatestLane(x));
  const highY = splat(greatestLane(y));
  const gapZ = greatest(splat(leastLane(z) + lowest), splat(0));
  const stepsPerUnit = <f32>PLANE_DISTANCES / depth;

  for (let i = 0; i < tile.groupCount; i++) {
    const group = groupAt(localPositions, i);
    const height = add(dots(facingX, facingY, facingZ, group.x, group.y, group.z), splat(centreHeight));
    const gapX = gapBetween(lowX, highX, group.x, group.x);
    const gapY = gapBetween(lowY, highY, group.y, group.y);
    const square = greatest(dots(gapX, gapY, gapZ, gapX, gapY, gapZ), multiply(height, height));
    const near = v128.and(f32x4.gt(height, splat(0)), f32x4.lt(square, splat(depth * depth)));
    if (!v128.any_true(near)) continue;
    const steps = v128.bitselect(f32x4.floor(scale(height, stepsPerUnit)), splat(<f32>PLANE_DISTANCES), near);
    setVector(addresses, 0, i32x4.add(sets, i32x4.shl(v128.and(add(steps, splat(8388608)), i32x4.splat(63)), 4)));
    const first = inline.always(edgePlaces(group, allX(x), allX(y), allX(z), allX(edgeX), allX(edgeY), allX(edgeZ)));
    setVector(addresses, 1, first);
    setVector(
      addresses,
      2,
      inline.always(edgePlaces(group, allY(x), allY(y), allY(z), allY(edgeX), allY(edgeY), allY(edgeZ))),
    );
    setVector(
      addresses,
      3,
      isTriangle
        ? first
        : inline.always(edgePlaces(group, allZ(x), allZ(y), allZ(z), allZ(edgeX), allZ(edgeY), allZ(edgeZ))),
    );
    setVector(
      addresses,
      4,
      inline.always(edgePlaces(group, allW(x), allW(y), allW(z), allW(edgeX), allW(edgeY), allW(edgeZ))),
    );
    for (let lane = 0; lane < 4; lane++) {
      const at = addresses + ((<usize>lane) << 2);
      const inside = v128.and(
        v128.and(v128.load(load<usize>(at, 16)), v128.load(load<usize>(at, 32))),
        v128.and(v128.load(load<usize>(at, 48)), v128.load(load<usize>(at, 64))),
      );
      const set = v128.and(inside, v128.load(load<usize>(at)));
      setVector(stopped, 4 * i + lane, v128.or(vectorAt(stopped, 4 * i + lane), set));
    }
  }
}

/** The height of the tile's lowest sample above its centre. Quads wholly below that stop nothing. */
let lowest: f32 = 0;

/** Fills `occlusion` for the tile. */
export function measureDirt(sheet: Sheet): void {
  const normal = sheet.plane;
  const tangent = tangentOf(normal);
  const bitangent = cross(normal, tangent);
  let lowests = splat(0);
  for (let i = 0; i < tile.groupCount; i++) {
    const world = groupAt(tilePositions, i);
    const local = groupAt(localPositions, i);
    local.x = dots(world.x, world.y, world.z, allX(tangent), allY(tangent), allZ(tangent));
    local.y = dots(world.x, world.y, world.z, allX(bitangent), allY(bitangent), allZ(bitangent));
    local.z = dots(world.x, world.y, world.z, allX(normal), allY(normal), allZ(normal));
    lowests = least(lowests, local.z);
  }
  lowest = leastLane(lowests);
  memory.fill(stopped, 0, TILE_SAMPLES * 16);

  const low = subtract(tile.centre, tile.half);
  const high = add(tile.centre, tile.half);
  // A box's highest corner over the sheet takes its high side on the axes that the normal rises along.
  const topX: usize = xOf(normal) > 0 ? HIGH : 0;
  const topY: usize = yOf(normal) > 0 ? HIGH : 0;
  const topZ: usize = zOf(normal) > 0 ? HIGH : 0;
  const floor = splat(dot(normal, tile.centre) + lowest);
  store<usize>(stack, allQuads);
  for (let top = stack + 4; top !== stack; ) {
    top -= 4;
    const node = load<usize>(top);
    if ((node & LEAF) !== 0) {
      const quad = changetype<Quad>(node - LEAF);
      if (quad.kind === QUAD_OPAQUE && shadows(quad, sheet.model, sheet.channels))
        applyQuad(quad, tangent, bitangent, normal);
      continue;
    }
    const x = gapBetween(v128.load(node), v128.load(node + HIGH), allX(low), allX(high));
    const y = gapBetween(v128.load(node, 16), v128.load(node + HIGH, 16), allY(low), allY(high));
    const z = gapBetween(v128.load(node, 32), v128.load(node + HIGH, 32), allZ(low), allZ(high));
    const tops = dots(
      v128.load(node + topX),
      v128.load(node + topY, 16),
      v128.load(node + topZ, 32),
      allX(normal),
      allY(normal),
      allZ(normal),
    );
    const overlap = v128.and(f32x4.lt(dots(x, y, z, x, y, z), splat(depth * depth)), f32x4.gt(tops, floor));
    for (let lanes = i32x4.bitmask(overlap); lanes !== 0; lanes &= lanes - 1) {
      store<usize>(top, childOf(node, ctz(lanes)));
      top += 4;
    }
  }
  for (let i = 0; i < 4 * tile.groupCount; i++) {
    const count = popcnt(load<u64>(stopped + ((<usize>i) << 4))) + popcnt(load<u64>(stopped + ((<usize>i) << 4), 8));
    setFloat(occlusion, i, <f32>count / <f32>FEELERS);
  }
}

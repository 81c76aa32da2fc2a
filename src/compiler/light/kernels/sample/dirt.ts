// Dirt, or ambient occlusion. Each sample casts the same 128 occlusion rays, stored as a bit mask. Their lengths are
// spread evenly up to the dirt depth, so the share that hit something is the mean of 1 - distance / depth.
//
// No ray is traced. A quad blocks the rays that lie inside the four planes through its edges and the sample, and that
// end behind the quad's own plane. The mask of rays on one side of a plane comes from a table, so the blocked rays are
// the AND of five table look-ups (Laine and Karras, 2010).

import {
  allW,
  allX,
  allY,
  allZ,
  cross,
  distanceTo,
  dot,
  dots,
  getW,
  getZ,
  greater,
  lengthOf,
  lesser,
  maxLane,
  minLane,
  minus,
  plus,
  scaled,
  splat,
  times,
  withW,
} from "../../../../geometry/kernels/vector";
import { NOWHERE, QUAD_OPAQUE } from "../constants";
import { List, Records } from "../core/arrays";
import {
  dotsWith,
  gapBetween,
  minor,
  nextLane,
  PointGroup,
  plusScaled,
  reachAlong,
  roundIntoLowBits,
  tangentOf,
} from "../core/lanes";
import { asNode, asQuad, Child, isQuad, STACK_ENTRIES } from "../rays/bvh";
import { Quad } from "../rays/quads";
import { prepared } from "../scene/prepared";
import { Light, scene } from "../scene/scene";
import { edgeMaskTable, edgeRowsOf, OCCLUSION_RAYS, PLANE_DISTANCES, planeMasksOf } from "./occlusion-rays";
import { TILE_GROUPS, TILE_SAMPLES, Tile, TileValues } from "./tile";

/** The axes in which the tile's occlusion rays are given. */
@unmanaged
class Frame {
  tangent: v128;
  bitangent: v128;
  normal: v128;
  /** The height of the tile's lowest sample over its centre. Quads wholly below that stop nothing. */
  lowest: f32;
}

const frame = changetype<Frame>(memory.data(offsetof<Frame>(), 16));
/** The tile's positions in that frame. */
const localPositions = changetype<Records<PointGroup>>(memory.data(TILE_GROUPS * 64, 16));
/** For each member of the tile, the mask of rays that are blocked. */
const blocked = changetype<List<v128>>(memory.data(TILE_SAMPLES * 16, 16));
/** For the current group: the table rows for each of a quad's edges, then for its plane. */
const rows = changetype<List<v128>>(memory.data(5 * 16, 16));
const stack = changetype<List<Child>>(memory.data(STACK_ENTRIES * 4, 16));

/** The rows for the planes through four samples and one edge, which starts at (x, y, z). */
function rowsOfEdge(group: PointGroup, x: v128, y: v128, z: v128, edgeX: v128, edgeY: v128, edgeZ: v128): v128 {
  const toX = minus(x, group.x);
  const toY = minus(y, group.y);
  const toZ = minus(z, group.z);
  return inline.always(
    edgeRowsOf(minor(edgeY, toZ, edgeZ, toY), minor(edgeZ, toX, edgeX, toZ), minor(edgeX, toY, edgeY, toX)),
  );
}

function blockRays(group: i32, planeMasks: List<v128>): void {
  const masks = edgeMaskTable();
  for (let lane = 0; lane < 4; lane++) {
    const row = changetype<List<i32>>(rows).from(lane);
    const inside = v128.and(v128.and(masks[row[0]], masks[row[4]]), v128.and(masks[row[8]], masks[row[12]]));
    blocked[4 * group + lane] = v128.or(blocked[4 * group + lane], v128.and(inside, planeMasks[row[16]]));
  }
}

function occludeByQuad(tile: Tile, quad: Quad, depth: f32): void {
  const centerHeight = distanceTo(quad.plane, tile.center);
  const reach = reachAlong(quad.plane, tile.halfSize);
  if (centerHeight + reach <= 0 || centerHeight - reach >= depth) return;
  const worldX = minus(quad.x, allX(tile.center));
  const worldY = minus(quad.y, allY(tile.center));
  const worldZ = minus(quad.z, allZ(tile.center));
  const z = dotsWith(frame.normal, worldX, worldY, worldZ);
  if (maxLane(z) <= frame.lowest) return;
  const x = dotsWith(frame.tangent, worldX, worldY, worldZ);
  const y = dotsWith(frame.bitangent, worldX, worldY, worldZ);
  const edgeX = minus(nextLane(x), x);
  const edgeY = minus(nextLane(y), y);
  const edgeZ = minus(nextLane(z), z);
  // A triangle's third edge has no length.
  const isTriangle = getZ(edgeX) === 0 && getZ(edgeY) === 0 && getZ(edgeZ) === 0;
  const plane = quad.plane;
  const facing = f32x4(dot(plane, frame.tangent), dot(plane, frame.bitangent), dot(plane, frame.normal), 0);
  const planeMasks = planeMasksOf(facing);
  const mins = f32x4(minLane(x), minLane(y), 0, 0);
  const maxs = f32x4(maxLane(x), maxLane(y), 0, 0);
  // The tile's centre is halfway up, so no sample is higher than the lowest is low.
  const gapZ = greater(splat(minLane(z) + frame.lowest), splat(0));
  const stepsPerUnit = <f32>PLANE_DISTANCES / depth;

  for (let i = 0; i < tile.groupCount; i++) {
    const group = localPositions[i];
    const height = plus(dotsWith(facing, group.x, group.y, group.z), splat(centerHeight));
    const gapX = gapBetween(allX(mins), allX(maxs), group.x, group.x);
    const gapY = gapBetween(allY(mins), allY(maxs), group.y, group.y);
    const square = greater(dots(gapX, gapY, gapZ, gapX, gapY, gapZ), times(height, height));
    const isNear = v128.and(f32x4.gt(height, splat(0)), f32x4.lt(square, splat(depth * depth)));
    if (!v128.any_true(isNear)) continue;
    rows[0] = inline.always(rowsOfEdge(group, allX(x), allX(y), allX(z), allX(edgeX), allX(edgeY), allX(edgeZ)));
    rows[1] = inline.always(rowsOfEdge(group, allY(x), allY(y), allY(z), allY(edgeX), allY(edgeY), allY(edgeZ)));
    if (isTriangle) rows[2] = rows[1];
    else rows[2] = inline.always(rowsOfEdge(group, allZ(x), allZ(y), allZ(z), allZ(edgeX), allZ(edgeY), allZ(edgeZ)));
    rows[3] = inline.always(rowsOfEdge(group, allW(x), allW(y), allW(z), allW(edgeX), allW(edgeY), allW(edgeZ)));
    const steps = v128.bitselect(f32x4.floor(scaled(height, stepsPerUnit)), splat(<f32>PLANE_DISTANCES), isNear);
    rows[4] = v128.and(roundIntoLowBits(steps), i32x4.splat(2 * PLANE_DISTANCES - 1));
    blockRays(i, planeMasks);
  }
}

function enterFrame(tile: Tile, normal: v128): void {
  frame.normal = normal;
  frame.tangent = tangentOf(normal);
  frame.bitangent = cross(normal, frame.tangent);
  let lowest = splat(0);
  for (let i = 0; i < tile.groupCount; i++) {
    const world = tile.positions[i];
    const local = localPositions[i];
    local.x = dotsWith(frame.tangent, world.x, world.y, world.z);
    local.y = dotsWith(frame.bitangent, world.x, world.y, world.z);
    local.z = dotsWith(normal, world.x, world.y, world.z);
    lowest = lesser(lowest, local.z);
  }
  frame.lowest = minLane(lowest);
}

/** Applies the quads whose boxes come within the depth of the tile's, and rise over it. */
function occludeByNearQuads(tile: Tile, depth: f32): void {
  const sheet = tile.sheet;
  const mins = minus(tile.center, tile.halfSize);
  const maxs = plus(tile.center, tile.halfSize);
  const normal = frame.normal;
  const floor = splat(dot(normal, tile.center) + frame.lowest);
  stack[0] = prepared.bvh;
  for (let top = 1; top > 0; ) {
    const child = stack[--top];
    if (isQuad(child)) {
      const quad = asQuad(child);
      if (quad.kind !== QUAD_OPAQUE || !quad.shadows(sheet.model, sheet.channels)) continue;
      if (quad.surface === NOWHERE || !prepared.charts[quad.surface].rules.isOpening) occludeByQuad(tile, quad, depth);
      continue;
    }
    const node = asNode(child);
    const x = gapBetween(node.minX, node.maxX, allX(mins), allX(maxs));
    const y = gapBetween(node.minY, node.maxY, allY(mins), allY(maxs));
    const z = gapBetween(node.minZ, node.maxZ, allZ(mins), allZ(maxs));
    const isNear = f32x4.lt(dots(x, y, z, x, y, z), splat(depth * depth));
    const rises = f32x4.gt(node.farthestAlong(normal), floor);
    top = node.pushChildren(stack, top, v128.and(isNear, rises));
  }
}

/** Finds the occlusion of the tile's members, and notes it in the fourth lane of their positions. */
export function sampleOcclusion(tile: Tile): void {
  const occlusion = tile.occlusion;
  enterFrame(tile, tile.sheet.plane);
  blocked.clear(TILE_SAMPLES);
  occludeByNearQuads(tile, scene.settings.dirtDepth);
  for (let i = 0; i < 4 * tile.groupCount; i++) {
    const count = popcnt(i64x2.extract_lane(blocked[i], 0)) + popcnt(i64x2.extract_lane(blocked[i], 1));
    occlusion[i] = <f32>count / <f32>OCCLUSION_RAYS;
  }
  const positions = tile.samples.positions;
  for (let i = 0; i < tile.count; i++) positions[tile.members[i]] = withW(positions[tile.members[i]], occlusion[i]);
}

/** Gives the tile the occlusion that `sampleOcclusion` noted. */
export function recallOcclusion(tile: Tile): void {
  for (let i = 0; i < 4 * tile.groupCount; i++) {
    tile.occlusion[i] = getW(tile.samples.positions[tile.members[min(i, tile.count - 1)]]);
  }
}

/** The share of a light that dirt leaves. */
export function dirtFactor(occlusion: f32, scale: f32, gain: f32): f32 {
  const share: f32 = 1 - scale * (gain === 1 ? occlusion : Mathf.pow(occlusion, gain));
  return share > 0 ? share : 0;
}

/** How much of a light's dirt applies at a point, from 0 to 1. */
function dirtShareAt(light: Light, point: v128): f32 {
  const past = lengthOf(light.vectorFrom(point)) - light.dirtOffRadius;
  return past < 0 ? 0 : min<f32>(1, past / max<f32>(light.dirtOnRadius - light.dirtOffRadius, 1e-6));
}

/** Multiplies each of a tile's values by the light's dirt factor there. */
export function darkenWithDirt(values: TileValues, tile: Tile, light: Light): void {
  const occlusion = tile.occlusion;
  const scale = light.dirtScale;
  const hasRadii = light.dirtOffRadius + light.dirtOnRadius > 0;
  if (light.dirtGain !== 1 || hasRadii) {
    for (let i = 0; i < tile.count; i++) {
      const share = hasRadii ? dirtShareAt(light, tile.samples.positions[tile.members[i]]) : <f32>1;
      values[i] *= 1 - share * (1 - dirtFactor(occlusion[i], scale, light.dirtGain));
    }
    return;
  }
  for (let i = 0; i < tile.groupCount; i++) {
    values.groups[i] = times(values.groups[i], greater(plusScaled(splat(1), occlusion.groups[i], -scale), splat(0)));
  }
}

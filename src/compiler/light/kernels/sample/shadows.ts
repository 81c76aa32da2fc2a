// Applies shadows to a light's strengths on a tile, with adaptive supersampling. Each sample casts one shadow ray. If
// they disagree, a shadow's edge crosses the tile, and each sample casts four more and keeps the share that get through.

import { none } from "../../../../geometry/kernels/references";
import { cross, minus, plus, scaled, splat } from "../../../../geometry/kernels/vector";
import { NOWHERE } from "../constants";
import { mark, release } from "../core/arena";
import { List, Records } from "../core/arrays";
import { HUGE, PointGroup, plusScaled, tangentOf } from "../core/lanes";
import { RayFilter } from "../rays/filters";
import { MAX_GROUPS, Packet } from "../rays/packet";
import { traceThroughPortal } from "../rays/portal-rays";
import { Quad } from "../rays/quads";
import { traceShadows } from "../rays/shaft";
import { beginSlides, slideMove } from "../rays/slide";
import { Light } from "../scene/scene";
import { samplePlane } from "./placement";
import { TILE_SAMPLES, Tile, TileValues } from "./tile";

const packet = changetype<Packet>(memory.data(offsetof<Packet>(), 16));
/** For each member, a group of four rays. They are placed when the first edge crosses the tile. */
const subsampleRays = changetype<Records<PointGroup>>(memory.data(TILE_SAMPLES * 64, 16));
const filters = changetype<Records<RayFilter>>(memory.data(4 * MAX_GROUPS * 32, 16));
let hasSubsampleRays = false;

/** For each new tile. */
export function beginShadows(tile: Tile): void {
  hasSubsampleRays = false;
  packet.filters = filters;
  packet.center = tile.center;
  packet.model = tile.sheet.model;
}

/** `margin` is how far the rays may start from the tile's box. */
function trace(
  tile: Tile,
  groups: Records<PointGroup>,
  live: u64,
  margin: f32,
  light: Light,
  occluder: List<Quad>,
): void {
  packet.groups = groups;
  packet.live = live;
  packet.maxs = plus(tile.halfSize, splat(margin));
  packet.mins = f32x4.neg(packet.maxs);
  if (light.isThroughPortal) traceThroughPortal(packet, light);
  else occluder[0] = traceShadows(packet, light, occluder[0]);
}

/** The four rays of a member start on a rotated grid, so that no two share a row or a column. */
function placeSubsampleRays(tile: Tile): void {
  const sheet = tile.sheet;
  const arena = mark();
  // With a unit to spare for the margins that slide moves keep.
  const halfSize = plus(tile.halfSize, splat(0.5 * sheet.filterWidth + 1));
  beginSlides(samplePlane(sheet.plane), minus(tile.center, halfSize), plus(tile.center, halfSize), sheet.model);
  const tangent = scaled(tangentOf(sheet.plane), sheet.filterWidth);
  const bitangent = cross(sheet.plane, tangent);
  for (let i = 0; i < tile.count; i++) {
    const start = tile.samples.positions[tile.members[i]];
    let offset = plusScaled(scaled(tangent, 0.375), bitangent, 0.125);
    for (let lane = 0; lane < 4; lane++) {
      subsampleRays[i].setPoint(lane, minus(slideMove(start, plus(start, offset)), tile.center));
      offset = cross(sheet.plane, offset);
    }
  }
  release(arena);
  hasSubsampleRays = true;
}

function castSupersampledShadows(strengths: TileValues, tile: Tile, light: Light, occluder: List<Quad>): void {
  if (!hasSubsampleRays) placeSubsampleRays(tile);
  let live: u64 = 0;
  for (let i = 0; i < tile.count; i++) {
    subsampleRays[i].limit = splat(HUGE);
    live |= (<u64>(strengths[i] > 0)) << i;
  }
  trace(tile, subsampleRays, live, tile.sheet.filterWidth, light, occluder);
  for (let i = 0; i < tile.count; i++) {
    const lit = packet.live === 0 ? 0 : popcnt(i32x4.bitmask(f32x4.gt(subsampleRays[i].limit, splat(0))));
    strengths[i] *= 0.25 * <f32>lit;
  }
}

/** The strengths of a group, with 0 where its one ray has ended. */
function survivors(strengths: TileValues, tile: Tile, group: i32): v128 {
  return v128.and(strengths.groups[group], f32x4.gt(tile.positions[group].limit, splat(0)));
}

/**
 * Returns the rays that were cast, or none if no light is left. `occluder` holds the quad to try first, and may be
 * given a better one.
 */
export function castShadows(
  strengths: TileValues,
  tile: Tile,
  light: Light,
  occluder: List<Quad>,
  isSmoothed: bool,
): Packet {
  let live: u64 = 0;
  for (let i = 0; i < tile.groupCount; i++) {
    const isLit = f32x4.gt(strengths.groups[i], splat(0));
    tile.positions[i].limit = v128.and(isLit, splat(HUGE));
    live |= (<u64>v128.any_true(isLit)) << i;
  }
  trace(tile, tile.positions, live, 0, light, occluder);
  if (packet.live === 0) return none<Packet>();

  let lost = splat(0);
  for (let i = 0; i < tile.groupCount; i++)
    lost = v128.or(lost, f32x4.ne(strengths.groups[i], survivors(strengths, tile, i)));
  if (!v128.any_true(lost) && !packet.isFiltered && light.projected === NOWHERE) return packet;
  if (isSmoothed) castSupersampledShadows(strengths, tile, light, occluder);
  else for (let i = 0; i < tile.groupCount; i++) strengths.groups[i] = survivors(strengths, tile, i);
  return packet;
}

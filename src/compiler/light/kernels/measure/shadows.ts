// Takes shadows out of a light's strengths on the tile. Each member sends one ray. Only where those disagree, so that
// the edge of a shadow crosses the tile, does each send four more from round about, and keep the share that get through.

import { cross, minus, plus, scaled, splat } from "../../../../geometry/kernels/vector";
import { mark, release } from "../core/arena";
import { List, Records } from "../core/arrays";
import { Group, HUGE, plusScaled, tangentOf } from "../core/lanes";
import { Packet } from "../rays/packet";
import { Quad } from "../rays/quads";
import { traceShadows } from "../rays/shaft";
import { beginWalks, walk } from "../rays/walk";
import { Sheet } from "../scene/jobs";
import { Light } from "../scene/scene";
import { strengths } from "./falloff";
import { samplePlane } from "./placement";
import { TILE_SAMPLES, tile, tilePositions } from "./tile";

const packet = changetype<Packet>(memory.data(offsetof<Packet>(), 16));
/** For each member, a group of four rays. They are placed when the first edge crosses the tile. */
const blurRays = changetype<Records<Group>>(memory.data(TILE_SAMPLES * 64, 16));
let hasBlurRays = false;

/** For each new tile. */
export function beginShadows(): void {
  hasBlurRays = false;
  packet.center = tile.center;
  packet.model = tile.sheet.model;
}

/** `margin` is how far the rays may start from the tile's box. */
function trace(groups: Records<Group>, live: u64, margin: f32, light: Light, suspect: List<Quad>): void {
  packet.groups = groups;
  packet.live = live;
  packet.high = plus(tile.half, splat(margin));
  packet.low = f32x4.neg(packet.high);
  suspect[0] = traceShadows(packet, light, suspect[0]);
}

/** The four rays of a member stand on a turned square, so that no two share a row or a column. */
function placeBlurRays(sheet: Sheet): void {
  const arena = mark();
  // With a unit to spare for the margins that walks keep.
  const half = plus(tile.half, splat(0.5 * sheet.blur + 1));
  beginWalks(samplePlane(sheet.plane), minus(tile.center, half), plus(tile.center, half), sheet.model);
  const tangent = scaled(tangentOf(sheet.plane), sheet.blur);
  const bitangent = cross(sheet.plane, tangent);
  for (let i = 0; i < tile.count; i++) {
    const start = tile.samples.positions[tile.members[i]];
    let offset = plusScaled(scaled(tangent, 0.375), bitangent, 0.125);
    for (let lane = 0; lane < 4; lane++) {
      blurRays[i].setPoint(lane, minus(walk(start, plus(start, offset)), tile.center));
      offset = cross(sheet.plane, offset);
    }
  }
  release(arena);
  hasBlurRays = true;
}

function castSmoothShadows(light: Light, suspect: List<Quad>): void {
  if (!hasBlurRays) placeBlurRays(tile.sheet);
  let live: u64 = 0;
  for (let i = 0; i < tile.count; i++) {
    blurRays[i].limit = splat(HUGE);
    live |= (<u64>(strengths[i] > 0)) << i;
  }
  trace(blurRays, live, tile.sheet.blur, light, suspect);
  for (let i = 0; i < tile.count; i++) {
    strengths[i] *= 0.25 * <f32>popcnt(i32x4.bitmask(f32x4.gt(blurRays[i].limit, splat(0))));
  }
}

/** The strengths of a group, with 0 where its one ray has ended. */
function survivors(group: i32): v128 {
  return v128.and(strengths.groups[group], f32x4.gt(tilePositions[group].limit, splat(0)));
}

/** Returns false if no light is left. `suspect` holds the quad to try first, and may be given a better one. */
export function castShadows(light: Light, suspect: List<Quad>, isSmoothed: bool): bool {
  let live: u64 = 0;
  for (let i = 0; i < tile.groupCount; i++) {
    const isLit = f32x4.gt(strengths.groups[i], splat(0));
    tilePositions[i].limit = v128.and(isLit, splat(HUGE));
    live |= (<u64>v128.any_true(isLit)) << i;
  }
  trace(tilePositions, live, 0, light, suspect);
  if (packet.live === 0) return false;

  let lost = splat(0);
  for (let i = 0; i < tile.groupCount; i++) lost = v128.or(lost, f32x4.ne(strengths.groups[i], survivors(i)));
  if (!v128.any_true(lost)) return true;
  if (isSmoothed) castSmoothShadows(light, suspect);
  else for (let i = 0; i < tile.groupCount; i++) strengths.groups[i] = survivors(i);
  return true;
}

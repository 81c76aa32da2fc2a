// Traces a packet of shadow rays. The hierarchy is walked once for all of them, with the shaft that their box sweeps on
// its way to the light. As rays end, the box shrinks and the shaft narrows.

import { exists, none } from "../../../../geometry/kernels/references";
import {
  allX,
  allY,
  allZ,
  getX,
  getY,
  getZ,
  greater,
  lesser,
  minus,
  plus,
  splat,
  times,
} from "../../../../geometry/kernels/vector";
import { ANY } from "../constants";
import { List } from "../core/arrays";
import { HUGE, reciprocal } from "../core/lanes";
import { Light, scene } from "../scene/scene";
import { asBranch, asQuad, Child, isQuad, opposite, STACK_ENTRIES, sideMet } from "./branch";
import { allQuads, skyQuads } from "./hierarchy";
import { applyQuad, Packet, shrink } from "./packet";
import { Quad } from "./quads";
import { FAR, pastAny } from "./ray";

/** Units short of the sky at which a sun's ray ends. */
const SKY_GAP: f32 = 0.1;

const stack = changetype<List<Child>>(memory.data(STACK_ENTRIES * 4, 16));

function shinesThrough(sun: Light, sky: Quad): bool {
  return sun.skyMaterial === ANY || sun.skyMaterial === scene.surfaceMaterials[sky.surface];
}

/**
 * Applies the quads in the shaft until no ray is left, and returns the one that ended the last, if any.
 *
 * A part t of the way along, the shaft is the box from `low + t * lowStep` to `high + t * highStep`. That it overlaps
 * a branch's box on one axis gives two bounds on t, as for a single ray: it enters by one and leaves by the other. But
 * where the light is abreast of the packet on that axis, the shaft narrows from both sides, and it leaves by both.
 */
function sweep(packet: Packet, light: Light, isToSky: bool): Quad {
  stack[0] = isToSky ? skyQuads : allQuads;
  let top = 1;
  while (true) {
    const low = plus(packet.center, packet.low);
    const high = plus(packet.center, packet.high);
    const perLowStep = reciprocal(light.wayFrom(low));
    const perHighStep = reciprocal(light.wayFrom(high));
    const isFalling = f32x4.lt(perLowStep, splat(0));
    const leading = v128.bitselect(low, high, isFalling);
    const leadingRate = v128.bitselect(perLowStep, perHighStep, isFalling);
    const trailing = v128.bitselect(high, low, isFalling);
    const trailingRate = v128.bitselect(perHighStep, perLowStep, isFalling);
    const nearX = sideMet(getX(perLowStep));
    const nearY = sideMet(getY(perLowStep));
    const nearZ = sideMet(getZ(perLowStep));
    // 0 on the axes where the light is abreast, and HUGE on the others.
    const apart = v128.andnot(splat(HUGE), v128.andnot(f32x4.lt(perHighStep, splat(0)), isFalling));
    const end = splat(light.isSun ? packet.furthest : 1);

    for (let hasShrunk = false; !hasShrunk; ) {
      if (top === 0) return none<Quad>();
      const child = stack[--top];
      if (isQuad(child)) {
        const quad = asQuad(child);
        const counts = isToSky ? shinesThrough(light, quad) : quad.shadows(packet.model, light.shadowChannels);
        hasShrunk = counts && applyQuad(packet, quad, light, isToSky) && !isToSky;
        if (packet.live === 0) return quad;
        continue;
      }
      const branch = asBranch(child);
      const x = times(minus(branch.x(nearX), allX(leading)), allX(leadingRate));
      const y = times(minus(branch.y(nearY), allY(leading)), allY(leadingRate));
      const z = times(minus(branch.z(nearZ), allZ(leading)), allZ(leadingRate));
      const enter = greater(
        greater(lesser(x, allX(apart)), splat(0)),
        greater(lesser(y, allY(apart)), lesser(z, allZ(apart))),
      );
      const narrowed = lesser(lesser(plus(x, allX(apart)), end), lesser(plus(y, allY(apart)), plus(z, allZ(apart))));
      const farX = branch.x(opposite(nearX));
      const passed = pastAny(farX, branch.y(opposite(nearY)), branch.z(opposite(nearZ)), trailing, trailingRate);
      for (let lanes = i32x4.bitmask(f32x4.le(enter, lesser(narrowed, passed))); lanes !== 0; lanes &= lanes - 1) {
        stack[top++] = branch.child(ctz(lanes));
      }
    }
    shrink(packet);
  }
}

/** Ends each ray just short of the nearest sky, and at once where it meets none. */
function findSky(packet: Packet, sun: Light): void {
  packet.furthest = FAR;
  sweep(packet, sun, true);
  for (let rest = packet.live; rest !== 0; rest &= rest - 1) {
    const group = packet.groups[<i32>ctz(rest)];
    const met = v128.and(f32x4.gt(group.limit, splat(0)), f32x4.lt(group.limit, splat(HUGE)));
    // A ray that starts right by the sky must not look ended.
    group.limit = v128.and(greater(minus(group.limit, splat(SKY_GAP)), splat(1e-6)), met);
    if (!v128.any_true(met)) packet.live ^= rest & -rest;
  }
}

/**
 * Sets the limit of every ray in shadow to 0. The suspect, if there is one, is tried first. Returns the suspect for
 * this light's next packet, which is usually nearby and hidden by the same wall.
 */
export function traceShadows(packet: Packet, light: Light, suspect: Quad): Quad {
  if (light.isSun) findSky(packet, light);
  if (packet.live === 0) return suspect;
  if (exists(suspect) && suspect.shadows(packet.model, light.shadowChannels)) applyQuad(packet, suspect, light, false);
  if (packet.live === 0) return suspect;
  shrink(packet);
  const last = sweep(packet, light, false);
  return exists(last) ? last : suspect;
}

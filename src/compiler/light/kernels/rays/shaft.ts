// Traces a packet of shadow rays by shaft culling. The BVH is traversed once for all of them, against the shaft that
// their bounding box sweeps on its way to the light. As rays are blocked, the box shrinks and the shaft narrows.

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
import { prepared } from "../scene/prepared";
import { Light, scene } from "../scene/scene";
import { asNode, asQuad, Child, isQuad, opposite, STACK_ENTRIES, sideMet } from "./bvh";
import { applyQuad, Effect, Packet, shrink } from "./packet";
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
 * A part t of the way along, the shaft is the box from `mins + t * minsStep` to `maxs + t * maxsStep`. That it overlaps
 * a node's box on one axis gives two bounds on t, as for a single ray: it enters by one and leaves by the other. But
 * where the light is abreast of the packet on that axis, the shaft narrows from both sides, and it leaves by both.
 */
function sweep(packet: Packet, light: Light, root: Child, effect: Effect): Quad {
  const isToSky = effect === Effect.Shorten;
  stack[0] = root;
  let top = 1;
  while (true) {
    const mins = plus(packet.center, packet.mins);
    const maxs = plus(packet.center, packet.maxs);
    const perMinsStep = reciprocal(light.vectorFrom(mins));
    const perMaxsStep = reciprocal(light.vectorFrom(maxs));
    const isFalling = f32x4.lt(perMinsStep, splat(0));
    const leading = v128.bitselect(mins, maxs, isFalling);
    const leadingRate = v128.bitselect(perMinsStep, perMaxsStep, isFalling);
    const trailing = v128.bitselect(maxs, mins, isFalling);
    const trailingRate = v128.bitselect(perMaxsStep, perMinsStep, isFalling);
    const nearX = sideMet(getX(perMinsStep));
    const nearY = sideMet(getY(perMinsStep));
    const nearZ = sideMet(getZ(perMinsStep));
    // 0 on the axes where the light is abreast, and HUGE on the others.
    const apart = v128.andnot(splat(HUGE), v128.andnot(f32x4.lt(perMaxsStep, splat(0)), isFalling));
    const end = splat(light.isSun ? packet.furthest : 1);

    for (let hasShrunk = false; !hasShrunk; ) {
      if (top === 0) return none<Quad>();
      const child = stack[--top];
      if (isQuad(child)) {
        const quad = asQuad(child);
        const counts = isToSky ? shinesThrough(light, quad) : quad.shadows(packet.model, light.shadowChannels);
        hasShrunk = counts && applyQuad(packet, quad, light, effect) && !isToSky;
        if (packet.live === 0) return quad;
        continue;
      }
      const node = asNode(child);
      const x = times(minus(node.x(nearX), allX(leading)), allX(leadingRate));
      const y = times(minus(node.y(nearY), allY(leading)), allY(leadingRate));
      const z = times(minus(node.z(nearZ), allZ(leading)), allZ(leadingRate));
      const enter = greater(
        greater(lesser(x, allX(apart)), splat(0)),
        greater(lesser(y, allY(apart)), lesser(z, allZ(apart))),
      );
      const narrowed = lesser(lesser(plus(x, allX(apart)), end), lesser(plus(y, allY(apart)), plus(z, allZ(apart))));
      const farX = node.x(opposite(nearX));
      const passed = pastAny(farX, node.y(opposite(nearY)), node.z(opposite(nearZ)), trailing, trailingRate);
      top = node.pushChildren(stack, top, f32x4.le(enter, lesser(narrowed, passed)));
    }
    shrink(packet);
  }
}

/** Ends each ray just short of the nearest sky, and at once where it meets none. */
function findSky(packet: Packet, sun: Light): void {
  packet.furthest = FAR;
  sweep(packet, sun, prepared.skyBvh, Effect.Shorten);
  for (let rest = packet.live; rest !== 0; rest &= rest - 1) {
    const group = packet.groups[<i32>ctz(rest)];
    const met = v128.and(f32x4.gt(group.limit, splat(0)), f32x4.lt(group.limit, splat(HUGE)));
    // A ray that starts right by the sky must not look ended.
    group.limit = v128.and(greater(minus(group.limit, splat(SKY_GAP)), splat(1e-6)), met);
    if (!v128.any_true(met)) packet.live ^= rest & -rest;
  }
}

/**
 * Finds which groups are still live after the shadows, sets the limit of each ray in shadow there to 0, and filters the rest.
 *
 * `occluder` is a shadow cache: the quad that last blocked this light. It is tried first, since the next packet is
 * usually behind the same wall. It counts only if it clearly blocks the whole packet, so the result never depends on
 * which packets came before. Returns the quad to cache next.
 */
export function traceShadows(packet: Packet, light: Light, occluder: Quad): Quad {
  packet.isFiltered = false;
  if (light.isSun) findSky(packet, light);
  if (packet.live === 0) return occluder;
  const isCached = exists(occluder) && occluder.shadows(packet.model, light.shadowChannels);
  if (isCached && applyQuad(packet, occluder, light, Effect.Test)) {
    packet.live = 0;
    return occluder;
  }
  shrink(packet);
  const last = sweep(packet, light, prepared.bvh, Effect.Block);
  if (packet.live !== 0 && prepared.filterBvh !== 0) sweep(packet, light, prepared.filterBvh, Effect.Filter);
  return exists(last) ? last : occluder;
}

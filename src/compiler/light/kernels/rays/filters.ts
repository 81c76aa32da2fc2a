// Filters change a shadow ray without stopping it. Glass tints its light, and an entity with a switchable shadow moves
// its light into that shadow's style. They have a BVH of their own, which only the rays that reach their light meet.

import { mix, splat, times } from "../../../../geometry/kernels/vector";
import { QUAD_FENCE, QUAD_SWITCHED } from "../constants";
import { coordinateOf } from "../core/lanes";
import { prepared } from "../scene/prepared";
import { colorOfTexel, texelAt } from "../scene/texels";
import { MAX_GROUPS, Packet } from "./packet";
import { Quad } from "./quads";

/** Two hits this close along a ray, as a share of their distance, are on the common edge of two quads. */
const SAME_HIT: f32 = 1e-4;

/** What the filters have done to one ray. */
@unmanaged
export class RayFilter {
  tint: v128;
  /** The style of the switchable shadow that it is in, or 0. */
  style: i32;
  /** To the last glass that tinted it. */
  distance: f32;
}

/** Lets all light through for every ray of the packet. It is put off until a ray meets a filter, as few do. */
function clearFilters(packet: Packet): void {
  for (let i = 0; i < 4 * MAX_GROUPS; i++) {
    const filter = packet.filters[i];
    filter.tint = splat(1);
    filter.style = 0;
    filter.distance = 0;
  }
  packet.isFiltered = true;
}

/** Applies a filter to a ray of the packet, which meets it at `point`, `distance` along. */
export function filterRay(packet: Packet, ray: i32, quad: Quad, point: v128, distance: f32): void {
  const chart = prepared.charts[quad.surface];
  const material = chart.material;
  const isSwitched = quad.kind === QUAD_SWITCHED;
  const hasTexels = !isSwitched || material.quadKind === QUAD_FENCE;
  const texel = hasTexels ? texelAt(material, coordinateOf(chart.s, point), coordinateOf(chart.t, point)) : -1;
  if (texel >>> 24 === 0) return;
  if (!packet.isFiltered) clearFilters(packet);
  const filter = packet.filters[ray];
  if (isSwitched) filter.style = chart.rules.shadowStyle;
  else if (abs(distance - filter.distance) > SAME_HIT * distance) {
    filter.tint = times(filter.tint, mix(splat(1), colorOfTexel(texel), splat(chart.lightAlpha)));
    filter.distance = distance;
  }
}

// Adds a light whose colour differs from ray to ray: one that projects a texture, or that has met filters on its way.

import { dot, getW, greater, minus, plus, scaled, splat, times, withW } from "../../../../geometry/kernels/vector";
import { FALLOFF_MINIMUM, NOWHERE } from "../constants";
import { Packet } from "../rays/packet";
import { Light, scene } from "../scene/scene";
import { blendTexels } from "../scene/texels";
import { brightnessOf, Layers } from "./layers";
import { Tile, TileValues } from "./tile";

/** As in ericw-tools, a mid-grey texel of a projected texture leaves the light as it is. */
const PROJECTION_GAIN: f32 = 2;

/** The colour that a light projects on to a point. Outside the texture it is black. */
function projectedColor(light: Light, point: v128): v128 {
  const material = scene.materials[light.projected];
  const offset = minus(point, light.position);
  const depth = dot(offset, light.projectorForward);
  const s = dot(offset, light.projectorAcross) / depth + 0.5 * <f32>material.width;
  const t = dot(offset, light.projectorDown) / depth + 0.5 * <f32>material.height;
  const isInside = depth > 0 && s > 0 && t > 0 && s < <f32>material.width && t < <f32>material.height;
  return isInside ? scaled(blendTexels(material, s, t), PROJECTION_GAIN) : splat(0);
}

function addRay(layers: Layers, sample: i32, light: Light, tint: v128, shadowStyle: i32): void {
  // Only steady light can be switched by a shadow, since a luxel's light cannot be in two styles at once.
  const colors = layers.get(light.layer === 0 ? shadowStyle : light.layer);
  const tinted = times(light.color, tint);
  const bounceShare = getW(light.color) / (brightnessOf(light.color) + 1e-20);
  const color = withW(tinted, bounceShare * brightnessOf(tinted));
  colors[sample] = light.falloff === FALLOFF_MINIMUM ? greater(colors[sample], color) : plus(colors[sample], color);
}

/** `rays` is the packet that the tile's shadows were cast with. Each sample's strength is shared among its live rays. */
export function addTintedColors(layers: Layers, strengths: TileValues, tile: Tile, light: Light, rays: Packet): void {
  const isSupersampled = rays.groups !== tile.positions;
  for (let i = 0; i < tile.count; i++) {
    if (strengths[i] === 0) continue;
    const sample = tile.members[i];
    const group = rays.groups[isSupersampled ? i : i >> 2];
    const live = isSupersampled ? i32x4.bitmask(f32x4.gt(group.limit, splat(0))) : 1 << (i & 3);
    const share = light.falloff === FALLOFF_MINIMUM ? strengths[i] : strengths[i] / <f32>popcnt(live);
    for (let lanes = live; lanes !== 0; lanes &= lanes - 1) {
      const lane = ctz(lanes);
      let tint = splat(share);
      if (light.projected !== NOWHERE) tint = times(tint, projectedColor(light, plus(rays.center, group.point(lane))));
      const filter = rays.filters[isSupersampled ? 4 * i + lane : i];
      if (rays.isFiltered) addRay(layers, sample, light, times(tint, filter.tint), filter.style);
      else addRay(layers, sample, light, tint, 0);
    }
  }
}

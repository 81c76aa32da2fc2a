// Non-photorealistic light: banded tones, as in cel shading, and cool-to-warm shading (Gooch and others, 1998). Both
// change the row of light before it meets the texture, so they serve cached faces, meshes and sprites alike.

import { clamped, getX, maxLane, mix, scaled, splat, withW } from "../../../geometry/kernels/vector";
import { rounded, toFloats } from "../core/math";
import { Material } from "../level/materials";
import { COOL_BLUE, COOL_GREEN, COOL_RED, WARM_BLUE, WARM_GREEN, WARM_RED } from "../look";
import { UNIT_LIGHT } from "../surfaces/lightmap";

export function isStylized(material: Material): bool {
  return material.bands >= 1 || material.coolToWarm > 0;
}

/** The middle of the band that a level of light is in. */
function banded(level: f32, bands: f32): f32 {
  return (Mathf.floor(level * bands) + 0.5) / bands;
}

/**
 * Restyles `count` entries of a row of light. `cosines` is 0 or a row of the cosines between a normal and the light.
 * With them, warmth goes by the angle all the way round, as in Gooch's model; without, it goes by the light's brightness.
 */
export function stylizeLight(light: usize, cosines: usize, material: Material, count: i32): void {
  const bands = Mathf.floor(material.bands);
  const cool = f32x4(<f32>COOL_RED, <f32>COOL_GREEN, <f32>COOL_BLUE, 0);
  const warm = f32x4(<f32>WARM_RED, <f32>WARM_GREEN, <f32>WARM_BLUE, 0);
  const amount = splat(material.coolToWarm);
  for (let i = 0; i < count; i++) {
    let color = withW(scaled(toFloats(v128.load16x4_s(light + 8 * i)), 1 / <f32>UNIT_LIGHT), 0);
    const level = maxLane(color);
    let warmth = getX(clamped(splat(cosines === 0 ? level : (1 + load<f32>(cosines + 4 * i)) / 2), 0, 0.9999));
    if (bands >= 1) {
      color = level > 0 ? scaled(color, banded(level, bands) / level) : splat(banded(0, bands));
      warmth = banded(warmth, bands);
    }
    const whole = rounded(scaled(mix(color, mix(cool, warm, splat(warmth)), amount), <f32>UNIT_LIGHT));
    v128.store64_lane(light + 8 * i, i16x8.narrow_i32x4_s(whole, whole), 0);
  }
}

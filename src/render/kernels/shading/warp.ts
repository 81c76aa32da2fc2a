// The warp of a liquid's texture: each coordinate is displaced by a sine wave that runs along the other.

import { allW, allX, allY, allZ, timesPlus } from "../../../geometry/kernels/vector";
import { input } from "../core/input";
import { wave, wrapped } from "../core/math";
import { MaterialKind } from "../level/materials";
import { Surface } from "../level/records";
import { RIPPLE_HEIGHT, RIPPLE_LENGTH, RIPPLE_SPEED } from "../look";

/** How many full-size texels beyond its face the warp may read of a surface. */
export function warpReach(surface: Surface): i32 {
  return surface.material.kind === MaterialKind.Liquid ? RIPPLE_HEIGHT + 1 : 0;
}

/**
 * The waves' parameters, for coordinates that start at (left, top) and count `unit` to a texel. The lanes are the phase
 * of the wave that moves s, the phase of the one that moves t, their height, and their turns for each unit.
 */
export function warpOf(surface: Surface, left: f32, top: f32, unit: f32): v128 {
  const turns = input.time * <f32>RIPPLE_SPEED;
  const alongT = (<f32>wrapped(surface.anchorT, RIPPLE_LENGTH) + top) / <f32>RIPPLE_LENGTH;
  const alongS = (<f32>wrapped(surface.anchorS, RIPPLE_LENGTH) + left) / <f32>RIPPLE_LENGTH;
  return f32x4(turns + alongT, turns + alongS, <f32>RIPPLE_HEIGHT * unit, 1 / (<f32>RIPPLE_LENGTH * unit));
}

export function warpCoordinates(sValues: usize, tValues: usize, surface: Surface, count: i32): void {
  const warp = warpOf(surface, 0, 0, 1);
  for (let at = 0; at < 4 * count; at += 16) {
    const s = v128.load(sValues + at);
    const t = v128.load(tValues + at);
    v128.store(sValues + at, timesPlus(wave(timesPlus(t, allW(warp), allX(warp))), allZ(warp), s));
    v128.store(tValues + at, timesPlus(wave(timesPlus(s, allW(warp), allY(warp))), allZ(warp), t));
  }
}

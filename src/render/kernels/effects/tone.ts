// The tone curve. Without it each channel of texture times light stops at 255 by itself, so bright light bleaches a
// colour to white. With it the brightest channel m becomes
//
//   KNEE + ROOM * (m - KNEE) / (m - KNEE + ROOM)
//
// and the other two are scaled alike, which keeps the hue and the saturation. The curve leaves the line y = m at the
// knee with the same slope, and never reaches 255. It runs as texels are lit, so the surface cache pays for it once.

import { greater, minus, over, plus, scaled, splat, times } from "../../../geometry/kernels/vector";
import { input } from "../core/input";
import { clampInteger, rounded, toFloats } from "../core/math";
import { bottomOf, leftOf, rightOf, topOf } from "../core/window";
import { Surface } from "../level/records";
import { TONE_KNEE } from "../look";
import { luxelAddress, UNIT_LIGHT } from "../surfaces/lightmap";

const ROOM: f32 = 255 - <f32>TONE_KNEE;

/** Takes four texels as 16-bit channels, two in each vector, and returns them as bytes. */
export function toneMapped(first: v128, second: v128): v128 {
  const redsAndGreens = v128.shuffle<i16>(first, second, 0, 4, 8, 12, 1, 5, 9, 13);
  const greensAndBlues = v128.shuffle<i16>(first, second, 1, 5, 9, 13, 2, 6, 10, 14);
  const pairs = i16x8.max_s(redsAndGreens, greensAndBlues);
  const brightest = toFloats(i32x4.max_s(i32x4.extend_low_i16x8_s(pairs), i32x4.extend_high_i16x8_s(pairs)));
  const excess = greater(splat(0), minus(brightest, splat(<f32>TONE_KNEE)));
  // The curve is m less excess^2 / (excess + ROOM), and this is that loss as a share of m.
  const loss = over(times(excess, excess), times(plus(excess, splat(ROOM)), greater(brightest, splat(1))));
  const shares = rounded(scaled(loss, 32768));
  return i8x16.narrow_i16x8_u(
    i16x8.sub(first, i16x8.q15mulr_sat_s(first, v128.shuffle<i16>(shares, shares, 0, 0, 0, 0, 2, 2, 2, 2))),
    i16x8.sub(second, i16x8.q15mulr_sat_s(second, v128.shuffle<i16>(shares, shares, 4, 4, 4, 4, 6, 6, 6, 6))),
  );
}

/** Whether the curve could change any of a window of full-size texels, whose luxels are ready. Most are too dark. */
export function mayPassKnee(surface: Surface, texels: v128): bool {
  if (!input.toneMapping) return false;
  if (surface.texture.hasGlowOrHoles) return true;
  const luxels = surface.luxels;
  const anchor = i32x4(surface.luxelS, surface.luxelT, surface.luxelS, surface.luxelT);
  const around = i32x4.shr_s(i32x4.add(texels, anchor), surface.luxelShift);
  const left = clampInteger(leftOf(around), 0, luxels.width - 1);
  const right = clampInteger(rightOf(around) + 1, 0, luxels.width - 1);
  const bottom = clampInteger(bottomOf(around) + 1, 0, luxels.height - 1);
  const limit = i16x8.splat(<i16>min(32767, ((TONE_KNEE - 1) * UNIT_LIGHT) / (surface.texture.brightest + 1)));
  for (let row = clampInteger(topOf(around), 0, luxels.height - 1); row <= bottom; row++) {
    for (let column = left; column <= right; column++) {
      if (i16x8.bitmask(i16x8.gt_s(v128.load64_zero(luxelAddress(luxels, column, row)), limit)) & 7) return true;
    }
  }
  return false;
}

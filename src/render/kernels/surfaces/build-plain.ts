// The common case of building a patch, texture times light and nothing else, in one pass and a third of the time.
// Between four luxels light is bilinear, so down a column of four texels it changes by a constant step.

import { clampInteger, wrapped } from "../core/integers";
import { nth } from "../core/memory";
import { bottomOf, leftOf, rightOf, topOf } from "../core/window";
import { Patch, Surface } from "../level/records";
import { texelAddress } from "../level/textures";
import { OPAQUE } from "../shading/colors";
import { litTexels, litWithGlowAndHoles } from "../shading/texels";
import { luxelAddress, mixLuxels, shareOfNext } from "./luxels";

/** Four texels must fit between two luxels. */
export const LEAST_PLAIN_SHIFT = 2;

export function buildPlain(surface: Surface, patch: Patch, mip: i32, window: v128): void {
  const image = nth(surface.texture, mip);
  const shift = surface.luxelShift - mip;
  for (let top = topOf(window); top < bottomOf(window); ) {
    // A strip ends at the next row of luxels, or where the texture repeats.
    const t = patch.top + top + (surface.luxelT >> mip);
    const textureRow = wrapped(patch.top + top + (surface.anchorT >> mip), image.height);
    const rows = min(min(bottomOf(window) - top, image.height - textureRow), (((t >> shift) + 1) << shift) - t);
    buildStrip(surface, patch, mip, leftOf(window), rightOf(window), top, textureRow, rows);
    top += rows;
  }
}

function buildStrip(
  surface: Surface,
  patch: Patch,
  mip: i32,
  left: i32,
  right: i32,
  top: i32,
  textureRow: i32,
  rows: i32,
): void {
  const image = nth(surface.texture, mip);
  const luxels = surface.luxels;
  const shift = surface.luxelShift - mip;
  const t = patch.top + top + (surface.luxelT >> mip);
  const upper = luxelAddress(luxels, 0, clampInteger(t >> shift, 0, luxels.height - 1));
  const lower = luxelAddress(luxels, 0, clampInteger((t >> shift) + 1, 0, luxels.height - 1));
  const down = shareOfNext(t, shift);
  const perTexel = i16x8.splat(<i16>(32768 >> shift));
  const isSimple = !surface.texture.hasGlowOrHoles;
  const fromPitch = image.pitch;
  const toPitch = patch.pitch;
  let column = wrapped(patch.left + left + (surface.anchorS >> mip), image.width);

  for (let x = left; x < right; x += 4) {
    const s = patch.left + x + (surface.luxelS >> mip);
    const before = 8 * clampInteger(s >> shift, 0, luxels.width - 1);
    const after = 8 * clampInteger((s >> shift) + 1, 0, luxels.width - 1);
    const firstShare = i16x8.add(shareOfNext(s, shift), v128.and(perTexel, i64x2(0, -1)));
    const secondShare = i16x8.add(firstShare, i16x8.add(perTexel, perTexel));
    let first = mixLuxels(v128.load64_splat(upper + before), v128.load64_splat(upper + after), firstShare);
    let second = mixLuxels(v128.load64_splat(upper + before), v128.load64_splat(upper + after), secondShare);
    const firstEnd = mixLuxels(v128.load64_splat(lower + before), v128.load64_splat(lower + after), firstShare);
    const secondEnd = mixLuxels(v128.load64_splat(lower + before), v128.load64_splat(lower + after), secondShare);
    const firstStep = i16x8.q15mulr_sat_s(i16x8.sub(firstEnd, first), perTexel);
    const secondStep = i16x8.q15mulr_sat_s(i16x8.sub(secondEnd, second), perTexel);
    first = mixLuxels(first, firstEnd, down);
    second = mixLuxels(second, secondEnd, down);

    let from = texelAddress(image, column, textureRow);
    let to = texelAddress(patch, x, top);
    for (const end = to + rows * toPitch; to < end; from += fromPitch, to += toPitch) {
      const texels = v128.load(from);
      if (isSimple) v128.store(to, v128.or(litTexels(texels, first, second), i32x4.splat(OPAQUE)));
      else v128.store(to, inline.always(litWithGlowAndHoles(texels, first, second)));
      first = i16x8.add_sat_s(first, firstStep);
      second = i16x8.add_sat_s(second, secondStep);
    }
    for (column += 4; column >= image.width; ) column -= image.width;
  }
}

import { isOn } from "../core/frame";
import { clamped, greater, over, scaled, splat, timesPlus } from "../core/simd";
import { Input } from "../layout";
import { Image, listed } from "../level/records";
import { bilinear, FIXED_UNIT, nearest, packedPair, toFixed } from "./sample";

function negatedWhere(value: v128, sign: v128): v128 {
  return v128.xor(value, v128.and(sign, splat(-0.0)));
}

/** The colours of a cube map in four directions. `sides` lists its textures in the order +X, -X, +Y, -Y, +Z, -Z. */
export function sampleCube(sides: usize, x: v128, y: v128, z: v128): v128 {
  const reach = greater(f32x4.abs(x), greater(f32x4.abs(y), f32x4.abs(z)));
  const isX = f32x4.eq(f32x4.abs(x), reach);
  const isZ = v128.andnot(f32x4.eq(f32x4.abs(z), reach), isX);
  const major = v128.bitselect(x, v128.bitselect(z, y, isZ), isX);
  const right = v128.bitselect(f32x4.neg(y), negatedWhere(v128.bitselect(f32x4.neg(y), x, isX), major), isZ);
  const down = v128.bitselect(negatedWhere(x, z), f32x4.neg(z), isZ);
  const axis = v128.bitselect(i32x4.splat(4), v128.andnot(i32x4.splat(2), isX), isZ);
  const side = i32x4.add(axis, i32x4.shr_u(major, 31));

  const first = listed<Image>(sides, 0);
  const size = <f32>first.width;
  const scale = over(splat(size / 2), reach);
  const centre = splat(isOn(Input.Filter) ? size / 2 - 0.5 : size / 2);
  const s = toFixed(scaled(clamped(timesPlus(right, scale, centre), 0, size - 1), FIXED_UNIT));
  const t = toFixed(scaled(clamped(timesPlus(down, scale, centre), 0, size - 1), FIXED_UNIT));
  const last = packedPair(first.width - 1, first.width - 1);
  const steps = packedPair(4, first.pitch);

  // Nearly always all four are on one side, and this goes round once.
  let colors = i32x4.splat(0);
  for (let waiting = side, lanes = 15; lanes !== 0; waiting = v128.shuffle<i32>(waiting, waiting, 1, 2, 3, 0)) {
    const isHere = i32x4.eq(side, v128.shuffle<i32>(waiting, waiting, 0, 0, 0, 0));
    if ((lanes & i32x4.bitmask(isHere)) === 0) continue;
    lanes &= ~i32x4.bitmask(isHere);
    const data = listed<Image>(sides, i32x4.extract_lane(waiting, 0)).data;
    const found = isOn(Input.Filter)
      ? bilinear(data, first.pitch, s, t, last, steps)
      : nearest(data, s, t, last, steps);
    colors = v128.bitselect(found, colors, isHere);
  }
  return colors;
}

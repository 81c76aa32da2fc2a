import { greater, over, splat, timesPlus } from "../../../geometry/kernels/vector";
import { input } from "../core/input";
import { Image } from "../level/records";
import { bytesBetweenSides } from "../level/textures";
import { FIXED_UNIT, fetch, locate, packedPair, toFixed } from "./sampler";
import { Scratch } from "./scratch";

function negatedWhere(value: v128, sign: v128): v128 {
  return v128.xor(value, v128.and(sign, splat(-0.0)));
}

/** The colours of a cube map in the directions of the normal rows. Its sides are +X, -X, +Y, -Y, +Z and -Z. */
export function sampleCube(dst: usize, scratch: Scratch, cube: Image, count: i32): void {
  const filters = input.isFiltered;
  const size = <f32>cube.width;
  // Filtering stops at the centres of a side's outer texels, rather than reach round to the next side.
  const half = splat(FIXED_UNIT * (filters ? (size - 1) / 2 : size / 2 - 0.002));
  const last = packedPair(cube.width - 1, cube.width - 1);
  const steps = packedPair(4, cube.pitch);
  const data = i32x4.splat(<i32>cube.data);
  const perSide = i32x4.splat(<i32>bytesBetweenSides(cube));
  for (let at = 0; at < 4 * count; at += 16) {
    const x = v128.load(scratch.normalX + at);
    const y = v128.load(scratch.normalY + at);
    const z = v128.load(scratch.normalZ + at);
    const reach = greater(f32x4.abs(x), greater(f32x4.abs(y), f32x4.abs(z)));
    const isX = f32x4.eq(f32x4.abs(x), reach);
    const isZ = v128.andnot(f32x4.eq(f32x4.abs(z), reach), isX);
    const major = v128.bitselect(x, v128.bitselect(z, y, isZ), isX);
    const right = v128.bitselect(f32x4.neg(y), negatedWhere(v128.bitselect(f32x4.neg(y), x, isX), major), isZ);
    const down = v128.bitselect(negatedWhere(x, z), f32x4.neg(z), isZ);
    // A true comparison is -1, so this is 0, 2 or 4 by the axis, and one more on its negative side.
    const side = i32x4.add(i32x4.shl(i32x4.sub(i32x4.add(isX, i32x4.splat(1)), isZ), 1), i32x4.shr_u(major, 31));
    const scale = over(half, reach);
    const s = toFixed(timesPlus(right, scale, half));
    const t = toFixed(timesPlus(down, scale, half));
    locate(scratch.addresses + at, i32x4.add(data, i32x4.mul(side, perSide)), s, t, last, steps, filters);
  }
  fetch(dst, scratch.addresses, count, cube.pitch, filters);
}

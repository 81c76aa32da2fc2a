// Textures as the kernels want them: with mip levels, with gamma applied, and with their first columns and row
// repeated at the end, so that a load of several texels never has to wrap.
//
// Gamma costs nothing per pixel because a power of a product is the product of the powers: it is applied to
// textures here and to luxels where they are summed.

import { MIP_LEVELS } from "../../../level/constants";
import { allocate, allocateRecords, nth } from "../core/memory";
import { findHighlights } from "../effects/tone";
import { TextureRole } from "../layout";
import { Image } from "./records";

const REPEATED_COLUMNS = 4;

/**
 * A texel's fourth byte is 0 in a hole, LIT_TEXEL where the room lights it, and rises to 255 where it is fullbright.
 * Holes and fullbrights are at opposite ends, so filtering at the edge of a hole cannot make a texel glow.
 */
export const LIT_TEXEL = 128;

export function createTexture(width: i32, height: i32): Image {
  const texture = allocateRecords<Image>(MIP_LEVELS);
  for (let mip = 0; mip < MIP_LEVELS; mip++) {
    const image = nth(texture, mip);
    image.width = max(1, width >> mip);
    image.height = max(1, height >> mip);
    image.pitch = 4 * (image.width + REPEATED_COLUMNS);
    image.data = allocate(image.pitch * (image.height + 1));
  }
  return texture;
}

/** For six textures that were created one after another. */
export function bytesBetweenSides(cube: Image): usize {
  const last = nth(cube, MIP_LEVELS - 1);
  return ((last.data + last.pitch * (last.height + 1) + 63) & ~63) - changetype<usize>(cube);
}

export function texelAddress(image: Image, x: i32, y: i32): usize {
  return image.data + y * image.pitch + 4 * x;
}

/** `source` holds texels as a level has them; `gamma` is a table of 256 bytes. */
export function loadTexture(texture: Image, source: usize, sourcePitch: i32, role: TextureRole, gamma: usize): void {
  // A hole takes the colour of the last solid texel, so that filtering leaves no fringe of the key colour.
  let solid: u32 = 0;
  for (let y = 0; y < texture.height; y++) {
    for (let x = 0; x < texture.width; x++) {
      let texel = load<u32>(source + y * sourcePitch + 4 * x);
      const light = texel >> 24;
      if (role === TextureRole.Holed && light === 0) {
        texel = solid;
      } else if (role !== TextureRole.Data) {
        solid = corrected(texel, 0, gamma) | corrected(texel, 8, gamma) | corrected(texel, 16, gamma);
        texel = solid | ((LIT_TEXEL + (light === 0 ? 0 : (255 - light) >> 1)) << 24);
      }
      if (texel >> 24 !== LIT_TEXEL) texture.hasGlowOrHoles = true;
      store<u32>(texelAddress(texture, x, y), texel);
    }
  }
  repeatEdges(texture);
  for (let mip = 1; mip < MIP_LEVELS; mip++) halve(nth(texture, mip), nth(texture, mip - 1), role);
  texture.highlights = findHighlights(texture);
}

function corrected(texel: u32, shift: u32, gamma: usize): u32 {
  return (<u32>load<u8>(gamma + ((texel >> shift) & 255))) << shift;
}

function halve(dst: Image, source: Image, role: TextureRole): void {
  for (let y = 0; y < dst.height; y++) {
    for (let x = 0; x < dst.width; x++) {
      const at = texelAddress(source, 2 * x, 2 * y);
      const columns = i16x8.add(v128.load8x8_u(at), v128.load8x8_u(at + source.pitch));
      const sum = i16x8.add(columns, v128.shuffle<i64>(columns, columns, 1, 0));
      const mean = i16x8.shr_u(i16x8.add(sum, i16x8.splat(2)), 2);
      let texel = <u32>i32x4.extract_lane(i8x16.narrow_i16x8_u(mean, mean), 0);
      if (role === TextureRole.Holed) {
        const light = texel >> 24;
        texel = (texel & 0xffffff) | ((light < <u32>LIT_TEXEL / 2 ? 0 : max<u32>(light, LIT_TEXEL)) << 24);
      }
      store<u32>(texelAddress(dst, x, y), texel);
    }
  }
  repeatEdges(dst);
}

function repeatEdges(image: Image): void {
  for (let y = 0; y < image.height; y++) {
    for (let x = 0; x < REPEATED_COLUMNS; x++) {
      store<u32>(texelAddress(image, image.width + x, y), load<u32>(texelAddress(image, x, y)));
    }
  }
  memory.copy(texelAddress(image, 0, image.height), image.data, image.pitch);
}

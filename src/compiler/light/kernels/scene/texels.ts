// Looks up the texels of fences, of glass, and of the textures that lights project.

import { mix, scaled, splat } from "../../../../geometry/kernels/vector";
import { unpack } from "../resolve/color";
import { Material, scene } from "./scene";

function wrap(coordinate: f32, size: i32): i32 {
  const remainder = <i32>floor(coordinate) % size;
  return remainder < 0 ? remainder + size : remainder;
}

/** Red, green, blue and alpha from the lowest byte up. The texture repeats. An alpha of 0 is a hole. */
export function texelAt(material: Material, s: f32, t: f32): i32 {
  return scene.texels[material.firstTexel + wrap(t, material.height) * material.width + wrap(s, material.width)];
}

/** From 0 to 1, with nothing in the fourth lane. */
export function colorOfTexel(texel: i32): v128 {
  return scaled(unpack(texel & 0xffffff), <f32>1 / 255);
}

/** Blends the four texels round a place in a texture that does not repeat. */
export function blendTexels(material: Material, s: f32, t: f32): v128 {
  const left = max<f32>(0, min<f32>(s - 0.5, <f32>(material.width - 1)));
  const top = max<f32>(0, min<f32>(t - 0.5, <f32>(material.height - 1)));
  const across = splat(left - floor(left));
  const upper = mix(colorOfTexel(texelAt(material, left, top)), colorOfTexel(texelAt(material, left + 1, top)), across);
  const lower = mix(
    colorOfTexel(texelAt(material, left, top + 1)),
    colorOfTexel(texelAt(material, left + 1, top + 1)),
    across,
  );
  return mix(upper, lower, splat(top - floor(top)));
}

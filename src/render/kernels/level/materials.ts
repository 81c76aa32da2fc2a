import { exists } from "../../../geometry/kernels/references";
import { input } from "../core/input";
import { toFloats } from "../core/math";
import { nth } from "../core/memory";
import { Image, listed, world } from "./records";

export enum MaterialKind {
  Wall,
  Fence,
  Liquid,
  Sky,
  Mirror,
}

export enum Shading {
  Flat,
  Gouraud,
  Phong,
}

export enum SolidPattern {
  Marble,
  Wood,
  None,
}

@shared
@unmanaged
export class Material {
  /** Of a solid texture, from 0 to 255, with gamma applied. */
  veinColor: v128;
  groundColor: v128;
  pattern: SolidPattern;
  period: f32;
  turbulence: f32;

  /** The addresses of `frameCount` textures, then of `switchedCount` more. */
  frames: usize;
  frameCount: i32;
  switchedCount: i32;
  /** The nearer layer of a scrolling sky. */
  clouds: Image;
  /** The first of six textures that lie evenly spaced in memory. */
  environment: Image;
  isOpaque: bool;

  // Name any setting of src/level/material-settings.ts here, and the host fills it in.
  kind: MaterialKind;
  frameSeconds: f32;
  opacity: f32;
  additive: bool;
  multiply: bool;
  lit: bool;
  normalMap: Image;
  illuminationMap: Image;
  opacityMap: Image;
  pixelated: bool;
  reflectivity: f32;
  shading: Shading;
  ambient: f32;
  diffuse: f32;
  specular: f32;
  shininess: f32;
  bands: f32;
  coolToWarm: f32;
  outline: f32;
}

export function materialAddress(index: i32): usize {
  return changetype<usize>(nth(world.materials, index));
}

export function channelsOf(color: u32): v128 {
  return toFloats(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(color))));
}

/**
 * The texture that a material shows: frame `given`, or if that is negative, the frame that its animation has reached.
 */
export function textureOf(material: Material, isSwitched: bool, given: i32 = -1): Image {
  const showsSwitched = isSwitched && material.switchedCount > 0;
  const first = showsSwitched ? material.frameCount : 0;
  const count: u32 = showsSwitched ? material.switchedCount : material.frameCount;
  if (count === 1) return listed<Image>(material.frames, first);
  const step = given >= 0 ? <u32>given : <u32>(input.time / material.frameSeconds);
  return listed<Image>(material.frames, first + (step % count));
}

export function isGlossy(material: Material): bool {
  return material.specular > 0 || (exists(material.environment) && material.reflectivity > 0);
}

import { exists } from "../../../geometry/kernels/references";
import { input } from "../core/frame";
import { toFloats } from "../core/integers";
import { nth } from "../core/memory";
import { Input, MaterialKind, Shading, SolidPattern } from "../layout";
import { Image, listed, Material, world } from "./records";

export function defineMaterial(
  index: i32,
  kind: MaterialKind,
  opacity: f32,
  isAdditive: bool,
  isOpaque: bool,
  isLit: bool,
): void {
  const material = nth(world.materials, index);
  material.kind = kind;
  material.opacity = opacity;
  material.isAdditive = isAdditive;
  material.isOpaque = isOpaque;
  material.isLit = isLit;
  material.pattern = SolidPattern.None;
}

export function defineMaterialTextures(
  index: i32,
  frames: usize,
  frameCount: i32,
  switchedCount: i32,
  frameSeconds: f32,
  normalMap: Image,
  illuminationMap: Image,
  clouds: Image,
  environment: Image,
): void {
  const material = nth(world.materials, index);
  material.frames = frames;
  material.frameCount = frameCount;
  material.switchedCount = switchedCount;
  material.frameSeconds = frameSeconds;
  material.normalMap = normalMap;
  material.illuminationMap = illuminationMap;
  material.clouds = clouds;
  material.environment = environment;
}

export function defineMaterialShading(
  index: i32,
  shading: Shading,
  ambient: f32,
  diffuse: f32,
  specular: f32,
  shininess: f32,
  reflectivity: f32,
): void {
  const material = nth(world.materials, index);
  material.shading = shading;
  material.ambient = ambient;
  material.diffuse = diffuse;
  material.specular = specular;
  material.shininess = shininess;
  material.reflectivity = reflectivity;
}

/** Colours are packed as in a pixel. */
export function defineMaterialSolid(
  index: i32,
  pattern: SolidPattern,
  ground: u32,
  vein: u32,
  period: f32,
  turbulence: f32,
): void {
  const material = nth(world.materials, index);
  material.pattern = pattern;
  material.groundColor = channelsOf(ground);
  material.veinColor = channelsOf(vein);
  material.period = period;
  material.turbulence = turbulence;
}

export function channelsOf(color: u32): v128 {
  return toFloats(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(color))));
}

/** The texture that a material shows: the given frame, or where that is negative, the one whose time it is. */
export function textureOf(material: Material, isSwitched: bool, given: i32 = -1): Image {
  const showsSwitched = isSwitched && material.switchedCount > 0;
  const first = showsSwitched ? material.frameCount : 0;
  const count: u32 = showsSwitched ? material.switchedCount : material.frameCount;
  if (count === 1) return listed<Image>(material.frames, first);
  const step = given >= 0 ? <u32>given : <u32>(input(Input.Time) / material.frameSeconds);
  return listed<Image>(material.frames, first + (step % count));
}

export function isGlossy(material: Material): bool {
  return material.specular > 0 || (exists(material.environment) && material.reflectivity > 0);
}

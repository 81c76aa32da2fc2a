// A draw is a draw call for one polygon: all that is needed to shade it. The main thread makes draws and their spans,
// and any thread may shade them.

import { none } from "../../../geometry/kernels/references";
import { cross, dot } from "../../../geometry/kernels/vector";
import { MIP_LEVELS } from "../../../level/constants";
import { Filter, input } from "../core/input";
import { allocateForFrame } from "../core/memory";
import { Material } from "../level/materials";
import { Image, Surface } from "../level/records";
import { Batch } from "./batch";
import { Lighting } from "./light-grid";
import { Spans } from "./spans";

export enum Shader {
  Backdrop,
  Sky,
  /** From the surface cache. */
  Cached,
  /** Texture times lightmap at each pixel: for surfaces that the cache has no room for. */
  Direct,
  /** Texture times a light that is given at the corners. */
  Gouraud,
  Phong,
  /** Many small Gouraud triangles at once. */
  Batch,
  /** A cached image of what lies behind a portal. */
  PortalTexture,
  /** Black, for outlines. */
  Line,
  /** These two change only depths, at the opening of a linked portal. */
  Seal,
  Unseal,
}

export enum Blend {
  Replace,
  Mix,
  Add,
  /** Mixes, and also writes depth. */
  OverReflection,
  /** Mixes by the opacity map of its material, and writes depth where that is solid. */
  ByMap,
}

/**
 * A mip level lasts until a pixel covers four times as many texels. That area goes as z^3, so 1/z falls by the cube
 * root of 4.
 */
export const DEPTH_RATIO_PER_MIP: f32 = 0.62996052;

@unmanaged
export class Draw {
  /** Gradients (see projection.ts) of 1/z, s/z and t/z. */
  depth: v128;
  s: v128;
  t: v128;
  surface: Surface;
  spans: Spans;
  /** Level 0 lasts down to this 1/z. */
  mipDepth: f32;
  firstMip: i32;
  lastMip: i32;
  shader: Shader;
  /** Whether its pixels are just texels of the surface cache, so that the span loops can draw it. */
  isCacheOnly: bool;
  /** Whether it goes on top of the opaque faces, as instances, fences and translucent faces do. */
  isOverlay: bool;
  testsDepth: bool;
  /** Whether the walk cut it to the pixels that no nearer face had taken, so that only an overlay can hide it. */
  isClipped: bool;
  isAlphaTested: bool;
  blend: Blend;
  opacity: f32;
  /** Multiplies 1/z in the depth test, to settle ties. */
  depthBias: f32;
  material: Material;
  texture: Image;
  /** What a debug view colours it by. */
  debugValue: i32;
  /** In whichever list it waits. */
  next: Draw;
  lighting: Lighting;
  batch: Batch;
  /** Gradients of the light (Gouraud) or the normal (Phong), over z. */
  varyingX: v128;
  varyingY: v128;
  varyingZ: v128;
  /** Gradients of the ray from the eye, along the three axes below. Only where the shading depends on the eye. */
  rayX: v128;
  rayY: v128;
  rayZ: v128;
  /** The axes that normals are given in, as directions in the world. */
  axisX: v128;
  axisY: v128;
  axisZ: v128;
  /** For sorting it among instances. */
  plane: v128;
  window: v128;

  testDepth(bias: f32): void {
    this.isOverlay = this.testsDepth = true;
    this.depthBias = bias;
  }

  withoutDepthTest(): Draw {
    const copy = allocateForFrame<Draw>();
    memory.copy(changetype<usize>(copy), changetype<usize>(this), offsetof<Draw>());
    copy.testsDepth = false;
    return copy;
  }

  fade(opacity: f32): void {
    this.opacity *= opacity;
    if (this.opacity < 1 && this.blend === Blend.Replace) this.blend = Blend.Mix;
  }

  /** A pixel covers `|det(s, t, depth)| * z^3` texels, so mip levels change at fixed depths on a polygon. */
  chooseMips(nearest: f32, farthest: f32): void {
    const blends = input.filter === Filter.Trilinear;
    // Trilinear filtering blends to the next level between one texel a pixel and four. Without it, the level switches
    // half way, at two.
    const texelsAtSwitch: f32 = blends ? 4 : 2;
    let limit = cubeRoot(Mathf.abs(dot(this.depth, cross(this.s, this.t))) / texelsAtSwitch);
    this.mipDepth = limit;
    this.firstMip = this.lastMip = 0;
    for (let mip = 1; mip < MIP_LEVELS && farthest < limit; mip++, limit *= DEPTH_RATIO_PER_MIP) {
      this.lastMip = mip;
      if (nearest < limit) this.firstMip = mip;
    }
  }
}

/** Divides the float's exponent by three for a first guess, then takes one step of Newton's method. */
function cubeRoot(value: f32): f32 {
  const guess = reinterpret<f32>(reinterpret<u32>(value) / 3 + 709921077);
  return (2 * guess + value / (guess * guess)) / 3;
}

export function createDraw(shader: Shader, material: Material, spans: Spans): Draw {
  const draw = allocateForFrame<Draw>();
  draw.shader = shader;
  draw.material = material;
  draw.spans = spans;
  draw.surface = none<Surface>();
  draw.firstMip = draw.lastMip = draw.debugValue = 0;
  draw.isCacheOnly = draw.isOverlay = draw.testsDepth = draw.isClipped = draw.isAlphaTested = false;
  draw.blend = Blend.Replace;
  draw.opacity = draw.depthBias = 1;
  return draw;
}

export function createMaterialDraw(shader: Shader, material: Material, spans: Spans): Draw {
  const draw = createDraw(shader, material, spans);
  if (material.additive) draw.blend = Blend.Add;
  draw.isAlphaTested = !material.isOpaque;
  draw.fade(material.opacity);
  return draw;
}

export function createBackdrop(spans: Spans): Draw {
  const draw = createDraw(Shader.Backdrop, none<Material>(), spans);
  draw.depth = draw.s = draw.t = f32x4.splat(0);
  return draw;
}

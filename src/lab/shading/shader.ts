// A shader gives a polygon's colour at any point of it. It knows nothing of how that point came to be visible.
import { addScaled, cross, dot, scale, subtract, type Vector } from "../../geometry/vector.ts";
import { isOpaque, type Material } from "../../level/material.ts";

/** Where the ray through a pixel meets a polygon. */
export interface Hit {
  readonly x: number;
  readonly y: number;
  readonly ray: Vector;
  readonly point: Vector;
  /** The area of the polygon that the pixel covers, in square units. */
  readonly footprint: number;
}

/** Red, green and blue from 0 to 255, then opacity from 0 to 1. */
export type Sample = Float64Array;

/** `holes` is opaque or absent at each pixel; `mix` and `add` let what is behind show through. */
export type Blend = "opaque" | "holes" | "mix" | "add";

export interface Shader {
  readonly blend: Blend;
  shade(dst: Sample, hit: Hit): void;
}

export function blendOf(material: Material, opacity: number): Blend {
  if (material.additive) return "add";
  if (material.opacity * opacity < 1) return "mix";
  return isOpaque(material) ? "opaque" : "holes";
}

/** A function that is linear in space, such as a texture coordinate. */
export interface LinearFunction {
  readonly slope: Vector;
  readonly offset: number;
}

export function linearAt({ slope, offset }: LinearFunction, point: Vector): number {
  return dot(slope, point) + offset;
}

/** The function with these values at a triangle's corners. Being linear in space, it is right in perspective. */
export function interpolate([a, b, c]: readonly Vector[], [atA, atB, atC]: readonly number[]): LinearFunction {
  const [toB, toC] = [subtract(b, a), subtract(c, a)];
  const normal = cross(toB, toC);
  const sum = addScaled(scale(cross(toC, normal), atB - atA), cross(normal, toB), atC - atA);
  const slope = scale(sum, 1 / dot(normal, normal));
  return { slope, offset: atA - dot(slope, a) };
}

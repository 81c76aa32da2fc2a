import { NONE } from "./tables.ts";

/**
 * - `wall`: texture times light.
 * - `fence`: a wall with holes.
 * - `liquid`: warps with time.
 * - `sky`: a sky box where `environment` is set; else, for a texture twice as wide as high, its right half
 *   scrolling behind its left half, which has holes; else the whole texture scrolling.
 * - `mirror`: shows the reflected view by `reflectivity`, and the wall for the rest.
 */
export const MATERIAL_KINDS = ["wall", "fence", "liquid", "sky", "mirror"] as const;
export const SHADINGS = ["flat", "gouraud", "phong"] as const;
export const SOLID_PATTERNS = ["marble", "wood"] as const;

/** Each from 0 to 255. */
export type Color = readonly [number, number, number];

/** Colour worked out from a texel's place in space, in place of the texture's. */
export interface SolidTexture {
  readonly pattern: (typeof SOLID_PATTERNS)[number];
  readonly colors: readonly [Color, Color];
  /** Units from one vein or ring to the next. */
  readonly period: number;
  /** How far noise bends them, in periods. */
  readonly turbulence: number;
}

/** Textures are rows of `Level.textures`, or NONE. All of one material, but for its cube map, have one size. */
export interface Material {
  readonly name: string;
  readonly kind: (typeof MATERIAL_KINDS)[number];
  /** At least one. */
  readonly frames: readonly number[];
  /** Shown by a brush entity that is switched, such as a pressed button. */
  readonly switchedFrames: readonly number[];
  readonly frameSeconds: number;
  /** Below 1, what is behind shows through. */
  readonly opacity: number;
  /** Adds to what is behind it, as a flame does. */
  readonly additive: boolean;
  /** False shows the texture at its own colours, with no lightmap. */
  readonly lit: boolean;
  /** Red is along +s, green along -t (up the image), blue out of the face. */
  readonly normalMap: number;
  /** Red is the strength of emission, green of diffuse light, blue of specular light and reflection. */
  readonly illuminationMap: number;
  /** For meshes. */
  readonly shading: (typeof SHADINGS)[number];
  readonly ambient: number;
  readonly diffuse: number;
  readonly specular: number;
  readonly shininess: number;
  /** The first of six square textures of one size, in the order of CUBE_SIDES. */
  readonly environment: number;
  readonly reflectivity: number;
  readonly solid: SolidTexture | null;
  /** The family of sounds that walking on it makes. */
  readonly footstep: string;
}

/** Each side of a cube map is a 90 degree view along `forward`, with `right` and `down` as the image has them. */
export const CUBE_SIDES = [
  { forward: [1, 0, 0], right: [0, -1, 0], down: [0, 0, -1] },
  { forward: [-1, 0, 0], right: [0, 1, 0], down: [0, 0, -1] },
  { forward: [0, 1, 0], right: [1, 0, 0], down: [0, 0, -1] },
  { forward: [0, -1, 0], right: [-1, 0, 0], down: [0, 0, -1] },
  { forward: [0, 0, 1], right: [0, -1, 0], down: [1, 0, 0] },
  { forward: [0, 0, -1], right: [0, -1, 0], down: [-1, 0, 0] },
] as const;

export function plainMaterial(name: string, texture: number): Material {
  return {
    name,
    kind: "wall",
    frames: [texture],
    switchedFrames: [],
    frameSeconds: 0.2,
    opacity: 1,
    additive: false,
    lit: true,
    normalMap: NONE,
    illuminationMap: NONE,
    shading: "gouraud",
    ambient: 1,
    diffuse: 1,
    specular: 0,
    shininess: 32,
    environment: NONE,
    reflectivity: 0,
    solid: null,
    footstep: "stone",
  };
}

/** Whether a face of this material hides everything behind it. */
export function isOpaque(material: Material): boolean {
  return material.kind !== "fence" && material.opacity >= 1 && !material.additive;
}

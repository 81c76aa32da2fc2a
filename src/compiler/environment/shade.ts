// Colours the hits of a cube map's rays. It shows what does not move or shimmer: the first frame of each texture, times
// the light as the level starts.
import { dot, scale, subtract, type Vector } from "../../geometry/vector.ts";
import { LIGHT_ONE } from "../../level/constants.ts";
import type { Level } from "../../level/level.ts";
import { CUBE_SIDES, type Material } from "../../level/material.ts";
import { NONE } from "../../level/tables.ts";
import { type Lightmap, lightAt, lightmapOf } from "../given-light/lightmaps.ts";
import { modelOrigins } from "../light/outlines.ts";
import { stylesThatStartOff } from "../light/styles.ts";
import { materialColor } from "../light/texture-colors.ts";
import type { Raster } from "../textures/fit.ts";
import type { Hits } from "./rays.ts";

const FULLBRIGHT = [LIGHT_ONE, LIGHT_ONE, LIGHT_ONE];

const wrap = (value: number, side: number) => Math.floor(value) - side * Math.floor(value / side);

/** All that shading the hits reads of the level's light, as plain data. */
export function lightOfSeen(level: Level, views: readonly Hits[]) {
  const isSeen = new Uint8Array(level.surfaces.count);
  for (const { surfaces } of views) for (let hit = 0; hit < surfaces.length; hit++) isSeen[surfaces[hit]] = 1;
  const lightmaps = [];
  for (let surface = isSeen.indexOf(1); surface >= 0; surface = isSeen.indexOf(1, surface + 1)) {
    const lightmap = lightmapOf(level, surface);
    lightmaps.push(lightmap && [lightmap.layout, ...lightmap.layers]);
  }
  return { lightmaps, darkStyles: [...stylesThatStartOff(level)] };
}

export class CubeShader {
  private readonly plainColors = new Map<Material, Vector>();
  /** Of the surfaces seen so far. */
  private readonly lightmaps = new Map<number, Lightmap | undefined>();
  private readonly darkStyles: ReadonlySet<number>;
  private readonly origins: readonly Vector[];

  /** `models` has the model of each surface. */
  constructor(
    private readonly level: Level,
    private readonly models: Int32Array,
  ) {
    this.darkStyles = stylesThatStartOff(level);
    this.origins = modelOrigins(level);
  }

  /** The six sides of the cube that was traced from `eye`. */
  shade({ pixels, surfaces, points, weights }: Hits, eye: Vector, size: number): Raster[] {
    const sums = new Float32Array(4 * CUBE_SIDES.length * size * size);
    const color = new Float32Array(3);
    for (let hit = 0; hit < pixels.length; hit++) {
      const point: Vector = [points[3 * hit], points[3 * hit + 1], points[3 * hit + 2]];
      const material = this.level.materials[this.level.surfaces.material[surfaces[hit]]];
      if (material.kind === "sky") color.set(this.skyColor(material, subtract(point, eye)));
      else this.findSurfaceColor(color, surfaces[hit], material, point);
      for (let i = 0; i < 3; i++) sums[4 * pixels[hit] + i] += weights[hit] * color[i];
    }
    for (let at = 3; at < sums.length; at += 4) sums[at] = 255;
    const { buffer } = new Uint8ClampedArray(sums);
    const sideBytes = 4 * size * size;
    return CUBE_SIDES.map((_, side) => ({
      width: size,
      height: size,
      values: new Uint8Array(buffer, side * sideBytes, sideBytes),
    }));
  }

  /** The first byte, in the level's texels, of a place in a repeating texture. */
  private texelAt(texture: number, s: number, t: number): number {
    const { size, texels } = this.level.textures;
    const width = size[2 * texture];
    return 4 * (texels[2 * texture] + wrap(t, size[2 * texture + 1]) * width + wrap(s, width));
  }

  /** A sky that scrolls is never the same twice, so its mean colour stands for it. */
  private skyColor(material: Material, direction: Vector): ArrayLike<number> {
    if (material.environment === NONE) return this.plainColor(material);
    const depths = CUBE_SIDES.map(({ forward }) => dot(forward, direction));
    const side = depths.indexOf(Math.max(...depths));
    const size = this.level.textures.size[2 * material.environment];
    const along = (axis: Vector) => Math.min(size - 1, (size / 2) * (1 + dot(axis, direction) / depths[side]));
    const at = this.texelAt(material.environment + side, along(CUBE_SIDES[side].right), along(CUBE_SIDES[side].down));
    return this.level.texels.color.subarray(at, at + 3);
  }

  private plainColor(material: Material): Vector {
    const color = this.plainColors.get(material) ?? scale(materialColor(this.level, material), 255);
    this.plainColors.set(material, color);
    return color;
  }

  private findSurfaceColor(dst: Float32Array, surface: number, material: Material, point: Vector): void {
    const { mapping } = this.level.surfaces;
    const texels = this.level.texels.color;
    const origin = this.origins[this.models[surface]];
    let s = mapping[8 * surface + 3];
    let t = mapping[8 * surface + 7];
    for (let axis = 0; axis < 3; axis++) {
      s += mapping[8 * surface + axis] * (point[axis] - origin[axis]);
      t += mapping[8 * surface + 4 + axis] * (point[axis] - origin[axis]);
    }
    const texel = this.texelAt(material.frames[0], s, t);
    const illumination = material.illuminationMap === NONE ? NONE : this.texelAt(material.illuminationMap, s, t);
    const emission = illumination === NONE ? 0 : texels[illumination] / 255;
    const diffuse = illumination === NONE ? 1 : texels[illumination + 1] / 255;
    // A texel's fourth byte runs from 1, which is fullbright, to 255.
    const litShare = Math.max(0, texels[texel + 3] - 1) / 254;
    if (!this.lightmaps.has(surface)) this.lightmaps.set(surface, lightmapOf(this.level, surface));
    const lightmap = this.lightmaps.get(surface);
    const light = lightmap ? lightAt(lightmap, s, t, this.darkStyles) : FULLBRIGHT;
    for (let i = 0; i < 3; i++) {
      const color = material.solid ? this.plainColor(material)[i] : texels[texel + i];
      dst[i] = Math.min(255, color * (1 - litShare + (litShare * diffuse * light[i]) / LIGHT_ONE + emission));
    }
  }
}

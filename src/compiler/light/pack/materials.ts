// Writes what each material does to light, as the kernels' `Material`.

import { MaterialRecord } from "#kernels/light";
import type { Vector } from "../../../geometry/vector.ts";
import type { Level } from "../../../level/level.ts";
import type { Material } from "../../../level/material.ts";
import { NONE } from "../../../level/tables.ts";
import {
  MATERIAL_CLEAR,
  MATERIAL_DIRECTED,
  MATERIAL_LIQUID,
  QUAD_FENCE,
  QUAD_OPAQUE,
  QUAD_SKY,
} from "../kernels/constants.ts";
import { materialColor } from "../texture-colors.ts";

/** The share of its light that a surface gives back. */
const REFLECTANCE = 0.7;
/** No colour gives back more, so that light always dies away. */
const MAX_REFLECTANCE = 0.95;
/** Textures are painted dark, with their shading in them. At 1 they would lend only their hue, and at 0 all of it. */
const DARKNESS_IGNORED = 0.9;

function reflectanceOf(level: Level, material: Material, colorScale: number): Vector {
  if (colorScale === 0) return [REFLECTANCE, REFLECTANCE, REFLECTANCE];
  const color = materialColor(level, material);
  const lift = (3 / (color[0] + color[1] + color[2] + 1e-3)) ** DARKNESS_IGNORED;
  const [red, green, blue] = color.map((value) =>
    Math.min(REFLECTANCE * (1 + colorScale * (lift * value - 1)), MAX_REFLECTANCE),
  );
  return [red, green, blue];
}

export function letsLightThrough({ kind, opacity, additive }: Material): boolean {
  return kind === "liquid" || (kind !== "sky" && (opacity < 1 || additive));
}

/** The alpha of each texel of each fence, and where each fence's begin. */
function packFences({ materials, textures, texels }: Level) {
  const countOf = ({ kind, frames: [texture] }: Material) =>
    kind === "fence" ? textures.size[2 * texture] * textures.size[2 * texture + 1] : 0;
  const fenceTexels = new Uint8Array(materials.reduce((sum, material) => sum + countOf(material), 0));
  let end = 0;
  const firstTexels = materials.map((material) => {
    const [first, count] = [textures.texels[2 * material.frames[0]], countOf(material)];
    for (let i = 0; i < count; i++) fenceTexels[end++] = texels.color[4 * (first + i) + 3];
    return end - count;
  });
  return { fenceTexels, firstTexels };
}

/** Rays pass through the materials that are clear, and through the holes of fences. */
export function packMaterials(level: Level, isClear: (material: Material) => boolean, bounceColorScale = 0) {
  const { fenceTexels, firstTexels } = packFences(level);
  const records = level.materials.map((material, index) => {
    const { kind, frames, normalMap, specular } = material;
    const [width, height] = level.textures.size.subarray(2 * frames[0]);
    const quadKind = kind === "sky" ? QUAD_SKY : kind === "fence" ? QUAD_FENCE : QUAD_OPAQUE;
    const flags =
      (kind === "liquid" ? MATERIAL_LIQUID : 0) |
      (isClear(material) ? MATERIAL_CLEAR : 0) |
      (normalMap !== NONE || specular > 0 ? MATERIAL_DIRECTED : 0);
    const reflectance = reflectanceOf(level, material, bounceColorScale);
    return { reflectance, quadKind, flags, width, height, firstTexel: firstTexels[index] };
  });
  return { materials: MaterialRecord.pack(records), fenceTexels };
}

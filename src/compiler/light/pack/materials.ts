// Writes what each material does to light, as the kernels' `Material`.
import { MaterialRecord } from "#kernels/light";
import type { Level } from "../../../level/level.ts";
import type { Material } from "../../../level/material.ts";
import { NONE } from "../../../level/tables.ts";
import {
  MATERIAL_DIRECTED,
  MATERIAL_GLOSSY,
  MATERIAL_LIQUID,
  QUAD_FENCE,
  QUAD_OPAQUE,
  QUAD_SKY,
} from "../kernels/constants.ts";
import { materialColor } from "../texture-colors.ts";

/** The share of its light that a surface bounces. It is that of ericw-tools, which maps are lit to suit. */
const REFLECTANCE = Math.PI / 4;
/** No colour bounces more, so that light always dies away. */
const MAX_REFLECTANCE = 0.95;

/** Textures are painted dark, with their shading in them, so they lend their hue but not their brightness. */
function reflectanceOf(level: Level, material: Material, colorScale: number): number[] {
  const color = colorScale > 0 ? materialColor(level, material) : [1, 1, 1];
  const mean = (color[0] + color[1] + color[2]) / 3;
  const hue = color.map((value) => (mean > 0 ? value / mean : 1));
  return hue.map((value) => Math.min(REFLECTANCE * (1 + colorScale * (value - 1)), MAX_REFLECTANCE));
}

export function letsLightThrough({ kind, opacity, additive }: Material): boolean {
  return kind === "liquid" || (kind !== "sky" && (opacity < 1 || additive));
}

/** The first frame of each material that is wanted, and where each begins. */
function packTexels({ textures, texels }: Level, materials: readonly Material[], isWanted: (index: number) => boolean) {
  const counts = materials.map(({ kind, frames: [texture] }, index) =>
    kind === "fence" || isWanted(index) ? textures.size[2 * texture] * textures.size[2 * texture + 1] : 0,
  );
  const packed = new Uint8Array(4 * counts.reduce((sum, count) => sum + count, 0));
  let end = 0;
  const firstTexels = materials.map(({ frames: [texture] }, index) => {
    const first = textures.texels[2 * texture];
    packed.set(texels.color.subarray(4 * first, 4 * (first + counts[index])), 4 * end);
    end += counts[index];
    return end - counts[index];
  });
  return { texels: packed, firstTexels };
}

function flagsOf({ kind, normalMap, specular, reflectivity, environment }: Material): number {
  return (
    (kind === "liquid" ? MATERIAL_LIQUID : 0) |
    (normalMap !== NONE || specular > 0 ? MATERIAL_DIRECTED : 0) |
    (specular > 0 || reflectivity > 0 || environment !== NONE ? MATERIAL_GLOSSY : 0)
  );
}

/**
 * Rays look up the texels of the `wanted` materials and of fences. Materials after the last that rays can meet are left
 * out. They belong to meshes and sprites, and would make each new kind of entity look like a change to the light.
 */
export function packMaterials(level: Level, wanted: ReadonlySet<number> = new Set(), bounceHue = 0) {
  let last = Math.max(-1, ...wanted);
  for (const material of level.surfaces.material) last = Math.max(last, material);
  const materials = level.materials.slice(0, last + 1);
  const { texels, firstTexels } = packTexels(level, materials, (index) => wanted.has(index));
  const records = materials.map((material, index) => {
    const { kind, frames, additive } = material;
    const [width, height] = level.textures.size.subarray(2 * frames[0]);
    return {
      reflectance: reflectanceOf(level, material, bounceHue),
      quadKind: kind === "sky" ? QUAD_SKY : kind === "fence" ? QUAD_FENCE : QUAD_OPAQUE,
      flags: flagsOf(material),
      opacity: additive ? 0 : material.opacity,
      width,
      height,
      firstTexel: firstTexels[index],
    };
  });
  return { materials: MaterialRecord.pack(records), texels };
}

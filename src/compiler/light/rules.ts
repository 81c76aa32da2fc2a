// Writes what each material and each brush entity does to light, as the kernels' records.
import type { Vector } from "../../geometry/vector.ts";
import type { Level } from "../../level/level.ts";
import type { Material } from "../../level/material.ts";
import { NONE } from "../../level/tables.ts";
import {
  MATERIAL_CLEAR,
  MATERIAL_DIRECTED,
  MATERIAL_LIQUID,
  QUAD_FENCE,
  QUAD_OPAQUE,
  QUAD_SKY,
  SHADOWS_ALL,
  SHADOWS_SELF,
  SHADOWS_WORLD,
} from "./kernels/constants.ts";
import { Records } from "./records.ts";
import type { Rig } from "./rig.ts";
import type { BrushSettings, WorldSettings } from "./settings.ts";
import { materialColor } from "./texture-colors.ts";

/** The share of its light that a surface gives back. */
const REFLECTANCE = 0.7;
/** No colour gives back more, so that light always dies away. */
const MAX_REFLECTANCE = 0.95;

/** Textures are painted dark, with their shading in them, so they lend their hue and only a little of their darkness. */
function reflectanceOf(level: Level, material: Material, colorScale: number): Vector {
  if (colorScale === 0) return [REFLECTANCE, REFLECTANCE, REFLECTANCE];
  const color = materialColor(level, material);
  const lift = (3 / (color[0] + color[1] + color[2] + 1e-3)) ** 0.9;
  const [red, green, blue] = color.map((value) =>
    Math.min(REFLECTANCE * (1 + colorScale * (lift * value - 1)), MAX_REFLECTANCE),
  );
  return [red, green, blue];
}

export function letsLightThrough({ kind, opacity, additive }: Material): boolean {
  return kind === "liquid" || (kind !== "sky" && (opacity < 1 || additive));
}

/** Rays pass through the materials that are `clear`, and through the holes of fences. */
export function packMaterials(level: Level, isClear: (material: Material) => boolean, bounceColorScale = 0) {
  const { textures, texels } = level;
  const materials = new Records();
  const alphas: Uint8Array[] = [];
  let texelCount = 0;
  for (const material of level.materials) {
    const { kind, frames, normalMap, specular } = material;
    const [width, height] = textures.size.subarray(2 * frames[0]);
    const flags =
      (kind === "liquid" ? MATERIAL_LIQUID : 0) |
      (isClear(material) ? MATERIAL_CLEAR : 0) |
      (normalMap !== NONE || specular > 0 ? MATERIAL_DIRECTED : 0);
    materials.vector(reflectanceOf(level, material, bounceColorScale));
    materials.integer(kind === "sky" ? QUAD_SKY : kind === "fence" ? QUAD_FENCE : QUAD_OPAQUE).integer(flags);
    materials.integer(width).integer(height).integer(texelCount).end();
    if (kind !== "fence") continue;
    const first = textures.texels[2 * frames[0]];
    alphas.push(new Uint8Array(width * height).map((_, i) => texels.color[4 * (first + i) + 3]));
    texelCount += width * height;
  }
  const solidTexels = new Uint8Array(texelCount);
  alphas.reduce((start, alpha) => {
    solidTexels.set(alpha, start);
    return start + alpha.length;
  }, 0);
  return { materials: materials.finish(), solidTexels };
}

export interface Rules {
  readonly minlight: Vector;
  readonly shadows: number;
  readonly settings?: BrushSettings;
}

/** Only surfaces of one kind share samples, or have their seams closed. */
export function packRules(all: readonly Rules[]): Int32Array {
  const rules = new Records();
  const kinds = new Map<string, number>();
  const cosineOf = (degrees = 0) => Math.cos((Math.min(degrees, 179) * Math.PI) / 180);
  for (const { minlight, shadows, settings } of all) {
    const channels = settings?.channels ?? 1;
    const litChannels = settings?.ignoresLights ? 0 : channels;
    const kind = `${minlight} ${litChannels} ${settings?.takesDirt}`;
    kinds.set(kind, kinds.get(kind) ?? kinds.size);
    rules
      .vector(minlight)
      .integer(kinds.get(kind) ?? 0)
      .integer(shadows)
      .integer(channels)
      .integer(litChannels);
    rules
      .integer(Number(settings?.takesDirt))
      .float(settings?.bounces ? 1 : 0)
      .integer(settings?.litSides ?? 0);
    rules.float(cosineOf(settings?.phongAngle)).float(cosineOf(settings?.concavePhongAngle));
    rules.float(settings?.phongGroup ?? 0).end();
  }
  return rules.finish();
}

function shadowsOf({ shadow, shadowsSelf, shadowsWorld }: BrushSettings, isWorld: boolean): number {
  if (shadow !== 0 || isWorld) return shadow < 0 ? 0 : SHADOWS_ALL;
  return (shadowsSelf ? SHADOWS_SELF : 0) | (shadowsWorld ? SHADOWS_WORLD : 0);
}

function minlightOf({ minlight }: BrushSettings, world: WorldSettings): Vector {
  return Math.max(...minlight) > Math.max(...world.minlight) ? minlight : world.minlight;
}

/** Each entity has two rows: its own, then one for the textures that it excludes from its minimum light. */
export function packSurfaceRules(level: Level, { world, surfaceSettings, modelSettings }: Rig) {
  const { surfaces, materials } = level;
  const rows = new Map<BrushSettings, number>();
  const rules: Rules[] = [];
  const ofModels = new Set(modelSettings);
  const surfaceRules = new Int32Array(surfaces.count).map((_, surface) => {
    const settings = surfaceSettings[surface];
    if (!rows.has(settings)) {
      const shadows = shadowsOf(settings, !ofModels.has(settings));
      rows.set(settings, rules.length);
      rules.push(
        { minlight: minlightOf(settings, world), shadows, settings },
        { minlight: world.minlight, shadows, settings },
      );
    }
    return (
      (rows.get(settings) ?? 0) + Number(settings.minlightExcluded.includes(materials[surfaces.material[surface]].name))
    );
  });
  return { rules: packRules(rules), surfaceRules };
}

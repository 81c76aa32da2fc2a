// What materials ask of the stages that follow the geometry.
import type { Reporter } from "../../formats/diagnostics.ts";
import { quote } from "../../formats/text.ts";
import type { Vector } from "../../geometry/vector.ts";
import { TEXTURE_ALIGNMENT } from "../../level/constants.ts";
import type { LevelEntity } from "../../level/level.ts";
import type { Displacement } from "../displacement/displace.ts";
import type { Capture } from "../environment/capture.ts";
import { parseOrigin } from "../geometry/keys.ts";
import type { Glow } from "../light/rig/surface-lights.ts";
import { applyFit } from "../textures/fit.ts";
import { brightness } from "../textures/texels.ts";
import type { MaterialEntry } from "./set.ts";
import { COMPILER_SETTINGS } from "./settings.ts";

export function displacementsOf(entries: readonly MaterialEntry[]): Displacement[] {
  return entries.flatMap(({ index, fit, design: { displacementMap, settings, placeOf } }) => {
    if (!displacementMap) return [];
    const heights = { width: fit.width, height: fit.height, values: applyFit(brightness(displacementMap), fit) };
    const depth = settings.displacementDepth ?? COMPILER_SETTINGS.displacementDepth.default;
    const spacing = settings.displacementSpacing ?? COMPILER_SETTINGS.displacementSpacing.default;
    return { material: index, heights, depth, spacing, place: placeOf("displacementMap") };
  });
}

export function glowsOf(entries: readonly MaterialEntry[]): Glow[] {
  return entries.flatMap(({ index, design: { settings } }) =>
    settings.light ? { material: index, light: settings.light, color: settings.lightColor ?? null } : [],
  );
}

/** Materials that ask for one place and size share a cube map. */
export function capturesOf(
  entries: readonly MaterialEntry[],
  entities: readonly LevelEntity[],
  report: Reporter,
): Capture[] {
  const originWhere = (fits: (keys: LevelEntity["keys"]) => boolean | undefined) =>
    parseOrigin(entities.find(({ keys }) => fits(keys) && keys.origin)?.keys.origin);
  const captures = new Map<string, Capture>();
  for (const { index, design } of entries) {
    const { environmentAt: at, environmentSize = COMPILER_SETTINGS.environmentSize.default } = design.settings;
    if (at === undefined) continue;
    const place = design.placeOf("environmentAt");
    let origin: Vector | null =
      typeof at === "string"
        ? originWhere((keys) => keys.targetname?.toLowerCase() === at.toLowerCase())
        : [at[0], at[1], at[2]];
    if (!origin) {
      const remedy = `give that targetname to an info_null where ${design.name} is used`;
      report.warn(
        place,
        `no point entity is named ${quote(String(at))}, so the player's start is reflected; ${remedy}`,
      );
      origin = originWhere((keys) => keys.classname?.startsWith("info_player_")) ?? [0, 0, 0];
    }
    const size = Math.round(environmentSize / TEXTURE_ALIGNMENT) * TEXTURE_ALIGNMENT;
    const key = `${origin} ${size}`;
    captures.set(key, { origin, size, place, materials: [...(captures.get(key)?.materials ?? []), index] });
  }
  return [...captures.values()];
}

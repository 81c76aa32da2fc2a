// Reads a map's light rig: its lights, and the lighting settings of the world and of each brush entity.
import type { Reporter } from "../../../formats/diagnostics.ts";
import type { MapSource } from "../../../formats/map/source.ts";
import type { Level } from "../../../level/level.ts";
import { switchedStyles } from "../styles.ts";
import { readEntityLights } from "./entity-lights.ts";
import { Keys } from "./keys.ts";
import type { Light } from "./light.ts";
import { type BrushSettings, readBrushSettings, readWorldSettings, type WorldSettings } from "./settings.ts";
import { readSkyLights } from "./sky-lights.ts";
import { type Glow, glowTemplate, surfaceLights } from "./surface-lights.ts";

export interface Rig {
  readonly world: WorldSettings;
  readonly surfaceSettings: readonly BrushSettings[];
  /** For each model that came from a brush entity. */
  readonly modelSettings: readonly (BrushSettings | undefined)[];
  readonly lights: readonly Light[];
  readonly hasDirt: boolean;
}

export interface RigRequest {
  /** For each surface, the entity of the map that its brush was in. */
  readonly surfaceEntities: Int32Array;
  readonly glows: readonly Glow[];
  /** False for direct light only. */
  readonly isFull: boolean;
}

/** Undefined for a map without lights. */
export function readRig(level: Level, source: MapSource, request: RigRequest, report: Reporter): Rig | undefined {
  const { surfaceEntities, glows, isFull } = request;
  const keys = source.entities.map((entity) => new Keys(entity, source.file, report));
  const world = readWorldSettings(keys[0], isFull);
  const { surfaceSettings, modelSettings } = readBrushes(level, keys, world, surfaceEntities);

  const placed = readEntityLights(level, keys, switchedStyles(source), world);
  const templates = [...placed.templates, ...glows.map((glow) => glowTemplate(level, glow, world))];
  const hasSky = level.surfaces.material.some((material) => level.materials[material].kind === "sky");
  const skyLights = readSkyLights(keys[0], world).filter(({ intensity }) => intensity !== 0);
  if (skyLights.length > 0 && !hasSky) keys[0].note("sunlight comes in through sky, and this map has none");
  const lights = [
    ...skyLights,
    ...placed.lights,
    ...templates.flatMap((template) => surfaceLights(level, surfaceSettings, template)),
  ].filter(({ intensity, isSun }) => intensity !== 0 && (hasSky || !isSun));
  if (lights.length === 0 && Math.max(...world.minlight) === 0) return undefined;

  const hasDirt =
    isFull && (world.isDirty || world.minlightDirt.scale > 0 || lights.some(({ dirt }) => dirt.scale > 0));
  return { world, surfaceSettings, modelSettings, lights, hasDirt };
}

function readBrushes(level: Level, all: readonly Keys[], world: WorldSettings, surfaceEntities: Int32Array) {
  const byEntity: BrushSettings[] = [];
  const byLine = new Map<number, BrushSettings>();
  for (const [index, keys] of all.entries()) {
    if (index > 0 && keys.entity.brushes.length === 0) continue;
    byEntity[index] = readBrushSettings(keys, world, index === 0);
    byLine.set(keys.entity.line, byEntity[index]);
  }
  const surfaceSettings = Array.from(surfaceEntities, (entity) => byEntity[entity]);
  const modelSettings: (BrushSettings | undefined)[] = [];
  for (const { model, line } of level.entities.filter((entity) => entity.model > 0)) {
    // A model with no face can be traced back to its entity only by its line.
    const [firstFace, faceCount] = level.models.faces.subarray(2 * model);
    modelSettings[model] = faceCount > 0 ? surfaceSettings[level.faces.surface[firstFace]] : byLine.get(line);
  }
  return { surfaceSettings, modelSettings };
}

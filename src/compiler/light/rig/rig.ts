// Reads a map's light rig: its lights, and the lighting settings of the world and of each brush entity.
import type { Reporter } from "../../../formats/diagnostics.ts";
import type { MapEntity, MapSource } from "../../../formats/map/source.ts";
import { addScaled, type Vector } from "../../../geometry/vector.ts";
import type { Level } from "../../../level/level.ts";
import { isDetail, joinsWorld } from "../../geometry/keys.ts";
import { RecordedMessages } from "../../recorded-messages.ts";
import { isLightKey } from "../keys.ts";
import { modelOrigins } from "../outlines.ts";
import { isLight, type SwitchedStyles, switchedStyles } from "../styles.ts";
import {
  type BrushSettings,
  DEFAULT_PHONG_ANGLE,
  readFaceSettings,
  withBrushKeys,
  withModelKeys,
} from "./brush-settings.ts";
import { readEntityLights } from "./entity-lights.ts";
import { KeyReader, looseVector } from "./key-reader.ts";
import type { Light } from "./light.ts";
import { type MeshShadow, readMeshShadows } from "./mesh-shadows.ts";
import { copiesThroughPortals } from "./portal-lights.ts";
import { radiosityLights, withEmitters } from "./radiosity-lights.ts";
import { readWorldSettings, type WorldSettings } from "./settings.ts";
import { readSkyLights } from "./sky-lights.ts";
import { type Glow, glowTemplate, surfaceLights } from "./surface-lights.ts";

export interface Rig {
  readonly world: WorldSettings;
  readonly surfaceSettings: readonly BrushSettings[];
  /** For each model that came from a brush entity. */
  readonly modelSettings: readonly (BrushSettings | undefined)[];
  readonly lights: readonly Light[];
  readonly meshShadows: readonly MeshShadow[];
  readonly hasDirt: boolean;
}

export interface RigRequest {
  /** For each surface, the entity of the map that its brush was in. */
  readonly surfaceEntities: Int32Array;
  /** Whether a surface is a facet of a curve, which is smoothed whatever its entity's keys say. */
  readonly isCurved?: (surface: number) => boolean;
  readonly glows: readonly Glow[];
  /** False for direct light only. */
  readonly isFull: boolean;
}

/** What the keys of any one entity are read against. */
export interface RigContext {
  readonly level: Level;
  readonly source: MapSource;
  readonly report: Reporter;
  readonly worldKeys: KeyReader<"worldspawn">;
  readonly world: WorldSettings;
  readonly styles: SwitchedStyles;
  /** The first entity with each targetname, in lower case. */
  readonly named: ReadonlyMap<string | undefined, MapEntity>;
}

/** Undefined for a map without lights. */
export function readRig(level: Level, source: MapSource, request: RigRequest, report: Reporter): Rig | undefined {
  const { entities, file } = source;
  const worldKeys = new KeyReader("worldspawn", entities[0], file, report);
  const world = readWorldSettings(worldKeys, request.isFull);
  const named = new Map(entities.toReversed().map((entity) => [entity.keys.get("targetname")?.toLowerCase(), entity]));
  const context = { level, source, report, worldKeys, world, styles: switchedStyles(source), named };
  const { surfaceSettings, modelSettings } = readBrushes(context, request);

  const placed = readEntityLights(
    entities.filter(({ keys }) => isLight(keys.get("classname"))),
    context,
  );
  const templates = [...placed.templates, ...request.glows.map((glow) => glowTemplate(level, glow, world))];
  const hasSky = level.surfaces.material.some((material) => level.materials[material].kind === "sky");
  const skyLights = readSkyLights(worldKeys, world).filter(({ intensity }) => intensity !== 0);
  if (skyLights.length > 0 && !hasSky) worldKeys.note("sunlight comes in through sky, and this map has none");
  const lights = [
    ...skyLights,
    ...placed.lights,
    ...templates.flatMap((template) => surfaceLights(level, surfaceSettings, template)),
    ...placed.emitters.flatMap((emitter) => radiosityLights(level, surfaceSettings, emitter, world)),
  ].filter(({ intensity, isSun }) => intensity !== 0 && (hasSky || !isSun));
  if (lights.length === 0 && Math.max(...world.minlight) === 0) return undefined;

  const hasDirt =
    world.isFull && (world.isDirty || world.minlightDirt.scale > 0 || lights.some(({ dirt }) => dirt.scale > 0));
  return {
    world,
    surfaceSettings: withEmitters(level, surfaceSettings, placed.emitters),
    modelSettings,
    lights: [...lights, ...copiesThroughPortals(level, lights)],
    meshShadows: readMeshShadows(level, source, report),
    hasDirt,
  };
}

function readEntitySettings(entity: MapEntity, center: Vector, context: RigContext): BrushSettings {
  const { source, report, worldKeys, world, styles, named } = context;
  if (entity === worldKeys.entity) return readFaceSettings(worldKeys, worldKeys, world, styles.byName);
  const keys = new KeyReader("brush", entity, source.file, report);
  const settings = withBrushKeys(readFaceSettings(keys, worldKeys, world, styles.byName), keys, worldKeys, world);
  const modelKeys = new KeyReader("model", entity, source.file, report);
  if (joinsWorld(entity)) {
    for (const name of ["_shadowself", "_shadowworldonly", "_switchableshadow", "_autominlight"] as const) {
      if (modelKeys.isOn(name)) modelKeys.warn(name, "is ignored on a part of the world; use a func_wall");
    }
    return settings;
  }
  const targetName = modelKeys.text("_autominlight_target")?.toLowerCase();
  const target = targetName ? looseVector(named.get(targetName)?.keys.get("origin")) : undefined;
  if (!target) modelKeys.warn("_autominlight_target", "names no point entity; the centre is used");
  return withModelKeys(settings, keys, modelKeys, styles.ofShadows.get(entity) ?? 0, target ?? center);
}

/** A map may have thousands of pieces of detail, and those with the same class and lighting keys can share their settings. */
function readDetailSettings(entity: MapEntity, known: Map<string, BrushSettings>, context: RigContext): BrushSettings {
  let text = "";
  for (const [key, value] of entity.keys) {
    if (key === "classname" || isLightKey("brush", key) || isLightKey("model", key)) text += `${key}"${value}"`;
  }
  const shared = known.get(text);
  if (shared) return shared;
  const report = new RecordedMessages(context.report);
  const settings = readEntitySettings(entity, [0, 0, 0], { ...context, report });
  report.tell(context.report);
  // Keys with a fault are read each time, so that each entity gets the warning at its own line.
  if (report.isEmpty) known.set(text, settings);
  return settings;
}

function readBrushes(context: RigContext, { surfaceEntities, isCurved }: RigRequest) {
  const { level, source } = context;
  const origins = modelOrigins(level);
  const byLine = new Map(source.entities.map(({ line }, index) => [line, index]));
  const modelOfEntity = new Map<number | undefined, number>();
  for (const { model, line } of level.entities.filter((entity) => entity.model > 0)) {
    // A model with no face can be traced back to its entity only by its line.
    const [firstFace, faceCount] = level.models.faces.subarray(2 * model);
    modelOfEntity.set(faceCount > 0 ? surfaceEntities[level.faces.surface[firstFace]] : byLine.get(line), model);
  }

  const byEntity: BrushSettings[] = [];
  const detailSettings = new Map<string, BrushSettings>();
  const modelSettings: (BrushSettings | undefined)[] = [];
  const hasFaces = new Uint8Array(source.entities.length);
  for (let surface = 0; surface < surfaceEntities.length; surface++) hasFaces[surfaceEntities[surface]] = 1;
  for (const [index, entity] of source.entities.entries()) {
    if (entity.brushes.length === 0 && !hasFaces[index]) continue;
    const model = modelOfEntity.get(index) ?? 0;
    const [x0, y0, z0, x1, y1, z1] = level.models.bounds.subarray(6 * model);
    byEntity[index] = isDetail(entity)
      ? readDetailSettings(entity, detailSettings, context)
      : readEntitySettings(entity, addScaled(origins[model], [x0 + x1, y0 + y1, z0 + z1], 0.5), context);
    if (model > 0) modelSettings[model] = byEntity[index];
  }

  const curved: BrushSettings[] = [];
  const surfaceSettings = Array.from(surfaceEntities, (entity, surface) => {
    if (!isCurved?.(surface)) return byEntity[entity];
    curved[entity] ??= {
      ...byEntity[entity],
      phongAngle: DEFAULT_PHONG_ANGLE,
      concavePhongAngle: DEFAULT_PHONG_ANGLE,
      isDetail: true,
    };
    return curved[entity];
  });
  return { surfaceSettings, modelSettings };
}

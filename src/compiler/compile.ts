// The compiler, as the list of its stages. It touches nothing but `files`, so it runs under Node and in a browser.
// A stage that many maps do without is loaded only when it has work.

import type { Reporter } from "../formats/diagnostics.ts";
import { type Files, readRequired } from "../formats/files.ts";
import { parseMap } from "../formats/map/parse.ts";
import type { MapSource } from "../formats/map/source.ts";
import type { Level, LevelEntity } from "../level/level.ts";
import { emptyTables, NONE } from "../level/tables.ts";
import type { Reuse } from "./compile-cache.ts";
import { checkDecals } from "./decal-checks.ts";
import type { Displacement } from "./displacement/displace.ts";
import { checkEntities } from "./entity-checks.ts";
import type { Capture } from "./environment/capture.ts";
import { atWrittenPlaces, flattenMap, withMapLines } from "./flatten.ts";
import { withGameKey } from "./game-key.ts";
import { buildGeometry, type TreeStats } from "./geometry/build.ts";
import { lightSides } from "./given-light/sides.ts";
import { assignStyles, isLight } from "./light/styles.ts";
import type { LightPool } from "./light/threads.ts";
import { capturesOf, displacementsOf, glowsOf } from "./materials/requests.ts";
import { MaterialSet } from "./materials/set.ts";
import { SideMaterials } from "./materials/sides.ts";
import { loadEntityAssets } from "./meshes/entity-assets.ts";
import { type CompileOptions, LIGHT_MODES, type LightMode } from "./options.ts";
import { Search } from "./search.ts";
import { openTextures } from "./textures/library.ts";
import { warnOfUnknownNames } from "./unknown-names.ts";

export interface Compiled {
  readonly level: Level;
  readonly stats: TreeStats;
}

/** Textures are sought in the folders above `path`, so it should be absolute. Throws InputError. */
export async function compileMap(path: string, files: Files, options: CompileOptions, report: Reporter) {
  report.progress("read", 0);
  return compileSource(parseMap(readRequired(files, path), path, report), files, options, report);
}

export async function compileSource(
  map: MapSource,
  files: Files,
  options: CompileOptions,
  report: Reporter,
): Promise<Compiled> {
  // Light's threads start now, and get ready beside the stages before it.
  const pool = options.light === "none" ? undefined : await startLight(options);
  try {
    const search = new Search(files, map.file, options.cache);
    const source = await flattenMap(map, search, report);
    return await atWrittenPlaces(source, report, (placed) => runStages(source, search, options, pool, placed));
  } finally {
    pool?.close();
  }
}

async function runStages(
  source: MapSource,
  search: Search,
  options: CompileOptions,
  pool: LightPool | undefined,
  report: Reporter,
): Promise<Compiled> {
  const materials = new MaterialSet(source.file);

  report.progress("textures", 0);
  const sides = await SideMaterials.load(source, openTextures(source, search, options, report), materials, report);
  const geometry = buildGeometry(source, sides, options, report);
  const entities = withGameKey(geometry.entities);
  const { tables, stats, surfaceEntities, surfaceValues, isCurved } = geometry;
  sides.warnOfMissing(report);
  checkEntities(source, report);
  const game = await options.gameFor?.(entities);
  if (game) warnOfUnknownNames(source, game, report);

  report.progress("meshes", 0);
  const bodies = await loadEntityAssets(entities, search, materials, options, report);
  const flat: Level = { ...emptyTables(), meshes: [], ...tables, entities, ...bodies, ...materials.finish() };
  checkDecals(flat, source.file, report);
  const stage = (name: string): Reuse => options.cache?.stage(name, report) ?? ((_, run) => run(report));
  const displaced = await displace(flat, displacementsOf(materials.entries), stage("displace"));
  const unlit = assignStyles(displaced, source, report);

  const glows = glowsOf(materials.entries);
  const lightIn = async (mode: LightMode, reuse = stage(`${mode} light`)) => {
    if (!pool || mode === "none") return lightSides(unlit, surfaceValues);
    const { bakeLight } = await import("./light/bake.ts");
    const request = { surfaceEntities, isCurved, glows, isFull: mode === "full" };
    return lightSides(await bakeLight(unlit, source, request, pool, report, reuse), surfaceValues);
  };
  const mode = stats.leaked && options.leakTest ? "none" : (options.light ?? "full");
  const previews = options.preview ? LIGHT_MODES.slice(0, LIGHT_MODES.indexOf(mode)) : [];
  const sendPreviews = async () => {
    for (const cheaper of previews.splice(0)) options.preview?.(withMapLines(await lightIn(cheaper), source), cheaper);
  };
  // With the same geometry the light may be the same too, and then a preview would only make the page flicker.
  if (!geometry.isReused) await sendPreviews();
  const lit = await lightIn(mode, (inputs, bake) =>
    stage(`${mode} light`)(inputs, (told) => sendPreviews().then(() => bake(told))),
  );
  const level = await capture(lit, capturesOf(materials.entries, entities, report), stage("environment"));
  return { level: withMapLines(level, source), stats };
}

/**
 * Runs a stage that has no use for most point entities on a level without them, and without lines, so that an edit
 * to those leaves its inputs as they were.
 */
async function withoutPoints(
  level: Level,
  isRead: (entity: LevelEntity) => boolean,
  run: (scenery: Level) => Promise<Level>,
): Promise<Level> {
  const entities = level.entities.filter((entity) => entity.model !== NONE || isRead(entity));
  const result = await run({ ...level, entities: entities.map((entity) => ({ ...entity, line: 0 })) });
  return { ...result, entities: level.entities };
}

async function displace(level: Level, displacements: Displacement[], reuse: Reuse): Promise<Level> {
  if (displacements.length === 0) return level;
  const { displace } = await import("./displacement/displace.ts");
  return withoutPoints(
    level,
    () => false,
    (scenery) => reuse([scenery, displacements], async (report) => displace(scenery, displacements, report)),
  );
}

async function startLight({ threads, spawn }: CompileOptions): Promise<LightPool> {
  const { LightPool } = await import("./light/threads.ts");
  return new LightPool(threads, spawn);
}

async function capture(level: Level, captures: Capture[], reuse: Reuse): Promise<Level> {
  if (captures.length === 0) return level;
  const { captureEnvironments } = await import("./environment/capture.ts");
  // A light says whether its style starts dark.
  return withoutPoints(
    level,
    ({ keys }) => isLight(keys.classname),
    (scenery) => reuse([scenery, captures], async (report) => captureEnvironments(scenery, captures, report)),
  );
}

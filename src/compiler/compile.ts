// The compiler, as the list of its stages. It touches nothing but `files`, so it runs under Node and in a browser.
// A stage that many maps do without is loaded only when it has work.

import type { Reporter } from "../formats/diagnostics.ts";
import { type Files, readRequired } from "../formats/files.ts";
import { parseMap } from "../formats/map/parse.ts";
import type { MapSource } from "../formats/map/source.ts";
import type { Level } from "../level/level.ts";
import { emptyTables, NONE } from "../level/tables.ts";
import { type Reuse, stageOf } from "./compile-cache.ts";
import { checkDecals } from "./decal-checks.ts";
import type { Displacement } from "./displacement/displace.ts";
import { checkEntities } from "./entity-checks.ts";
import { atWrittenPlaces, flattenMap, withMapLines } from "./flatten.ts";
import { withGameKey } from "./game-key.ts";
import { buildGeometry, type TreeStats } from "./geometry/build.ts";
import { compileGeometryKernels } from "./geometry/kernel.ts";
import { lightSides } from "./given-light/sides.ts";
import { checkGuide } from "./guide-checks.ts";
import { assignStyles } from "./light/styles.ts";
import type { LightPool } from "./light/threads.ts";
import { capturesOf, displacementsOf, glowsOf } from "./materials/requests.ts";
import { MaterialSet } from "./materials/set.ts";
import { SideMaterials } from "./materials/sides.ts";
import { loadEntityAssets } from "./meshes/entity-assets.ts";
import type { CompileOptions, PreviewLight } from "./options.ts";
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
  return compileBytes(readRequired(files, path), path, files, options, report);
}

export function compileBytes(bytes: Uint8Array, path: string, files: Files, options: CompileOptions, report: Reporter) {
  return compileRead(() => parseMap(bytes, path, report, options.cache?.brushes), files, options, report);
}

export function compileSource(map: MapSource, files: Files, options: CompileOptions, report: Reporter) {
  return compileRead(() => map, files, options, report);
}

async function compileRead(
  read: () => MapSource,
  files: Files,
  options: CompileOptions,
  report: Reporter,
): Promise<Compiled> {
  // The kernels are optimised and light's threads get ready on other cores, while this one reads the map.
  compileGeometryKernels();
  const pool = options.light === "none" ? undefined : await startLight(options);
  try {
    const map = read();
    const search = new Search(files, map.file, options);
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
  const bodies = await loadEntityAssets(entities, game, search, materials, options, report);
  const stage = (name: string) => stageOf(options.cache, name, report);
  const textures = await stage("texels")(materials.recipes, async () => materials.paint());
  const art = { materials: materials.materials, ...textures, meshes: [], ...bodies };
  const flat: Level = { ...emptyTables(), ...tables, entities, ...art };
  checkDecals(flat, source.file, report);
  checkGuide(flat, source, report);
  const displaced = await displace(flat, displacementsOf(materials.entries), stage("displace"));
  const unlit = assignStyles(displaced, source, report);

  const captures = capturesOf(materials.entries, entities, report);
  const environment = captures.length > 0 ? await import("./environment/capture.ts") : undefined;
  const showPreview = (level: Level, light: PreviewLight) => {
    const cubeMaps = options.cache?.cubeMaps;
    const reflecting = environment && cubeMaps ? environment.withEarlierCubeMaps(level, cubeMaps) : level;
    options.preview?.(withMapLines(lightSides(reflecting, surfaceValues), source), light);
  };
  const preview = options.preview && showPreview;
  let lit = unlit;
  if (pool && !(stats.leaked && options.leakTest)) {
    const { bakeLight } = await import("./light/bake.ts");
    const rig = { surfaceEntities, isCurved, glows: glowsOf(materials.entries), isFull: options.light !== "fast" };
    const request = { ...rig, pool, cache: options.cache, preview, hasNewFaces: !geometry.isReused };
    lit = await bakeLight(unlit, source, request, report);
  }
  let level = lightSides(lit, surfaceValues);
  if (environment) level = await environment.captureEnvironments(level, captures, options.cache, report);
  return { level: withMapLines(level, source), stats };
}

async function displace(level: Level, displacements: Displacement[], reuse: Reuse): Promise<Level> {
  if (displacements.length === 0) return level;
  const { displace } = await import("./displacement/displace.ts");
  // Point entities and lines are left out, so that an edit to those leaves the stage's inputs as they were.
  const entities = level.entities.filter(({ model }) => model !== NONE).map((entity) => ({ ...entity, line: 0 }));
  const scenery = { ...level, entities };
  const displaced = await reuse([scenery, displacements], async (report) => displace(scenery, displacements, report));
  return { ...displaced, entities: level.entities };
}

async function startLight({ threads, spawn, cache }: CompileOptions): Promise<LightPool> {
  const { LightPool } = await import("./light/threads.ts");
  const pool = new LightPool(threads, spawn);
  // Most edits need no threads.
  if (!cache?.light) pool.start();
  return pool;
}

// Opens a compiled Quake level, loose or in a PAK, as the list of the stages.

import { basename, dirname, extname, join } from "pathe";
import { damagedFile } from "../../formats/binary.ts";
import { InputError, type Reporter } from "../../formats/diagnostics.ts";
import { type Files, readRequired } from "../../formats/files.ts";
import { parseMap } from "../../formats/map/parse.ts";
import type { MapEntity } from "../../formats/map/source.ts";
import { withArchive } from "../../formats/memory-files.ts";
import { type Bsp, parseBsp } from "../../formats/quake/bsp.ts";
import { MISSING_TEXTURE } from "../../formats/quake/faces.ts";
import { type Luxels, luxelsOf, parseLit } from "../../formats/quake/lighting.ts";
import { parsePak } from "../../formats/quake/pak.ts";
import type { Level, LevelEntity } from "../../level/level.ts";
import { emptyTables, NONE } from "../../level/tables.ts";
import { chooseLevel } from "../choose-level.ts";
import { withGameKey } from "../game-key.ts";
import { MaterialSet } from "../materials/set.ts";
import { loadEntityAssets } from "../meshes/entity-assets.ts";
import type { LevelReader } from "../open.ts";
import { Search } from "../search.ts";
import { warnOfUnknownNames } from "../unknown-names.ts";
import { adoptGeometry } from "./geometry.ts";
import { adoptLight } from "./lightmaps.ts";
import { loadMaterials } from "./materials.ts";

export const bspReader: LevelReader = {
  async open(bytes, path, files, options, report) {
    const bsp = parseBsp(bytes, path);
    const source = readEntities(bsp, path, report);
    const entities = withGameKey(source.map((entity, index) => levelEntity(entity, index, bsp, path)));
    const owners: MapEntity[] = [];
    for (const [index, { model }] of entities.entries()) if (model !== NONE) owners[model] ??= source[index];

    report.progress("textures", 0);
    const search = new Search(files, path, { readyAssets: options.readyAssets });
    const set = new MaterialSet(path);
    const materials = await loadMaterials(bsp, owners, source[0], search, set, options, report);
    const { tables, stats, faces } = adoptGeometry(bsp, entities, materials.materialOf, path, report);
    materials.warnOfMissing();
    const stray = faces.find(({ texture }) => texture === MISSING_TEXTURE);
    if (stray) {
      const fault = `face ${stray.index} names a texture that is not among the level's ${bsp.textures.length}`;
      report.warn({ file: path }, `${fault}, so it and its like show as "${MISSING_TEXTURE.name}"`);
    }

    const game = await options.gameFor?.(entities);
    if (game) warnOfUnknownNames({ file: path, entities: source }, game, report);

    report.progress("meshes", 0);
    const bodies = await loadEntityAssets(entities, game, search, set, options, report);
    const unlit: Level = { ...emptyTables(), meshes: [], ...tables, entities, ...bodies, ...set.finish() };
    report.progress("light", 0);
    return { level: adoptLight(unlit, faces, bsp, findLuxels(bsp, search, report), report), stats };
  },
};

export const pakReader: LevelReader = {
  list: (bytes, path) => [...levelsIn(parsePak(bytes, path)).keys()],
  open(bytes, path, files, options, report) {
    const contents = parsePak(bytes, path);
    const wanted = options.map === undefined ? undefined : levelName(options.map);
    const inner = join(path, chooseLevel(levelsIn(contents), wanted, path)[1]);
    const all: Files = withArchive(files, path, contents);
    return bspReader.open(readRequired(all, inner), inner, all, options, report);
  },
};

function levelName(path: string): string {
  return path.replace(/^maps[/\\]|\.bsp$/gi, "");
}

/** The path of each by its name. Those called `b_...` are Quake's boxes of ammunition and health. */
function levelsIn(contents: ReadonlyMap<string, Uint8Array>): Map<string, string> {
  const paths = [...contents.keys()].filter((path) => /^(?!maps\/b_|\/|.*\.\.\/).*\.bsp$/.test(path));
  return new Map(paths.sort().map((path) => [levelName(path), path]));
}

/** Lines are those of the entity lump. */
function readEntities({ entityText }: Bsp, path: string, report: Reporter): readonly MapEntity[] {
  try {
    return parseMap(entityText, path, report).entities;
  } catch (error) {
    throw error instanceof InputError
      ? damagedFile(path, `on line ${error.place.line} of its entities, ${error.reason.split(";")[0]}`)
      : error;
  }
}

function levelEntity({ keys, line }: MapEntity, index: number, { models }: Bsp, path: string): LevelEntity {
  const number = /^\*(\d+)$/.exec(keys.get("model") ?? "")?.[1];
  const model = index === 0 ? 0 : Number(number) || NONE;
  if (model >= models.length) throw damagedFile(path, `an entity names model ${model}, but there are ${models.length}`);
  return { keys: Object.fromEntries(keys), model, line };
}

/** A .lit file that does not fit is left out, as Quake's engines do. */
function findLuxels({ lighting, bspx }: Bsp, search: Search, report: Reporter): Luxels {
  const own = luxelsOf(lighting, bspx);
  const { mapPath, files } = search;
  const file = search.find(dirname(mapPath), `${basename(mapPath, extname(mapPath))}.lit`);
  try {
    return file === undefined ? own : parseLit(readRequired(files, file), file, own.values.length / own.channels);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    report.warn(error.place, `the light stays ${own.channels === 1 ? "grey" : "the level's own"}: ${error.reason}`);
    return own;
  }
}

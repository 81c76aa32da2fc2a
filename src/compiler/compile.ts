// The compiler, as the list of its stages. It touches nothing but `files`, so it runs under Node and in a browser.
import type { Reporter } from "../formats/diagnostics.ts";
import { type Files, readRequired } from "../formats/files.ts";
import { parseMap } from "../formats/map/parse.ts";
import type { MapSource } from "../formats/map/source.ts";
import type { Level } from "../level/level.ts";
import { emptyTables } from "../level/tables.ts";
import { checkEntities } from "./entity-checks.ts";
import { buildGeometry, type TreeFigures } from "./geometry/build.ts";
import { MaterialSet } from "./materials/set.ts";
import { SideMaterials } from "./materials/sides.ts";
import { loadFigures } from "./meshes/figures.ts";
import type { CompileOptions } from "./options.ts";
import { Search } from "./search.ts";
import { openTextures } from "./textures/library.ts";

export interface Compiled {
  readonly level: Level;
  readonly figures: TreeFigures;
}

/** Textures are sought in the folders above `path`, so it should be absolute. Throws InputError. */
export async function compileMap(path: string, files: Files, options: CompileOptions, report: Reporter) {
  report.progress("parse", 0);
  return compileSource(parseMap(readRequired(files, path), path, report), files, options, report);
}

export async function compileSource(
  source: MapSource,
  files: Files,
  options: CompileOptions,
  report: Reporter,
): Promise<Compiled> {
  const search = new Search(files, source.file);
  const materials = new MaterialSet(source.file);

  report.progress("textures", 0);
  const sides = await SideMaterials.load(source, openTextures(source, search, options, report), materials, report);
  const { tables, entities, figures } = buildGeometry(source, sides, options, report);
  sides.warnOfMissing(report);
  checkEntities(source, report);

  report.progress("meshes", 0);
  const bodies = await loadFigures(entities, search, materials, options, report);
  const level: Level = { ...emptyTables(), meshes: [], ...tables, entities, ...bodies, ...materials.finish() };
  return { level, figures };
}

// Brings a map down to entities and brushes, which is all that the later stages know.
import { type Place, type Reporter, relocated, relocating } from "../formats/diagnostics.ts";
import type { MapSource } from "../formats/map/source.ts";
import type { Level } from "../level/level.ts";
import type { Search } from "./search.ts";

/** Expands prefabs and tessellates patches. Use the result only inside `atWrittenPlaces`. */
export async function flattenMap(map: MapSource, search: Search, report: Reporter): Promise<MapSource> {
  const hasPrefabs = map.entities.some(({ keys }) => keys.get("classname") === "misc_external_map");
  const source = hasPrefabs ? (await import("./prefabs/expand.ts")).expandPrefabs(map, search, report) : map;
  if (!source.entities.some(({ patches }) => patches?.length)) return source;
  const { tessellatePatches } = await import("./geometry/patches.ts");
  return atWrittenPlaces(source, report, async (placed) => tessellatePatches(source, placed));
}

/** Runs stages on a flattened map, and moves their messages from its lines to those of the prefabs' own files. */
export function atWrittenPlaces<Result>(
  { file, locate }: MapSource,
  report: Reporter,
  stages: (report: Reporter) => Promise<Result>,
): Promise<Result> {
  if (!locate) return stages(report);
  const move = (place: Place) => (place.file === file && place.line !== undefined ? locate(place.line) : place);
  return stages(relocating(report, move)).catch((error) => {
    throw relocated(error, move);
  });
}

/** A level keeps one line for each entity, so an entity from a prefab gets that of its instance in the map. */
export function withMapLines(level: Level, { locate }: MapSource): Level {
  if (!locate) return level;
  const entities = level.entities.map((entity) => ({
    ...entity,
    line: locate(entity.line).via?.at(-1)?.line ?? entity.line,
  }));
  return { ...level, entities };
}

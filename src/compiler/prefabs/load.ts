// Finds and parses the prefabs that a map places, and theirs in turn. Each file is read once, and what it would expand
// to is counted before anything is copied, so a runaway expansion costs no more than reading its files.
import { basename, dirname, isAbsolute, join, normalize } from "pathe";
import { InputError, type Place, type Reporter, relocated, relocating } from "../../formats/diagnostics.ts";
import { readRequired } from "../../formats/files.ts";
import { MAX_BRUSHES, MAX_ENTITIES, MAX_SIDES, parseMap } from "../../formats/map/parse.ts";
import type { MapEntity, MapSource } from "../../formats/map/source.ts";
import { quote } from "../../formats/text.ts";
import { classOf } from "../geometry/keys.ts";
import type { Search } from "../search.ts";

export const MAX_NESTING = 16;
const LIMITS = { brushes: MAX_BRUSHES, "brush sides": MAX_SIDES, entities: MAX_ENTITIES, keys: 16 * MAX_ENTITIES };
type Size = Record<keyof typeof LIMITS, number>;
const COUNTED = Object.keys(LIMITS) as (keyof Size)[];

export interface Prefab {
  readonly source: MapSource;
  /** The prefab that each of its `misc_external_map` entities places, where that was found. */
  readonly instances: ReadonlyMap<MapEntity, Prefab>;
  /** With all its instances expanded. */
  readonly size: Size;
  /** Its file, then those of its deepest prefabs, one inside another. */
  readonly deepest: readonly string[];
}

export function isInstance(entity: MapEntity): boolean {
  return classOf(entity) === "misc_external_map";
}

export function loadPrefabs(map: MapSource, search: Search, report: Reporter): Prefab {
  const loaded = new Map<string, Prefab>();

  /** `chain` is the files from the map down to this one, and `via` the places where each includes the next. */
  const load = (source: MapSource, chain: readonly string[], via: readonly Place[]): Prefab => {
    const instances = new Map<MapEntity, Prefab>();
    const size = sizeOf(source);
    let deepest: readonly string[] = [];
    for (const entity of source.entities.filter(isInstance)) {
      const place = { file: source.file, line: entity.keyLines.get("_external_map") ?? entity.line, via };
      const found = findPrefab(entity, place, search, report);
      if (!found) continue;
      const refuse = (fault: string, below: readonly string[], remedy: string) => {
        const files = [...chain, ...below].map((file) => basename(file)).join(" > ");
        return new InputError({ file: place.file, line: place.line }, `${fault}: ${files}; ${remedy}`);
      };
      const tooDeep = (below: readonly string[]) =>
        refuse(`prefabs are nested more than ${MAX_NESTING} deep`, below, "place them more directly");
      if (chain.includes(found)) throw refuse("a prefab includes itself", [found], "remove one of these instances");
      if (chain.length > MAX_NESTING) throw tooDeep([found]);

      const inside = [{ file: source.file, line: entity.line }, ...via];
      const prefab = loaded.get(found) ?? load(parsePrefab(found, inside, search, report), [...chain, found], inside);
      loaded.set(found, prefab);
      instances.set(entity, prefab);
      if (chain.length + prefab.deepest.length > MAX_NESTING + 1) throw tooDeep(prefab.deepest);
      if (prefab.deepest.length > deepest.length) deepest = prefab.deepest;
      for (const things of COUNTED) {
        size[things] += prefab.size[things];
        if (size[things] <= LIMITS[things]) continue;
        throw refuse(`the prefabs expand to more than ${LIMITS[things]} ${things}`, prefab.deepest, "place fewer");
      }
    }
    return { source, instances, size, deepest: [source.file, ...deepest] };
  };
  return load(map, [map.file], []);
}

/** From the folder of the map that places it; or, as paths are often written from the game's folder, from one above. */
function findPrefab(instance: MapEntity, place: Place, search: Search, report: Reporter): string | undefined {
  const written = instance.keys.get("_external_map");
  if (!written) {
    report.warn(place, 'this misc_external_map is left out, as it has no "_external_map"; name a .map file there');
    return undefined;
  }
  const path = normalize(written) + (/\.map$/i.test(written) ? "" : ".map");
  const folder = dirname(place.file);
  const exact = isAbsolute(path) ? path : join(folder, path);
  // Asking for the file itself also tells a watcher to rebuild once it appears.
  if (search.files.read(exact)) return exact;
  // Files that are dropped on a page one by one lose their folders, and a path may be from another machine.
  const namesake = search.findIn([join(folder, "prefabs"), folder], basename(path));
  const found = search.findIn([folder, ...search.ancestors], path) ?? (namesake === place.file ? undefined : namesake);
  if (!found) report.warn(place, `the prefab ${quote(written)} was not found, so it is left out; mend the path`);
  return found;
}

function parsePrefab(file: string, via: readonly Place[], search: Search, report: Reporter): MapSource {
  const move = (place: Place) => ({ ...place, via });
  try {
    return parseMap(readRequired(search.files, file), file, relocating(report, move));
  } catch (error) {
    throw relocated(error, move);
  }
}

function sizeOf({ entities }: MapSource): Size {
  const size = { brushes: 0, "brush sides": 0, entities: entities.length, keys: 0 };
  for (const { keys, brushes, patches = [] } of entities) {
    size.keys += keys.size;
    size.brushes += brushes.length + patches.length;
    for (const { sides } of brushes) size["brush sides"] += sides.length;
    for (const { columns } of patches) size["brush sides"] += columns.length * columns[0].length;
  }
  return size;
}

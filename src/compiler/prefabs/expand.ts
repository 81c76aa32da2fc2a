// Replaces each `misc_external_map` by a copy of its prefab, innermost first. The later stages see one plain map.
//
// They name a place in it by a line number alone. So that a message can still give the prefab's file and the instance,
// the lines of copy n are numbered from n * LINES_PER_COPY, and the source's `locate` undoes that.
import { basename, dirname, extname, relative } from "pathe";
import type { Place, Reporter } from "../../formats/diagnostics.ts";
import type { MapEntity, MapSource } from "../../formats/map/source.ts";
import { MAX_TEXT_BYTES, parseDecimal, quote } from "../../formats/text.ts";
import { classOf, GEOMETRY_KEYS, integerKey, isDetail, joinsWorld } from "../geometry/keys.ts";
import type { Search } from "../search.ts";
import { wadsOf } from "../textures/wads.ts";
import { isInstance, loadPrefabs, type Prefab } from "./load.ts";
import { keepTrainsOnTrack } from "./trains.ts";
import { type Placement, Transform } from "./transform.ts";

/** No file has more lines than bytes. */
const LINES_PER_COPY = MAX_TEXT_BYTES + 1;
const MAX_SCALE = 10_000;
const NAME_KEY = /^targetname\d*$/;
/** Keys that hold a name: those of Quake and its mods, and those of Doom's machinery. */
const REFERENCE_KEY = /target|^(floor|ceiling|destination|switch|back|focus)$/;

export function expandPrefabs(map: MapSource, search: Search, report: Reporter): MapSource {
  const root = loadPrefabs(map, search, report);
  const expander = new Expander(map.file, report);
  const [world, ...others] = expander.expand(root, map.entities);
  return { file: map.file, entities: [withWads(world, expander.used, search), ...others], locate: expander.locate };
}

class Expander {
  readonly used = new Set<MapSource>();
  /** Copy 0 is the map itself. */
  private readonly copies: { readonly file: string; readonly via?: readonly Place[] }[];

  constructor(
    file: string,
    private readonly report: Reporter,
  ) {
    this.copies = [{ file }];
  }

  readonly locate = (line: number): Place => {
    return { ...this.copies[Math.floor(line / LINES_PER_COPY)], line: line % LINES_PER_COPY };
  };

  /** `entities` are those of the prefab, or their copies. The result is in the prefab's own coordinates and names. */
  expand({ source, instances }: Prefab, entities: readonly MapEntity[]): MapEntity[] {
    // What the instances bring comes last, so that a map's own player start is the first.
    const own: MapEntity[] = [];
    const brought: MapEntity[][] = [];
    entities.forEach((entity, index) => {
      const prefab = instances.get(source.entities[index]);
      if (prefab) {
        const { body, rest } = this.instantiate(entity, prefab, brought.length + 1);
        if (body) own.push(body);
        brought.push(rest);
      } else if (!isInstance(entity)) own.push(entity);
    });
    return own.concat(brought.flat());
  }

  /** `body` is the entity that the instance itself turns into. */
  private instantiate(instance: MapEntity, prefab: Prefab, number: number): { body?: MapEntity; rest: MapEntity[] } {
    const { file } = prefab.source;
    const { via = [], ...place } = this.locate(instance.line);
    const firstLine = LINES_PER_COPY * (this.copies.push({ file, via: [place, ...via] }) - 1);
    this.used.add(prefab.source);
    if (hasGeometry(instance))
      this.warn(instance, "", "the brushes of this misc_external_map are left out; ungroup them");

    const inside = this.expand(
      prefab,
      prefab.source.entities.map((entity) => copyOf(entity, firstLine)),
    );
    const name = instance.keys.get("_external_map_name") || `${basename(file, extname(file))}#${number}`;
    const transform = new Transform(this.placementOf(instance));
    const isOmitted = (entity: MapEntity) => hasGeometry(entity) && integerKey(entity, "_omitbrushes");
    const renamed = this.rename(inside, instance, name).filter((entity) => !isOmitted(entity));
    const placed = keepTrainsOnTrack(
      renamed,
      renamed.map((entity) => transform.entity(entity)),
      transform,
    );

    const classname = instance.keys.get("_external_map_classname")?.toLowerCase() || "func_group";
    const keys = new Map([...instance.keys].filter(([key]) => isBodyKey(key))).set("classname", classname);
    const isWorld = joinsWorld({ ...instance, keys });
    // An editor's rotate tool writes these, which a door reads as its direction but the world does not read at all.
    for (const key of ["angle", "angles"].filter((key) => isWorld && /[1-9]/.test(keys.get(key) ?? ""))) {
      this.warn(instance, key, `"${key}" does not turn a prefab; rename the key to _external_map_${key}`);
    }
    const takesEntities = integerKey(instance, "_external_map_entities") !== 0;
    // Groups and detail stay apart in the world, where they keep their own keys.
    const joinsBody = (entity: MapEntity) =>
      !takesEntities || classOf(entity) === "worldspawn" || (!isWorld && joinsWorld(entity));
    const parts = placed.filter(joinsBody);
    const body = {
      ...instance,
      keys: classname === "worldspawn" ? keys.set("classname", "func_group") : keys,
      brushes: parts.flatMap(({ brushes }) => brushes),
      patches: parts.flatMap(({ patches }) => patches ?? []),
    };
    const rest = placed.filter((entity) => !joinsBody(entity));
    if (!hasGeometry(body) && rest.length === 0) this.warn(instance, "_external_map", "this prefab brings nothing");
    return {
      body: hasGeometry(body) ? body : undefined,
      rest: rest.map((entity) => (joinsWorld(entity) ? inheriting(entity, body) : entity)),
    };
  }

  /**
   * Gives the names that the prefab defines to this instance alone, and applies the instance's overrides. A name that
   * the prefab uses but does not define is left to mean something outside it.
   */
  private rename(entities: readonly MapEntity[], instance: MapEntity, prefix: string): MapEntity[] {
    const overrides = [...instance.keys]
      .filter(([key]) => key.includes("."))
      .map(([written, value]) => {
        const dot = written.lastIndexOf(".");
        return { written, subject: written.slice(0, dot), key: written.slice(dot + 1), value };
      });
    const isSubject = (subject: string, { keys }: MapEntity) =>
      subject === keys.get("classname") || subject === keys.get("targetname")?.toLowerCase();
    for (const { written, subject } of overrides) {
      if (entities.some((entity) => isSubject(subject, entity))) continue;
      const fault = `nothing in the prefab has the name or class ${quote(subject)}`;
      this.warn(instance, written, `${quote(written)} overrides nothing, as ${fault}; mend the key`);
    }

    const names = new Map<string, string>();
    for (const entity of entities) {
      const chosen = overrides.findLast(({ subject, key }) => key === "targetname" && isSubject(subject, entity));
      for (const [key, name] of entity.keys) {
        if (!NAME_KEY.test(key) || name === "") continue;
        if (key === "targetname" && chosen?.value) names.set(name, chosen.value);
        else if (!names.has(name) && !name.startsWith("@")) names.set(name, `${prefix}.${name}`);
      }
    }
    return entities.map((entity) => {
      const [keys, keyLines] = [new Map(entity.keys), new Map(entity.keyLines)];
      for (const [key, value] of keys) {
        if (REFERENCE_KEY.test(key)) keys.set(key, names.get(value) ?? value);
        else if (key === "stops")
          keys.set(
            key,
            value.replace(/\S+/g, (word) => names.get(word) ?? word),
          );
      }
      for (const { written, subject, key, value } of overrides) {
        if (!isSubject(subject, entity)) continue;
        if (value !== "") keys.set(key, key === "classname" ? value.toLowerCase() : value);
        else if (key !== "classname") keys.delete(key);
        keyLines.set(key, instance.keyLines.get(written) ?? instance.line);
      }
      return { ...entity, keys, keyLines };
    });
  }

  private placementOf(instance: MapEntity): Placement {
    /** Empty where the key is absent or wrong. */
    const read = (key: string, counts: readonly number[], wanted: string, limit: number) => {
      const values = (instance.keys.get(key)?.match(/\S+/g) ?? []).map(parseDecimal);
      if (
        values.length === 0 ||
        (counts.includes(values.length) && values.every((value) => Math.abs(value) <= limit))
      ) {
        return values;
      }
      this.warn(instance, key, `"${key}" should be ${wanted}, so it is ignored; mend it`);
      return [];
    };
    const [x = 0, y = 0, z = 0] = read("origin", [3], "three numbers", Infinity);
    const angles = read("_external_map_angles", [3], "pitch, yaw and roll", Infinity);
    const [yaw = 0] = read("_external_map_angle", [1], "a number", Infinity);
    const factors = read("_external_map_scale", [1, 3], `one or three numbers of up to ${MAX_SCALE}`, MAX_SCALE);
    const isFlat = factors.some((factor) => Math.abs(factor) < 1 / MAX_SCALE);
    // As in ericw-tools, a lone 0 means that no scale is set.
    if (isFlat && `${factors}` !== "0") this.warn(instance, "_external_map_scale", "a scale of 0 is ignored; mend it");
    const [sizeX = 1, sizeY = sizeX, sizeZ = sizeX] = isFlat ? [] : factors;
    return {
      origin: [x, y, z],
      angles: angles.some(Boolean) ? [angles[0], angles[1], angles[2]] : [0, yaw, 0],
      scale: [sizeX, sizeY, sizeZ],
    };
  }

  private warn(entity: MapEntity, key: string, message: string): void {
    this.report.warn(this.locate(entity.keyLines.get(key) ?? entity.line), message);
  }
}

function hasGeometry({ brushes, patches = [] }: MapEntity): boolean {
  return brushes.length + patches.length > 0;
}

function isBodyKey(key: string): boolean {
  return key !== "origin" && !key.includes(".") && !(key in GEOMETRY_KEYS.misc_external_map);
}

/** TrenchBroom's keys are dropped, since the numbers of its layers and groups mean something only in their own file. */
function copyOf(entity: MapEntity, firstLine: number): MapEntity {
  const shifted = <Item extends { readonly line: number }>(item: Item) => ({ ...item, line: firstLine + item.line });
  return {
    ...shifted(entity),
    keys: new Map([...entity.keys].filter(([key]) => !key.startsWith("_tb_"))),
    keyLines: new Map([...entity.keyLines].map(([key, line]) => [key, firstLine + line])),
    brushes: entity.brushes.map((brush) => ({ ...shifted(brush), sides: brush.sides.map(shifted) })),
    patches: entity.patches?.map(shifted),
  };
}

/** A group or detail in a prefab takes the instance's compiler keys, such as `_phong`, unless it has its own. */
function inheriting(entity: MapEntity, body: MapEntity): MapEntity {
  const settings = new Map([...body.keys].filter(([key]) => key.startsWith("_") && !key.startsWith("_tb_")));
  const keys = new Map([...settings, ...entity.keys]);
  // Plain detail in an instance that is illusionary, say, is illusionary too.
  if (isDetail(body) && (!isDetail(entity) || classOf(entity) === "func_detail")) keys.set("classname", classOf(body));
  return { ...entity, keys, keyLines: new Map([...body.keyLines, ...entity.keyLines]) };
}

/** Adds the WADs that only prefabs name. They go first, so that the map's own win where both have a texture. */
function withWads(world: MapEntity, prefabs: Iterable<MapSource>, search: Search): MapEntity {
  const nameOf = (path: string) => basename(path).toLowerCase();
  const own = wadsOf(world);
  const known = new Set(own.map(nameOf));
  const added: string[] = [];
  for (const { file, entities } of prefabs) {
    for (const written of wadsOf(entities[0]).filter((wad) => !known.has(nameOf(wad)))) {
      known.add(nameOf(written));
      const found = search.find(dirname(file), written);
      added.push(found ? relative(search.ancestors[0], found) : written);
    }
  }
  return added.length === 0 ? world : { ...world, keys: new Map(world.keys).set("wad", [...added, ...own].join(";")) };
}

// Classes and keys that only the compiler reads, described as the game's are so that the editor can offer them.
// docs/lighting.md and docs/materials.md give their full meanings.
import { GEOMETRY_CLASSES, GEOMETRY_KEYS, type GeometryKey } from "../../src/compiler/geometry/keys.ts";
import { LIGHT_KEYS as BAKED, type LightKey } from "../../src/compiler/light/keys.ts";
import { MATERIAL_KEYS } from "../../src/compiler/materials/conventions.ts";
import { defineEntity, type EntityType } from "../../src/game/entity-type.ts";
import { type Key, textKey } from "../../src/game/keys.ts";

export type Keys = Readonly<Record<string, Key>>;

/** For a key whose absence means something that no value does. */
const optional = (description: string) => textKey("", description);
function offered(keys: Readonly<Record<string, LightKey>>, leftOut: readonly string[] = []): Keys {
  const wanted = Object.entries(keys).filter(([name, { isIgnored }]) => !isIgnored && !leftOut.includes(name));
  return Object.fromEntries(wanted.map(([name, key]) => [name, { ...optional(key.description), ...key }]));
}

function described(keys: Readonly<Record<string, GeometryKey>>): Keys {
  const entries = Object.entries(keys).map(([name, { type, description, default: fallback = "" }]) => {
    const key = textKey(fallback, description, type === "flag" ? "number" : type);
    return [name, type === "flag" && fallback ? { ...key, choices: { 0: "off", 1: "on" } } : key];
  });
  return Object.fromEntries(entries);
}

const { _lmscale: _, ...SHAPING_KEYS } = described(GEOMETRY_KEYS.brush);

export const WORLD_KEYS: Keys = { ...described(MATERIAL_KEYS), ...offered(BAKED.worldspawn) };

/** The game describes the usual ones. */
export const LIGHT_KEYS = offered(
  BAKED.light,
  "origin light _color wait delay style target mangle angle _softangle _anglescale _surface".split(" "),
);

/** For all brushes that are seen, other than the worldspawn's own. */
export const BRUSH_KEYS = { ...SHAPING_KEYS, ...offered(BAKED.brush) };

/** For those of them that are entities of the game. */
export const MODEL_KEYS = offered(BAKED.model);

/** For an entity whose mesh the author chooses. */
export const MESH_KEYS = offered(BAKED.mesh);

export const COMPILER_TYPES: readonly EntityType[] = [...GEOMETRY_CLASSES]
  .filter(([, { brushes }]) => brushes !== "ignored")
  .map(([classname, { brushes, description }]) => {
    const keys = classname === "misc_external_map" ? described(GEOMETRY_KEYS.misc_external_map) : {};
    return defineEntity({ classname, description, brush: brushes !== "none", color: [160, 160, 160], keys });
  });

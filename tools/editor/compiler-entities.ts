// Classes and keys that only the compiler reads, described as the game's are so that the editor can offer them.
// docs/lighting.md and docs/materials.md give their full meanings.
import { LIGHT_KEYS as BAKED, type LightKey } from "../../src/compiler/light/keys.ts";
import { defineEntity, type EntityType } from "../../src/game/entity-type.ts";
import { type Key, numberKey, textKey } from "../../src/game/keys.ts";

export type Keys = Readonly<Record<string, Key>>;

/** For a key whose absence means something that no value does. */
const optional = (description: string) => textKey("", description);
function offered(keys: Readonly<Record<string, LightKey>>, leftOut: readonly string[] = []): Keys {
  const wanted = Object.entries(keys).filter(([name, { isIgnored }]) => !isIgnored && !leftOut.includes(name));
  return Object.fromEntries(wanted.map(([name, key]) => [name, { ...optional(key.description), ...key }]));
}

const MATERIAL_KEYS: Keys = {
  wad: textKey("", "WAD files of textures, parted by semicolons"),
  sky: textKey("", "The name of a sky box's six images"),
  _wateralpha: numberKey(1, "The opacity of water, and of other liquids unless they have their own"),
  _slimealpha: optional("The opacity of slime"),
  _lavaalpha: optional("The opacity of lava"),
  _telealpha: optional("The opacity of teleporters"),
};

export const WORLD_KEYS: Keys = { ...MATERIAL_KEYS, ...offered(BAKED.worldspawn) };

/** The game describes the usual ones. */
export const LIGHT_KEYS = offered(
  BAKED.light,
  "origin light _color wait delay style target mangle angle _softangle _anglescale _surface".split(" "),
);

/** For all brushes that are seen, other than the worldspawn's own. */
export const BRUSH_KEYS = offered(BAKED.brush);

/** For those of them that are entities of the game. */
export const MODEL_KEYS = offered(BAKED.model);

const joinsWorld = (classname: string, description: string) =>
  defineEntity({ classname, description, brush: true, color: [160, 160, 160] });

export const COMPILER_TYPES: readonly EntityType[] = [
  joinsWorld("func_group", "World brushes that are selected together."),
  joinsWorld("func_detail", "World brushes that make no cells or portals, and do not seal the map."),
  joinsWorld("func_detail_wall", "The same as func_detail."),
  joinsWorld("func_detail_fence", "Detail that hides no other face."),
  joinsWorld("func_detail_illusionary", "Detail that can be walked through."),
];

// Classes and keys that only the compiler reads, described as the game's are so that the editor can offer them.
import { defineEntity, type EntityType } from "../../src/game/entity-type.ts";
import { choiceKey, colorKey, type Key, numberKey, textKey } from "../../src/game/keys.ts";

const SWITCH = { 0: "off", 1: "on" };

export const COMPILER_WORLD_KEYS: Record<string, Key> = {
  wad: textKey("", "WAD files of textures, parted by semicolons"),
  sky: textKey("", "The name of a sky box's six images"),
  _wateralpha: numberKey(1, "The opacity of water, and of other liquids unless they have their own"),
  _slimealpha: textKey("", "The opacity of slime"),
  _lavaalpha: textKey("", "The opacity of lava"),
  _telealpha: textKey("", "The opacity of teleporters"),
  _minlight: numberKey(0, "The least light anywhere"),
  _minlight_color: colorKey("255 255 255", "Its colour"),
  _sunlight: numberKey(0, "The brightness of the sun, which shines from sky faces"),
  _sun_mangle: textKey("0 -90 0", "The way sunlight travels: yaw, pitch (-90 is down) and roll"),
  _sunlight_color: colorKey("255 255 255", "The sun's colour"),
  _sunlight_penumbra: numberKey(0, "Degrees by which the sun's shadows are softened"),
  _sunlight2: numberKey(0, "The brightness of the whole sky"),
  _sunlight2_color: colorKey("255 255 255", "The sky's colour"),
  _dirt: choiceKey(0, "Ambient occlusion", SWITCH),
  _bounce: numberKey(0, "How many times light bounces"),
  _range: numberKey(0.5, "Scales all light"),
  _dist: numberKey(1, "Multiplies the distance of every light"),
};

const SURFACE_KEYS: Record<string, Key> = {
  _phong: choiceKey(0, "Smooth light across its edges", SWITCH),
  _minlight: numberKey(0, "The least light on it"),
};

/** For every brush entity of the game that is seen. */
export const COMPILER_MODEL_KEYS: Record<string, Key> = {
  alpha: numberKey(1, "Its opacity"),
  _shadow: choiceKey(0, "Casts shadows", SWITCH),
  ...SURFACE_KEYS,
};

const joinsWorld = (classname: string, description: string) =>
  defineEntity({ classname, description, brush: true, color: [160, 160, 160], keys: SURFACE_KEYS });

export const COMPILER_TYPES: readonly EntityType[] = [
  joinsWorld("func_group", "World brushes that are selected together."),
  joinsWorld("func_detail", "World brushes that make no cells or portals, and do not seal the map."),
  joinsWorld("func_detail_wall", "The same as func_detail."),
  joinsWorld("func_detail_fence", "Detail that hides no other face."),
  joinsWorld("func_detail_illusionary", "Detail that can be walked through."),
];

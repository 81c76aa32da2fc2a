// Classes and keys that only the compiler reads, described as the game's are so that the editor can offer them.
// docs/lighting.md and docs/materials.md give their full meanings.
import { defineEntity, type EntityType } from "../../src/game/entity-type.ts";
import { choiceKey, colorKey, type Key, numberKey, textKey, vectorKey } from "../../src/game/keys.ts";

export type Keys = Readonly<Record<string, Key>>;

const onOrOff = (description: string) => choiceKey(0, description, { 0: "off", 1: "on" });
const override = (description: string) => choiceKey(0, description, { 0: "as usual", 1: "on", [-1]: "off" });
/** For a key whose absence means something that no value does. */
const optional = (description: string) => textKey("", description);
const whiteUnlessSet = (description: string) => colorKey("255 255 255", description);
const direction = (description: string) => ({ ...vectorKey(description), fallback: "0 -90 0" });

const PHONG_KEYS: Keys = {
  _phong: onOrOff("Smooth light across its edges"),
  _phong_angle: numberKey(0, "Smooth only the joints of up to this many degrees"),
  _phong_angle_concave: numberKey(0, "Another angle for hollow joints"),
  _phong_group: numberKey(0, "Smooth only with brushes of the same group"),
};

const MATERIAL_KEYS: Keys = {
  wad: textKey("", "WAD files of textures, parted by semicolons"),
  sky: textKey("", "The name of a sky box's six images"),
  _wateralpha: numberKey(1, "The opacity of water, and of other liquids unless they have their own"),
  _slimealpha: optional("The opacity of slime"),
  _lavaalpha: optional("The opacity of lava"),
  _telealpha: optional("The opacity of teleporters"),
};

const SKY_KEYS: Keys = {
  _sunlight: numberKey(0, "The brightness of the sun, which shines from sky faces"),
  _sunlight_color: whiteUnlessSet("The sun's colour"),
  _sun_mangle: direction("The way sunlight travels: yaw, pitch (-90 is down) and roll"),
  _sunlight_penumbra: numberKey(0, "Degrees by which the shadows of suns are softened"),
  _sun2: numberKey(0, "The brightness of a second sun"),
  _sun2_color: whiteUnlessSet("The second sun's colour"),
  _sun2_mangle: direction("The way the second sun's light travels"),
  _sunlight2: numberKey(0, "The brightness of the sky above the horizon"),
  _sunlight2_color: whiteUnlessSet("The colour of the sky above the horizon"),
  _sunlight3: numberKey(0, "The brightness of the sky below the horizon"),
  _sunlight3_color: whiteUnlessSet("The colour of the sky below the horizon"),
  _sunlight_dirt: override("Dirt for the suns"),
  _sunlight2_dirt: override("Dirt for the rest of the sky"),
};

export const WORLD_KEYS: Keys = {
  ...MATERIAL_KEYS,
  ...SKY_KEYS,
  _minlight: numberKey(0, "The least light anywhere"),
  _minlight_color: whiteUnlessSet("The colour of the least light"),
  _maxlight: optional("The most light anywhere"),
  _range: numberKey(0.5, "Multiplies all light"),
  _gamma: numberKey(1, "Above 1, brightens dark places"),
  _dist: numberKey(1, "Multiplies the distance of every light"),
  _anglescale: numberKey(0.5, "How much it matters that a surface faces the light"),
  _spotlightautofalloff: onOrOff("A linear spotlight ends at twice the distance to its target"),
  _dirt: onOrOff("Dirt: ambient occlusion, which darkens corners"),
  _minlight_dirt: override("Dirt for the least light"),
  _dirtdepth: numberKey(128, "Units within which a wall darkens"),
  _dirtscale: numberKey(1, "The strength of dirt"),
  _dirtgain: numberKey(1, "Below 1, dirt spreads further from corners"),
  _dirtangle: numberKey(88, "Degrees from the normal within which walls darken"),
  _bounce: numberKey(0, "How many times light bounces"),
  _bouncescale: numberKey(1, "Multiplies bounced light"),
  _bouncecolorscale: numberKey(0, "At 1, bounced light takes the hue of the textures"),
  _bouncestyled: optional("1: animated lights bounce too. 0: not even switchable ones do"),
  _world_units_per_luxel: numberKey(8, "The least units between samples of light"),
  _lightmap_scale: numberKey(16, "The least texels between samples of light"),
  ...PHONG_KEYS,
};

/** The game describes the usual ones. */
export const LIGHT_KEYS: Keys = {
  _falloff: optional("The distance at which a linear light ends"),
  _deviance: numberKey(0, "The radius of the light, for soft shadows"),
  _samples: numberKey(16, "How many lights make up one with a radius"),
  _dirt: override("Dirt for this light"),
  _dirtscale: optional("The strength of its dirt"),
  _dirtgain: optional("Below 1, its dirt spreads further from corners"),
  _bouncescale: numberKey(1, "How much of it bounces"),
  _light_channel_mask: numberKey(1, "It lights the brushes that share a channel with it"),
  _shadow_channel_mask: optional("It is stopped by the brushes that share one of these channels"),
  _nostaticlight: onOrOff("Leave it out of the baked light"),
  _surface_offset: numberKey(2, "Units from the face to each copy of a _surface light"),
  _surface_spotlight: onOrOff("Each copy is a spotlight along the face's normal"),
  _surflight_group: numberKey(0, "Copy it only over brushes of this group"),
  _sun: onOrOff("It is a sun, aimed by target or mangle"),
  _sunlight2: onOrOff("It is the sky above the horizon"),
  _sunlight3: onOrOff("It is the sky below the horizon"),
  deviance: numberKey(0, "Degrees by which a sun's shadows are softened"),
  _suntexture: textKey("", "The one sky texture that a sun shines through"),
};

/** For all brushes that are seen, other than the worldspawn's own. */
export const BRUSH_KEYS: Keys = {
  _shadow: override("Casts shadows. As usual, the world does and other entities do not"),
  _minlight: numberKey(0, "The least light on it"),
  _minlight_color: whiteUnlessSet("The colour of its least light"),
  _minlight_exclude: textKey("", "A texture that does not get its least light"),
  _minlight_exclude2: textKey("", "A second texture that does not"),
  _minlight_exclude3: textKey("", "A third texture that does not"),
  ...PHONG_KEYS,
  _dirt: choiceKey(0, "Dirt on it", { 0: "as the lights say", [-1]: "none" }),
  _bounce: choiceKey(0, "Light that it gives back", { 0: "as usual", [-1]: "none" }),
  _lightignore: onOrOff("It gets only the least light"),
  _light_twosided: optional("1 or 0: whether it is lit from behind too, as liquids are"),
  _object_channel_mask: numberKey(1, "The channels that it is lit by and casts shadows in"),
  _surflight_group: numberKey(0, "Its group, for _surface lights"),
  _world_units_per_luxel: optional("The least units between samples of light on it"),
};

/** For those of them that are entities of the game. */
export const MODEL_KEYS: Keys = {
  alpha: numberKey(1, "Its opacity"),
  _shadowself: onOrOff("Casts shadows on itself"),
  _shadowworldonly: onOrOff("Casts shadows on the world"),
};

const joinsWorld = (classname: string, description: string) =>
  defineEntity({ classname, description, brush: true, color: [160, 160, 160] });

export const COMPILER_TYPES: readonly EntityType[] = [
  joinsWorld("func_group", "World brushes that are selected together."),
  joinsWorld("func_detail", "World brushes that make no cells or portals, and do not seal the map."),
  joinsWorld("func_detail_wall", "The same as func_detail."),
  joinsWorld("func_detail_fence", "Detail that hides no other face."),
  joinsWorld("func_detail_illusionary", "Detail that can be walked through."),
];

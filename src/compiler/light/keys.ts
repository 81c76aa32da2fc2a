// Every key that the light stage knows. The reader takes its defaults, ranges and spellings from here, and so do the
// editor's definitions and the warnings for misspelt keys. docs/lighting.md gives the full meanings.

export interface LightKey {
  readonly type: "number" | "text" | "vector" | "color";
  /** The default, as it would be written in a map. It is empty where absence means something that no value does. */
  readonly fallback: string;
  readonly description: string;
  /** The values that mean something, with what each means. */
  readonly choices?: Readonly<Record<number, string>>;
  /** A number outside it is clamped, with a warning. */
  readonly range?: readonly [number, number];
  /** Other spellings. Any name may also be written with or without its leading underscore. */
  readonly aliases?: readonly string[];
  /** It is a key of ericw-tools that does nothing here. The description says why, and is the warning. */
  readonly isIgnored?: boolean;
}

/** No number in a map means anything beyond this, and products of such numbers still fit a float. */
export const LARGEST = 1e6;
const ALL_CHANNELS = 0xffff;

function number(fallback: number | "", min: number, max: number, description: string, ...aliases: string[]): LightKey {
  return { type: "number", fallback: String(fallback), description, range: [min, max], aliases };
}

function choice(choices: Record<number, string>, description: string, ...aliases: string[]): LightKey {
  return { type: "number", fallback: "0", description, choices, aliases };
}

const signed = (fallback: number | "", description: string, ...aliases: string[]) =>
  number(fallback, -LARGEST, LARGEST, description, ...aliases);
const onOrOff = (description: string, ...aliases: string[]) => choice({ 0: "off", 1: "on" }, description, ...aliases);
const override = (description: string) => choice({ 0: "as usual", 1: "on", [-1]: "off" }, description);
const text = (description: string): LightKey => ({ type: "text", fallback: "", description });
const color = (description: string, ...aliases: string[]): LightKey => ({
  type: "color",
  fallback: "255 255 255",
  description,
  aliases,
});
const direction = (fallback: string, description: string, ...aliases: string[]): LightKey => ({
  type: "vector",
  fallback,
  description,
  aliases,
});
const ignored = (reason: string, ...aliases: string[]): LightKey => ({ ...text(reason), aliases, isIgnored: true });

const NO_SKY_RADIOSITY = "a sky gives light only through _sunlight, _sunlight2 and _sunlight3";

/** The worldspawn's value serves for every brush entity that has none of its own. */
const INHERITED = {
  _minlight_color: color("The colour of the minimum light", "_mincolor"),
  _minlight_mottle: onOrOff("Adds blotches of up to 48 to the minimum light", "_minlightmottle"),
  _maxlight: number("", 0, LARGEST, "Half of the most light that a surface may have"),
  _phong: onOrOff("Smooths light across edges"),
  _phong_angle: number(0, 0, LARGEST, "Smooths the joints of up to this many degrees"),
  _litwater: number(1, -1, 1, "0 leaves liquids unlit", "_splitturb"),
  _world_units_per_luxel: number(8, 0.25, 4096, "The least units between samples of light"),
  _lightmap_scale: number(16, 1, 16384, "The least texels between samples of light"),
  _surflight_atten: number(1, 0.001, 1000, "Multiplies the distance of radiosity surface lights"),
  _surflight_minlight_scale: number(1, 0, 510, "A radiosity surface light is itself lit to this share of its light"),
};

/** On the worldspawn these speak for its own brushes alone. */
const OWN_FACES = {
  _minlight_exclude: text("A texture that gets no minimum light"),
  _minlight_exclude2: text("A second such texture"),
  _minlight_exclude3: text("A third such texture"),
  _phong_angle_concave: number(0, 0, LARGEST, "Another angle for concave joints"),
  _phong_group: signed(0, "Smooths only with brushes of the same group"),
  _lightignore: onOrOff("It gets only the minimum light"),
  _lightcolorscale: number(1, 0, 1, "The saturation of its light: 0 is grey"),
  _light_twosided: signed("", "1 or 0: whether it is lit from behind too, as liquids are"),
  _light_alpha: number("", 0, 1, "Below 1 it lets light through, and tints it by this much"),
  _object_channel_mask: number(1, 0, ALL_CHANNELS, "The channels that it is lit by and casts shadows in"),
  _surflight_group: signed(0, "Its group, for _surface lights"),
  _surflight_color: { ...color("The colour of its radiosity surface light"), fallback: "" },
  _surflight_rescale: signed(1, "0: its radiosity surface light fades to nothing at grazing angles, not to half"),
  _surflight_style: number("", 0, 254, "The style of its radiosity surface light"),
  _surflight_targetname: text("Its radiosity surface light is switched with the lights of this name"),
};

const WORLDSPAWN = {
  _sunlight: signed(0, "The brightness of the sun, which shines from sky faces", "_sun_light"),
  _sunlight_color: color("The sun's colour", "_sun_color"),
  _sun_mangle: direction(
    "0 -90 0",
    "The way sunlight travels: yaw, pitch (-90 is down) and roll",
    "_sunlight_mangle",
    "_sun_angle",
  ),
  _sunlight_penumbra: number(0, 0, 180, "Degrees by which the shadows of suns are softened"),
  _sun2: signed(0, "The brightness of a second sun"),
  _sun2_color: color("The second sun's colour"),
  _sun2_mangle: direction("0 -90 0", "The way the second sun's light travels"),
  _sunlight2: number(0, 0, LARGEST, "The brightness of the sky above the horizon"),
  _sunlight2_color: color("The colour of the sky above the horizon", "_sunlight_color2"),
  _sunlight3: number(0, 0, LARGEST, "The brightness of the sky below the horizon"),
  _sunlight3_color: color("The colour of the sky below the horizon", "_sunlight_color3"),
  _sunlight_dirt: override("Dirt for the suns"),
  _sunlight2_dirt: override("Dirt for the rest of the sky"),
  _minlight: number(0, 0, LARGEST, "The least light anywhere", "light"),
  _addmin: onOrOff("Minimum light is added, instead of being a floor"),
  _range: number(0.5, 0, 100, "Multiplies all light"),
  _gamma: number(1, 0.1, 10, "Above 1, brightens dark places"),
  _dist: number(1, 0.001, 1000, "Multiplies the distance of every light"),
  _anglescale: number(0.5, 0, 1, "How much it matters that a surface faces the light", "_anglesense"),
  _spotlightautofalloff: onOrOff("A linear spotlight ends a little past its target"),
  _dirt: onOrOff("Dirt: ambient occlusion, which darkens corners", "_dirty"),
  _minlight_dirt: signed("", "1 or 0: dirt for the minimum light"),
  _dirtdepth: number(128, 1, 4096, "Units within which a wall darkens"),
  _dirtscale: number(1, 0, 100, "The strength of dirt"),
  _dirtgain: number(1, 0.01, 100, "Below 1, dirt spreads further from corners"),
  _dirtangle: number(88, 1, 90, "Degrees from the normal within which walls darken"),
  _bounce: number(0, -1, 16, "How many times light bounces"),
  _bouncescale: number(1, 0, 100, "Multiplies the light at each bounce"),
  _bouncehue: number(0, 0, 1, "At 1, bounced light takes the hue of the textures"),
  _bouncestyled: onOrOff("Animated and switchable lights bounce too"),
  _surflight_radiosity: onOrOff("Every _surface light is a radiosity light"),
  _surflightscale: number(1, 0, 1000, "Multiplies radiosity surface lights"),
  ...INHERITED,
  ...OWN_FACES,
  _bouncecolorscale: ignored(
    "ericw-tools 2 does not apply it either; _bouncehue gives bounced light the hue of textures",
  ),
  _dirtmode: ignored("dirt always uses the same evenly spread rays"),
  _bouncelightsubdivision: ignored("light always bounces from patches 64 units wide"),
  _surflightsubdivision: ignored("radiosity surface lights are always about 64 units apart", "_choplight"),
  _surflightskyscale: ignored(NO_SKY_RADIOSITY),
  _surflightskydist: ignored(NO_SKY_RADIOSITY),
  _sky_surface: ignored(NO_SKY_RADIOSITY, "_sun_surface"),
  _compilerstyle_start: ignored("switchable styles are always numbered from 32"),
  _compilerstyle_max: ignored("switchable styles always go up to 254"),
};

const BRUSH = {
  _shadow: override(
    "Casts shadows. As usual the world does, except for func_detail_illusionary, and other entities do not",
  ),
  _minlight: number(0, -1, LARGEST, "The least light on it. -1 takes away even the world's"),
  _dirt: choice({ 0: "as the lights say", [-1]: "none" }, "Dirt on it"),
  _bounce: choice({ 0: "as usual", [-1]: "none" }, "Light that it bounces"),
  ...INHERITED,
  ...OWN_FACES,
};

const MODEL = {
  alpha: signed(1, "Its opacity"),
  _shadowself: onOrOff("Casts shadows on itself", "_selfshadow"),
  _shadowworldonly: onOrOff("Casts shadows on the world"),
  _switchableshadow: onOrOff("Casts a shadow that goes when it does"),
  _autominlight: choice(
    { 0: "faces hidden in walls", 1: "all faces", [-1]: "none" },
    "Which faces get a minimum light from their surroundings",
  ),
  _autominlight_target: text("The entity at which that light is taken, instead of its own centre"),
};

const LIGHT = {
  origin: direction("0 0 0", "Where it is"),
  light: signed(300, "Brightness; negative takes light away"),
  _color: color("Colour"),
  wait: signed(1, "Multiplies distance: above 1 it fades sooner"),
  delay: {
    ...choice({ ...["linear", "inverse", "inverse square", "none", "a minimum", "soft inverse square"] }, "Falloff"),
    range: [0, 5],
  } as LightKey,
  _falloff: number("", 0, LARGEST, "The distance at which a linear light ends"),
  style: number(0, 0, 254, "Animation"),
  target: text("Makes it a spotlight aimed at that entity"),
  mangle: direction("", "Makes it a spotlight: yaw, pitch (-90 is down) and roll"),
  angle: signed(40, "A spotlight's whole cone, in degrees"),
  _cone: number("", 0, 180, "Half of a spotlight's cone, in place of angle"),
  _softangle: number(0, 0, 360, "A spotlight's inner cone"),
  _anglescale: number("", -1, 1, "How much it matters that a surface faces the light", "_anglesense"),
  _deviance: number(0, 0, 4096, "Its radius, for soft shadows. A sun's is in degrees"),
  _samples: number(16, 0, 256, "How many lights make up one with a radius"),
  _dirt: override("Dirt for this light"),
  _dirtscale: number("", 0, 100, "The strength of its dirt"),
  _dirtgain: number("", 0, 100, "Below 1, its dirt spreads further from corners"),
  _dirt_off_radius: number("", 0, LARGEST, "It has no dirt within this distance"),
  _dirt_on_radius: number("", 0, LARGEST, "It has all of its dirt from this distance on"),
  _bouncescale: number(1, 0, 100, "How much of it bounces"),
  _bleed: onOrOff("It also lights faces from behind, where nothing is in the way"),
  _nonudge: onOrOff("It is not moved out of a wall"),
  _light_channel_mask: number(1, 0, ALL_CHANNELS, "It lights the brushes that share a channel with it"),
  _shadow_channel_mask: number("", 0, ALL_CHANNELS, "It is stopped by the brushes that share one of these channels"),
  _nostaticlight: onOrOff("Leaves it out of the baked light"),
  _switchableshadow_target: text("It gives no light, but switches the shadow of the brush entities of this name"),
  _surface: text("A texture to copy this light over"),
  _surface_offset: number(2, -4096, 4096, "Units from the face to each copy of a _surface light"),
  _surface_spotlight: onOrOff("Each copy is a spotlight along the face's normal"),
  _surface_radiosity: signed("", "1: the faces shine in proportion to their area, instead of getting copies"),
  _surflight_group: signed(0, "Only brushes of this group shine"),
  _surflight_atten: INHERITED._surflight_atten,
  _surflight_minlight_scale: INHERITED._surflight_minlight_scale,
  _surface_is_sky: ignored(NO_SKY_RADIOSITY),
  _project_texture: text("A texture of the map that it projects, like a slide"),
  _project_mangle: direction("", "The way that it projects, in place of mangle"),
  _project_fov: number(90, 1, 179, "Degrees across the longer side of the projected texture"),
  angles: direction("", "The way that it projects, if nothing else says: pitch, yaw and roll"),
  _sun: onOrOff("It is a sun, aimed by target or mangle"),
  _sunlight2: onOrOff("It is the sky above the horizon"),
  _sunlight3: onOrOff("It is the sky below the horizon"),
  _suntexture: text("The one sky texture that a sun shines through"),
};

const MESH = {
  _shadow: choice({ 0: "a moving one, with _moving_shadows", 1: "a baked one", [-1]: "none" }, "Its shadow"),
};

/**
 * By where they go: `brush` is any entity with brushes but the worldspawn, and `model` adds to it for those that do not
 * join the world. `light` is any class that starts with "light", and `mesh` any entity with a `mesh` key.
 */
export const LIGHT_KEYS = { worldspawn: WORLDSPAWN, brush: BRUSH, model: MODEL, light: LIGHT, mesh: MESH };
export type KeyScope = keyof typeof LIGHT_KEYS;
export type KeyName<Scope extends KeyScope> = keyof (typeof LIGHT_KEYS)[Scope] & string;

const bare = (name: string) => name.replace(/^_+/, "");

/** For each scope, the names of its keys by their bare spellings. */
const NAMES = new Map(
  Object.entries(LIGHT_KEYS).map(([scope, keys]) => {
    const spellings = Object.entries<LightKey>(keys).flatMap(([name, { aliases = [] }]) =>
      [name, ...aliases].map((spelling) => [bare(spelling), name] as const),
    );
    return [scope, new Map(spellings)];
  }),
);

/** The name in the table of a key as a map spells it, if the table has it. */
export function lightKeyName(scope: KeyScope, spelling: string): string | undefined {
  return NAMES.get(scope)?.get(bare(spelling));
}

/** The table lists the first three of these, and there may be nine. */
export const MINLIGHT_EXCLUDE = /^_minlight_exclude[1-9]?$/;

export function isLightKey(scope: KeyScope, spelling: string): boolean {
  const name = lightKeyName(scope, MINLIGHT_EXCLUDE.test(spelling) ? "_minlight_exclude" : spelling);
  return name !== undefined;
}

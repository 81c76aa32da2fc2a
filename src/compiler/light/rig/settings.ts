// The lighting keys of the worldspawn and of brush entities.
import { normalizeTextureName } from "../../../formats/map/texture-names.ts";
import { scale, type Vector } from "../../../geometry/vector.ts";
import { FIRST_SWITCHED_STYLE, NO_STYLE } from "../../../level/constants.ts";
import { DEFAULT_CHANNEL } from "../kernels/constants.ts";
import type { Keys } from "./keys.ts";

const MAX_BOUNCES = 16;
export const ALL_CHANNELS = 0xffff;
const DEFAULT_PHONG_ANGLE = 89;
const MINLIGHT_COLOR = ["_minlight_color", "_mincolor"];

export interface Dirt {
  /** 0 for light that dirt does not darken. */
  readonly scale: number;
  readonly gain: number;
}

export interface WorldSettings {
  /** False for `fast`: no dirt, no bounces, and fewer rays for soft light. */
  readonly isFull: boolean;
  /** Stored steps for each unit of light: the `_range` key. */
  readonly exposure: number;
  readonly gamma: number;
  /** The greatest stored value. */
  readonly brightest: number;
  readonly distanceScale: number;
  readonly angleScale: number;
  readonly spotlightAutoFalloff: boolean;
  readonly minlight: Vector;
  readonly minlightDirt: Dirt;
  readonly isDirty: boolean;
  /** As it is wherever it is switched on. */
  readonly dirt: Dirt;
  readonly dirtDepth: number;
  readonly dirtRadians: number;
  readonly bounces: number;
  readonly bounceScale: number;
  readonly bounceColorScale: number;
  /** Styles from this one up bounce, as style 0 always does. */
  readonly firstBouncedStyle: number;
  readonly unitsPerLuxel: number;
  readonly texelsPerLuxel: number;
}

/** What a brush entity, or a group in the world, says about its own faces. */
export interface BrushSettings {
  readonly minlight: Vector;
  readonly minlightExcluded: readonly string[];
  /** 1 casts shadows and -1 casts none. At 0, the world does and brush entities do not. */
  readonly shadow: number;
  readonly shadowsSelf: boolean;
  readonly shadowsWorld: boolean;
  readonly takesDirt: boolean;
  readonly bounces: boolean;
  readonly ignoresLights: boolean;
  /** 1 or 2. At 0, liquids are lit from both sides and the rest from one. */
  readonly litSides: number;
  /** Degrees up to which a joint is smoothed; 0 for none. */
  readonly phongAngle: number;
  readonly concavePhongAngle: number;
  readonly phongGroup: number;
  readonly surfaceLightGroup: number;
  readonly channels: number;
  readonly unitsPerLuxel: number;
}

/** The dirt of one light: the world's, unless the light's own keys say otherwise. */
export function dirtOf(isOn: boolean, world: Pick<WorldSettings, "isFull" | "dirt">, keys?: Keys): Dirt {
  const strength = keys?.number("_dirtscale", 0, 0, 100) || world.dirt.scale;
  return { scale: isOn && world.isFull ? strength : 0, gain: keys?.number("_dirtgain", 0, 0, 100) || world.dirt.gain };
}

/** Unless the map says, switched lights bounce and animated ones do not. */
function readFirstBouncedStyle(keys: Keys): number {
  const choice = keys.number("_bouncestyled", Number.NaN);
  if (Number.isNaN(choice)) return FIRST_SWITCHED_STYLE;
  return choice > 0 ? 1 : NO_STYLE;
}

export function readWorldSettings(keys: Keys, isFull: boolean): WorldSettings {
  const isDirty = keys.flag(["_dirt", "_dirty"]);
  const dirt = { scale: keys.number("_dirtscale", 1, 0, 100), gain: keys.number("_dirtgain", 1, 0.01, 100) };
  const exposure = keys.number("_range", 0.5, 0, 100);
  const bounces = keys.integer("_bounce", 0, -1, MAX_BOUNCES);
  return {
    isFull,
    exposure,
    gamma: keys.number("_gamma", 1, 0.1, 10),
    brightest: Math.min(255, keys.number("_maxlight", 0, 0) * exposure || 255),
    distanceScale: keys.number("_dist", 1, 0.001, 1000),
    angleScale: keys.number(["_anglescale", "_anglesense"], 0.5, 0, 1),
    spotlightAutoFalloff: keys.flag("_spotlightautofalloff"),
    minlight: scale(keys.color(MINLIGHT_COLOR), keys.number(["_minlight", "light"], 0, 0)),
    minlightDirt: dirtOf(keys.flag("_minlight_dirt", isDirty), { isFull, dirt }),
    isDirty,
    dirt,
    dirtDepth: keys.number("_dirtdepth", 128, 1, 4096),
    dirtRadians: (keys.number("_dirtangle", 88, 1, 90) * Math.PI) / 180,
    bounces: isFull ? Math.max(bounces, 0) : 0,
    bounceScale: keys.number("_bouncescale", 1, 0, 100),
    bounceColorScale: keys.number("_bouncecolorscale", 0, 0, 1),
    firstBouncedStyle: readFirstBouncedStyle(keys),
    unitsPerLuxel: keys.number("_world_units_per_luxel", 8, 0.25, 4096),
    texelsPerLuxel: keys.number("_lightmap_scale", 16, 1, 16384),
  };
}

/** The worldspawn's keys speak for its own brushes too, but its `_shadow`, `_dirt` and `_bounce` do not. */
export function readBrushSettings(keys: Keys, world: WorldSettings, isWorldspawn: boolean): BrushSettings {
  const phongAngle = keys.number("_phong_angle", 0, 0) || (keys.flag("_phong") ? DEFAULT_PHONG_ANGLE : 0);
  const channels = keys.integer("_object_channel_mask", DEFAULT_CHANNEL, 0, ALL_CHANNELS);
  const excluded = ["", "2", "3"].map((suffix) => keys.text(`_minlight_exclude${suffix}`));
  return {
    minlight: scale(keys.color(MINLIGHT_COLOR), isWorldspawn ? 0 : keys.number("_minlight", 0, 0)),
    minlightExcluded: excluded.flatMap((name) => (name ? [normalizeTextureName(name)] : [])),
    shadow: isWorldspawn ? 0 : Math.sign(keys.number("_shadow", 0)) || (channels === DEFAULT_CHANNEL ? 0 : 1),
    shadowsSelf: keys.flag(["_shadowself", "_selfshadow"]),
    shadowsWorld: keys.flag("_shadowworldonly"),
    takesDirt: isWorldspawn || keys.flag("_dirt", true),
    bounces: isWorldspawn || (keys.flag("_bounce", true) && channels === DEFAULT_CHANNEL),
    ignoresLights: keys.flag("_lightignore"),
    litSides: keys.text("_light_twosided") ? 1 + Number(keys.flag("_light_twosided")) : 0,
    phongAngle,
    concavePhongAngle: keys.number("_phong_angle_concave", 0, 0) || phongAngle,
    phongGroup: keys.number("_phong_group", 0),
    surfaceLightGroup: keys.number("_surflight_group", 0),
    channels,
    unitsPerLuxel: keys.number("_world_units_per_luxel", world.unitsPerLuxel, 0.25, 4096),
  };
}

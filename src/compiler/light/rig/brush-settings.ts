// What the worldspawn, a group or a brush entity says about its own faces.
import { normalizeTextureName } from "../../../formats/map/texture-names.ts";
import { scale, type Vector } from "../../../geometry/vector.ts";
import { isDetail } from "../../geometry/keys.ts";
import {
  AUTO_MINLIGHT_HIDDEN,
  DEFAULT_CHANNEL,
  SHADOWS_ALL,
  SHADOWS_SELF,
  SHADOWS_WORLD,
} from "../kernels/constants.ts";
import { type KeyName, MINLIGHT_EXCLUDE } from "../keys.ts";
import type { KeyReader } from "./key-reader.ts";
import { readMaxlight, type WorldSettings } from "./settings.ts";

export const DEFAULT_PHONG_ANGLE = 89;
export const BLACK: Vector = [0, 0, 0];

/** For a brush entity's faces as radiosity surface lights. What is undefined is left to the light. */
export interface Emission {
  readonly color: Vector | undefined;
  readonly style: number | undefined;
  readonly isRescaled: boolean;
  readonly distanceScale: number;
  readonly minlightScale: number;
}

export interface BrushSettings {
  readonly minlight: Vector;
  readonly minlightExcluded: readonly string[];
  readonly isMottled: boolean;
  /** One of the AUTO_MINLIGHT constants, and the point whose light it takes. */
  readonly autoMinlight: number;
  readonly autoMinlightPoint: Vector;
  readonly maxlight: number;
  readonly saturation: number;
  /** Bits of the SHADOWS constants, or 0 if it casts none. */
  readonly shadows: number;
  /** Its liquids cast shadows too. */
  readonly shadowsLiquids: boolean;
  /** The style that gets the light which it blocks, or 0 if its shadow cannot be switched. */
  readonly shadowStyle: number;
  /** Its opacity to light, or -1 to leave that to each material. */
  readonly lightAlpha: number;
  readonly takesDirt: boolean;
  readonly bounces: boolean;
  readonly ignoresLights: boolean;
  readonly lightsLiquids: boolean;
  /** 1 or 2. At 0, liquids are lit from both sides and the rest from one. */
  readonly litSides: number;
  /** Degrees up to which a joint is smoothed; 0 for none. */
  readonly phongAngle: number;
  readonly concavePhongAngle: number;
  readonly phongGroup: number;
  readonly surfaceLightGroup: number;
  readonly emission: Emission;
  readonly channels: number;
  /** Luxels are at least this far apart by both measures. A map that gives only the first is not held to the second. */
  readonly unitsPerLuxel: number;
  readonly texelsPerLuxel: number;
  /** False for the brushes that make the world's cells and portals. */
  readonly isDetail: boolean;
}

type WorldKeys = KeyReader<"worldspawn">;
/** The keys that the worldspawn and the others have in common. */
type FaceKeys = KeyReader<"worldspawn" | "brush">;

type FaceKey = KeyName<"worldspawn" | "brush">;

function readEmission(keys: FaceKeys, worldKeys: WorldKeys, styles: ReadonlyMap<string, number>): Emission {
  const name = keys.text("_surflight_targetname");
  if (name && !styles.has(name)) keys.warn("_surflight_targetname", "is ignored: no light has that targetname");
  return {
    color: keys.has("_surflight_color") ? keys.color("_surflight_color") : undefined,
    style: styles.get(name ?? "") ?? (keys.integer("_surflight_style") || undefined),
    isRescaled: keys.isOn("_surflight_rescale"),
    distanceScale: keys.number("_surflight_atten", worldKeys.number("_surflight_atten")),
    minlightScale: keys.number("_surflight_minlight_scale", worldKeys.number("_surflight_minlight_scale")),
  };
}

/** The settings of the worldspawn's brushes, if `keys` are its own. Those of other entities start from the same. */
export function readFaceSettings(
  keys: FaceKeys,
  worldKeys: WorldKeys,
  world: WorldSettings,
  styles: ReadonlyMap<string, number>,
): BrushSettings {
  const inherited = (name: FaceKey) => keys.number(name, worldKeys.number(name));
  const isSet = (name: FaceKey) => keys.has(name) || worldKeys.has(name);
  const phongAngle = inherited("_phong_angle") || (inherited("_phong") > 0 ? DEFAULT_PHONG_ANGLE : 0);
  const excluded = [...keys.entity.keys].filter(([key]) => MINLIGHT_EXCLUDE.test(key));
  const channels = keys.integer("_object_channel_mask");
  return {
    minlight: world.minlight,
    minlightExcluded: excluded.map(([, texture]) => normalizeTextureName(texture.trim())),
    isMottled: inherited("_minlight_mottle") > 0,
    autoMinlight: AUTO_MINLIGHT_HIDDEN,
    autoMinlightPoint: BLACK,
    maxlight: readMaxlight(keys) ?? world.maxlight,
    saturation: keys.number("_lightcolorscale"),
    shadows: SHADOWS_ALL,
    shadowsLiquids: false,
    shadowStyle: 0,
    lightAlpha: keys.number("_light_alpha", -1),
    takesDirt: true,
    bounces: channels === DEFAULT_CHANNEL,
    ignoresLights: keys.isOn("_lightignore"),
    lightsLiquids: inherited("_litwater") > 0,
    litSides: keys.has("_light_twosided") ? 1 + Number(keys.isOn("_light_twosided")) : 0,
    phongAngle,
    concavePhongAngle: keys.number("_phong_angle_concave") || phongAngle,
    phongGroup: keys.number("_phong_group"),
    surfaceLightGroup: keys.number("_surflight_group"),
    emission: readEmission(keys, worldKeys, styles),
    channels,
    unitsPerLuxel: inherited("_world_units_per_luxel"),
    texelsPerLuxel: isSet("_lightmap_scale") || !isSet("_world_units_per_luxel") ? inherited("_lightmap_scale") : 1,
    isDetail: false,
  };
}

/** Adds the keys that mean something else on the worldspawn. The result is for a group or for detail. */
export function withBrushKeys(
  base: BrushSettings,
  keys: KeyReader<"brush">,
  worldKeys: WorldKeys,
  world: WorldSettings,
): BrushSettings {
  const classname = keys.entity.keys.get("classname") ?? "";
  const level = keys.number("_minlight");
  const own = scale(keys.color("_minlight_color", worldKeys.color("_minlight_color")), level);
  return {
    ...base,
    minlight: level < 0 ? BLACK : level > world.minlightLevel ? own : base.minlight,
    shadows: keys.override("_shadow", classname !== "func_detail_illusionary") ? SHADOWS_ALL : 0,
    shadowsLiquids: keys.isOn("_shadow") && base.lightAlpha >= 0,
    takesDirt: keys.override("_dirt", true),
    bounces: keys.override("_bounce", true) && base.bounces,
    isDetail: isDetail(keys.entity),
  };
}

/** Adds the keys of an entity with a model of its own. Unlike the world, it casts a shadow only if it asks to. */
export function withModelKeys(
  base: BrushSettings,
  brushKeys: KeyReader<"brush">,
  keys: KeyReader<"model">,
  shadowStyle: number,
  autoMinlightPoint: Vector,
): BrushSettings {
  const castsOnAll = brushKeys.override("_shadow", shadowStyle > 0 || base.channels !== DEFAULT_CHANNEL);
  const castsOnSome =
    (keys.isOn("_shadowself") ? SHADOWS_SELF : 0) | (keys.isOn("_shadowworldonly") ? SHADOWS_WORLD : 0);
  // In Quake an alpha of 0 means that none is set.
  const isTranslucent = (keys.number("alpha") || 1) < 1;
  return {
    ...base,
    shadows: castsOnAll ? SHADOWS_ALL : base.shadows && castsOnSome,
    shadowsLiquids: true,
    shadowStyle,
    litSides: isTranslucent ? 2 : base.litSides,
    autoMinlight: Math.sign(keys.number("_autominlight")),
    autoMinlightPoint,
  };
}

// Turns the entities whose classname starts with "light" into lights, and into templates for surface lights.
import { normalizeTextureName } from "../../../formats/map/texture-names.ts";
import { quote } from "../../../formats/text.ts";
import { addScaled, distance, normalize, scale, subtract, type Vector } from "../../../geometry/vector.ts";
import { NO_STYLE } from "../../../level/constants.ts";
import type { Level } from "../../../level/level.ts";
import {
  ANY,
  DEFAULT_CHANNEL,
  FALLOFF_LINEAR,
  FALLOFF_MINIMUM,
  FALLOFF_NONE,
  FALLOFF_SOFT_SQUARE,
} from "../kernels/constants.ts";
import { isLight, START_OFF } from "../styles.ts";
import { findOpenSpace } from "../tree.ts";
import type { Keys } from "./keys.ts";
import { DEFAULT_LIGHT, type Light } from "./light.ts";
import { ALL_CHANNELS, dirtOf, type WorldSettings } from "./settings.ts";
import { DOWN, domeLights, spiral, sunLights } from "./sky-lights.ts";
import { SURFACE_OFFSET, type SurfaceTemplate } from "./surface-lights.ts";

const MAX_FAST_SAMPLES = 4;
/** A spotlight's full cone, in degrees. */
const DEFAULT_CONE = 40;
const WIDEST_CONE = 359.9;
const UNSUPPORTED_KEYS = ["_project_texture", "_switchableshadow", "_switchableshadow_target"];

export interface EntityLights {
  readonly lights: Light[];
  readonly templates: SurfaceTemplate[];
}

function readLight(keys: Keys, world: WorldSettings, switchedStyle: number | undefined): Light {
  const channels = keys.integer("_light_channel_mask", DEFAULT_CHANNEL, 0, ALL_CHANNELS);
  const angleScale = keys.number(["_anglescale", "_anglesense"], -1, -1, 1);
  return {
    ...DEFAULT_LIGHT,
    intensity: keys.number(["light", "_light"], 0) || DEFAULT_LIGHT.intensity,
    color: keys.color(["_color", "color"]),
    angleScale: angleScale < 0 ? world.angleScale : angleScale,
    style: switchedStyle ?? keys.integer("style", 0, 0, NO_STYLE - 1),
    lightsGrid: switchedStyle === undefined || (keys.number("spawnflags", 0, 0, 2 ** 32) & START_OFF) === 0,
    dirt: dirtOf(keys.flag("_dirt", world.isDirty), world, keys),
    bounceScale: keys.number("_bouncescale", 1, 0, 100),
    channels,
    shadowChannels: keys.integer("_shadow_channel_mask", channels, 0, ALL_CHANNELS),
  };
}

function readCones(keys: Keys, aim: Vector): Light["spot"] {
  const angle = keys.number("angle", 0);
  const outer = angle > 0 ? Math.min(angle, WIDEST_CONE) : DEFAULT_CONE;
  const inner = Math.min(keys.number("_softangle", 0, 0, 360) || outer, outer);
  return { aim, outerCone: Math.cos((outer * Math.PI) / 360), innerCone: Math.cos((inner * Math.PI) / 360) };
}

/** `reach` is where a linear light should end if its own keys do not say, or 0. */
function withFalloff(light: Light, keys: Keys, world: WorldSettings, reach: number): Light {
  const falloff = keys.integer("delay", FALLOFF_LINEAR, FALLOFF_LINEAR, FALLOFF_SOFT_SQUARE);
  const end = falloff === FALLOFF_LINEAR ? keys.number("_falloff", 0, 0) || reach : 0;
  const wait = keys.number("wait", 1);
  const distanceScale = end > 0 ? Math.abs(light.intensity) / end : (wait > 0 ? wait : 1) * world.distanceScale;
  return { ...light, falloff, distanceScale, angleScale: falloff === FALLOFF_MINIMUM ? 0 : light.angleScale };
}

/** `_deviance` spreads a light through a ball, for soft shadows. */
function scatter(light: Light, keys: Keys, world: WorldSettings): Light[] {
  const radius = keys.number("_deviance", 0, 0, 4096);
  if (radius === 0) return [light];
  const count = Math.min(keys.integer("_samples", 16, 1, 256), world.isFull ? Infinity : MAX_FAST_SAMPLES);
  const color = light.falloff === FALLOFF_MINIMUM ? light.color : scale(light.color, 1 / count);
  return Array.from({ length: count }, (_, i) => {
    // The multiples of an irrational number spread the depths evenly, and the cube root fills the ball evenly.
    const direction = spiral(DOWN, i, Math.acos((2 * i + 1) / count - 1));
    const position = addScaled(light.position, direction, radius * Math.cbrt((0.5 + i * Math.SQRT2) % 1));
    return { ...light, position, color, isSharp: false };
  });
}

function readSkyEntity(light: Light, aim: Vector | undefined, keys: Keys, level: Level, world: WorldSettings): Light[] {
  const texture = keys.text("_suntexture");
  let skyMaterial = ANY;
  if (texture) {
    skyMaterial = level.materials.findIndex(
      ({ name, kind }) => kind === "sky" && name === normalizeTextureName(texture),
    );
    if (skyMaterial < 0) keys.warn("_suntexture", "is not a sky of this map; the light comes from every sky");
  }
  const sun = { ...light, falloff: FALLOFF_NONE, skyMaterial };
  if (keys.flag("_sun")) return sunLights(sun, aim ?? DOWN, keys.number(["deviance", "_deviance"], 0, 0, 90), world);
  return [2, 3].flatMap((dome) => (keys.flag(`_sunlight${dome}`) ? domeLights(sun, dome === 2 ? 1 : -1, world) : []));
}

function readTemplate(light: Light, texture: string, keys: Keys, level: Level): SurfaceTemplate {
  const name = normalizeTextureName(texture);
  const materials = level.materials.flatMap((material, i) => (material.name === name ? [i] : []));
  if (materials.length === 0) keys.note(`no face has the texture ${quote(name)}, so this light lights nothing`);
  const aimsOutwards = keys.flag("_surface_spotlight");
  return {
    light: aimsOutwards ? { ...light, spot: readCones(keys, DOWN) } : light,
    materials,
    group: keys.number("_surflight_group", 0),
    offset: keys.number("_surface_offset", SURFACE_OFFSET, -4096, 4096),
    aimsOutwards,
  };
}

function placeInOpen(light: Light, keys: Keys, level: Level, world: WorldSettings): Light[] {
  const position = findOpenSpace(level, light.position);
  if (position) return scatter({ ...light, position }, keys, world);
  keys.note("this light is inside a wall or outside the map, and lights nothing");
  return [];
}

/** `reach` is twice the distance to its target, or 0 if it has none. */
function readAim(keys: Keys, position: Vector, named: ReadonlyMap<string | undefined, Keys>) {
  const name = keys.text("target");
  const target = name ? named.get(name)?.vector("origin") : undefined;
  const reach = target ? 2 * distance(target, position) : 0;
  return { aim: target && reach > 0 ? normalize(subtract(target, position)) : keys.direction("mangle"), reach };
}

function isBaked(keys: Keys): boolean {
  return isLight(keys.text("classname")) && !keys.flag("_nostaticlight") && !keys.text("_switchableshadow_target");
}

/** `styles` has the style of each name that is switched. */
export function readEntityLights(
  level: Level,
  all: readonly Keys[],
  styles: ReadonlyMap<string, number>,
  world: WorldSettings,
): EntityLights {
  // Reversed, so that the first of several with one name is kept.
  const named = new Map(all.toReversed().map((keys) => [keys.text("targetname"), keys]));
  const lights: Light[] = [];
  const templates: SurfaceTemplate[] = [];
  for (const keys of all) {
    for (const key of UNSUPPORTED_KEYS) keys.warn(key, "is not supported, and is ignored");
    if (!isBaked(keys)) continue;
    const position = keys.vector("origin") ?? [0, 0, 0];
    const { aim, reach } = readAim(keys, position, named);
    const plain = readLight(keys, world, styles.get(keys.entity.keys.get("targetname") ?? ""));
    if (keys.flag("_sun") || keys.flag("_sunlight2") || keys.flag("_sunlight3")) {
      lights.push(...readSkyEntity(plain, aim, keys, level, world));
      continue;
    }
    const faded = withFalloff(plain, keys, world, world.spotlightAutoFalloff ? reach : 0);
    const light = { ...faded, position, spot: aim ? readCones(keys, aim) : null };
    const texture = keys.text("_surface");
    if (texture) templates.push(readTemplate(light, texture, keys, level));
    else lights.push(...placeInOpen(light, keys, level, world));
  }
  return { lights, templates };
}

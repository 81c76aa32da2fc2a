// Turns the entities whose classname starts with "light" into lights, and into templates for surface lights.
import type { MapEntity } from "../../../formats/map/source.ts";
import { normalizeTextureName } from "../../../formats/map/texture-names.ts";
import { quote } from "../../../formats/text.ts";
import { addScaled, distance, length, normalize, scale, subtract, type Vector } from "../../../geometry/vector.ts";
import type { Level } from "../../../level/level.ts";
import { ANY, DEFAULT_CHANNEL, FALLOFF_LINEAR, FALLOFF_MINIMUM, FALLOFF_NONE } from "../kernels/constants.ts";
import { findOpenSpace, isInCell } from "../tree.ts";
import { axesOf, mangleOfAngles, mangleOfDirection, RADIANS } from "./angles.ts";
import { KeyReader, looseVector } from "./key-reader.ts";
import { DEFAULT_LIGHT, type Light, type Projector } from "./light.ts";
import type { Emitter } from "./radiosity-lights.ts";
import type { RigContext } from "./rig.ts";
import { dirtOf, type WorldSettings } from "./settings.ts";
import { DOWN, domeLights, spiral, sunLights } from "./sky-lights.ts";
import { SURFACE_OFFSET, type SurfaceTemplate } from "./surface-lights.ts";

type LightKeys = KeyReader<"light">;

const MAX_FAST_SAMPLES = 4;
/** A spotlight's full cone, in degrees. */
const DEFAULT_CONE = 40;
const WIDEST_CONE = 359.9;
/** The values of `delay` may also be written as these words. */
const FALLOFF_NAMES = ["linear", "inverse", "inverse2", "infinite", "localmin", "inverse2a"];

export interface EntityLights {
  readonly lights: Light[];
  readonly templates: SurfaceTemplate[];
  readonly emitters: Emitter[];
}

/** What every kind of light has. */
function readLight(keys: LightKeys, { world, styles }: RigContext): Light {
  const switchedStyle = styles.byName.get(keys.entity.keys.get("targetname") ?? "");
  const channels = keys.integer("_light_channel_mask");
  const angleScale = keys.number("_anglescale", -1);
  return {
    ...DEFAULT_LIGHT,
    intensity: keys.number("light"),
    color: keys.color("_color"),
    angleScale: angleScale < 0 ? world.angleScale : angleScale,
    style: switchedStyle ?? keys.integer("style"),
    dirt: dirtOf(keys.override("_dirt", world.isDirty), world, keys),
    bounceScale: keys.number("_bouncescale"),
    channels,
    shadowChannels: keys.integer("_shadow_channel_mask", channels),
  };
}

function readDirtRadii(keys: LightKeys): Light["dirtRadii"] {
  if (keys.has("_dirt_off_radius") && keys.has("_dirt_on_radius")) {
    return [keys.number("_dirt_off_radius"), keys.number("_dirt_on_radius")];
  }
  keys.warn("_dirt_off_radius", "is ignored without _dirt_on_radius");
  keys.warn("_dirt_on_radius", "is ignored without _dirt_off_radius");
  return DEFAULT_LIGHT.dirtRadii;
}

/** In degrees. */
function readCone(keys: LightKeys): number {
  const angle = keys.has("_cone") ? 2 * keys.number("_cone") : keys.number("angle");
  return angle > 0 ? Math.min(angle, WIDEST_CONE) : DEFAULT_CONE;
}

function readSpot(keys: LightKeys, aim: Vector): Light["spot"] {
  const outer = readCone(keys);
  const inner = Math.min(keys.number("_softangle") || outer, outer);
  return { aim, outerCone: Math.cos((outer * RADIANS) / 2), innerCone: Math.cos((inner * RADIANS) / 2) };
}

/** `reach` is where a linear light should end if its own keys do not say, or 0. */
function withFalloff(light: Light, keys: LightKeys, world: WorldSettings, reach: number): Light {
  const named = FALLOFF_NAMES.indexOf(keys.text("delay")?.toLowerCase() ?? "");
  const falloff = named >= 0 ? named : keys.integer("delay");
  if (falloff !== FALLOFF_LINEAR && keys.number("_falloff") > 0) keys.warn("_falloff", "is ignored unless delay is 0");
  const end = falloff === FALLOFF_LINEAR ? keys.number("_falloff") || reach : 0;
  const wait = keys.number("wait");
  const distanceScale = end > 0 ? Math.abs(light.intensity) / end : (wait > 0 ? wait : 1) * world.distanceScale;
  if (falloff !== FALLOFF_MINIMUM) return { ...light, falloff, distanceScale };
  return { ...light, falloff: world.addsMinlight ? FALLOFF_NONE : falloff, angleScale: 0, bounceScale: 0 };
}

function readProjector(keys: LightKeys, aim: Vector | undefined, { materials, textures }: Level): Projector | null {
  const name = keys.text("_project_texture");
  if (!name) return null;
  const material = materials.findIndex((material) => material.name === normalizeTextureName(name));
  if (material < 0) {
    keys.warn("_project_texture", "is ignored: put that texture on a face that can be seen, anywhere in the map");
    return null;
  }
  const angles = keys.vector("angles");
  const turned = angles ? mangleOfAngles(angles) : mangleOfDirection(aim ?? [1, 0, 0]);
  const { forward, right, up } = axesOf(keys.mangle("_project_mangle") ?? keys.mangle("mangle") ?? turned);
  const [width, height] = textures.size.subarray(2 * materials[material].frames[0]);
  const texelsPerSlope = Math.max(width, height) / 2 / Math.tan((keys.number("_project_fov") * RADIANS) / 2);
  return { material, forward, across: scale(right, texelsPerSlope), down: scale(up, -texelsPerSlope) };
}

/** Keys that aim the light depend on where it is, so each copy of a surface light reads them again. */
function pointLight(
  base: Light,
  position: Vector,
  target: Vector | undefined,
  keys: LightKeys,
  { level, world }: RigContext,
): Light {
  const toTarget = target ? distance(target, position) : 0;
  const mangle = keys.mangle("mangle");
  const aim = target && toTarget > 0 ? normalize(subtract(target, position)) : mangle && axesOf(mangle).forward;
  // The light ends as far past its target as its cone is wide there, from the middle to the rim.
  const reach = world.spotlightAutoFalloff ? toTarget * (1 + Math.tan((readCone(keys) * RADIANS) / 2)) : 0;
  return {
    ...withFalloff(base, keys, world, reach),
    position,
    spot: aim ? readSpot(keys, aim) : null,
    projector: readProjector(keys, aim, level),
    dirtRadii: readDirtRadii(keys),
    bleeds: keys.isOn("_bleed"),
  };
}

/** `_deviance` spreads a light through a ball, for soft shadows. */
function scatter(light: Light, keys: LightKeys, world: WorldSettings): Light[] {
  const radius = keys.number("_deviance");
  const samples = keys.integer("_samples") || 16;
  if (radius === 0 || samples === 1) return [light];
  const count = Math.min(samples, world.isFull ? Infinity : MAX_FAST_SAMPLES);
  // As in ericw-tools, each part of a linear light is as bright as the whole would have been.
  const total = light.falloff === FALLOFF_LINEAR ? samples : light.falloff === FALLOFF_MINIMUM ? count : 1;
  const color = scale(light.color, total / count);
  return Array.from({ length: count }, (_, i) => {
    // The multiples of an irrational number spread the depths evenly, and the cube root fills the ball evenly.
    const direction = spiral(DOWN, i, Math.acos((2 * i + 1) / count - 1));
    const position = addScaled(light.position, direction, radius * Math.cbrt((0.5 + i * Math.SQRT2) % 1));
    return { ...light, position, color, isSharp: false };
  });
}

function readSunDirection(keys: LightKeys, position: Vector, target: Vector | undefined): Vector {
  const mangle = keys.mangle("mangle");
  if (!target && mangle) return axesOf(mangle).forward;
  if (!target) keys.note("this sun has no target or mangle, so it shines towards 0 0 0");
  const travel = subtract(target ?? [0, 0, 0], position);
  return length(travel) > 0 ? normalize(travel) : DOWN;
}

function skyLights(
  light: Light,
  position: Vector,
  target: Vector | undefined,
  keys: LightKeys,
  { level, world }: RigContext,
): Light[] {
  const texture = keys.text("_suntexture");
  let skyMaterial = ANY;
  if (texture) {
    skyMaterial = level.materials.findIndex(
      ({ name, kind }) => kind === "sky" && name === normalizeTextureName(texture),
    );
    if (skyMaterial < 0) keys.warn("_suntexture", "is not a sky of this map; the light comes from every sky");
  }
  const sun = { ...light, skyMaterial };
  const [kind, ...others] = (["_sun", "_sunlight2", "_sunlight3"] as const).filter((name) => keys.isOn(name));
  for (const other of others) keys.warn(other, `is ignored beside ${kind}; give it a light of its own`);
  if (kind !== "_sun") return domeLights(sun, kind === "_sunlight2" ? 1 : -1, world);
  return sunLights(sun, readSunDirection(keys, position, target), Math.min(keys.number("_deviance"), 180), world);
}

/** The faces that a `_surface` light names. */
function readShiningFaces(keys: LightKeys, level: Level) {
  const name = normalizeTextureName(keys.text("_surface") ?? "");
  const materials = level.materials.flatMap((material, i) => (material.name === name ? [i] : []));
  if (materials.length === 0) keys.note(`no face has the texture ${quote(name)}, so this light lights nothing`);
  return { materials, group: keys.number("_surflight_group") };
}

function readTemplate(base: Light, target: Vector | undefined, keys: LightKeys, context: RigContext): SurfaceTemplate {
  const offset = keys.number("_surface_offset") || SURFACE_OFFSET;
  const lightsAt = (point: Vector, normal: Vector) => {
    const light = pointLight(base, addScaled(point, normal, offset), target, keys, context);
    const spot = keys.isOn("_surface_spotlight") && !target ? readSpot(keys, normal) : light.spot;
    return scatter({ ...light, spot }, keys, context.world);
  };
  return { ...readShiningFaces(keys, context.level), lightsAt };
}

function readEmitter(light: Light, keys: LightKeys, level: Level): Emitter {
  return {
    ...readShiningFaces(keys, level),
    light,
    hasOwnColor: keys.has("_color"),
    isDirectional: keys.isOn("_surface_spotlight", true),
    distanceScale: keys.number("_surflight_atten"),
    minlightScale: keys.number("_surflight_minlight_scale"),
  };
}

/** Moves a light out of a wall that it is just inside. Undefined if it is lost in one. */
function placeLight(
  origin: Vector,
  keys: LightKeys,
  { channels, shadowChannels }: Light,
  level: Level,
): Vector | undefined {
  if (keys.isOn("_nonudge") || channels !== DEFAULT_CHANNEL || shadowChannels !== DEFAULT_CHANNEL) return origin;
  const open = findOpenSpace(level, origin);
  if (open) return open;
  // Detail may have holes or cast no shadow, so a light inside it is left to the shadow rays.
  const isInDetail = isInCell(level, origin);
  if (isInDetail) keys.note("this light is inside detail, and lights nothing unless that lets light through");
  else keys.note("this light is inside a wall or outside the map, and lights nothing");
  return isInDetail ? origin : undefined;
}

export function readEntityLights(entities: readonly MapEntity[], context: RigContext): EntityLights {
  const { level, source, report, world, named } = context;
  const found: EntityLights = { lights: [], templates: [], emitters: [] };
  for (const entity of entities) {
    const keys = new KeyReader("light", entity, source.file, report);
    const shadowTarget = keys.text("_switchableshadow_target")?.toLowerCase();
    if (shadowTarget && !named.get(shadowTarget)?.brushes.length)
      keys.warn("_switchableshadow_target", "names no brush entity");
    if (shadowTarget || keys.isOn("_nostaticlight")) continue;
    const origin = keys.vector("origin") ?? [0, 0, 0];
    const targetName = keys.text("target")?.toLowerCase();
    const target = targetName ? looseVector(named.get(targetName)?.keys.get("origin")) : undefined;
    const base = readLight(keys, context);
    if (keys.isOn("_sun") || keys.isOn("_sunlight2") || keys.isOn("_sunlight3")) {
      found.lights.push(...skyLights(base, origin, target, keys, context));
    } else if (!keys.has("_surface")) {
      const light = pointLight(base, origin, target, keys, context);
      const position = placeLight(origin, keys, light, level);
      if (position) found.lights.push(...scatter({ ...light, position }, keys, world));
    } else if (keys.isOn("_surface_radiosity", world.isRadiosity)) found.emitters.push(readEmitter(base, keys, level));
    else found.templates.push(readTemplate(base, target, keys, context));
  }
  return found;
}

// Light from the sky is made of suns: one for a hard shadow, a disc of them for a soft one, and a dome for the rest.
import { addScaled, cross, normalize, scale, type Vector } from "../../../geometry/vector.ts";
import type { KeyName } from "../keys.ts";
import { axesOf, RADIANS } from "./angles.ts";
import type { KeyReader } from "./key-reader.ts";
import { DEFAULT_LIGHT, type Light } from "./light.ts";
import { dirtOf, type WorldSettings } from "./settings.ts";

export const DOWN: Vector = [0, 0, -1];
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** How many suns stand in each ring of a dome. */
const RING_SUNS = { full: 16, fast: 6, grid: 4 };
/** Degrees above the horizon. These rings and one sun at the pole are the dome that authors know from ericw-tools. */
const RING_ELEVATIONS = [9, 27, 45, 63];
const PENUMBRA_SUNS = { full: 24, fast: 8 };

/** Point `index` of a spiral round an axis. Successive points lie a golden angle apart, which spreads any number well. */
export function spiral(axis: Vector, index: number, radiansFromAxis: number): Vector {
  const tangent = normalize(cross(axis, Math.abs(axis[2]) > 0.9 ? [1, 0, 0] : [0, 0, 1]));
  const turn = (index + 0.3) * GOLDEN_ANGLE;
  const outwards = addScaled(scale(tangent, Math.cos(turn)), cross(axis, tangent), Math.sin(turn));
  return addScaled(scale(axis, Math.cos(radiansFromAxis)), outwards, Math.sin(radiansFromAxis));
}

function splitSun(light: Light, count: number, directionOf: (index: number, share: number) => Vector): Light[] {
  const part = { ...light, isSun: true, color: scale(light.color, 1 / count), isSharp: count === 1 };
  return Array.from({ length: count }, (_, i) => ({ ...part, position: directionOf(i, (i + 0.5) / count) }));
}

export function sunLights(light: Light, travel: Vector, penumbraDegrees: number, world: WorldSettings): Light[] {
  const count = penumbraDegrees > 0 ? PENUMBRA_SUNS[world.isFull ? "full" : "fast"] : 1;
  const radius = penumbraDegrees * RADIANS;
  return splitSun(light, count, (i, share) => spiral(scale(travel, -1), i, radius * Math.sqrt(share)));
}

function dome(light: Light, side: number, ringSuns: number): Light[] {
  const inRings = ringSuns * RING_ELEVATIONS.length;
  return splitSun(light, inRings + 1, (i) => {
    if (i === inRings) return [0, 0, side];
    const ring = Math.floor(i / ringSuns);
    // Each ring is turned a little further, so that the suns of different rings do not line up.
    const yaw = (360 * (i + ring / RING_ELEVATIONS.length)) / ringSuns;
    return axesOf([yaw + 180, side * RING_ELEVATIONS[ring], 0]).forward;
  });
}

/** `side` is 1 for the upper dome and -1 for the lower. */
export function domeLights(light: Light, side: number, world: WorldSettings): Light[] {
  if (light.intensity === 0) return [];
  return [
    ...dome({ ...light, lightsGrid: false }, side, RING_SUNS[world.isFull ? "full" : "fast"]),
    ...dome({ ...light, lightsSurfaces: false }, side, RING_SUNS.grid),
  ];
}

export function readSkyLights(keys: KeyReader<"worldspawn">, world: WorldSettings): Light[] {
  type Name = KeyName<"worldspawn">;
  const read = (intensity: Name, color: Name, dirt: Name): Light => ({
    ...DEFAULT_LIGHT,
    intensity: keys.number(intensity),
    color: keys.color(color),
    angleScale: world.angleScale,
    dirt: dirtOf(keys.override(dirt, world.isDirty), world),
  });
  const travel = (name: Name) => axesOf(keys.mangle(name) ?? [0, -90, 0]).forward;
  const penumbra = keys.number("_sunlight_penumbra");
  return [
    ...sunLights(read("_sunlight", "_sunlight_color", "_sunlight_dirt"), travel("_sun_mangle"), penumbra, world),
    ...sunLights(read("_sun2", "_sun2_color", "_sunlight_dirt"), travel("_sun2_mangle"), penumbra, world),
    ...domeLights(read("_sunlight2", "_sunlight2_color", "_sunlight2_dirt"), 1, world),
    ...domeLights(read("_sunlight3", "_sunlight3_color", "_sunlight2_dirt"), -1, world),
  ];
}

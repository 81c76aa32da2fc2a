// Light from the sky is made of suns: one for a hard shadow, a disc of them for a soft one, and a dome for the rest.
import { addScaled, cross, normalize, scale, type Vector } from "../../../geometry/vector.ts";
import type { Keys } from "./keys.ts";
import { DEFAULT_LIGHT, type Light } from "./light.ts";
import { dirtOf, type WorldSettings } from "./settings.ts";

export const DOWN: Vector = [0, 0, -1];
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const DOME_SUNS = { full: 64, fast: 24, grid: 16 };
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
  const radius = (penumbraDegrees * Math.PI) / 180;
  return splitSun(light, count, (i, share) => spiral(scale(travel, -1), i, radius * Math.sqrt(share)));
}

/** `side` is 1 for the upper dome and -1 for the lower. As authors know it, the dome is brighter towards its pole. */
export function domeLights(light: Light, side: number, world: WorldSettings): Light[] {
  const directionOf = (index: number, share: number) => {
    // Between even steps of angle, which crowd the pole, and even steps of area.
    const elevation = 0.65 * share * (Math.PI / 2) + 0.35 * Math.asin(share);
    return spiral([0, 0, side], index, Math.PI / 2 - elevation);
  };
  return [
    ...splitSun({ ...light, lightsGrid: false }, DOME_SUNS[world.isFull ? "full" : "fast"], directionOf),
    ...splitSun({ ...light, lightsSurfaces: false }, DOME_SUNS.grid, directionOf),
  ];
}

export function readSkyLights(keys: Keys, world: WorldSettings): Light[] {
  const read = (intensityKeys: string[], colorKeys: string[], dirtKey: string): Light => ({
    ...DEFAULT_LIGHT,
    intensity: keys.number(intensityKeys, 0),
    color: keys.color(colorKeys),
    angleScale: world.angleScale,
    dirt: dirtOf(keys.flag(dirtKey, world.isDirty), world),
  });
  const sun = read(["_sunlight", "_sun_light"], ["_sunlight_color", "_sun_color"], "_sunlight_dirt");
  const secondSun = read(["_sun2"], ["_sun2_color"], "_sunlight_dirt");
  const upper = read(["_sunlight2"], ["_sunlight2_color", "_sunlight_color2"], "_sunlight2_dirt");
  const lower = read(["_sunlight3"], ["_sunlight3_color", "_sunlight_color3"], "_sunlight2_dirt");
  const penumbra = keys.number("_sunlight_penumbra", 0, 0, 90);
  return [
    ...sunLights(sun, keys.direction(["_sun_mangle", "_sunlight_mangle", "_sun_angle"]) ?? DOWN, penumbra, world),
    ...sunLights(secondSun, keys.direction("_sun2_mangle") ?? DOWN, penumbra, world),
    ...domeLights(upper, 1, world),
    ...domeLights(lower, -1, world),
  ];
}

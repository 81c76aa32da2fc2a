// The lighting settings of the whole level, from the worldspawn's keys.
import { scale, type Vector } from "../../../geometry/vector.ts";
import { RADIANS } from "./angles.ts";
import type { KeyReader } from "./key-reader.ts";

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
  readonly maxlight: number;
  readonly distanceScale: number;
  readonly angleScale: number;
  readonly spotlightAutoFalloff: boolean;
  /** The minimum light, and the same times its colour. */
  readonly minlightLevel: number;
  readonly minlight: Vector;
  readonly addsMinlight: boolean;
  readonly minlightDirt: Dirt;
  readonly isDirty: boolean;
  /** As it is wherever it is switched on. */
  readonly dirt: Dirt;
  readonly dirtDepth: number;
  readonly dirtRadians: number;
  readonly bounces: number;
  readonly bounceScale: number;
  readonly bounceHue: number;
  readonly bouncesStyles: boolean;
  /** Whether `_surface` lights are radiosity lights unless they say, and what those are multiplied by. */
  readonly isRadiosity: boolean;
  readonly radiosityScale: number;
}

/** The dirt of one light: the world's, unless the light's own keys say otherwise. */
export function dirtOf(isOn: boolean, world: Pick<WorldSettings, "isFull" | "dirt">, keys?: KeyReader<"light">): Dirt {
  const strength = keys?.number("_dirtscale") || world.dirt.scale;
  return { scale: isOn && world.isFull ? strength : 0, gain: keys?.number("_dirtgain") || world.dirt.gain };
}

/** The key counts stored steps at the default range of 0.5, so the light is twice as much. */
export function readMaxlight(keys: KeyReader<"worldspawn" | "brush">): number | undefined {
  return 2 * keys.number("_maxlight") || undefined;
}

export function readWorldSettings(keys: KeyReader<"worldspawn">, isFull: boolean): WorldSettings {
  const isDirty = keys.isOn("_dirt");
  const dirt = { scale: keys.number("_dirtscale"), gain: keys.number("_dirtgain") };
  const bounces = keys.integer("_bounce");
  const minlightLevel = keys.number("_minlight");
  return {
    isFull,
    exposure: keys.number("_range"),
    gamma: keys.number("_gamma"),
    maxlight: readMaxlight(keys) ?? Infinity,
    distanceScale: keys.number("_dist"),
    angleScale: keys.number("_anglescale"),
    spotlightAutoFalloff: keys.isOn("_spotlightautofalloff"),
    minlightLevel,
    minlight: scale(keys.color("_minlight_color"), minlightLevel),
    addsMinlight: keys.isOn("_addmin"),
    minlightDirt: dirtOf(keys.isOn("_minlight_dirt", isDirty), { isFull, dirt }),
    isDirty,
    dirt,
    dirtDepth: keys.number("_dirtdepth"),
    dirtRadians: keys.number("_dirtangle") * RADIANS,
    bounces: isFull ? Math.max(bounces, 0) : 0,
    bounceScale: keys.number("_bouncescale"),
    bounceHue: keys.number("_bouncehue"),
    bouncesStyles: keys.isOn("_bouncestyled"),
    isRadiosity: keys.isOn("_surflight_radiosity"),
    radiosityScale: keys.number("_surflightscale"),
  };
}

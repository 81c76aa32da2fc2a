import type { Vector } from "../../../geometry/vector.ts";
import {
  ANY,
  DEFAULT_CHANNEL,
  FALLOFF_INVERSE,
  FALLOFF_INVERSE_SQUARE,
  FALLOFF_LINEAR,
  FALLOFF_NONE,
  FALLOFF_SOFT_SQUARE,
  UNIT_DISTANCE,
} from "../kernels/constants.ts";
import { WHITE } from "./key-reader.ts";
import type { Dirt } from "./settings.ts";

/** Light fainter than this is left out. It is a twentieth of a stored step. */
const FAINTEST = 0.1;

/** A texture that a light projects. `across` and `down` are in texels for each unit of slope from `forward`. */
export interface Projector {
  readonly material: number;
  readonly forward: Vector;
  readonly across: Vector;
  readonly down: Vector;
}

/** The rectangle round a linked portal. `foot` is the middle of its lower edge. */
export interface Opening {
  readonly normal: Vector;
  readonly foot: Vector;
  readonly halfWidth: number;
  readonly height: number;
}

/** One source of rays. Soft, surface and sky lights are each made of many. */
export interface Light {
  /** For a sun, the direction in which it lies. */
  readonly position: Vector;
  readonly isSun: boolean;
  /** Below 0 it takes light away. */
  readonly intensity: number;
  /** From 0 to 1, times this light's share where it is one of many. */
  readonly color: Vector;
  readonly falloff: number;
  readonly distanceScale: number;
  /** The scaled distance within which an inverse light grows no brighter. */
  readonly nearest: number;
  readonly angleScale: number;
  /** The cones are cosines of half their angles. */
  readonly spot: { readonly aim: Vector; readonly outerCone: number; readonly innerCone: number } | null;
  readonly projector: Projector | null;
  /** It lights faces from behind too. */
  readonly bleeds: boolean;
  readonly style: number;
  /** False for the coarser dome that the light grid makes do with. */
  readonly lightsSurfaces: boolean;
  /** False for the finer dome, and for a light that starts off. */
  readonly lightsGrid: boolean;
  readonly dirt: Dirt;
  /** Its dirt fades in from the first distance to the second. */
  readonly dirtRadii: readonly [number, number];
  readonly bounceScale: number;
  readonly channels: number;
  readonly shadowChannels: number;
  /** The one material of sky that a sun shines through, or ANY. */
  readonly skyMaterial: number;
  /** False for one of many, whose shadows blur each other. */
  readonly isSharp: boolean;
  /** For the copy of a light that has gone through a linked portal. */
  readonly through?: { readonly entrance: Opening; readonly exit: Opening };
}

export const DEFAULT_LIGHT: Light = {
  position: [0, 0, 0],
  isSun: false,
  intensity: 300,
  color: WHITE,
  falloff: FALLOFF_NONE,
  distanceScale: 1,
  angleScale: 0.5,
  nearest: 1,
  spot: null,
  projector: null,
  bleeds: false,
  style: 0,
  lightsSurfaces: true,
  lightsGrid: true,
  dirt: { scale: 0, gain: 1 },
  dirtRadii: [0, 0],
  bounceScale: 1,
  channels: DEFAULT_CHANNEL,
  shadowChannels: DEFAULT_CHANNEL,
  skyMaterial: ANY,
  isSharp: true,
};

/** The distance beyond which a light gives nothing. */
export function rangeOf({ intensity, falloff, distanceScale }: Light): number {
  const steps = Math.abs(intensity) / FAINTEST;
  if (falloff === FALLOFF_LINEAR) return Math.abs(intensity) / distanceScale;
  if (falloff === FALLOFF_INVERSE) return (UNIT_DISTANCE * steps) / distanceScale;
  const isSquare = falloff === FALLOFF_INVERSE_SQUARE || falloff === FALLOFF_SOFT_SQUARE;
  return isSquare ? (UNIT_DISTANCE * Math.sqrt(steps)) / distanceScale : Infinity;
}

// The four ways in which a .map lays a texture on a side, each brought to a pair of axes.
import { addScaled, cross, dot, scale, subtract, type Vector } from "../../geometry/vector.ts";
import type { MapSide, TextureAxis } from "./source.ts";

export type Axes = Pick<MapSide, "s" | "t">;
type Points = MapSide["points"];

/** Points out of the brush. It is not of unit length, which keeps ties between whole-number components exact. */
function outward([a, b, c]: Points): Vector {
  return cross(subtract(a, b), subtract(c, b));
}

/** Editors take a scale of 0 for 1. */
export function textureAxis(axis: Vector, offset: number, size: number): TextureAxis {
  return { axis, offset, scale: size === 0 ? 1 : size };
}

/** The standard format projects along the world axis nearest to the normal. Ties go to Z, then to X. */
export function standardAxes(points: Points, offsetS = 0, offsetT = 0, degrees = 0, scaleS = 1, scaleT = 1): Axes {
  const normal = outward(points);
  const x = Math.abs(normal[0]);
  const y = Math.abs(normal[1]);
  const z = Math.abs(normal[2]);
  const radians = (degrees * Math.PI) / 180;
  const square = degrees % 90 === 0;
  const sin = square ? Math.round(Math.sin(radians)) : Math.sin(radians);
  const cos = square ? Math.round(Math.cos(radians)) : Math.cos(radians);
  const place = (u: number, v: number): Vector => (z >= x && z >= y ? [u, v, 0] : x >= y ? [0, u, v] : [u, 0, v]);
  return { s: textureAxis(place(cos, sin), offsetS, scaleS), t: textureAxis(place(sin, 0 - cos), offsetT, scaleT) };
}

/** A `brushDef` side has two rows that weigh a level direction across the side, the direction down it, and 1. */
export function brushDefAxes(points: Points, rowS: Vector, rowT: Vector): Axes {
  const normal = outward(points);
  const length = Math.hypot(...normal) || 1;
  const level = Math.hypot(normal[0], normal[1]);
  const across: Vector = level < 1e-6 * length ? [0, 1, 0] : [-normal[1] / level, normal[0] / level, 0];
  const down = cross(across, [normal[0] / length, normal[1] / length, normal[2] / length]);
  const weigh = ([a, b, offset]: Vector) =>
    textureAxis([a * across[0] + b * down[0], a * across[1] + b * down[1], b * down[2]], offset, 1);
  return { s: weigh(rowS), t: weigh(rowT) };
}

/** The axis, in the plane of three points, along which a coordinate takes the given value at each of them. */
export function axisThrough([a, b, c]: Points, atA: number, atB: number, atC: number): TextureAxis {
  const [toB, toC] = [subtract(b, a), subtract(c, a)];
  const normal = cross(toB, toC);
  // Each of the two cross products is square to one edge, so it changes the value along the other edge alone.
  const rise = addScaled(scale(cross(toC, normal), atB - atA), cross(normal, toB), atC - atA);
  const axis = scale(rise, 1 / dot(normal, normal));
  return textureAxis(axis, atA - dot(axis, a), 1);
}

/** QuArK writes a side's points so that the second and third are this many texels from the first. */
const QUARK_SPAN = 128;

/** `variant` is the digit of the side's `//TX1` or `//TX2`, which says which point lies along s. */
export function quarkAxes(points: Points, variant: 1 | 2): Axes {
  const [second, third] = variant === 1 ? [0, QUARK_SPAN] : [QUARK_SPAN, 0];
  return { s: axisThrough(points, 0, second, third), t: axisThrough(points, 0, -third, -second) };
}

export function isUsable(given: TextureAxis): boolean {
  const size = Math.abs(given.axis[0]) + Math.abs(given.axis[1]) + Math.abs(given.axis[2]);
  return size > 0 && Number.isFinite(size + given.offset + given.scale);
}

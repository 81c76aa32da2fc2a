// Directions as lighting keys give them.
import { addScaled, cross, scale, type Vector } from "../../../geometry/vector.ts";

export const RADIANS = Math.PI / 180;

/** From a mangle: yaw, pitch (upwards) and roll, in degrees. */
export function axesOf(mangle: Vector): { forward: Vector; right: Vector; up: Vector } {
  const [yaw, pitch, roll] = scale(mangle, RADIANS);
  const forward: Vector = [Math.cos(yaw) * Math.cos(pitch), Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch)];
  const level: Vector = [Math.sin(yaw), -Math.cos(yaw), 0];
  const right = addScaled(scale(level, Math.cos(roll)), cross(level, forward), -Math.sin(roll));
  return { forward, right, up: cross(right, forward) };
}

export function mangleOfDirection([x, y, z]: Vector): Vector {
  return [Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS, 0];
}

/** An entity's `angles` are pitch (downwards), yaw and roll. */
export function mangleOfAngles([pitch, yaw, roll]: Vector): Vector {
  return [yaw, -pitch, roll];
}

// Trigonometry in degrees from arithmetic alone. Math.sin and its kin may differ in the last bit between JavaScript
// engines, and a recording must replay the same everywhere.
import { RADIANS } from "../world/camera.ts";

/** The same direction, from -180 up to 180. */
export function wrapAngle(degrees: number): number {
  return degrees - 360 * Math.floor((degrees + 180) / 360);
}

export function sine(degrees: number): number {
  const wrapped = wrapAngle(degrees);
  const folded = Math.abs(wrapped) > 90 ? Math.sign(wrapped) * 180 - wrapped : wrapped;
  if (Math.abs(folded) === 90) return Math.sign(folded);
  const x = folded * RADIANS;
  let series = 1;
  for (let n = 18; n > 0; n -= 2) series = 1 - (series * x * x) / (n * (n + 1));
  return x * series;
}

export function cosine(degrees: number): number {
  return sine(degrees + 90);
}

/** The angle of (x, y), anticlockwise from +X; 0 for no direction. */
export function angleOf(x: number, y: number): number {
  if (x === 0 && y === 0) return 0;
  if (Math.abs(y) > Math.abs(x)) return Math.sign(y) * (90 - angleOf(Math.abs(y), x));
  // The tangent of half the angle is at most 0.42, where the series is quick.
  const tangent = y / (Math.abs(x) + Math.sqrt(x * x + y * y));
  let series = 0;
  for (let n = 25; n > 0; n -= 2) series = 1 / n - tangent * tangent * series;
  const angle = (2 * tangent * series) / RADIANS;
  return x > 0 ? angle : wrapAngle(180 - angle);
}

/** Positive downwards. */
export function pitchOf(direction: ArrayLike<number>): number {
  return angleOf(Math.sqrt(direction[0] * direction[0] + direction[1] * direction[1]), -direction[2]);
}

export function directionOf(dst: Float64Array, pitch: number, yaw: number): Float64Array {
  dst[0] = cosine(pitch) * cosine(yaw);
  dst[1] = cosine(pitch) * sine(yaw);
  dst[2] = -sine(pitch);
  return dst;
}

/** Turns the short way round, by at most `limit`. */
export function turnTowards(angle: number, goal: number, limit: number): number {
  return wrapAngle(angle + Math.min(Math.max(wrapAngle(goal - angle), -limit), limit));
}

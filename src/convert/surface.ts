// Where a surface's texels lie in space.
import { normalOf } from "../geometry/plane.ts";
import { addScaled, cross, dot, length, scale, type Vector } from "../geometry/vector.ts";
import type { Level } from "../level/level.ts";
import { planeAt } from "../level/rows.ts";

/** In texels. */
export function texelAt({ surfaces: { mapping } }: Level, surface: number, [x, y, z]: Vector): [s: number, t: number] {
  const along = (at: number) => mapping[at] * x + mapping[at + 1] * y + mapping[at + 2] * z + mapping[at + 3];
  return [along(8 * surface), along(8 * surface + 4)];
}

/** Texel (s, t) is at `corner + s * alongS + t * alongT`. */
export interface SurfaceFrame {
  readonly corner: Vector;
  readonly alongS: Vector;
  readonly alongT: Vector;
  /** Unit vectors at right angles: to the image's right, up the image, and out of the surface. */
  readonly tangent: Vector;
  readonly bitangent: Vector;
  readonly normal: Vector;
}

export function frameOfSurface(level: Level, surface: number): SurfaceFrame {
  const plane = planeAt(level, level.surfaces.plane[surface]);
  const [sx, sy, sz, offsetS, tx, ty, tz, offsetT] = level.surfaces.mapping.subarray(8 * surface);
  const [s, t, normal]: Vector[] = [[sx, sy, sz], [tx, ty, tz], normalOf(plane)];
  // A mapping that smears its texture across the face has no inverse.
  const inverse = 1 / (dot(s, cross(t, normal)) || Infinity);
  const [alongS, alongT] = [scale(cross(t, normal), inverse), scale(cross(normal, s), inverse)];
  const corner = addScaled(addScaled(scale(cross(s, t), inverse * plane.distance), alongS, -offsetS), alongT, -offsetT);
  const tangent = scale(alongS, 1 / (length(alongS) || 1));
  const across = cross(normal, tangent);
  return { corner, alongS, alongT, tangent, bitangent: scale(across, dot(across, alongT) < 0 ? 1 : -1), normal };
}

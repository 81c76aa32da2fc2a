import { WELD_EPSILON } from "../../geometry/epsilons.ts";
import type { Plane } from "../../geometry/plane.ts";
import type { Winding } from "../../geometry/winding.ts";
import type { Shader } from "../shading/shader.ts";

/** Convex, in world space, and seen from the front of its plane only. */
export interface Polygon {
  readonly plane: Plane;
  readonly winding: Winding;
  readonly shader: Shader;
}

/** A corner within this many units of a plane is in it. The compiler's welding leaves corners half as far out. */
export const IN_PLANE = 2 * WELD_EPSILON;

import { makePlane, normalOf, type Plane } from "../../geometry/plane.ts";
import { add, addScaled, dot, scale, type Vector } from "../../geometry/vector.ts";
import { anglesToAxes } from "../../world/camera.ts";
import type { Figure } from "../../world/scene.ts";
import type { Linear } from "../shading/skin.ts";

/** Carries things from a figure's own coordinates (forward, left, up) into the world's. */
export class Placement {
  private readonly origin: Vector;
  private readonly axes: readonly Vector[];

  constructor({ origin, angles }: Figure) {
    const axes = new Float64Array(9);
    anglesToAxes(axes, angles);
    this.origin = [origin[0], origin[1], origin[2]];
    this.axes = [0, 3, 6].map((at) => scale([axes[at], axes[at + 1], axes[at + 2]], at === 3 ? -1 : 1));
  }

  direction([x, y, z]: Vector): Vector {
    return addScaled(addScaled(scale(this.axes[0], x), this.axes[1], y), this.axes[2], z);
  }

  point(point: Vector): Vector {
    return add(this.origin, this.direction(point));
  }

  plane(plane: Plane): Plane {
    const normal = this.direction(normalOf(plane));
    return makePlane(normal, plane.distance + dot(normal, this.origin));
  }

  linear({ slope, offset }: Linear): Linear {
    const turned = this.direction(slope);
    return { slope: turned, offset: offset - dot(turned, this.origin) };
  }
}

import { makePlane, normalOf, type Plane } from "../../geometry/plane.ts";
import { add, addScaled, dot, scale, type Vector } from "../../geometry/vector.ts";
import type { Instance } from "../../world/scene.ts";
import { axesOf } from "../pipeline/projection.ts";
import type { LinearFunction } from "../shading/shader.ts";

/** Carries things from an instance's own coordinates (forward, left, up) into the world's. */
export class ModelTransform {
  private readonly origin: Vector;
  private readonly axes: readonly Vector[];

  constructor({ origin, angles }: Instance) {
    const { forward, right, up } = axesOf(angles);
    this.origin = [origin[0], origin[1], origin[2]];
    this.axes = [forward, scale(right, -1), up];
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

  linear({ slope, offset }: LinearFunction): LinearFunction {
    const turned = this.direction(slope);
    return { slope: turned, offset: offset - dot(turned, this.origin) };
  }
}

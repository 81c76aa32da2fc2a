import { vec3 } from "gl-matrix";
import { type Vector, vector } from "../../world/vector.ts";

export class Polyline {
  readonly length: number;
  private readonly points: readonly Vector[];
  /** Of the leg that ends at each point but the first. */
  private readonly legs: readonly number[];

  constructor(points: readonly Iterable<number>[]) {
    this.points = points.map((point) => vector(...point));
    this.legs = this.points.slice(1).map((point, at) => vec3.distance(this.points[at], point));
    this.length = this.legs.reduce((sum, leg) => sum + leg, 0);
  }

  /** Writes the point so many units along. It stays at each end. */
  pointAt(dst: Vector, units: number): Vector {
    const { points, legs } = this;
    let left = Math.max(units, 0);
    for (let at = 0; at < legs.length; left -= legs[at++]) {
      if (left < legs[at]) return vec3.lerp(dst, points[at], points[at + 1], left / legs[at]);
    }
    return vec3.copy(dst, points[legs.length]);
  }
}

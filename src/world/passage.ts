import { vec3 } from "gl-matrix";
import { type Vector, vector } from "./vector.ts";

/**
 * What passing through linked portals does to a thing: a turn about the vertical, and then a shift. "Across" takes a
 * point as it lies behind the opening to where it really is, and "back" does the reverse. `dst` may be the argument.
 */
export class Passage {
  cosine = 1;
  sine = 0;
  readonly shift = vector();

  /** Makes it the passage through no portal. */
  reset(): this {
    this.cosine = 1;
    this.sine = 0;
    vec3.zero(this.shift);
    return this;
  }

  copyFrom(other: Passage): this {
    this.cosine = other.cosine;
    this.sine = other.sine;
    vec3.copy(this.shift, other.shift);
    return this;
  }

  /** Goes on through another. */
  append(next: Passage): this {
    const { cosine, sine } = this;
    this.cosine = cosine * next.cosine - sine * next.sine;
    this.sine = sine * next.cosine + cosine * next.sine;
    next.pointAcross(this.shift, this.shift);
    return this;
  }

  directionAcross(dst: Vector, direction: ArrayLike<number>): Vector {
    const x = direction[0];
    const y = direction[1];
    dst[0] = this.cosine * x - this.sine * y;
    dst[1] = this.sine * x + this.cosine * y;
    dst[2] = direction[2];
    return dst;
  }

  directionBack(dst: Vector, direction: ArrayLike<number>): Vector {
    const x = direction[0];
    const y = direction[1];
    dst[0] = this.cosine * x + this.sine * y;
    dst[1] = this.cosine * y - this.sine * x;
    dst[2] = direction[2];
    return dst;
  }

  pointAcross(dst: Vector, point: ArrayLike<number>): Vector {
    return vec3.add(dst, this.directionAcross(dst, point), this.shift);
  }

  pointBack(dst: Vector, point: ArrayLike<number>): Vector {
    for (let axis = 0; axis < 3; axis++) dst[axis] = point[axis] - this.shift[axis];
    return this.directionBack(dst, dst);
  }
}

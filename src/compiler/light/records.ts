import type { Plane } from "../../geometry/plane.ts";
import type { Vector } from "../../geometry/vector.ts";

/** A growing array of the records that kernels/records.ts declares, written one 32-bit field after another. */
export class Records {
  count = 0;
  private length = 0;
  private floats = new Float32Array(1024);
  private integers = new Int32Array(this.floats.buffer);

  float(value: number): this {
    this.floats[this.length++] = value;
    return this;
  }

  integer(value: number): this {
    this.integers[this.length++] = value;
    return this;
  }

  lanes(x: number, y: number, z: number, w: number): this {
    const { floats, length } = this;
    floats[length] = x;
    floats[length + 1] = y;
    floats[length + 2] = z;
    floats[length + 3] = w;
    this.length = length + 4;
    return this;
  }

  vector(vector: Vector, w = 0): this {
    return this.lanes(vector[0], vector[1], vector[2], w);
  }

  plane(plane: Plane): this {
    return this.lanes(plane.x, plane.y, plane.z, plane.distance);
  }

  /** Pads the record to a multiple of 16 bytes, makes room for the next, and returns this one's index. */
  end(): number {
    this.length = (this.length + 3) & ~3;
    if (this.length + 256 > this.floats.length) {
      const integers = new Int32Array(4 * this.floats.length);
      integers.set(this.integers);
      this.integers = integers;
      this.floats = new Float32Array(integers.buffer);
    }
    return this.count++;
  }

  finish(): Int32Array {
    return this.integers.slice(0, this.length);
  }
}

import type { Plane } from "../../../geometry/plane.ts";
import type { Vector } from "../../../geometry/vector.ts";

/** No record has more 32-bit fields. */
const MAX_FIELDS = 64;

/** A growing array of one of the records of kernels/scene/scene.ts, written one 32-bit field after another. */
export class Records {
  count = 0;
  private length = 0;
  private asIntegers = new Int32Array(4 * MAX_FIELDS);
  private asFloats = new Float32Array(this.asIntegers.buffer);

  floats(...values: number[]): this {
    for (const value of values) this.asFloats[this.length++] = value;
    return this;
  }

  integers(...values: (number | boolean)[]): this {
    for (const value of values) this.asIntegers[this.length++] = Number(value);
    return this;
  }

  vector([x, y, z]: Vector, w = 0): this {
    return this.floats(x, y, z, w);
  }

  plane({ x, y, z, distance }: Plane): this {
    return this.floats(x, y, z, distance);
  }

  /** Pads the record to a multiple of 16 bytes, and makes room for the next. */
  end(): void {
    this.count++;
    this.length = (this.length + 3) & ~3;
    if (this.length + MAX_FIELDS <= this.asIntegers.length) return;
    const grown = new Int32Array(4 * this.asIntegers.length);
    grown.set(this.asIntegers);
    this.asIntegers = grown;
    this.asFloats = new Float32Array(grown.buffer);
  }

  finish(): Int32Array {
    return this.asIntegers.slice(0, this.length);
  }
}

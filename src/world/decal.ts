import type { Vector } from "./vector.ts";

/** A sprite's picture, projected on the faces that are near a point and turned the same way. */
export interface Decal {
  /** A row of the level's `sprites`. */
  readonly sprite: number;
  /** The row of `models` whose faces it lies on, which is 0 for the world. The vectors are in that model's space. */
  readonly model: number;
  readonly origin: Vector;
  /** Unit vectors at right angles: out of the picture, and towards its top. */
  readonly normal: Vector;
  readonly up: Vector;
  readonly scale: number;
  readonly opacity: number;
}

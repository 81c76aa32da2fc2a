// A .map file as written, with no geometry worked out yet. Lines count from 1.
import type { Vector } from "../../geometry/vector.ts";

/** The texture coordinate of a point p is `dot(p, axis) / scale + offset`, in the image's pixels. */
export interface TextureAxis {
  readonly axis: Vector;
  readonly offset: number;
  readonly scale: number;
}

export interface MapSide {
  readonly line: number;
  /** Three points a, b, c of the plane. `cross(a - b, c - b)` points out of the brush. */
  readonly points: readonly [Vector, Vector, Vector];
  /** In lower case, without quotes. */
  readonly texture: string;
  /** Every dialect is brought to this form, with its rotation applied. */
  readonly s: TextureAxis;
  readonly t: TextureAxis;
  /** Set for `brushDef` sides, whose coordinates count whole images instead of pixels. */
  readonly normalized?: boolean;
  /** The third of the numbers that may end a side, after its content and surface flags. */
  readonly value?: number;
}

export interface MapBrush {
  readonly line: number;
  readonly sides: readonly MapSide[];
}

export interface MapEntity {
  readonly line: number;
  /** Keys, and the value of `classname`, are in lower case. */
  readonly keys: ReadonlyMap<string, string>;
  readonly keyLines: ReadonlyMap<string, number>;
  readonly brushes: readonly MapBrush[];
}

export interface MapSource {
  readonly file: string;
  /** The worldspawn comes first. Omitted layers are already gone. */
  readonly entities: readonly MapEntity[];
}

// A .map file as written, with no geometry worked out yet. Lines count from 1.
import { basename } from "pathe";
import type { Vector } from "../../geometry/vector.ts";
import type { Place } from "../diagnostics.ts";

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
  /** The three numbers that may end a side. The first two are sums of `ContentFlag` and of `SurfaceFlag`. */
  readonly contents?: number;
  readonly flags?: number;
  readonly value?: number;
}

export interface MapBrush {
  readonly line: number;
  readonly sides: readonly MapSide[];
  /** Set for a thin brush that stands for one flat piece of a patch. Its first side is that piece. */
  readonly isFacet?: boolean;
}

/** x, y, z, then s and t in whole images. */
export type ControlPoint = readonly [number, number, number, number, number];

/** A Quake 3 patch: a grid of quadratic Bézier surfaces that share their edges. */
export interface MapPatch {
  readonly line: number;
  readonly texture: string;
  /** An odd number of columns, of an odd number of points. The front faces `cross(to next column, to next point)`. */
  readonly columns: readonly (readonly ControlPoint[])[];
}

export interface MapEntity {
  readonly line: number;
  /** Keys, and the value of `classname`, are in lower case. */
  readonly keys: ReadonlyMap<string, string>;
  readonly keyLines: ReadonlyMap<string, number>;
  readonly brushes: readonly MapBrush[];
  readonly patches?: readonly MapPatch[];
}

export interface MapSource {
  readonly file: string;
  /** The worldspawn comes first. Omitted layers are already gone. */
  readonly entities: readonly MapEntity[];
  /** Where a line really is, in a source that has prefabs expanded into it. */
  readonly locate?: (line: number) => Place;
}

/** Such as "line 12", for a message about one line that mentions another. */
export function nameLine({ file, locate }: MapSource, line: number): string {
  const place = locate?.(line) ?? { file, line };
  return place.file === file ? `line ${place.line}` : `line ${place.line} of ${basename(place.file)}`;
}

// A texinfo says what a side looks like: its material, and where the texture lies on it.
import type { MapEntity, MapSide, TextureAxis } from "../../formats/map/source.ts";
import { normalOf, type Plane } from "../../geometry/plane.ts";
import { cross, dot, length, type Vector } from "../../geometry/vector.ts";
import type { Material } from "../../level/material.ts";
import { isLinked } from "./keys.ts";

export interface ResolvedMaterial {
  /** Into `Level.materials`. */
  readonly index: number;
  readonly material: Material;
  /** Of the image as the author has it. */
  readonly width: number;
  readonly height: number;
  /** The mapping is multiplied by these, for an image that was resampled. */
  readonly scaleS: number;
  readonly scaleT: number;
}

export interface MaterialSource {
  /** Called for each side that is drawn. `isSolid` makes a liquid opaque, for a brush with nothing to see inside it. */
  resolve(side: MapSide, entity: MapEntity, isSolid?: boolean): ResolvedMaterial;
}

export interface Texinfo {
  /** Into `Level.materials`. */
  readonly material: number;
  /** As in `surfaces.mapping`. */
  readonly mapping: readonly number[];
  /** Into `MapSource.entities`. */
  readonly entity: number;
  /** The entity's compiler keys, such as `_phong`. Faces that differ in them must stay apart. */
  readonly settings: string;
  /** Whether it is also seen from inside the brush. */
  readonly twoSided: boolean;
  /** The last number of the side, or 0. */
  readonly value: number;
  readonly isSky: boolean;
  /** It is a facet of a patch, whose light is smoothed across its edges. */
  readonly isCurved: boolean;
}

/** Mappings this alike are under a tenth of a texel apart anywhere in a map of usual size. */
const SAME_SHIFT = 0.01;
const SAME_SLOPE = 1e-5;

/** The volume of the two texture axes and the normal, each of unit length. */
const MIN_SPAN = 1e-4;

export function isSameTexinfo(a: Texinfo | null, b: Texinfo | null): boolean {
  if (a === b) return true;
  if (!a || !b || a.material !== b.material || a.settings !== b.settings || a.twoSided !== b.twoSided) return false;
  if (a.value !== b.value || a.isCurved !== b.isCurved) return false;
  return a.mapping.every((value, at) => Math.abs(value - b.mapping[at]) < (at % 4 === 3 ? SAME_SHIFT : SAME_SLOPE));
}

/** `firstBrush` counts the brushes before the entity's, which adding a point entity leaves as it is. */
export function settingsOf(entity: MapEntity, firstBrush: number): string {
  // An opening must not merge with the wall round it, nor with another opening.
  if (isLinked(entity)) return `opening ${firstBrush}`;
  const settings = [...entity.keys].filter(([key]) => key.startsWith("_") && !key.startsWith("_tb_"));
  return entity.keys.get("classname") === "worldspawn" ? "" : settings.sort().join("\n");
}

/** Whether the texture has any area on the side, instead of being drawn out into lines. */
export function axesSpan({ s, t }: MapSide, plane: Plane): boolean {
  return Math.abs(dot(cross(s.axis, t.axis), normalOf(plane))) / (length(s.axis) * length(t.axis)) > MIN_SPAN;
}

/** The mapping of a side whose points are counted from `origin`. */
export function mappingOf(side: MapSide, origin: Vector, image: ResolvedMaterial): number[] {
  const { s, t } = side;
  const unitS = side.normalized ? image.width : 1;
  const unitT = side.normalized ? image.height : 1;
  const factorS = (unitS * image.scaleS) / s.scale;
  const factorT = (unitT * image.scaleT) / t.scale;
  return [
    s.axis[0] * factorS,
    s.axis[1] * factorS,
    s.axis[2] * factorS,
    shiftOf(s, origin, unitS, image.width) * image.scaleS,
    t.axis[0] * factorT,
    t.axis[1] * factorT,
    t.axis[2] * factorT,
    shiftOf(t, origin, unitT, image.height) * image.scaleT,
  ];
}

/** In pixels, less whole images: they make no difference, and without them more faces merge. */
function shiftOf({ axis, offset, scale }: TextureAxis, origin: Vector, unit: number, size: number): number {
  const shift = (offset + dot(axis, origin) / scale) * unit;
  return shift - size * Math.floor(shift / size);
}

// A texinfo says what a side looks like: its material, and where the texture lies on it.
import { exists } from "../../../geometry/kernels/references";
import { lasting } from "./core/memory";
import { Plane } from "./core/plane";
import { cross, dot, lengthOf, Point } from "./core/point";

/** A material, with what the mapping needs to know of its image. `ResolvedMaterial` describes the fields. */
@unmanaged
export class Image {
  material: i32;
  isSky: bool;
  width: f64;
  height: f64;
  scaleS: f64;
  scaleT: f64;
}

/** The texture coordinate of a point p is `dot(p, axis) / scale + offset`, with the axis as this point. */
@unmanaged
export class TextureAxis extends Point {
  offset: f64;
  scale: f64;
}

@unmanaged
export class Texinfo {
  /** As in `surfaces.mapping`: s and then t, each as x, y, z and offset. */
  sX: f64;
  sY: f64;
  sZ: f64;
  sOffset: f64;
  tX: f64;
  tY: f64;
  tZ: f64;
  tOffset: f64;
  /** The last number of the side, or 0. */
  value: f64;
  /** Into `Level.materials`. */
  material: i32;
  /** The host's number for the brush that it is on. */
  brush: i32;
  /** The host's number for all else that faces must have in common to merge, such as their entity's `_phong`. */
  settings: i32;
  /** Whether it is also seen from inside the brush. */
  twoSided: bool;
  isSky: bool;

  mapping(index: i32): f64 {
    return load<f64>(changetype<usize>(this) + 8 * <usize>index);
  }

  setMapping(index: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + 8 * <usize>index, value);
  }
}

export const MAPPING_LENGTH = 8;

/** Mappings this alike are under a tenth of a texel apart anywhere in a map of usual size. */
const SAME_SHIFT = 0.01;
const SAME_SLOPE = 1e-5;

/** The volume of the two texture axes and the normal, each of unit length. */
const MIN_SPAN = 1e-4;

/** Its mapping is still to be set. */
export function newTexinfo(material: i32, value: f64): Texinfo {
  const texinfo = lasting.make<Texinfo>();
  texinfo.material = material;
  texinfo.value = value;
  texinfo.brush = 0;
  texinfo.settings = 0;
  texinfo.twoSided = false;
  texinfo.isSky = false;
  return texinfo;
}

export function isSameTexinfo(a: Texinfo, b: Texinfo): bool {
  if (a === b) return true;
  if (!exists(a) || !exists(b) || a.material !== b.material || a.settings !== b.settings) return false;
  if (a.twoSided !== b.twoSided || a.value !== b.value) return false;
  for (let at = 0; at < MAPPING_LENGTH; at++) {
    if (!(abs(a.mapping(at) - b.mapping(at)) < (at % 4 === 3 ? SAME_SHIFT : SAME_SLOPE))) return false;
  }
  return true;
}

/** Whether the texture has any area on the side, instead of being drawn out into lines. */
export function axesSpan(s: TextureAxis, t: TextureAxis, plane: Plane): bool {
  return abs(dot(cross(s, t), plane.normal)) / (lengthOf(s) * lengthOf(t)) > MIN_SPAN;
}

/** For a side whose points are counted from `origin`. Normalized axes count whole images instead of pixels. */
export function mapTexture(
  dst: Texinfo,
  s: TextureAxis,
  t: TextureAxis,
  isNormalized: bool,
  origin: Point,
  image: Image,
): void {
  mapAxis(dst, 0, s, origin, isNormalized ? image.width : 1, image.width, image.scaleS);
  mapAxis(dst, 4, t, origin, isNormalized ? image.height : 1, image.height, image.scaleT);
}

function mapAxis(dst: Texinfo, first: i32, axis: TextureAxis, origin: Point, unit: f64, size: f64, zoom: f64): void {
  const factor = (unit * zoom) / axis.scale;
  for (let at = 0; at < 3; at++) dst.setMapping(first + at, axis.get(at) * factor);
  const shift = (axis.offset + dot(axis, origin) / axis.scale) * unit;
  // A shift by whole images makes no difference, and without it more faces merge.
  dst.setMapping(first + 3, (shift - size * floor(shift / size)) * zoom);
}

// The brush that the host is describing. For a brush of a map, it calls in this order:
//   beginBrush, addWrittenSide for each side, shapeBrush, keepSide or paintSide for each that stays, and finishBrush.
// For a volume whose windings it has already, it calls beginBrush, addGivenSide for each side, and finishBrush.
// A draft is scratch, so no stage may run while there is one.
import { exists, none } from "../../../geometry/kernels/references";
import { Brush, copyBrush, makeSide, Side } from "./brush";
import { makeShape, Shape } from "./brush-windings";
import { Fault, Kind, NONE } from "./constants";
import { Bounds, emptyBounds } from "./core/bounds";
import { List, newList } from "./core/list";
import { lasting, scratch } from "./core/memory";
import { movePlane, Plane, planeThrough } from "./core/plane";
import { Point, pointAt } from "./core/point";
import { addCorners, moveWinding, Winding } from "./core/winding";
import { sharedPlanes, shareExactly } from "./plane-set";
import { axesSpan, Image, MAPPING_LENGTH, mapTexture, newTexinfo, Texinfo, TextureAxis } from "./texinfo";

/** In the order that they were made. */
const allBrushes = newList<Brush>(lasting, 1024);

let origin = none<Point>();
let written = none<List<Plane>>();
let shape = none<Shape>();
let sides = none<List<Side>>();
let bounds = none<Bounds>();

/** The brush's points will be counted from this origin. */
export function beginBrush(x: f64, y: f64, z: f64): void {
  scratch.clear();
  origin = pointAt(x, y, z);
  written = newList<Plane>(scratch, 16);
  sides = newList<Side>(scratch, 16);
  bounds = emptyBounds();
}

/** Adds the plane through three points, and returns false if they lie on one line. */
export function addWrittenSide(ax: f64, ay: f64, az: f64, bx: f64, by: f64, bz: f64, cx: f64, cy: f64, cz: f64): bool {
  const plane = planeThrough(pointAt(ax, ay, az), pointAt(bx, by, bz), pointAt(cx, cy, cz));
  if (exists(plane)) written.push(movePlane(plane, pointAt(-origin.x, -origin.y, -origin.z)));
  return exists(plane);
}

export function shapeBrush(snappedCount: i32): Fault {
  shape = makeShape(written, snappedCount);
  bounds = shape.bounds;
  return shape.fault;
}

export function draftBounds(): Bounds {
  return bounds;
}

export function draftPlane(side: i32): Plane {
  return shape.planes[side];
}

export function hasWinding(side: i32): bool {
  return exists(shape.windings[side]);
}

/** The first side from this one on that has the plane of an earlier one, or NONE. */
export function findRepeatedSide(from: i32): i32 {
  for (let side = from; side < shape.planes.length; side++) if (firstSideOn(shape.planes[side]) < side) return side;
  return NONE;
}

export function firstSideOn(plane: Plane): i32 {
  let side = 0;
  while (shape.planes[side] !== plane) side++;
  return side;
}

/** Keeps a side that is not drawn. */
export function keepSide(side: i32): void {
  sides.push(makeSide(shape.planes[side], shape.windings[side], none<Texinfo>()));
}

export function newImage(material: i32, isSky: bool, width: f64, height: f64, scaleS: f64, scaleT: f64): Image {
  const image = lasting.make<Image>();
  image.material = material;
  image.isSky = isSky;
  image.width = width;
  image.height = height;
  image.scaleS = scaleS;
  image.scaleT = scaleT;
  return image;
}

/** It lasts as long as the draft. */
export function textureAxis(x: f64, y: f64, z: f64, offset: f64, scale: f64): TextureAxis {
  const axis = scratch.make<TextureAxis>();
  axis.moveTo(x, y, z);
  axis.offset = offset;
  axis.scale = scale;
  return axis;
}

export function spansSide(s: TextureAxis, t: TextureAxis, side: i32): bool {
  return axesSpan(s, t, shape.planes[side]);
}

/** Keeps a side that is drawn. */
export function paintSide(
  side: i32,
  image: Image,
  s: TextureAxis,
  t: TextureAxis,
  isNormalized: bool,
  value: f64,
): void {
  const texinfo = newTexinfo(image.material, value);
  texinfo.isSky = image.isSky;
  mapTexture(texinfo, s, t, isNormalized, origin, image);
  sides.push(makeSide(shape.planes[side], shape.windings[side], texinfo));
}

/** Says what all the sides that are painted so far have in common. */
export function setTexinfos(brush: i32, settings: i32, twoSided: bool): void {
  for (let index = 0; index < sides.length; index++) {
    const texinfo = sides[index].texinfo;
    if (!exists(texinfo)) continue;
    texinfo.brush = brush;
    texinfo.settings = settings;
    texinfo.twoSided = twoSided;
  }
}

export function addGivenSide(plane: Plane, winding: Winding, texinfo: Texinfo): void {
  sides.push(makeSide(plane, winding, texinfo));
  addCorners(bounds, winding);
}

export function finishBrush(
  rank: f64,
  kind: Kind,
  contents: i32,
  structural: bool,
  opaque: bool,
  keepsInnerFaces: bool,
): Brush {
  const brush = lasting.make<Brush>();
  brush.rank = rank;
  brush.sides = sides.copy(lasting);
  brush.bounds = bounds.copy(lasting);
  brush.kind = kind;
  brush.contents = contents;
  brush.structural = structural;
  brush.opaque = opaque;
  brush.keepsInnerFaces = keepsInnerFaces;
  allBrushes.push(brush);
  return brush;
}

/** The texinfos stay as they were, so the result serves only as a volume. */
export function moveBrush(brush: Brush, x: f64, y: f64, z: f64): Brush {
  beginBrush(0, 0, 0);
  const offset = pointAt(x, y, z);
  for (let index = 0; index < brush.sides.length; index++) {
    const side = brush.sides[index];
    addGivenSide(shareExactly(movePlane(side.plane, offset)), moveWinding(side.winding, offset), side.texinfo);
  }
  return finishBrush(brush.rank, brush.kind, brush.contents, brush.structural, brush.opaque, brush.keepsInnerFaces);
}

export function withContents(brush: Brush, contents: i32): Brush {
  const copy = copyBrush(brush);
  copy.contents = contents;
  return copy;
}

/** All that the stages read of the planes and brushes so far, by which one compile can be compared with another. */
export function describeBrushes(): List<f64> {
  scratch.clear();
  const numbers = newList<f64>(scratch, 200 * allBrushes.length);
  for (let index = 0; index < sharedPlanes.length; index += 2) {
    describe(numbers, changetype<usize>(sharedPlanes[index]), 4);
  }
  for (let index = 0; index < allBrushes.length; index++) {
    const brush = allBrushes[index];
    numbers.push(brush.rank);
    numbers.push(brush.kind);
    numbers.push(brush.contents);
    numbers.push(i32(brush.structural) + 2 * i32(brush.opaque) + 4 * i32(brush.keepsInnerFaces));
    describe(numbers, changetype<usize>(brush.bounds), 6);
    numbers.push(brush.sides.length);
    for (let side = 0; side < brush.sides.length; side++) describeSide(numbers, brush.sides[side]);
  }
  return numbers;
}

function describeSide(numbers: List<f64>, side: Side): void {
  numbers.push(side.plane.number);
  numbers.push(side.winding.count);
  describe(numbers, changetype<usize>(side.winding[0]), 3 * side.winding.count);
  const texinfo = side.texinfo;
  numbers.push(exists(texinfo) ? texinfo.material : NONE);
  if (!exists(texinfo)) return;
  describe(numbers, changetype<usize>(texinfo), MAPPING_LENGTH);
  numbers.push(texinfo.value);
  numbers.push(4 * texinfo.settings + i32(texinfo.twoSided) + 2 * i32(texinfo.isSky));
}

/** Adds the doubles that start a record. */
function describe(numbers: List<f64>, record: usize, count: i32): void {
  for (let index = 0; index < count; index++) numbers.push(load<f64>(record + 8 * <usize>index));
}

// Writes the rows that the world and the brush entities have in common: planes, windings, faces and brushes.
import { exists } from "../../../geometry/kernels/references";
import { withBevels } from "./bevels";
import { Brush } from "./brush";
import * as columns from "./columns";
import { NONE } from "./constants";
import { Bounds } from "./core/bounds";
import { List, newList } from "./core/list";
import { lasting, scratch } from "./core/memory";
import { Plane } from "./core/plane";
import { Point } from "./core/point";
import { Winding } from "./core/winding";
import { Polygon } from "./polygon";
import { limitCorners, Ring, weld } from "./t-junctions";
import { MAPPING_LENGTH } from "./texinfo";

/** For each pair of shared planes, the row of the first, or NONE. */
const planeRows = newList<i32>(lasting);

/** Returns its row. */
export function writePlane(plane: Plane): i32 {
  const pair = plane.number >> 1;
  while (planeRows.length <= pair) planeRows.push(NONE);
  if (planeRows[pair] === NONE) planeRows[pair] = writePair(plane.number & 1 ? plane.reverse : plane);
  return planeRows[pair] + (plane.number & 1);
}

/** Writes a plane and its reverse, and returns the row of the first. */
function writePair(plane: Plane): i32 {
  const equations = columns.planeEquation;
  for (let axis = 0; axis < 3; axis++) equations.push(plane.normal[axis]);
  equations.push(plane.distance);
  for (let at = 0; at < 4; at++) equations.push(0 - equations[equations.length - 4]);
  return equations.length / 4 - 2;
}

/** A range is the first row and the number of rows. */
export function writeRange(column: List<i32>, first: i32, end: i32): void {
  column.push(first);
  column.push(end - first);
}

/** Bounds that hold nothing are written as a point at the origin. Adding zero turns -0 into 0. */
export function writeBounds(column: List<f32>, bounds: Bounds): void {
  for (let side = 0; side < 6; side++) column.push(bounds.isEmpty ? 0 : <f32>(bounds[side] + 0));
}

function writeVertex(point: Point): void {
  for (let axis = 0; axis < 3; axis++) columns.vertexPosition.push(<f32>point[axis]);
}

/** Writes a winding with vertices of its own, and its range of corners to `column`. */
export function writeWinding(column: List<i32>, winding: Winding): void {
  writeRange(column, columns.cornerVertex.length, columns.cornerVertex.length + winding.count);
  for (let corner = 0; corner < winding.count; corner++) {
    columns.cornerVertex.push(columns.vertexPosition.length / 3);
    writeVertex(winding[corner]);
  }
}

/** Writes the next model. Its faces are welded to each other, and stay in their order. */
export function writeModel(faces: List<Polygon>, brushes: List<Brush>, bounds: Bounds): void {
  const firstFace = columns.facePlane.length;
  const firstBrush = columns.brushContents.length;
  writeFaces(faces);
  for (let index = 0; index < brushes.length; index++) writeBrush(brushes[index]);
  writeRange(columns.modelFaces, firstFace, columns.facePlane.length);
  writeRange(columns.modelBrushes, firstBrush, columns.brushContents.length);
  writeBounds(columns.modelBounds, bounds);
}

function writeFaces(polygons: List<Polygon>): void {
  const start = scratch.mark();
  const mesh = weld(polygons);
  const firstVertex = columns.vertexPosition.length / 3;
  const mark = scratch.mark();
  for (let index = 0; index < polygons.length; index++) {
    const polygon = polygons[index];
    const rings = limitCorners(mesh.rings[index], mesh.vertices, polygon.plane);
    polygon.firstFace = columns.facePlane.length;
    for (let at = 0; at < rings.length; at++) writeFace(polygon, rings[at], firstVertex);
    polygon.endFace = columns.facePlane.length;
    scratch.release(mark);
  }
  for (let vertex = 0; vertex < mesh.vertices.length; vertex++) writeVertex(mesh.vertices[vertex]);
  scratch.release(start);
}

/** Each face has a surface of its own, in the same row. */
function writeFace(polygon: Polygon, ring: Ring, firstVertex: i32): void {
  const texinfo = polygon.texinfo;
  const plane = writePlane(polygon.plane);
  columns.faceSurface.push(columns.facePlane.length);
  columns.facePlane.push(plane);
  writeRange(columns.faceCorners, columns.cornerVertex.length, columns.cornerVertex.length + ring.length);
  for (let corner = 0; corner < ring.length; corner++) columns.cornerVertex.push(firstVertex + ring[corner]);
  columns.surfacePlane.push(plane);
  columns.surfaceMaterial.push(texinfo.material);
  for (let at = 0; at < MAPPING_LENGTH; at++) columns.surfaceMapping.push(<f32>texinfo.mapping(at));
  columns.surfaceBrush.push(texinfo.brush);
  columns.surfaceValue.push(<i32>texinfo.value);
}

function writeBrush(brush: Brush): void {
  const mark = scratch.mark();
  const planes = withBevels(brush);
  writeRange(columns.brushSides, columns.sidePlane.length, columns.sidePlane.length + planes.length);
  for (let index = 0; index < planes.length; index++) {
    const isBevel = index >= brush.sides.length;
    const isDrawn = !isBevel && exists(brush.sides[index].texinfo);
    columns.sidePlane.push(isBevel ? writePair(planes[index]) : writePlane(planes[index]));
    columns.sideMaterial.push(isDrawn ? brush.sides[index].texinfo.material : NONE);
  }
  columns.brushContents.push(<u8>brush.contents);
  writeBounds(columns.brushBounds, brush.bounds);
  scratch.release(mark);
}

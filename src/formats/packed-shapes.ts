// Shapes that have a byte for each coordinate and no normals, as the frames of a Quake model do.
import { addSmoothNormals, type Shape } from "./model.ts";

/** What all the shapes of one part have in common. */
export interface PackedShapes {
  /** A coordinate is `offset + scale * byte`. */
  readonly scale: readonly number[];
  readonly offset: readonly number[];
  /** For each vertex, the one whose normal it shares so that no seam shows: itself, or an earlier one. */
  readonly welds: Int32Array;
  /** The triangles, with each vertex replaced by that one. */
  readonly weldedTriangles: Int32Array;
}

/** `points` has x, y and z for each vertex. The normals of `dst` must be zero. */
export function unpackShape(dst: Shape, points: Uint8Array, shapes: PackedShapes): Shape {
  const { positions, normals } = dst;
  const { scale, offset, welds } = shapes;
  for (let axis = 0; axis < 3; axis++) {
    const step = scale[axis];
    const start = offset[axis];
    for (let at = axis; at < points.length; at += 3) positions[at] = start + step * points[at];
  }
  addSmoothNormals(normals, positions, shapes.weldedTriangles);
  // Of the vertices that share a normal, only the first has it so far.
  for (let vertex = 0; vertex < welds.length; vertex++) {
    const first = welds[vertex];
    if (first !== vertex) for (let axis = 0; axis < 3; axis++) normals[3 * vertex + axis] = normals[3 * first + axis];
  }
  return dst;
}

/** The radius of a sphere round the origin that holds all these points once they are unpacked. */
export function radiusOfPacked(points: Uint8Array, { scale, offset }: PackedShapes): number {
  const squares = new Float64Array(3 * 256);
  for (let at = 0; at < squares.length; at++) {
    const coordinate = Math.fround(offset[at >> 8] + scale[at >> 8] * (at & 255));
    squares[at] = coordinate * coordinate;
  }
  return Math.sqrt(greatestSum(points, squares));
}

function greatestSum(points: Uint8Array, squares: Float64Array): number {
  let greatest = 0;
  for (let at = 0; at < points.length; at += 3) {
    const sum = squares[points[at]] + squares[256 + points[at + 1]] + squares[512 + points[at + 2]];
    if (sum > greatest) greatest = sum;
  }
  return greatest;
}

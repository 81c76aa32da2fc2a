// A texture coordinate is linear across a polygon in space, but not on the screen: perspective packs the far part
// closer. Affine mapping blends it on the screen all the same. What is linear there is s/z, and 1/z, so the
// perspective-correct way is to blend those two and divide at each pixel (Heckbert and Moreton, 1991).
import type { Image } from "../../formats/image/image.ts";
import { axialPlane } from "../../geometry/plane.ts";
import type { Vector } from "../../geometry/vector.ts";
import type { Polygon } from "../pipeline/polygon.ts";
import type { Projection } from "../pipeline/projection.ts";
import type { Picture } from "../shading/picture.ts";
import { interpolate, linearAt } from "../shading/shader.ts";
import { sampleBilinear } from "./filters.ts";
import { drawPolygons } from "./solids.ts";

export const INTERPOLATIONS = ["affine", "correct"] as const;
export type Interpolation = (typeof INTERPOLATIONS)[number];

/** The sheet lies on the floor, round the origin, and is this far from there to each edge. */
const SHEET_REACH = 100;

/** The sheet as `divisions` by `divisions` squares, each of two triangles. */
export function sheetTriangles(divisions: number): Vector[][] {
  return Array.from({ length: divisions * divisions }, (_, square) => {
    const at = (across: number, along: number): Vector => [
      SHEET_REACH * ((2 * (Math.floor(square / divisions) + along)) / divisions - 1),
      SHEET_REACH * ((2 * ((square % divisions) + across)) / divisions - 1),
      0,
    ];
    return [
      [at(0, 0), at(0, 1), at(1, 1)],
      [at(0, 0), at(1, 1), at(1, 0)],
    ];
  }).flat();
}

/** The value at each pixel of a triangle, of something that is given at its corners. */
function interpolator(
  corners: readonly Vector[],
  values: readonly number[],
  interpolation: Interpolation,
  view: Projection,
): (x: number, y: number) => number {
  const onScreen = corners.map((corner): Vector => [...view.toScreen(corner), 0]);
  const blendOnScreen = (atCorners: readonly number[]) => {
    const linear = interpolate(onScreen, atCorners);
    return (x: number, y: number) => linearAt(linear, [x, y, 0]);
  };
  if (interpolation === "affine") return blendOnScreen(values);

  const depths = corners.map((corner) => view.depthOf(corner));
  const valueOverDepth = blendOnScreen(values.map((value, index) => value / depths[index]));
  const inverseDepth = blendOnScreen(depths.map((depth) => 1 / depth));
  return (x, y) => valueOverDepth(x, y) / inverseDepth(x, y);
}

/** All of the sheet must be ahead of the eye. */
export function drawSheet(texture: Image, divisions: number, interpolation: Interpolation, view: Projection): Picture {
  const polygons = sheetTriangles(divisions).map((corners): Polygon => {
    const texelsAlong = (axis: number, size: number) =>
      corners.map((corner) => (size * (1 - corner[axis] / SHEET_REACH)) / 2);
    const s = interpolator(corners, texelsAlong(1, texture.width), interpolation, view);
    const t = interpolator(corners, texelsAlong(0, texture.height), interpolation, view);
    return {
      plane: axialPlane(2, 1, 0),
      winding: corners.flat(),
      shader: { blend: "opaque", shade: (dst, { x, y }) => sampleBilinear(dst, texture, s(x, y), t(x, y)) },
    };
  });
  return drawPolygons(polygons, view);
}

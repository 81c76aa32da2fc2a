import { reverseWinding } from "../../geometry/winding.ts";
import { mergePolygons } from "./merge.ts";
import { makePolygon, type Polygon, withTraits } from "./polygon.ts";

/** The painted polygons, merged, and with a second polygon for the back of each that is two-sided. */
export function facesOf(polygons: readonly Polygon[]): readonly Polygon[] {
  if (polygons.length === 0) return polygons;
  const painted = polygons.filter(({ paint }) => paint).map((polygon) => withTraits(polygon, polygon.paint, false));
  const faces = painted.length > 1 ? mergePolygons(painted) : painted;
  if (!faces.some(({ paint }) => paint?.twoSided)) return faces;
  const backs = faces.filter(({ paint }) => paint?.twoSided);
  return faces.concat(
    backs.map(({ plane, winding, paint }) => makePolygon(plane.reverse, reverseWinding(winding), paint, false)),
  );
}

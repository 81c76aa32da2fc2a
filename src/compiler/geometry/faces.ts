import { reverseWinding } from "../../geometry/winding.ts";
import { mergePolygons } from "./merge.ts";
import { makePolygon, type Polygon } from "./polygon.ts";

/** The painted polygons, merged, and with a second polygon for the back of each that is two-sided. */
export function facesOf(polygons: readonly Polygon[]): Polygon[] {
  const painted = polygons.filter(({ paint }) => paint).map((polygon) => ({ ...polygon, structural: false }));
  const faces = painted.length > 1 ? mergePolygons(painted) : painted;
  const backs = faces.filter(({ paint }) => paint?.twoSided);
  return faces.concat(
    backs.map(({ plane, winding, paint }) => makePolygon(plane.reverse, reverseWinding(winding), paint, false)),
  );
}

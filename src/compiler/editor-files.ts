// What TrenchBroom can load to show a compiled level over its map.
import type { Level } from "../level/level.ts";

const coordinates = (values: Float32Array, row: number) =>
  Array.from(values.subarray(3 * row, 3 * row + 3), (value) => Number(value.toFixed(3))).join(" ");

/** A `.pts`: the trail of a leak, one point a line. */
export function pointFile({ leakTrail }: Level): string {
  return Array.from({ length: leakTrail.count }, (_, point) => `${coordinates(leakTrail.position, point)}\n`).join("");
}

/** A `.prt`: the counts of cells and portals, then each portal's corner count, cells and corners. */
export function portalFile({ cells, portals, corners, vertices }: Level): string {
  const lines = ["PRT1", cells.count, portals.count];
  for (let portal = 0; portal < portals.count; portal++) {
    const [first, count] = portals.corners.subarray(2 * portal);
    const winding = Array.from(
      corners.vertex.subarray(first, first + count),
      (at) => `(${coordinates(vertices.position, at)})`,
    );
    lines.push([count, ...portals.cells.subarray(2 * portal, 2 * portal + 2), ...winding].join(" "));
  }
  return `${lines.join("\n")}\n`;
}

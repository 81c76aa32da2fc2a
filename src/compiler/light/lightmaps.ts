// Reads what the kernels developed into the level's tables.
import { makeTable, type Tables } from "../../level/tables.ts";
import type { Grid } from "./grid.ts";
import type { Kernel } from "./kernel.ts";
import { STYLES_PER_SURFACE } from "./kernels/constants.ts";
import type { Layouts } from "./layout.ts";

type LightTables = Pick<Tables, "lightmaps" | "luxels" | "luxelDirections" | "lightGrid" | "gridPoints">;

export function developLight(kernel: Kernel, layouts: Layouts, { origin, spacing, size }: Grid): LightTables {
  const wordsAt = (address: number, count: number) => new Int32Array(kernel.copyOut(address, 4 * count).buffer);
  // The fields of `Output` in kernels/scene.ts.
  const [styles, luxelRanges, directionRanges, luxels, luxelCount, directions, directionCount, ...grid] = wordsAt(
    kernel.exports.develop(),
    11,
  );
  const surfaces = layouts.shift.length;
  const points = size[0] * size[1] * size[2];
  const [ambient, directed, direction, open] = grid.map((address, i) =>
    kernel.copyOut(address, i < 3 ? 3 * points : points),
  );
  return {
    lightmaps: makeTable("lightmaps", {
      ...layouts,
      styles: kernel.copyOut(styles, STYLES_PER_SURFACE * surfaces),
      luxels: wordsAt(luxelRanges, 2 * surfaces),
      directions: wordsAt(directionRanges, 2 * surfaces),
    }),
    luxels: makeTable("luxels", { color: kernel.copyOut(luxels, 3 * luxelCount) }),
    luxelDirections: makeTable("luxelDirections", { direction: kernel.copyOut(directions, 3 * directionCount) }),
    lightGrid: makeTable("lightGrid", { origin, spacing: [spacing, spacing, spacing], size }),
    gridPoints: makeTable("gridPoints", { ambient, directed, direction, open }),
  };
}

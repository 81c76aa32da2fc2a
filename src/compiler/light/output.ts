// Copies the resolved lightmaps and light grid out of the kernels' memory into the level's tables.
import { makeTable, type Tables } from "../../level/tables.ts";
import type { Grid } from "./grid.ts";
import type { Kernel } from "./kernel.ts";
import { STYLES_PER_SURFACE } from "./kernels/constants.ts";
import type { Layouts } from "./layout.ts";

type LightTables = Pick<Tables, "lightmaps" | "luxels" | "luxelDirections" | "lightGrid" | "gridPoints">;

export function resolveLight(kernel: Kernel, layouts: Layouts, { origin, spacing, size }: Grid): LightTables {
  const wordsAt = (address: number, count: number) => new Int32Array(kernel.copyOut(address, 4 * count).buffer);
  const triplesAt = (address: number, count: number) => kernel.copyOut(address, 3 * count);
  const {
    styles,
    luxelRanges,
    directionRanges,
    luxels,
    luxelCount,
    directions,
    directionCount,
    ambient,
    directed,
    direction,
    open,
    gridCount,
  } = kernel.resolve();
  const surfaceCount = layouts.shift.length;
  return {
    lightmaps: makeTable("lightmaps", {
      ...layouts,
      styles: kernel.copyOut(styles, STYLES_PER_SURFACE * surfaceCount),
      luxels: wordsAt(luxelRanges, 2 * surfaceCount),
      directions: wordsAt(directionRanges, 2 * surfaceCount),
    }),
    luxels: makeTable("luxels", { color: triplesAt(luxels, luxelCount) }),
    luxelDirections: makeTable("luxelDirections", { direction: triplesAt(directions, directionCount) }),
    lightGrid: makeTable("lightGrid", { origin, spacing: [spacing, spacing, spacing], size }),
    gridPoints: makeTable("gridPoints", {
      ambient: triplesAt(ambient, gridCount),
      directed: triplesAt(directed, gridCount),
      direction: triplesAt(direction, gridCount),
      open: kernel.copyOut(open, gridCount),
    }),
  };
}

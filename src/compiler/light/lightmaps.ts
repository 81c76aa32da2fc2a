// Reads what the kernels developed into the level's tables.
import { type Level, MIN_LUXEL_SHIFT, NO_STYLE } from "../../level/level.ts";
import { makeTable, type Tables } from "../../level/tables.ts";
import type { Chart } from "./charts.ts";
import type { Grid } from "./grid.ts";
import type { Kernel } from "./kernel.ts";
import { STYLES_PER_SURFACE } from "./kernels/constants.ts";

/** 32-bit words in a `Lightmap` of kernels/records.ts. */
const LIGHTMAP_WORDS = 8;

type LightTables = Pick<Tables, "lightmaps" | "luxels" | "luxelDirections" | "lightGrid" | "gridPoints">;

function readLightmaps(words: Int32Array, charts: readonly Chart[], surfaceCount: number): Tables["lightmaps"] {
  const [origin, size, luxels, directions] = [0, 1, 2, 3].map(() => new Int32Array(2 * surfaceCount));
  const shift = new Uint8Array(surfaceCount).fill(MIN_LUXEL_SHIFT);
  const styles = new Uint8Array(STYLES_PER_SURFACE * surfaceCount).fill(NO_STYLE);
  const packedStyles = new Int32Array(styles.buffer);
  const setPair = (column: Int32Array, row: number, first: number, second: number) => {
    column[2 * row] = first;
    column[2 * row + 1] = second;
  };
  charts.forEach(({ outline: { surface }, layout }, chart) => {
    const at = LIGHTMAP_WORDS * chart;
    setPair(origin, surface, layout.left, layout.top);
    setPair(size, surface, layout.width, layout.height);
    shift[surface] = layout.shift;
    packedStyles[surface] = words[at];
    setPair(luxels, surface, words[at + 1], words[at + 2]);
    setPair(directions, surface, words[at + 3], words[at + 4]);
  });
  return makeTable("lightmaps", { origin, size, shift, styles, luxels, directions });
}

export function developLight(kernel: Kernel, level: Level, charts: readonly Chart[], grid: Grid): LightTables {
  const wordsAt = (address: number, count: number) => new Int32Array(kernel.copyOut(address, 4 * count).buffer);
  // The fields of `Output` in kernels/scene.ts.
  const [lightmaps, luxels, luxelCount, directions, directionCount, ambient, directed, direction, open] = wordsAt(
    kernel.exports.develop(),
    9,
  );
  const { origin, spacing, size } = grid;
  const points = size[0] * size[1] * size[2];
  return {
    lightmaps: readLightmaps(wordsAt(lightmaps, LIGHTMAP_WORDS * charts.length), charts, level.surfaces.count),
    luxels: makeTable("luxels", { color: kernel.copyOut(luxels, 3 * luxelCount) }),
    luxelDirections: makeTable("luxelDirections", { direction: kernel.copyOut(directions, 3 * directionCount) }),
    lightGrid: makeTable("lightGrid", { origin, spacing: [spacing, spacing, spacing], size }),
    gridPoints: makeTable("gridPoints", {
      ambient: kernel.copyOut(ambient, 3 * points),
      directed: kernel.copyOut(directed, 3 * points),
      direction: kernel.copyOut(direction, 3 * points),
      open: kernel.copyOut(open, points),
    }),
  };
}

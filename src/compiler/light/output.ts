// Copies the resolved lightmaps and light grid out of the kernels' memory into the level's tables.
import type { Level } from "../../level/level.ts";
import { makeTable, NONE, type Tables } from "../../level/tables.ts";
import type { Grid } from "./grid.ts";
import type { Kernel } from "./kernel.ts";
import { STYLES_PER_SURFACE } from "./kernels/constants.ts";
import type { Layouts } from "./layout.ts";

export function resolveLight(kernel: Kernel, level: Level, layouts: Layouts, grid: Grid): Partial<Tables> {
  const wordsAt = (address: number, count: number) => new Int32Array(kernel.copyOut(address, 4 * count).buffer);
  const triplesAt = (address: number, count: number) => kernel.copyOut(address, 3 * count);
  const output = kernel.resolve();
  const { luxelCount, gridCount, styleCount, smoothCount } = output;
  const { origin, spacing, size } = grid;
  const surfaceCount = layouts.shift.length;
  const gain = kernel.copyOut(output.gains, luxelCount);
  const smoothPlanes = new Float32Array(wordsAt(output.smoothPlanes, 12 * smoothCount).buffer);
  return {
    lightmaps: makeTable("lightmaps", {
      ...layouts,
      styles: kernel.copyOut(output.styles, STYLES_PER_SURFACE * surfaceCount),
      luxels: wordsAt(output.luxelRanges, 2 * surfaceCount),
      directions: wordsAt(output.directionRanges, 2 * surfaceCount),
    }),
    luxels: makeTable("luxels", { color: triplesAt(output.luxels, luxelCount) }),
    luxelGains: makeTable("luxelGains", gain.some(Boolean) ? { gain } : undefined),
    luxelDirections: makeTable("luxelDirections", { direction: triplesAt(output.directions, output.directionCount) }),
    lightGrid: makeTable("lightGrid", { origin, spacing: [spacing, spacing, spacing], size }),
    gridPoints: makeTable("gridPoints", {
      ambient: triplesAt(output.ambient, gridCount),
      directed: triplesAt(output.directed, gridCount),
      direction: triplesAt(output.direction, gridCount),
      open: kernel.copyOut(output.open, gridCount),
    }),
    gridKeyLights: makeTable("gridKeyLights", { direction: triplesAt(output.keyDirection, gridCount) }),
    gridStyles: makeTable("gridStyles", {
      point: wordsAt(output.stylePoints, styleCount),
      style: kernel.copyOut(output.styleNumbers, styleCount),
      ambient: triplesAt(output.styleAmbient, styleCount),
      directed: triplesAt(output.styleDirected, styleCount),
      direction: triplesAt(output.styleDirection, styleCount),
    }),
    smoothNormals: normalsOfGlossy(level, wordsAt(output.smoothSurfaces, smoothCount), smoothPlanes),
  };
}

/** Only reflections and highlights need a normal as they are drawn. */
function normalsOfGlossy({ materials, surfaces }: Level, smoothed: Int32Array, planes: Float32Array) {
  const rows = [...smoothed.keys()].filter((row) => {
    const { specular, environment, reflectivity } = materials[surfaces.material[smoothed[row]]];
    return specular > 0 || reflectivity > 0 || environment !== NONE;
  });
  return makeTable("smoothNormals", {
    surface: rows.map((row) => smoothed[row]),
    planes: rows.flatMap((row) => [...planes.subarray(12 * row, 12 * row + 12)]),
  });
}

// Copies the resolved lightmaps and light grid out of the kernels' memory into the level's tables.
import type { OutputRecord } from "#kernels/light";
import { makeTable } from "../../level/tables.ts";
import type { Kernel } from "./kernel.ts";
import { STYLES_PER_SURFACE } from "./kernels/constants.ts";
import type { LightPlan } from "./plan.ts";

export interface BakedLight {
  readonly plan: LightPlan;
  readonly tables: ReturnType<typeof readTables>;
  /** What a partial bake needs of this one. The kernels' `Output` describes them. */
  readonly emission: Uint8Array;
  readonly firstPatches: Int32Array;
}

/** The kernel must have accepted every job of the plan's scene. */
export function resolveLight(kernel: Kernel, plan: LightPlan): BakedLight {
  return kernel.resolve((output) => ({
    plan,
    tables: readTables(kernel, output, plan),
    emission: kernel.copyOut(output.emission, 16 * output.patchCount),
    firstPatches: kernel.copyWordsOut(output.firstPatches, plan.level.surfaces.count),
  }));
}

function readTables(kernel: Kernel, output: OutputRecord, { level, layouts, grid }: LightPlan) {
  const triplesAt = (address: number, count: number) => kernel.copyOut(address, 3 * count);
  const { luxelCount, gridCount, styleCount, smoothCount } = output;
  const { origin, spacing, size } = grid;
  const surfaceCount = level.surfaces.count;
  return {
    lightmaps: makeTable("lightmaps", {
      ...layouts,
      styles: kernel.copyOut(output.styles, STYLES_PER_SURFACE * surfaceCount),
      luxels: kernel.copyWordsOut(output.luxelRanges, 2 * surfaceCount),
      directions: kernel.copyWordsOut(output.directionRanges, 2 * surfaceCount),
    }),
    luxels: makeTable("luxels", { color: triplesAt(output.luxels, luxelCount) }),
    luxelGains: makeTable("luxelGains", { gain: kernel.copyOut(output.gains, output.gainCount) }),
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
      point: kernel.copyWordsOut(output.stylePoints, styleCount),
      style: kernel.copyOut(output.styleNumbers, styleCount),
      ambient: triplesAt(output.styleAmbient, styleCount),
      directed: triplesAt(output.styleDirected, styleCount),
      direction: triplesAt(output.styleDirection, styleCount),
    }),
    smoothNormals: makeTable("smoothNormals", {
      surface: kernel.copyWordsOut(output.smoothSurfaces, smoothCount),
      planes: new Float32Array(kernel.copyWordsOut(output.smoothPlanes, 12 * smoothCount).buffer),
    }),
  };
}

// Bakes light: reads the map's keys, sizes the lightmaps, and has the kernels sample the light on all threads.
import { InputError, type Reporter } from "../../formats/diagnostics.ts";
import type { MapSource } from "../../formats/map/source.ts";
import type { Level } from "../../level/level.ts";
import type { Reuse } from "../compile-cache.ts";
import { layOutGrid } from "./grid.ts";
import { isOutOfMemory } from "./kernel.ts";
import { layOutLightmaps } from "./layout.ts";
import { resolveLight } from "./output.ts";
import { packScene } from "./pack/scene.ts";
import { type RigRequest, readRig } from "./rig/rig.ts";
import type { LightPool } from "./threads.ts";

/** Adds lightmaps and the light grid. A map without lights gets neither, and so is shown unlit. */
export async function bakeLight(
  level: Level,
  source: MapSource,
  request: RigRequest,
  pool: LightPool,
  report: Reporter,
  reuse: Reuse = (_, run) => run(report),
): Promise<Level> {
  report.progress("light", 0);
  try {
    const rig = readRig(level, source, request, report);
    if (!rig) return level;
    const layouts = layOutLightmaps(level, rig);
    const grid = layOutGrid(level);
    const scene = packScene(level, rig, layouts, grid);
    // What entities add to the light is all in the scene.
    const tables = await reuse([scene, layouts, grid, level.materials], async () => {
      const kernel = await pool.runJobs(scene, (fraction) => report.progress("light", fraction));
      return resolveLight(kernel, level, layouts, grid);
    });
    return { ...level, ...tables };
  } catch (error) {
    if (!isOutOfMemory(error)) throw error;
    const remedy = "raise _world_units_per_luxel, or let fewer styles and switchable lights overlap";
    throw new InputError({ file: source.file }, `lighting needs more than 2 GB of memory; ${remedy}`);
  }
}

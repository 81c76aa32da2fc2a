// Bakes light: reads the map's keys, sizes the lightmaps, and has the kernels measure the light on all threads.
import { InputError, type Reporter } from "../../formats/diagnostics.ts";
import type { MapSource } from "../../formats/map/source.ts";
import type { Level } from "../../level/level.ts";
import type { LightMode } from "../options.ts";
import { layOutGrid } from "./grid.ts";
import { isOutOfMemory } from "./kernel.ts";
import { layOutLightmaps } from "./layout.ts";
import { developLight } from "./output.ts";
import { packScene } from "./pack/scene.ts";
import { readRig } from "./rig/rig.ts";
import type { Glow } from "./rig/surface-lights.ts";
import { assignStyles } from "./styles.ts";
import { LightPool, type SpawnLightThread } from "./threads.ts";

export interface LightOptions {
  /** `none` only numbers the switchable lights. `fast` is direct light. `full` obeys all of the map's keys. */
  readonly mode: LightMode;
  /** All that work, this one included. The result does not depend on it. */
  readonly threads?: number;
  /** Without it, one thread does everything. */
  readonly spawn?: SpawnLightThread;
  readonly glows: readonly Glow[];
}

/** Adds lightmaps and the light grid. A map without lights gets neither, and so is shown unlit. */
export async function bakeLight(
  unlit: Level,
  source: MapSource,
  surfaceEntities: Int32Array,
  { mode, threads = 1, spawn, glows }: LightOptions,
  report: Reporter,
): Promise<Level> {
  const level = assignStyles(unlit, source, report);
  if (mode === "none") return level;
  const pool = new LightPool(threads, spawn);
  try {
    const rig = readRig(level, source, { surfaceEntities, glows, isFull: mode === "full" }, report);
    if (!rig) return level;
    const layouts = layOutLightmaps(level, rig);
    const grid = layOutGrid(level);
    const scene = packScene(level, rig, layouts, grid);
    const kernel = await pool.measure(scene, (fraction) => report.progress("light", fraction));
    return { ...level, ...developLight(kernel, layouts, grid) };
  } catch (error) {
    if (!isOutOfMemory(error)) throw error;
    const remedy = "raise _world_units_per_luxel, or let fewer styles and switchable lights overlap";
    throw new InputError({ file: source.file }, `lighting needs more than 2 GB of memory; ${remedy}`);
  } finally {
    pool.close();
  }
}

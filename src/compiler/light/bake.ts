import { InputError, type Reporter } from "../../formats/diagnostics.ts";
import type { MapSource } from "../../formats/map/source.ts";
import type { Level } from "../../level/level.ts";
import { layOutGrid } from "./grid.ts";
import { layOutLightmaps } from "./layout.ts";
import { developLight } from "./lightmaps.ts";
import { type Rig, readRig } from "./rig.ts";
import { packScene } from "./scene.ts";
import { assignStyles } from "./styles.ts";
import type { Glow } from "./surface-lights.ts";
import { LightPool, type SpawnLightThread } from "./threads.ts";

export type { Glow, SpawnLightThread };

export interface LightOptions {
  /** `none` only numbers the switchable lights. `fast` is direct light. `full` obeys all of the map's keys. */
  readonly mode: "none" | "fast" | "full";
  /** All that work, this one included. The result does not depend on it. */
  readonly threads?: number;
  /** Without it, one thread does everything. */
  readonly spawn?: SpawnLightThread;
  readonly glows?: readonly Glow[];
}

async function bakeRig(level: Level, rig: Rig, pool: LightPool, report: Reporter): Promise<Level> {
  const layouts = layOutLightmaps(level, rig);
  const grid = layOutGrid(level);
  const scene = packScene(level, rig, layouts, grid);
  const kernel = await pool.measure(scene, (fraction) => report.progress("light", fraction));
  return { ...level, ...developLight(kernel, layouts, grid) };
}

/** Adds lightmaps and the light grid. A map without lights gets neither, and so is shown unlit. */
export async function bakeLight(
  unlit: Level,
  source: MapSource,
  surfaceEntities: Int32Array,
  options: LightOptions,
  report: Reporter,
): Promise<Level> {
  const level = assignStyles(unlit, source, report);
  if (options.mode === "none") return level;
  report.progress("light", 0);
  const pool = new LightPool(options.threads ?? 1, options.spawn);
  try {
    const rig = readRig(level, source, surfaceEntities, options.mode === "full", options.glows ?? [], report);
    return rig ? await bakeRig(level, rig, pool, report) : level;
  } catch (error) {
    // The kernels' only deliberate trap is for memory.
    if (!(error instanceof WebAssembly.RuntimeError && /unreachable/i.test(error.message))) throw error;
    const remedy = "raise _world_units_per_luxel, or let fewer styles and switchable lights overlap";
    throw new InputError({ file: source.file }, `lighting needs more than 2 GB of memory; ${remedy}`);
  } finally {
    pool.close();
  }
}

// All that is decided about a level's light before any ray is cast.
import type { Reporter } from "../../formats/diagnostics.ts";
import type { MapSource } from "../../formats/map/source.ts";
import type { Level } from "../../level/level.ts";
import { type Grid, layOutGrid } from "./grid.ts";
import { type Layouts, layOutLightmaps } from "./layout.ts";
import { packScene } from "./pack/scene.ts";
import { type Rig, type RigRequest, readRig } from "./rig/rig.ts";

export interface LightPlan {
  /** Still unlit. */
  readonly level: Level;
  readonly rig: Rig;
  readonly layouts: Layouts;
  readonly grid: Grid;
  /** The kernels read nothing else, so two plans with equal scenes give equal light. */
  readonly scene: ReturnType<typeof packScene>;
}

/** Undefined for a map without lights. */
export function planLight(
  level: Level,
  source: MapSource,
  request: RigRequest,
  report: Reporter,
): LightPlan | undefined {
  const rig = readRig(level, source, request, report);
  if (!rig) return undefined;
  const layouts = layOutLightmaps(level, rig);
  const grid = layOutGrid(level);
  return { level, rig, layouts, grid, scene: packScene(level, rig, layouts, grid) };
}

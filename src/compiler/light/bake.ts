// Bakes light: plans it from the map's keys, and has the kernels sample it on all threads. After an edit, it does no
// more than the edit calls for.
import { InputError, type Reporter } from "../../formats/diagnostics.ts";
import type { MapSource } from "../../formats/map/source.ts";
import { isOutOfMemory } from "../../geometry/kernel-memory.ts";
import type { Level } from "../../level/level.ts";
import type { CompileOptions } from "../options.ts";
import { isSameData } from "../same-data.ts";
import { carryLight } from "./edits/carry.ts";
import { bakePartly } from "./edits/partial-bake.ts";
import { relight } from "./edits/relight.ts";
import { type Kernel, KernelMemory } from "./kernel.ts";
import { type BakedLight, resolveLight } from "./output.ts";
import { type LightPlan, planLight } from "./plan.ts";
import type { RigRequest } from "./rig/rig.ts";
import type { LightPool } from "./threads.ts";

/** What one compile's light leaves for the next. */
export interface LightCache {
  readonly memory: KernelMemory;
  /** The last that was finished. */
  baked?: BakedLight;
  /** The kernel that baked it, for as long as nothing else has happened in the memory. */
  kernel?: Kernel;
}

export interface BakeRequest extends RigRequest, Pick<CompileOptions, "cache" | "preview"> {
  readonly pool: LightPool;
  /** False if the faces are those of the compile before, which an author has no need to see again. */
  readonly hasNewFaces: boolean;
}

/** Adds lightmaps and the light grid. A map without lights gets neither, and so is shown unlit. */
export async function bakeLight(
  level: Level,
  source: MapSource,
  request: BakeRequest,
  report: Reporter,
): Promise<Level> {
  const { cache, preview } = request;
  const kept: LightCache = cache?.light ?? { memory: new KernelMemory() };
  if (cache) cache.light = kept;
  report.progress("light", 0);
  if (request.hasNewFaces) {
    if (kept.baked) preview?.(carryLight(level, kept.baked), "earlier");
    else preview?.(level, "none");
  }
  try {
    const planFor = (isFull: boolean) => planLight(level, source, { ...request, isFull }, report);
    const plan = planFor(request.isFull);
    const onProgress = (fraction: number) => report.progress("light", fraction);
    kept.baked = plan && (await lightPlan(plan, () => planFor(false), kept, request, onProgress));
    return { ...level, ...kept.baked?.tables };
  } catch (error) {
    if (!isOutOfMemory(error)) throw error;
    const remedy = "raise _world_units_per_luxel, or let fewer styles and switchable lights overlap";
    throw new InputError({ file: source.file }, `lighting needs more than 2 GB of memory; ${remedy}`);
  }
}

/** Keeps the last light, or updates it for edited lights, or else sends a preview and bakes the whole plan. */
async function lightPlan(
  plan: LightPlan,
  planFast: () => LightPlan | undefined,
  kept: LightCache,
  { pool, preview, isFull, cache }: BakeRequest,
  onProgress: (fraction: number) => void,
): Promise<BakedLight> {
  const { baked, kernel, memory } = kept;
  const differsOnlyInLights = baked && isSameData(baked.plan.scene, plan.scene, ["lights", "lightCount"]);
  if (differsOnlyInLights && isSameData(baked.plan.scene.lights, plan.scene.lights)) return { ...baked, plan };

  // `onProgress` throws when the map is saved again, which leaves a kernel's work half done.
  kept.kernel = undefined;
  const finish = (done: Kernel) => {
    const light = resolveLight(done, plan);
    kept.kernel = done;
    return light;
  };
  if (differsOnlyInLights && kernel) {
    relight(kernel, baked.plan.scene.lights, plan.scene.lights, onProgress);
    return finish(kernel);
  }

  const partial = preview && baked && (await bakePartly(plan, baked, memory, onProgress));
  if (partial) preview(partial, "partial");
  const fast = preview && !partial && isFull && planFast();
  if (fast) {
    const { tables } = resolveLight(await pool.runJobs(fast.scene, memory, onProgress), fast);
    preview({ ...plan.level, ...tables }, "fast");
  }
  return finish(await pool.runJobs({ ...plan.scene, isEditable: cache !== undefined }, memory, onProgress));
}

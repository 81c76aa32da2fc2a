// A preview after an edit to the geometry. Only the new surfaces and those that the edit reaches are baked. The rest keep
// their lightmaps, and send out the bounced light that they did in the earlier bake. The light grid stays as it was.
import { RulesRecord, SettingsRecord } from "#kernels/light";
import type { Level } from "../../../level/level.ts";
import { makeTable, NONE } from "../../../level/tables.ts";
import { isSameData } from "../../same-data.ts";
import type { KernelMemory } from "../kernel.ts";
import { type BakedLight, resolveLight } from "../output.ts";
import type { LightPlan } from "../plan.ts";
import { LightPool } from "../threads.ts";
import { copyLightmaps, findOldSurfaces } from "./carry.ts";
import { strideOf } from "./matching.ts";
import { reachOfEdit } from "./reach.ts";

/** Past this share of the luxels, fast light for the whole level is the quicker preview. */
const MAX_SHARE = 1 / 3;

/** A number for each row of the new rules, and for each of the old. Equal rows get equal numbers. */
function numberRules(plan: LightPlan, earlier: LightPlan): Int32Array[] {
  const stride = strideOf(RulesRecord);
  const numbers = new Map<string, number>();
  return [plan, earlier].map(({ scene: { rules, rulesCount } }) =>
    Int32Array.from({ length: rulesCount }, (_, row) => {
      const key = String.fromCharCode(...rules.subarray(stride * row, stride * (row + 1)));
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      return numbers.get(key) as number;
    }),
  );
}

/** For each surface, the old one whose light it keeps, or NONE. Undefined if too few do. */
function findKeptSurfaces(plan: LightPlan, earlier: LightPlan): Int32Array | undefined {
  const kept = findOldSurfaces(plan.level, earlier.level);
  const isReached = reachOfEdit(plan, earlier);
  const [rules, oldRules] = numberRules(plan, earlier);
  const [size, oldSize] = [plan.layouts.size, earlier.layouts.size];
  let [allLuxels, staleLuxels] = [0, 0];
  for (let surface = 0; surface < kept.length; surface++) {
    const old = kept[surface];
    const isAlike =
      old !== NONE &&
      size[2 * surface] === oldSize[2 * old] &&
      size[2 * surface + 1] === oldSize[2 * old + 1] &&
      rules[plan.scene.surfaceRules[surface]] === oldRules[earlier.scene.surfaceRules[old]];
    const luxels = size[2 * surface] * size[2 * surface + 1];
    allLuxels += luxels;
    if (isAlike && !isReached(surface)) continue;
    kept[surface] = NONE;
    staleLuxels += luxels;
  }
  return staleLuxels <= MAX_SHARE * allLuxels ? kept : undefined;
}

/** The scene's settings with a grid of no points. */
function withoutGrid(settings: Uint8Array): Uint8Array {
  const copy = settings.slice();
  const record = new SettingsRecord(copy.buffer);
  record.gridWidth = record.gridDepth = record.gridHeight = record.gridSpacing = 0;
  record.gridOrigin = [];
  return copy;
}

function concatenate(first: Uint8Array, firstLength: number, second: Uint8Array, secondLength: number): Uint8Array {
  const both = new Uint8Array(firstLength + secondLength);
  both.set(first);
  both.set(second, firstLength);
  return both;
}

/** The new luxels follow the old, of which some are no longer used. */
function mergeLight(old: BakedLight["tables"], added: BakedLight["tables"], kept: Int32Array): BakedLight["tables"] {
  const { smoothNormals } = added;
  // The layouts in the table are the plan's own arrays, which the whole bake still needs.
  const lightmaps = structuredClone(added.lightmaps);
  for (let at = 0; at < 2 * lightmaps.count; at += 2) {
    lightmaps.luxels[at] += old.luxels.count;
    lightmaps.directions[at] += old.luxelDirections.count;
  }
  copyLightmaps(lightmaps, old.lightmaps, kept);
  const join = (first: Uint8Array, second: Uint8Array) => concatenate(first, first.length, second, second.length);
  const hasGains = old.luxelGains.count + added.luxelGains.count > 0;
  const gain = hasGains
    ? concatenate(old.luxelGains.gain, old.luxels.count, added.luxelGains.gain, added.luxels.count)
    : [];
  return {
    ...old,
    lightmaps,
    smoothNormals,
    luxels: makeTable("luxels", { color: join(old.luxels.color, added.luxels.color) }),
    luxelGains: makeTable("luxelGains", { gain }),
    luxelDirections: makeTable("luxelDirections", {
      direction: join(old.luxelDirections.direction, added.luxelDirections.direction),
    }),
  };
}

/** Undefined if the edit reaches too much of the level. */
export async function bakePartly(
  plan: LightPlan,
  earlier: BakedLight,
  memory: KernelMemory,
  onProgress: (fraction: number) => void,
): Promise<Level | undefined> {
  const settings = withoutGrid(plan.scene.settings);
  const kept = isSameData(settings, withoutGrid(earlier.plan.scene.settings)) && findKeptSurfaces(plan, earlier.plan);
  if (!kept) return undefined;
  const keptPatches = kept.map((old) => (old === NONE ? NONE : earlier.firstPatches[old]));
  const scene = { ...plan.scene, settings, keptPatches, keptEmission: earlier.emission };
  // Other threads would take longer to prepare the scene than this one takes to bake it.
  const { tables } = resolveLight(await new LightPool().runJobs(scene, memory, onProgress), plan);
  return { ...plan.level, ...mergeLight(earlier.tables, tables, kept) };
}

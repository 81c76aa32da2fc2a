// Follows an edit that changed nothing but lights. The kernel still holds the samples, their dirt and the probes' rays,
// none of which depend on lights. It sums the light again on the tiles that a changed light reaches, in the order of a
// whole bake, so the result is that of a whole bake to the last bit.
import { LightRecord } from "#kernels/light";
import { NONE } from "../../../level/tables.ts";
import type { Kernel } from "../kernel.ts";
import { LIGHT_ADDED, LIGHT_KEPT, LIGHT_REMOVED } from "../kernels/constants.ts";
import { matchRows, strideOf } from "./matching.ts";

export const LIGHT_BYTES = strideOf(LightRecord);

/**
 * Merges two lists of packed lights as a diff does, and gives a LIGHT constant for each. Rounding makes a sum depend on
 * its order, so a light that has moved in the list counts as removed and added.
 */
export function diffLights(before: Uint8Array, after: Uint8Array): { lights: Uint8Array; edits: Uint8Array } {
  const { oldRows, newRows } = matchRows(before, after, LIGHT_BYTES);
  const lights = new Uint8Array(before.length + after.length);
  const edits: number[] = [];
  const take = (from: Uint8Array, row: number, edit: number) => {
    lights.set(from.subarray(LIGHT_BYTES * row, LIGHT_BYTES * (row + 1)), LIGHT_BYTES * edits.length);
    edits.push(edit);
  };
  const distanceTo = (match: number, from: number) => (match === NONE || match < from ? Infinity : match - from);
  for (let old = 0, row = 0; old < newRows.length || row < oldRows.length; ) {
    // Of the next old light and the next new one, the one whose match is further away gives way.
    const oldGap = old < newRows.length ? distanceTo(newRows[old], row) : -1;
    const newGap = row < oldRows.length ? distanceTo(oldRows[row], old) : -1;
    if (oldGap === 0) {
      take(after, row++, LIGHT_KEPT);
      old++;
    } else if (oldGap >= newGap) take(before, old++, LIGHT_REMOVED);
    else take(after, row++, LIGHT_ADDED);
  }
  return { lights: lights.subarray(0, LIGHT_BYTES * edits.length), edits: Uint8Array.from(edits) };
}

/** The kernel has baked an editable scene with the lights `before`. It is left ready to be resolved. */
export function relight(
  kernel: Kernel,
  before: Uint8Array,
  after: Uint8Array,
  onProgress: (fraction: number) => void,
): void {
  const { exports } = kernel;
  const { lights, edits } = diffLights(before, after);
  const mark = exports.mark();
  const editsAddress = kernel.copyIn(edits);
  const jobCount = exports.replaceLights(kernel.copyIn(lights), edits.length);
  let hasNewLayers = false;
  for (let job = 0; job < jobCount; job++) {
    if (exports.relightJob(job, editsAddress)) hasNewLayers = true;
    onProgress((job + 1) / jobCount);
  }
  // A job gains a layer only the first time that a style reaches it, so little is ever left behind.
  if (!hasNewLayers) exports.release(mark);
}

// Spares an edit to the lights most of the stitching. Seams join charts into islands, such as one floor, and stitching an
// island reads no luxel outside it. So an island whose luxels come out as they did last time is given last time's result.

import { exists, none } from "../../../../geometry/kernels/references";
import { List, newList, Ranges, zeroedList } from "../core/arrays";
import { scene } from "../scene/scene";
import { copyLightmaps, newLightmaps, Output } from "./output";

/** The last lightmaps before and after they were stitched, if the scene `isEditable`. */
let unstitched = none<Output>();
let stitched = none<Output>();
let isFilled = false;

/** A union-find forest of the surfaces, and for the root of each island whether it must be stitched. */
let parents = none<List<i32>>();
let hasChanged = none<List<bool>>();

export function prepareStitchMemo(totalLuxels: i32): void {
  if (!scene.isEditable) return;
  unstitched = newLightmaps(totalLuxels);
  stitched = newLightmaps(totalLuxels);
}

export function beginIslands(): void {
  parents = newList<i32>(scene.surfaceCount);
  hasChanged = zeroedList<bool>(scene.surfaceCount);
  for (let surface = 0; surface < scene.surfaceCount; surface++) parents[surface] = surface;
}

function islandOf(surface: i32): i32 {
  while (parents[surface] !== surface) {
    parents[surface] = parents[parents[surface]];
    surface = parents[surface];
  }
  return surface;
}

export function joinIslands(surface: i32, other: i32): void {
  parents[islandOf(surface)] = islandOf(other);
}

function areEqual(a: List<i32>, aRanges: Ranges, b: List<i32>, bRanges: Ranges, surface: i32): bool {
  const count = aRanges.count(surface);
  const first = a.from(aRanges.first(surface));
  const second = b.from(bRanges.first(surface));
  if (count !== bRanges.count(surface)) return false;
  for (let i = 0; i < count; i++) if (first[i] !== second[i]) return false;
  return true;
}

function isAsBefore(output: Output, surface: i32): bool {
  // The four styles of a surface make one word.
  return (
    changetype<List<i32>>(output.styles)[surface] === changetype<List<i32>>(unstitched.styles)[surface] &&
    areEqual(output.luxels, output.luxelRanges, unstitched.luxels, unstitched.luxelRanges, surface) &&
    areEqual(output.directions, output.directionRanges, unstitched.directions, unstitched.directionRanges, surface)
  );
}

function copyRange(dst: List<i32>, dstRanges: Ranges, from: List<i32>, fromRanges: Ranges, surface: i32): void {
  const to = dst.from(dstRanges.first(surface));
  const values = from.from(fromRanges.first(surface));
  for (let i = dstRanges.count(surface) - 1; i >= 0; i--) to[i] = values[i];
}

/** Once the islands are joined: gives those that have not changed their stitched luxels. */
export function recallStitching(output: Output): void {
  for (let surface = 0; surface < scene.surfaceCount; surface++) {
    if (!isFilled || !isAsBefore(output, surface)) hasChanged[islandOf(surface)] = true;
  }
  if (exists(unstitched)) copyLightmaps(unstitched, output);
  for (let surface = 0; surface < scene.surfaceCount; surface++) {
    if (needsStitching(surface)) continue;
    copyRange(output.luxels, output.luxelRanges, stitched.luxels, stitched.luxelRanges, surface);
    copyRange(output.directions, output.directionRanges, stitched.directions, stitched.directionRanges, surface);
  }
}

export function needsStitching(surface: i32): bool {
  return hasChanged[islandOf(surface)];
}

export function rememberStitching(output: Output): void {
  isFilled = exists(stitched);
  if (isFilled) copyLightmaps(stitched, output);
}

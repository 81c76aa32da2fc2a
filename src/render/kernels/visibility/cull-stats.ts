// Counts why each face of the world was or was not drawn in one walk. A face that the walk never reaches was removed by
// portals. The others are candidates, and a candidate that is not counted under any other heading was covered.

import { count } from "../core/frame";
import { Counter, Purpose } from "../layout";
import { world } from "../level/records";

@unmanaged
class CullStats {
  candidates: i32;
  outsideWindows: i32;
  outsideFrustum: i32;
  backFaces: i32;
  scanned: i32;
  drawn: i32;
}

export const cullStats = changetype<CullStats>(memory.data(offsetof<CullStats>(), 16));

export function beginCullStats(): void {
  memory.fill(changetype<usize>(cullStats), 0, offsetof<CullStats>());
}

export function endCullStats(purpose: Purpose): void {
  if (purpose !== Purpose.Eye) return;
  const decided = cullStats.outsideWindows + cullStats.outsideFrustum + cullStats.backFaces + cullStats.drawn;
  count(Counter.FacesRemovedByPortals, world.faceCount - cullStats.candidates + cullStats.outsideWindows);
  count(Counter.FacesRemovedByFrustum, cullStats.outsideFrustum);
  count(Counter.FacesRemovedAsBackFaces, cullStats.backFaces);
  count(Counter.FacesRemovedAsCovered, cullStats.candidates - decided);
  count(Counter.FacesScanned, cullStats.scanned);
  count(Counter.FacesDrawn, cullStats.drawn);
}

// Why each face of the world was or was not drawn in one walk. A face that the walk never comes near was removed by
// portals; a candidate that meets no other fate was covered.

import { count } from "../core/frame";
import { Counter, Purpose } from "../layout";
import { world } from "../level/records";

@unmanaged
class Funnel {
  candidates: i32;
  outsideWindows: i32;
  outsideFrustum: i32;
  backFaces: i32;
  scanned: i32;
  drawn: i32;
}

export const funnel = changetype<Funnel>(memory.data(offsetof<Funnel>(), 16));

export function beginFunnel(): void {
  memory.fill(changetype<usize>(funnel), 0, offsetof<Funnel>());
}

export function endFunnel(purpose: Purpose): void {
  if (purpose !== Purpose.Eye) return;
  const decided = funnel.outsideWindows + funnel.outsideFrustum + funnel.backFaces + funnel.drawn;
  count(Counter.FacesRemovedByPortals, world.faceCount - funnel.candidates + funnel.outsideWindows);
  count(Counter.FacesRemovedByFrustum, funnel.outsideFrustum);
  count(Counter.FacesRemovedAsBackFaces, funnel.backFaces);
  count(Counter.FacesRemovedAsCovered, funnel.candidates - decided);
  count(Counter.FacesScanned, funnel.scanned);
  count(Counter.FacesDrawn, funnel.drawn);
}

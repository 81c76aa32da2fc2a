// Chooses the plane that parts a node's polygons. Structural polygons are used up before any other.

import { isAxial } from "../../geometry/plane.ts";
import { seededRandom } from "../../geometry/random.ts";
import { ON_PLANE } from "../../geometry/tolerances.ts";
import { ACROSS, areaOf, BACK, classify, FRONT, ON } from "../../geometry/winding.ts";
import type { TreeOptions } from "./options.ts";
import type { SharedPlane } from "./planes.ts";
import type { Polygon } from "./polygon.ts";

export interface Candidate {
  readonly plane: SharedPlane;
  /** Polygons wholly in front, wholly behind, and cut in two. The rest lie in the plane. */
  readonly front: number;
  readonly back: number;
  readonly splits: number;
  /** The lowest wins. */
  readonly cost: number;
}

export type ChooseSplitter = (polygons: readonly Polygon[]) => SharedPlane;

export function sideOf(polygon: Polygon, plane: SharedPlane): number {
  return polygon.plane === plane || polygon.plane === plane.reverse ? ON : classify(polygon.winding, plane, ON_PLANE);
}

export function weighCandidates(polygons: readonly Polygon[], options: Required<TreeOptions>): Candidate[] {
  const planes = [...new Set(eligible(polygons).map(({ plane }) => (plane.number & 1 ? plane.reverse : plane)))];
  const count = Math.min(planes.length, 4 << options.effort);
  const power = 1 + options.balance * 0.4;
  const candidates: Candidate[] = [];
  for (let pick = 0; pick < count; pick++) {
    const plane = planes[Math.floor(((pick + 0.5) * planes.length) / count)];
    const counts = [0, 0, 0, 0];
    for (const polygon of polygons) counts[sideOf(polygon, plane)]++;
    const [front, back, splits] = [counts[FRONT], counts[BACK], counts[ACROSS]];
    candidates.push({ plane, front, back, splits, cost: (front + splits) ** power + (back + splits) ** power });
  }
  return candidates;
}

function eligible(polygons: readonly Polygon[]): readonly Polygon[] {
  const structural = polygons.filter((polygon) => polygon.structural);
  return structural.length > 0 ? structural : polygons;
}

function least<Item>(items: readonly Item[], measure: (item: Item) => number): Item {
  return items.reduce((best, item) => (measure(item) < measure(best) ? item : best));
}

export function splitterFor(options: Required<TreeOptions>): ChooseSplitter {
  const random = seededRandom(1);
  return (all) => {
    if (options.strategy === "weighed") return least(weighCandidates(all, options), ({ cost }) => cost).plane;
    const polygons = eligible(all);
    if (options.strategy === "first") return polygons[0].plane;
    if (options.strategy === "random") return polygons[Math.floor(random() * polygons.length)].plane;
    if (options.strategy === "largest") return least(polygons, ({ winding }) => -areaOf(winding)).plane;
    return (polygons.find(({ plane }) => isAxial(plane)) ?? polygons[0]).plane;
  };
}

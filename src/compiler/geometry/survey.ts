// Finds the inside of the map before the real tree is built, so that nothing outside has a say in its shape.
// A rough tree cuts space into convex leaves, and a flood from the entities marks those that can be reached.
import type { Reporter } from "../../formats/diagnostics.ts";
import { normalOf } from "../../geometry/plane.ts";
import { CLEARANCE, ON_PLANE, WIDE_CLEARANCE } from "../../geometry/tolerances.ts";
import { addScaled, type Vector } from "../../geometry/vector.ts";
import { centerOf } from "../../geometry/winding.ts";
import type { Occupant } from "./entities.ts";
import { Flood } from "./flood.ts";
import { noteHairline, warnOfLeak } from "./leak.ts";
import { DEFAULT_TREE_OPTIONS } from "./options.ts";
import type { PlaneSet } from "./planes.ts";
import { type Polygon, withTraits } from "./polygon.ts";
import { type LeafGraph, leavesBefore } from "./portals.ts";
import { beginStage } from "./progress.ts";
import { splitterFor } from "./splitter.ts";
import { buildTree, NO_POLYGONS, type Tree } from "./tree.ts";
import { Obstacle, type Volumes } from "./volumes.ts";

/** `skin` is the polygons that bound solid space. Reports a leak, after which the void counts as inside. */
export function surveyMap(
  skin: readonly Polygon[],
  volumes: Volumes,
  occupants: readonly Occupant[],
  planes: PlaneSet,
  file: string,
  report: Reporter,
): Survey {
  const advance = beginStage(report, "outside");
  const polygons = skin.map((polygon) => withTraits(polygon, null, false));
  const choose = splitterFor({ ...DEFAULT_TREE_OPTIONS, effort: 0 }, planes);
  const tree = buildTree(polygons, choose, (fraction) => advance(fraction / 2));
  for (const node of tree.walk()) node.polygons = NO_POLYGONS;
  const flood = new Flood(tree, volumes);

  const isClear = (point: Vector) => volumes.obstacleBetween(point, point) === Obstacle.None;
  const inOpen = occupants.filter(({ origin }) => isClear(origin));
  const starts = inOpen.map(({ origin }) => origin);
  let trail: Vector[] | null = null;
  if (starts.length === 0) {
    flood.spread(flood.middles.filter((middle) => middle !== undefined).filter(isClear), CLEARANCE);
  } else if (flood.spread(starts, CLEARANCE)) {
    if (flood.spread(starts, WIDE_CLEARANCE)) {
      trail = warnOfLeak(flood, inOpen, file, report);
      flood.spread(starts, CLEARANCE);
    } else noteHairline(flood, inOpen, file, report);
  }
  return new Survey(tree, flood.middles, flood.obstacles, trail);
}

export class Survey {
  constructor(
    private readonly tree: Tree,
    private readonly middles: LeafGraph["middles"],
    private readonly obstacles: Flood["obstacles"],
    /** Null in a sealed map. */
    readonly leakTrail: readonly Vector[] | null,
  ) {}

  isReached(point: Vector): boolean {
    return this.obstacles[this.tree.leafAt(point).number] === Obstacle.None;
  }

  /** The polygons that the final tree needs: those that can be seen, and structure that bounds the inside. */
  keepInside(polygons: readonly Polygon[]): Polygon[] {
    const kept: Polygon[] = [];
    for (const polygon of polygons) {
      const obstacle = this.obstacleBefore(polygon);
      if (obstacle === Obstacle.None) kept.push(polygon);
      else if (obstacle === Obstacle.Detail && polygon.structural) kept.push(withTraits(polygon, null, true));
    }
    return kept;
  }

  private obstacleBefore(polygon: Polygon): number {
    const { plane, winding } = polygon;
    // One point settles it for most of those that can be seen.
    if (this.isReached(addScaled(centerOf(winding), normalOf(plane), 2 * ON_PLANE))) return Obstacle.None;
    let least: number = Obstacle.Structure;
    for (const leaf of leavesBefore(this.tree, this.tree.root, polygon, this.middles)) {
      least = Math.min(least, this.obstacles[leaf.number]);
    }
    return least;
  }
}

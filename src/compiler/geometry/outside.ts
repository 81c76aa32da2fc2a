// Outside fill: finds the inside of the map before the real tree is built, so that polygons which face the void do
// not shape that tree. A rough tree cuts space into convex leaves, and a flood fill from the entities marks those
// that can be reached. If it reaches the boundary of space, the map leaks.
import type { Reporter } from "../../formats/diagnostics.ts";
import { CLEARANCE, ON_EPSILON, PAST_SLIVERS, THIN_LEAF, WIDE_CLEARANCE } from "../../geometry/epsilons.ts";
import { distanceTo, normalOf } from "../../geometry/plane.ts";
import { addScaled, distance, type Vector } from "../../geometry/vector.ts";
import { centerOf } from "../../geometry/winding.ts";
import { beginStage } from "../progress.ts";
import { type BrushQueries, Obstacle } from "./brush-queries.ts";
import type { Occupant } from "./entities.ts";
import { noteHairline, warnOfLeak } from "./leak.ts";
import { DEFAULT_TREE_OPTIONS } from "./options.ts";
import type { PlaneSet } from "./planes.ts";
import { type Polygon, withTraits } from "./polygon.ts";
import { connectLeaves, type LeafGraph, type LeafPortal, leavesBefore } from "./portals.ts";
import { splitterFor } from "./split-heuristic.ts";
import { buildTree, NO_POLYGONS, type Tree, type TreeNode } from "./tree.ts";

/** Builds the rough tree. `solid` holds the polygons that bound solid space. */
export function prepareFlood(
  solid: readonly Polygon[],
  queries: BrushQueries,
  planes: PlaneSet,
  report: Reporter,
): Flood {
  const advance = beginStage(report, "outside");
  const polygons = solid.map((polygon) => withTraits(polygon, null, false));
  const choose = splitterFor({ ...DEFAULT_TREE_OPTIONS, effort: 0 }, planes);
  const tree = buildTree(polygons, choose, (fraction) => advance(fraction / 2));
  for (const node of tree.walk()) node.polygons = NO_POLYGONS;
  return new Flood(tree, queries);
}

/** Reports a leak, after which the void counts as inside. A flood may be filled again, from other occupants. */
export function fillOutside(flood: Flood, occupants: readonly Occupant[], file: string, report: Reporter): OutsideFill {
  const { tree, queries } = flood;
  const isClear = (point: Vector) => queries.obstacleBetween(point, point) === Obstacle.None;
  const inOpen = occupants.filter(({ origin }) => isClear(origin));
  const starts = inOpen.map(({ origin }) => origin);
  let trail: Vector[] | null = null;
  if (starts.length === 0) {
    flood.spread(flood.leafCenters.filter((middle) => middle !== undefined).filter(isClear), CLEARANCE);
  } else if (flood.spread(starts, CLEARANCE)) {
    if (flood.spread(starts, WIDE_CLEARANCE)) {
      trail = warnOfLeak(flood, inOpen, file, report);
      flood.spread(starts, CLEARANCE);
    } else noteHairline(flood, inOpen, file, report);
  }
  return new OutsideFill(tree, flood.leafCenters, flood.obstacles.slice(), trail);
}

export class OutsideFill {
  constructor(
    private readonly tree: Tree,
    private readonly leafCenters: LeafGraph["leafCenters"],
    readonly obstacles: Flood["obstacles"],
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
    if (this.isReached(addScaled(centerOf(winding), normalOf(plane), 2 * ON_EPSILON))) return Obstacle.None;
    let min: number = Obstacle.Structure;
    for (const leaf of leavesBefore(this.tree, this.tree.root, polygon, this.leafCenters)) {
      min = Math.min(min, this.obstacles[leaf.number]);
    }
    return min;
  }
}

// A flood through the leaves of a tree, from the middle of a leaf through the centre of a portal to the middle of the
// next. Each step is tested against the brushes themselves, so whatever the flood reaches can really be reached:
// a leak is never an accident of the tree.

/** Where the flood stands in a leaf. */
interface Stop {
  readonly leaf: TreeNode;
  readonly point: Vector;
}

const UNKNOWN = -1;

/** The sine of the angle to a portal below which a way may graze. */
const GRAZING = 0.1;

export class Flood {
  /** By leaf number. */
  private readonly portals: (LeafPortal[] | undefined)[];
  readonly leafCenters: (Vector | undefined)[];
  /** The leaves that reach the edge of space, each with a point there. */
  readonly boundary = new Map<TreeNode, Vector>();
  /** By leaf number: the least that must be passed through to get there from an entity. */
  readonly obstacles: Uint8Array;
  /** By leaf number: what is at its middle, once that has been asked. */
  private readonly fillings: Int8Array;

  constructor(
    readonly tree: Tree,
    readonly queries: BrushQueries,
  ) {
    const { portals, boundary, leafCenters } = connectLeaves(tree, queries.space);
    this.leafCenters = leafCenters;
    this.portals = leafCenters.map((middle) => middle && []);
    for (const portal of portals) {
      this.portals[portal.front.number]?.push(portal);
      this.portals[portal.back.number]?.push(portal);
    }
    for (const { node, winding } of boundary) this.boundary.set(node, centerOf(winding));
    this.obstacles = new Uint8Array(this.tree.size);
    this.fillings = new Int8Array(this.tree.size);
  }

  portalsOf(leaf: TreeNode): readonly LeafPortal[] {
    return this.portals[leaf.number] ?? [];
  }

  /** Goes as far as it can freely, and then on through detail. Returns whether it reached the edge of space. */
  spread(starts: readonly Vector[], clearance: number): boolean {
    this.obstacles.fill(Obstacle.Structure);
    this.fillings.fill(UNKNOWN);
    let escaped = false;
    let waiting = starts.map((point) => this.startAt(point));
    for (const allowed of [Obstacle.None, Obstacle.Detail]) {
      const stops = waiting.filter(({ leaf }) => this.enter(leaf, allowed));
      waiting = [];
      for (const from of stops) {
        escaped ||= this.seesBoundary(from);
        for (const portal of this.portalsOf(from.leaf)) {
          const leaf = portal.front === from.leaf ? portal.back : portal.front;
          if (this.obstacles[leaf.number] <= allowed) continue;
          const { point, obstacle } = this.step(from.point, portal, leaf, clearance);
          if (obstacle <= allowed && this.enter(leaf, allowed)) stops.push({ leaf, point });
          else if (obstacle === Obstacle.Detail) waiting.push({ leaf, point });
        }
      }
    }
    return escaped;
  }

  private startAt(point: Vector): Stop {
    const leaf = this.tree.leafAt(point);
    const middle = this.leafCenters[leaf.number] ?? point;
    return { leaf, point: this.queries.obstacleBetween(point, middle) === Obstacle.None ? middle : point };
  }

  /** Being in a leaf that touches the boundary proves no leak, since a thin leaf may run through a wall. */
  private seesBoundary({ leaf, point }: Stop): boolean {
    const boundary = this.boundary.get(leaf);
    return boundary !== undefined && this.queries.obstacleBetween(point, boundary) !== Obstacle.Structure;
  }

  /** Where a step through a portal into `leaf` ends, and the worst that it meets on the way. */
  private step(
    from: Vector,
    portal: LeafPortal,
    leaf: TreeNode,
    clearance: number,
  ): { point: Vector; obstacle: number } {
    const { queries, fillings } = this;
    const { plane, center } = portal;
    const middle = this.leafCenters[leaf.number] ?? center;
    if (fillings[leaf.number] === UNKNOWN) fillings[leaf.number] = queries.obstacleBetween(middle, middle, clearance);
    const isThin = Math.abs(distanceTo(plane, middle)) < THIN_LEAF;
    if (fillings[leaf.number] === Obstacle.Structure && !isThin) return { point: middle, obstacle: Obstacle.Structure };
    const approach = this.obstacleFrom(portal, from, clearance);
    const onward = this.obstacleFrom(portal, middle, clearance);
    if (isThin && onward > approach) return { point: center, obstacle: approach };
    return { point: middle, obstacle: Math.max(approach, onward) };
  }

  /**
   * Between a portal's centre and a point beside it. The straight way to the middle of a long shaft would graze the
   * wall that the portal is in, so a way that slants so little first steps clear of it.
   */
  private obstacleFrom({ plane, center }: LeafPortal, point: Vector, clearance: number): number {
    const { queries } = this;
    const straight = queries.obstacleBetween(center, point, clearance);
    if (straight === Obstacle.None) return straight;
    const height = distanceTo(plane, point);
    if (Math.abs(height) < PAST_SLIVERS || Math.abs(height) > GRAZING * distance(center, point)) return straight;
    const clear = addScaled(center, normalOf(plane), Math.sign(height) * PAST_SLIVERS);
    const bent = Math.max(
      queries.obstacleBetween(center, clear, clearance),
      queries.obstacleBetween(clear, point, clearance),
    );
    return Math.min(straight, bent);
  }

  private enter(leaf: TreeNode, obstacle: Obstacle): boolean {
    if (this.obstacles[leaf.number] <= obstacle) return false;
    this.obstacles[leaf.number] = obstacle;
    return true;
  }
}

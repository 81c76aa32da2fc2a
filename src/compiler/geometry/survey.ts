// Finds the inside of the map. A rough tree cuts space into convex leaves, and a flood spreads from the entities,
// from the middle of a leaf through the centre of a portal to the middle of the next. Each step is tested against the
// brushes themselves, so whatever the flood reaches can really be reached: a leak is never an accident of the tree.
import type { Bounds } from "../../geometry/bounds.ts";
import { distanceTo } from "../../geometry/plane.ts";
import { CLEARANCE, THIN_LEAF, WIDE_CLEARANCE } from "../../geometry/tolerances.ts";
import type { Vector } from "../../geometry/vector.ts";
import { centerOf } from "../../geometry/winding.ts";
import { DEFAULT_TREE_OPTIONS } from "./options.ts";
import type { PlaneSet } from "./planes.ts";
import { type Polygon, withTraits } from "./polygon.ts";
import { connectLeaves, type LeafPortal, leavesBefore } from "./portals.ts";
import type { Advance } from "./progress.ts";
import { splitterFor } from "./splitter.ts";
import { buildTree, type Tree, type TreeNode } from "./tree.ts";
import { Obstacle, type Volumes } from "./volumes.ts";

/** Where the flood stands in a leaf. */
interface Stop {
  readonly leaf: TreeNode;
  readonly point: Vector;
}

export class Survey {
  readonly tree: Tree;
  /** By leaf number. */
  readonly portals: LeafPortal[][];
  readonly middles: (Vector | undefined)[];
  /** The leaves that reach the edge of space, each with a point there. */
  readonly rim = new Map<TreeNode, Vector>();
  /** By leaf number: the least that must be passed through to get there from an entity. */
  private readonly obstacles: Uint8Array;
  /** By leaf number: what is at its middle, once that has been asked. */
  private readonly fillings: Int8Array;

  constructor(
    skin: readonly Polygon[],
    readonly volumes: Volumes,
    space: Bounds,
    planes: PlaneSet,
    advance: Advance,
  ) {
    const polygons = skin.map((polygon) => withTraits(polygon, null, false));
    this.tree = buildTree(polygons, splitterFor({ ...DEFAULT_TREE_OPTIONS, effort: 0 }, planes), (fraction) =>
      advance(fraction / 2),
    );
    const { portals, rim, middles } = connectLeaves(this.tree, space);
    this.middles = middles;
    this.portals = middles.map(() => []);
    for (const portal of portals) {
      this.portals[portal.front.number].push(portal);
      this.portals[portal.back.number].push(portal);
    }
    for (const { node, winding } of rim) this.rim.set(node, centerOf(winding));
    this.obstacles = new Uint8Array(this.tree.size);
    this.fillings = new Int8Array(this.tree.size);
  }

  /** Floods from points in open space or, given none, from everywhere. Returns whether those points reach the void. */
  explore(starts: readonly Vector[]): boolean {
    if (starts.length === 0) {
      const isClear = (point: Vector) => this.volumes.obstacleBetween(point, point) === Obstacle.None;
      this.flood(this.middles.filter((point) => point !== undefined).filter(isClear), CLEARANCE);
      return false;
    }
    if (!this.flood(starts, CLEARANCE) || !this.flood(starts, WIDE_CLEARANCE)) return false;
    return this.flood(starts, CLEARANCE);
  }

  /** Goes as far as it can freely, and then on through detail. Returns whether it reached the edge of space. */
  private flood(starts: readonly Vector[], clearance: number): boolean {
    this.obstacles.fill(Obstacle.Structure);
    this.fillings.fill(-1);
    let waiting = starts.map((point): Stop => {
      const leaf = this.tree.leafAt(point);
      const middle = this.middles[leaf.number] ?? point;
      return { leaf, point: this.volumes.obstacleBetween(point, middle) === Obstacle.None ? middle : point };
    });
    for (const allowed of [Obstacle.None, Obstacle.Detail]) {
      const stops = waiting.filter(({ leaf }) => this.enter(leaf, allowed));
      waiting = [];
      for (const from of stops) {
        for (const portal of this.portals[from.leaf.number]) {
          const leaf = portal.front === from.leaf ? portal.back : portal.front;
          if (this.obstacles[leaf.number] <= allowed) continue;
          const { point, obstacle } = this.step(from.point, portal, leaf, clearance);
          if (obstacle <= allowed && this.enter(leaf, allowed)) stops.push({ leaf, point });
          else if (obstacle === Obstacle.Detail) waiting.push({ leaf, point });
        }
      }
    }
    return [...this.rim.keys()].some((leaf) => this.obstacles[leaf.number] < Obstacle.Structure);
  }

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
    let least: number = Obstacle.Structure;
    for (const leaf of leavesBefore(this.tree, this.tree.root, polygon, this.middles)) {
      least = Math.min(least, this.obstacles[leaf.number]);
    }
    return least;
  }

  /** Where a step through a portal into `leaf` ends, and the worst that it meets on the way. */
  private step(
    from: Vector,
    { plane, center }: LeafPortal,
    leaf: TreeNode,
    clearance: number,
  ): { point: Vector; obstacle: number } {
    const { volumes, fillings } = this;
    const middle = this.middles[leaf.number] ?? center;
    if (fillings[leaf.number] < 0) fillings[leaf.number] = volumes.obstacleBetween(middle, middle, clearance);
    const isThin = Math.abs(distanceTo(plane, middle)) < THIN_LEAF;
    if (fillings[leaf.number] === Obstacle.Structure && !isThin) return { point: middle, obstacle: Obstacle.Structure };
    const approach = volumes.obstacleBetween(from, center, clearance);
    const onward = volumes.obstacleBetween(center, middle, clearance);
    if (isThin && onward > approach) return { point: center, obstacle: approach };
    return { point: middle, obstacle: Math.max(approach, onward) };
  }

  private enter(leaf: TreeNode, obstacle: Obstacle): boolean {
    if (this.obstacles[leaf.number] <= obstacle) return false;
    this.obstacles[leaf.number] = obstacle;
    return true;
  }
}

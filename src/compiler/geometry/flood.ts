// A flood through the leaves of a tree, from the middle of a leaf through the centre of a portal to the middle of the
// next. Each step is tested against the brushes themselves, so whatever the flood reaches can really be reached:
// a leak is never an accident of the tree.
import { distanceTo, normalOf } from "../../geometry/plane.ts";
import { PAST_SLIVERS, THIN_LEAF } from "../../geometry/tolerances.ts";
import { addScaled, distance, type Vector } from "../../geometry/vector.ts";
import { centerOf } from "../../geometry/winding.ts";
import { connectLeaves, type LeafPortal } from "./portals.ts";
import type { Tree, TreeNode } from "./tree.ts";
import { Obstacle, type Volumes } from "./volumes.ts";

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
  readonly middles: (Vector | undefined)[];
  /** The leaves that reach the edge of space, each with a point there. */
  readonly rim = new Map<TreeNode, Vector>();
  /** By leaf number: the least that must be passed through to get there from an entity. */
  readonly obstacles: Uint8Array;
  /** By leaf number: what is at its middle, once that has been asked. */
  private readonly fillings: Int8Array;

  constructor(
    readonly tree: Tree,
    readonly volumes: Volumes,
  ) {
    const { portals, rim, middles } = connectLeaves(tree, volumes.space);
    this.middles = middles;
    this.portals = middles.map((middle) => middle && []);
    for (const portal of portals) {
      this.portals[portal.front.number]?.push(portal);
      this.portals[portal.back.number]?.push(portal);
    }
    for (const { node, winding } of rim) this.rim.set(node, centerOf(winding));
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
        escaped ||= this.seesRim(from);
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
    const middle = this.middles[leaf.number] ?? point;
    return { leaf, point: this.volumes.obstacleBetween(point, middle) === Obstacle.None ? middle : point };
  }

  /** To be in a leaf of the rim is not enough: a thin one may run from a room through its wall. */
  private seesRim({ leaf, point }: Stop): boolean {
    const rim = this.rim.get(leaf);
    return rim !== undefined && this.volumes.obstacleBetween(point, rim) !== Obstacle.Structure;
  }

  /** Where a step through a portal into `leaf` ends, and the worst that it meets on the way. */
  private step(
    from: Vector,
    portal: LeafPortal,
    leaf: TreeNode,
    clearance: number,
  ): { point: Vector; obstacle: number } {
    const { volumes, fillings } = this;
    const { plane, center } = portal;
    const middle = this.middles[leaf.number] ?? center;
    if (fillings[leaf.number] === UNKNOWN) fillings[leaf.number] = volumes.obstacleBetween(middle, middle, clearance);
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
    const { volumes } = this;
    const straight = volumes.obstacleBetween(center, point, clearance);
    if (straight === Obstacle.None) return straight;
    const height = distanceTo(plane, point);
    if (Math.abs(height) < PAST_SLIVERS || Math.abs(height) > GRAZING * distance(center, point)) return straight;
    const clear = addScaled(center, normalOf(plane), Math.sign(height) * PAST_SLIVERS);
    const bent = Math.max(
      volumes.obstacleBetween(center, clear, clearance),
      volumes.obstacleBetween(clear, point, clearance),
    );
    return Math.min(straight, bent);
  }

  private enter(leaf: TreeNode, obstacle: Obstacle): boolean {
    if (this.obstacles[leaf.number] <= obstacle) return false;
    this.obstacles[leaf.number] = obstacle;
    return true;
  }
}

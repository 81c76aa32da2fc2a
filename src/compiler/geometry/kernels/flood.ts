// Outside fill: finds the inside of the map before the real tree is built, so that polygons which face the void do
// not shape that tree. A rough tree cuts space into convex leaves, and a flood from the entities marks those that can
// be reached. If it reaches the boundary of space, the map leaks.
//
// The flood goes from the middle of a leaf through the centre of a portal to the middle of the next. Each step is
// tested against the brushes themselves, so whatever it reaches can really be reached: a leak is never an accident of
// the tree.
import { CLEARANCE, ON_EPSILON, PAST_SLIVERS, THIN_LEAF } from "../../../geometry/epsilons";
import { exists, none } from "../../../geometry/kernels/references";
import { BrushQueries } from "./brush-queries";
import { buildTree } from "./build-tree";
import { NONE, Obstacle } from "./constants";
import { filledList, Groups, groupBy, List, newList } from "./core/list";
import { lasting, scratch } from "./core/memory";
import { distanceTo } from "./core/plane";
import { addScaled, distance, Point } from "./core/point";
import { centerOf } from "./core/winding";
import { Polygon, withTraits } from "./polygon";
import { connectLeaves, LeafPortal, leavesBefore, Purpose } from "./portals";
import { Splitter } from "./split-heuristic";
import { Texinfo } from "./texinfo";
import { Tree, TreeNode } from "./tree";

/** The sine of the angle to a portal below which a way may graze. */
const GRAZING = 0.1;

/** Where the flood stands in a leaf, and the worst that it met on its last step there. */
@unmanaged
class Stop {
  leaf: TreeNode;
  point: Point;
  obstacle: Obstacle;
}

function makeStop(leaf: TreeNode, point: Point, obstacle: Obstacle): Stop {
  const stop = scratch.make<Stop>();
  stop.leaf = leaf;
  stop.point = point;
  stop.obstacle = obstacle;
  return stop;
}

/** All its lists are by leaf number. */
@unmanaged
export class Flood {
  tree: Tree;
  queries: BrushQueries;
  portals: Groups<LeafPortal>;
  leafCenters: List<Point>;
  /** For a leaf that reaches the edge of space, a point there. */
  boundary: List<Point>;
  /** The least that must be passed through to get there from an entity. */
  obstacles: List<u8>;
  /** What is at the leaf's middle, or NONE until that is asked. */
  fillings: List<i8>;
  /** That with which the fillings and the portals' obstacles were found. They serve again when only entities have moved. */
  clearance: f64;

  /** It is called again if there is a leak to trace. */
  connect(purpose: Purpose): void {
    const graph = connectLeaves(this.tree, this.queries.space, purpose);
    this.leafCenters = graph.leafCenters;
    this.boundary = filledList<Point>(lasting, this.tree.size, none<Point>());
    for (let index = 0; index < graph.boundary.length; index++) {
      this.boundary[graph.boundary[index].node.number] = centerOf(graph.boundary[index].winding, lasting);
    }
    const mark = scratch.mark();
    const portals = newList<LeafPortal>(scratch, 2 * graph.portals.length);
    const leaves = newList<i32>(scratch, 2 * graph.portals.length);
    for (let index = 0; index < 2 * graph.portals.length; index++) {
      const portal = graph.portals[index >> 1];
      portals.push(portal);
      leaves.push((index & 1 ? portal.back : portal.front).number);
    }
    this.portals = groupBy(lasting, portals, leaves, this.tree.size);
    this.clearance = NaN;
    scratch.release(mark);
  }

  /** Goes as far as it can freely, and then on through detail. Returns whether it reached the edge of space. */
  spread(starts: List<Point>, clearance: f64): bool {
    this.obstacles.fill(<u8>Obstacle.Structure);
    if (clearance !== this.clearance) this.forgetTests(clearance);
    const mark = scratch.mark();
    const portals = this.portals;
    let escaped = false;
    let waiting = newList<Stop>(scratch, starts.length);
    for (let index = 0; index < starts.length; index++) waiting.push(this.startAt(starts[index]));
    for (let allowed: Obstacle = Obstacle.None; allowed <= Obstacle.Detail; allowed++) {
      const stops = newList<Stop>(scratch, this.tree.size);
      for (let index = 0; index < waiting.length; index++) {
        if (this.enter(waiting[index].leaf, allowed)) stops.push(waiting[index]);
      }
      waiting = newList<Stop>(scratch);
      for (let index = 0; index < stops.length; index++) {
        const from = stops[index];
        if (!escaped) escaped = this.seesBoundary(from);
        for (let at = portals.starts[from.leaf.number]; at < portals.starts[from.leaf.number + 1]; at++) {
          const portal = portals.values[at];
          const leaf = portal.front === from.leaf ? portal.back : portal.front;
          if (this.obstacleAt(leaf) <= allowed) continue;
          const stop = this.step(from, portal, leaf);
          if (stop.obstacle <= allowed && this.enter(leaf, allowed)) stops.push(stop);
          else if (stop.obstacle === Obstacle.Detail) waiting.push(stop);
        }
      }
    }
    scratch.release(mark);
    return escaped;
  }

  /** The middle of every leaf that is not in a brush. */
  openCenters(): List<Point> {
    const centers = newList<Point>(scratch);
    for (let leaf = 0; leaf < this.tree.size; leaf++) {
      const middle = this.leafCenters[leaf];
      if (exists(middle) && this.queries.obstacleBetween(middle, middle, CLEARANCE) === Obstacle.None)
        centers.push(middle);
    }
    return centers;
  }

  isReached(point: Point): bool {
    return this.obstacleAt(this.tree.leafAt(point)) === Obstacle.None;
  }

  /** Adds to `kept` the polygons that the final tree needs: those that can be seen, and structure that bounds the inside. */
  keepInside(kept: List<Polygon>, polygons: List<Polygon>): void {
    kept.reserve(kept.length + polygons.length);
    const mark = scratch.mark();
    for (let index = 0; index < polygons.length; index++) {
      const polygon = polygons[index];
      const obstacle = this.obstacleBefore(polygon);
      if (obstacle === Obstacle.None) kept.push(polygon);
      else if (obstacle === Obstacle.Detail && polygon.structural) {
        kept.push(withTraits(lasting, polygon, none<Texinfo>(), true));
      }
      scratch.release(mark);
    }
  }

  private forgetTests(clearance: f64): void {
    this.clearance = clearance;
    this.fillings.fill(<i8>NONE);
    const portals = this.portals.values;
    for (let at = 0; at < portals.length; at++) portals[at].frontObstacle = portals[at].backObstacle = <i8>NONE;
  }

  private obstacleAt(leaf: TreeNode): Obstacle {
    return <Obstacle>this.obstacles[leaf.number];
  }

  private obstacleBefore(polygon: Polygon): Obstacle {
    // One point settles it for most of those that can be seen.
    if (this.isReached(addScaled(centerOf(polygon.winding), polygon.plane.normal, 2 * ON_EPSILON)))
      return Obstacle.None;
    const leaves = leavesBefore(this.tree, this.tree.root, polygon, this.leafCenters);
    let least = Obstacle.Structure;
    for (let index = 0; index < leaves.length; index++) least = min(least, this.obstacleAt(leaves[index]));
    return least;
  }

  private middleOf(leaf: TreeNode, otherwise: Point): Point {
    const middle = this.leafCenters[leaf.number];
    return exists(middle) ? middle : otherwise;
  }

  private startAt(point: Point): Stop {
    const leaf = this.tree.leafAt(point);
    const middle = this.middleOf(leaf, point);
    const isInSight = this.queries.obstacleBetween(point, middle, CLEARANCE) === Obstacle.None;
    return makeStop(leaf, isInSight ? middle : point, Obstacle.None);
  }

  /** Being in a leaf that touches the boundary proves no leak, since a thin leaf may run through a wall. */
  private seesBoundary(stop: Stop): bool {
    const boundary = this.boundary[stop.leaf.number];
    return exists(boundary) && this.queries.obstacleBetween(stop.point, boundary, CLEARANCE) !== Obstacle.Structure;
  }

  /** Where a step through a portal into `leaf` ends, and the worst that it meets on the way. */
  private step(from: Stop, portal: LeafPortal, leaf: TreeNode): Stop {
    const middle = this.middleOf(leaf, portal.center);
    if (this.fillings[leaf.number] === NONE) {
      this.fillings[leaf.number] = <i8>this.queries.obstacleBetween(middle, middle, this.clearance);
    }
    const isThin = abs(distanceTo(portal.node.plane, middle)) < THIN_LEAF;
    if (this.fillings[leaf.number] === Obstacle.Structure && !isThin) return makeStop(leaf, middle, Obstacle.Structure);
    const approach = this.obstacleInLeaf(portal, from.leaf, from.point);
    const onward = this.obstacleInLeaf(portal, leaf, middle);
    if (isThin && onward > approach) return makeStop(leaf, portal.center, approach);
    return makeStop(leaf, middle, max(approach, onward));
  }

  /** As `obstacleFrom`, for a point in a leaf of the portal. The answer for the leaf's middle is remembered. */
  private obstacleInLeaf(portal: LeafPortal, leaf: TreeNode, point: Point): Obstacle {
    if (point !== this.leafCenters[leaf.number]) return this.obstacleFrom(portal, point);
    if (leaf === portal.front) {
      if (portal.frontObstacle === NONE) portal.frontObstacle = <i8>this.obstacleFrom(portal, point);
      return <Obstacle>portal.frontObstacle;
    }
    if (portal.backObstacle === NONE) portal.backObstacle = <i8>this.obstacleFrom(portal, point);
    return <Obstacle>portal.backObstacle;
  }

  /**
   * Between a portal's centre and a point beside it. The straight way to the middle of a long shaft would graze the
   * wall that the portal is in, so a way that slants so little first steps clear of it.
   */
  private obstacleFrom(portal: LeafPortal, point: Point): Obstacle {
    const queries = this.queries;
    const clearance = this.clearance;
    const center = portal.center;
    const straight = queries.obstacleBetween(center, point, clearance);
    if (straight === Obstacle.None) return straight;
    const height = distanceTo(portal.node.plane, point);
    if (abs(height) < PAST_SLIVERS || abs(height) > GRAZING * distance(center, point)) return straight;
    const clear = addScaled(center, portal.node.plane.normal, Math.sign(height) * PAST_SLIVERS);
    const bent = max(
      queries.obstacleBetween(center, clear, clearance),
      queries.obstacleBetween(clear, point, clearance),
    );
    return min(straight, bent);
  }

  private enter(leaf: TreeNode, obstacle: Obstacle): bool {
    if (this.obstacleAt(leaf) <= obstacle) return false;
    this.obstacles[leaf.number] = <u8>obstacle;
    return true;
  }
}

/** Builds the rough tree. `solid` holds the polygons that bound solid space. */
export function newFlood(solid: List<Polygon>, queries: BrushQueries, splitter: Splitter): Flood {
  const mark = scratch.mark();
  const polygons = newList<Polygon>(scratch, solid.length);
  for (let index = 0; index < solid.length; index++)
    polygons.push(withTraits(scratch, solid[index], none<Texinfo>(), false));
  const flood = lasting.make<Flood>();
  flood.tree = buildTree(lasting, polygons, splitter, false);
  scratch.release(mark);
  flood.queries = queries;
  flood.obstacles = filledList<u8>(lasting, flood.tree.size, 0);
  flood.fillings = filledList<i8>(lasting, flood.tree.size, 0);
  flood.connect(Purpose.Flood);
  return flood;
}

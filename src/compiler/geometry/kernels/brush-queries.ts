import { CLEARANCE, EXACT_EPSILON } from "../../../geometry/epsilons";
import { Brush, brushesOfKind, EMPTY } from "./brush";
import { Kind, Obstacle } from "./constants";
import { AabbTree, newAabbTree } from "./core/aabb-tree";
import { Bounds, boundsOfAll, emptyBounds } from "./core/bounds";
import { List } from "./core/list";
import { lasting, scratch } from "./core/memory";
import { distanceTo } from "./core/plane";
import { Point, pointAt } from "./core/point";

/** How far cells reach beyond the brushes of a map that is open to the void. */
const VOID_MARGIN = 4096;

/** Point and segment tests against the world's brushes themselves, which none of the tree's epsilons affects. */
@unmanaged
export class BrushQueries {
  /** Holds all the brushes. */
  extent: Bounds;
  /** The box that the trees divide. */
  space: Bounds;
  solids: AabbTree<Brush>;
  liquids: AabbTree<Brush>;

  /** The worst that comes within `clearance` of the segment. */
  obstacleBetween(from: Point, to: Point, clearance: f64): Obstacle {
    const mark = scratch.mark();
    const near = this.solids.near(emptyBounds().addPoint(from).addPoint(to), clearance);
    let worst = Obstacle.None;
    for (let index = 0; index < near.length && worst !== Obstacle.Structure; index++) {
      const obstacle = near[index].structural ? Obstacle.Structure : Obstacle.Detail;
      if (obstacle > worst && meetsSegment(near[index], from, to, clearance)) worst = obstacle;
    }
    scratch.release(mark);
    return worst;
  }

  isSolidAt(point: Point): bool {
    return this.obstacleBetween(point, point, EXACT_EPSILON) !== Obstacle.None;
  }

  /** EMPTY, or the liquid that holds the point. Lava wins over slime, and slime over water. */
  liquidAt(point: Point): i32 {
    const mark = scratch.mark();
    const near = this.liquids.near(emptyBounds().addPoint(point), CLEARANCE);
    let contents = EMPTY;
    for (let index = 0; index < near.length; index++) {
      const brush = near[index];
      if (brush.contents > contents && meetsSegment(brush, point, point, CLEARANCE)) contents = brush.contents;
    }
    scratch.release(mark);
    return contents;
  }
}

export function newBrushQueries(brushes: List<Brush>): BrushQueries {
  const queries = lasting.make<BrushQueries>();
  queries.extent = boundsOfAll(brushes).copy(lasting);
  if (brushes.length === 0) queries.extent.addPoint(pointAt(0, 0, 0));
  queries.space = queries.extent.copy(lasting).expand(VOID_MARGIN);
  queries.solids = newAabbTree(lasting, brushesOfKind(brushes, Kind.Solid));
  queries.liquids = newAabbTree(lasting, brushesOfKind(brushes, Kind.Liquid));
  return queries;
}

/** Whether the segment comes within `margin` of being behind every side. A point is a segment too. */
function meetsSegment(brush: Brush, from: Point, to: Point, margin: f64): bool {
  let enter: f64 = 0;
  let leave: f64 = 1;
  const sides = brush.sides;
  for (let index = 0; index < sides.length; index++) {
    const plane = sides[index].plane;
    const start = distanceTo(plane, from) - margin;
    const end = distanceTo(plane, to) - margin;
    if (start > 0 && end > 0) return false;
    if (start > 0) enter = max(enter, start / (start - end));
    else if (end > 0) leave = min(leave, start / (start - end));
  }
  return enter <= leave;
}

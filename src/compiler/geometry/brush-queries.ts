import { AabbTree } from "../../geometry/aabb-tree.ts";
import { type Bounds, boundsOf, boundsOfAll, boundsOfSegment, expand } from "../../geometry/bounds.ts";
import { CLEARANCE, EXACT_EPSILON } from "../../geometry/epsilons.ts";
import type { Vector } from "../../geometry/vector.ts";
import { Contents } from "../../level/level.ts";
import type { Brush } from "./brushes.ts";

/** How far cells reach beyond the brushes of a map that is open to the void. */
const VOID_MARGIN = 4096;

/** What stands in the way, from the least to the most. */
export const Obstacle = { None: 0, Detail: 1, Structure: 2 } as const;
export type Obstacle = (typeof Obstacle)[keyof typeof Obstacle];

/** Point and segment tests against the world's brushes themselves, which none of the tree's epsilons affects. */
export class BrushQueries {
  /** Holds all the brushes. */
  readonly extent: Bounds;
  /** The box that the trees divide. */
  readonly space: Bounds;
  readonly solids: AabbTree<Brush>;
  private readonly liquids: AabbTree<Brush>;

  constructor(brushes: readonly Brush[]) {
    this.extent = brushes.length > 0 ? boundsOfAll(brushes) : boundsOf([0, 0, 0]);
    this.space = expand(this.extent, VOID_MARGIN);
    this.solids = new AabbTree(brushes.filter(({ kind }) => kind === "solid"));
    this.liquids = new AabbTree(brushes.filter(({ kind }) => kind === "liquid"));
  }

  /** The worst that comes within `clearance` of the segment. */
  obstacleBetween(from: Vector, to: Vector, clearance = CLEARANCE): Obstacle {
    let worst: Obstacle = Obstacle.None;
    for (const brush of this.solids.near(boundsOfSegment(from, to), clearance)) {
      if (!meetsSegment(brush, from, to, clearance)) continue;
      if (brush.structural) return Obstacle.Structure;
      worst = Obstacle.Detail;
    }
    return worst;
  }

  isSolidAt(point: Vector): boolean {
    return this.obstacleBetween(point, point, EXACT_EPSILON) !== Obstacle.None;
  }

  /** Empty, or the liquid that holds the point. Lava wins over slime, and slime over water. */
  liquidAt(point: Vector): Contents {
    let contents: Contents = Contents.Empty;
    for (const brush of this.liquids.near(boundsOfSegment(point, point), CLEARANCE)) {
      if (brush.contents > contents && meetsSegment(brush, point, point, CLEARANCE)) contents = brush.contents;
    }
    return contents;
  }
}

/** Whether the segment comes within `margin` of being behind every side. A point is a segment too. */
function meetsSegment(brush: Brush, from: Vector, to: Vector, margin: number): boolean {
  let enter = 0;
  let leave = 1;
  for (let index = 0; index < brush.sides.length; index++) {
    const { plane } = brush.sides[index];
    const start = plane.x * from[0] + plane.y * from[1] + plane.z * from[2] - plane.distance - margin;
    const end = plane.x * to[0] + plane.y * to[1] + plane.z * to[2] - plane.distance - margin;
    if (start > 0 && end > 0) return false;
    if (start > 0) enter = Math.max(enter, start / (start - end));
    else if (end > 0) leave = Math.min(leave, start / (start - end));
  }
  return enter <= leave;
}

// A box moving in a straight line. Pushing each side of a brush out by the box's reach turns the box into a point, and
// the stretch of the line that is behind all the sides is where the two overlap. The tree names the brushes to try.
// Invariant: a box that starts outside every brush ends outside every brush.
import { Contents, type Level } from "../level/level.ts";
import { NONE } from "../level/tables.ts";

/** Least x, y, z, then greatest x, y, z. A moving box is relative to its origin. */
export type Box = ArrayLike<number>;
export const POINT: Box = new Float64Array(6);

/** Sets of contents, one bit each. */
export const STOPS_SIGHT = (1 << Contents.Solid) | (1 << Contents.Sky);
export const STOPS_BODIES = STOPS_SIGHT | (1 << Contents.Clip);

/** Units left between a stopped box and what stopped it. */
export const SKIN = 1 / 32;
/** Coming this close is a hit. It is less than SKIN, so a stopped box slides over the seams between brushes. */
const MARGIN = SKIN / 2;
/** Units of overlap that still count as touching, since authors put things exactly on floors. */
const TOUCHING = 1 / 1024;
/** Units by which a move along a side may lean into it through rounding. */
const ROUNDING = 1e-8;
/** A box this near to a node's plane visits both children, so no brush that could stop it is passed over. */
const NODE_MARGIN = 4 * SKIN;

/** One reusable query and its answer. Its numbers must be finite. */
export class Sweep {
  /** How much of the move was made, from 0 to 1. */
  fraction = 1;
  readonly end = new Float64Array(3);
  /** Of the side that was hit. */
  readonly normal = new Float64Array(3);
  /** Of the side that was hit, or NONE. */
  material = NONE;
  /** Of the brush that was hit; Empty if none was. */
  contents: Contents = Contents.Empty;
  /** The box overlapped a brush from the start, and has not moved. */
  startsInside = false;

  private readonly from = new Float64Array(3);
  private readonly move = new Float64Array(3);
  /** Where the box's centre starts, in the space of what is being tried. */
  private readonly center = new Float64Array(3);
  private readonly offset = new Float64Array(3);
  private readonly reach = new Float64Array(3);
  private stops = STOPS_BODIES;
  /** The fraction at which the box comes within MARGIN of what it hit. Hits are ranked by this. */
  private contact = 1;
  private brush = NONE;
  /** By brush: the stamp of the last move that tried it. */
  private readonly tried: Float64Array;
  private stamp = 0;
  /** Subtrees still to visit, each with the first and last fraction of the move that lie in it. */
  private readonly pending: Int32Array;
  private readonly pendingStretches: Float64Array;

  constructor(private readonly level: Level) {
    this.tried = new Float64Array(level.brushes.count);
    this.pending = new Int32Array(level.nodes.count + 1);
    this.pendingStretches = new Float64Array(2 * this.pending.length);
  }

  /**
   * Moves the box through the world's brushes, but for those in `passedOver`. With `from` equal to `to`, `startsInside`
   * says whether it fits there. A linked portal is a wall here; portal-sweep.ts goes through them.
   */
  run(
    from: ArrayLike<number>,
    to: ArrayLike<number>,
    box: Box = POINT,
    stops = STOPS_BODIES,
    passedOver?: ReadonlySet<number>,
  ): this {
    this.begin(from, to, box, stops);
    this.walkTree(passedOver);
    return this;
  }

  /** Sets up a move that has hit nothing yet. */
  begin(from: ArrayLike<number>, to: ArrayLike<number>, box: Box, stops = STOPS_BODIES): this {
    for (let axis = 0; axis < 3; axis++) {
      this.from[axis] = from[axis];
      this.move[axis] = to[axis] - from[axis];
      this.end[axis] = to[axis];
      this.offset[axis] = (box[axis + 3] + box[axis]) / 2;
      this.reach[axis] = (box[axis + 3] - box[axis]) / 2;
      this.center[axis] = from[axis] + this.offset[axis];
      this.normal[axis] = 0;
    }
    this.stops = stops;
    this.fraction = this.contact = 1;
    this.material = this.brush = NONE;
    this.contents = Contents.Empty;
    this.startsInside = false;
    return this;
  }

  /** Tries the same move against a brush model. True if that is now the first thing hit. */
  againstModel(model: number, origin: ArrayLike<number>): boolean {
    const { bounds, brushes } = this.level.models;
    this.centerOn(origin);
    if (!this.comesNear(bounds, 6 * model)) return false;
    const before = this.contact;
    const first = brushes[2 * model];
    for (let brush = first; brush < first + brushes[2 * model + 1]; brush++) this.tryBrush(brush);
    return this.contact < before;
  }

  /** Likewise against another box. Boxes that overlap already may move freely, so they can part. */
  againstBox(box: Box, origin: ArrayLike<number>): boolean {
    const { center, reach, move } = this;
    this.centerOn(origin);
    if (!this.comesNear(box, 0)) return false;
    let enter = -1;
    let leave = this.contact;
    let entered = NONE;
    let stop = 0;
    for (let side = 0; side < 6; side++) {
      const axis = side % 3;
      const sign = side < 3 ? -1 : 1;
      const start = sign * (center[axis] - box[side]) - reach[axis];
      const closing = -sign * move[axis];
      const gap = gapBeforeHit(start);
      if (gap > 0 && gap >= closing) return false;
      if (gap > 0 && gap / closing > enter) {
        enter = gap / closing;
        entered = side;
        stop = (start - SKIN) / closing;
      } else if (closing < 0) leave = Math.min(leave, gap / closing);
    }
    if (entered === NONE || enter >= leave) return false;
    this.contact = enter;
    this.fraction = Math.max(stop, 0);
    this.stopAgainst(NONE, Contents.Solid);
    this.normal.fill(0);
    this.normal[entered % 3] = entered < 3 ? -1 : 1;
    return true;
  }

  private centerOn(origin: ArrayLike<number>): void {
    for (let axis = 0; axis < 3; axis++) this.center[axis] = this.from[axis] + this.offset[axis] - origin[axis];
  }

  private comesNear(bounds: ArrayLike<number>, at: number): boolean {
    const { center, move, reach } = this;
    for (let axis = 0; axis < 3; axis++) {
      if (center[axis] + Math.max(move[axis], 0) + reach[axis] + SKIN < bounds[at + axis]) return false;
      if (center[axis] + Math.min(move[axis], 0) - reach[axis] - SKIN > bounds[at + axis + 3]) return false;
    }
    return true;
  }

  /** Visits the leaves that the box passes, nearer ones first, each with the stretch of the move that lies in it. */
  private walkTree(passedOver: ReadonlySet<number> | undefined): void {
    const { center, move, reach, pending, pendingStretches, tried } = this;
    const { nodes, leaves, leafBrushes } = this.level;
    const { equation } = this.level.planes;
    const stamp = ++this.stamp;
    pending[0] = 0;
    pendingStretches[0] = 0;
    pendingStretches[1] = 1;
    for (let size = 1; size > 0; ) {
      let node = pending[--size];
      const first = pendingStretches[2 * size];
      let last = pendingStretches[2 * size + 1];
      if (first > this.contact) continue;
      while (node >= 0) {
        const at = 4 * nodes.plane[node];
        const x = equation[at];
        const y = equation[at + 1];
        const z = equation[at + 2];
        const start = x * center[0] + y * center[1] + z * center[2] - equation[at + 3];
        const slope = x * move[0] + y * move[1] + z * move[2];
        const width = Math.abs(x) * reach[0] + Math.abs(y) * reach[1] + Math.abs(z) * reach[2] + NODE_MARGIN;
        const atFirst = start + slope * first;
        const atLast = start + slope * last;
        if (atFirst > width && atLast > width) node = nodes.children[2 * node];
        else if (atFirst < -width && atLast < -width) node = nodes.children[2 * node + 1];
        else {
          const near = slope > 0 ? 1 : 0;
          const crossing = slope === 0 ? 0 : -start / slope;
          const spread = slope === 0 ? 1 : width / Math.abs(slope);
          pending[size] = nodes.children[2 * node + 1 - near];
          pendingStretches[2 * size] = Math.max(first, crossing - spread);
          pendingStretches[2 * size++ + 1] = last;
          node = nodes.children[2 * node + near];
          last = Math.min(last, crossing + spread);
        }
      }
      const firstBrush = leaves.brushes[2 * ~node];
      for (let i = firstBrush; i < firstBrush + leaves.brushes[2 * ~node + 1]; i++) {
        const brush = leafBrushes.brush[i];
        if (tried[brush] === stamp) continue;
        tried[brush] = stamp;
        if (!passedOver?.has(brush)) this.tryBrush(brush);
      }
    }
  }

  private tryBrush(brush: number): void {
    const { center, move, reach } = this;
    const { brushes, sides } = this.level;
    const { equation } = this.level.planes;
    const contents = brushes.contents[brush] as Contents;
    if (this.startsInside || !(this.stops & (1 << contents)) || !this.comesNear(brushes.bounds, 6 * brush)) return;

    let enter = -1;
    let leave = 1;
    let entered = NONE;
    let stop = 0;
    const first = brushes.sides[2 * brush];
    for (let side = first; side < first + brushes.sides[2 * brush + 1]; side++) {
      const at = 4 * sides.plane[side];
      const x = equation[at];
      const y = equation[at + 1];
      const z = equation[at + 2];
      const width = Math.abs(x) * reach[0] + Math.abs(y) * reach[1] + Math.abs(z) * reach[2];
      const start = x * center[0] + y * center[1] + z * center[2] - equation[at + 3] - width;
      const closing = -(x * move[0] + y * move[1] + z * move[2]);
      // A point that runs along the seam between two brushes only touches each, and must not slip between them.
      if (width + Math.abs(start) + Math.abs(closing) < TOUCHING) continue;
      const gap = gapBeforeHit(start);
      if (gap > 0 && gap >= closing) return;
      if (gap > 0 && gap / closing > enter) {
        enter = gap / closing;
        entered = side;
        stop = (start - SKIN) / closing;
      } else if (closing < 0) leave = Math.min(leave, gap / closing);
    }

    if (entered === NONE) {
      this.contact = -1;
      this.fraction = 0;
      this.stopAgainst(NONE, contents);
      this.normal.fill(0);
      this.startsInside = true;
      return;
    }
    // A tie goes to the lower brush, so that the answer does not depend on the shape of the tree.
    if (enter >= leave || enter > this.contact || (enter === this.contact && brush > this.brush)) return;
    this.contact = enter;
    this.fraction = Math.max(stop, 0);
    this.stopAgainst(sides.material[entered], contents);
    this.brush = brush;
    for (let axis = 0; axis < 3; axis++) this.normal[axis] = equation[4 * sides.plane[entered] + axis];
  }

  /** At `fraction`, which is no argument because a call would box it. */
  private stopAgainst(material: number, contents: Contents): void {
    this.material = material;
    this.contents = contents;
    for (let axis = 0; axis < 3; axis++) this.end[axis] = this.from[axis] + this.move[axis] * this.fraction;
  }
}

/** How much nearer a box at this distance from a side may come. It is positive unless the box is behind the side. */
function gapBeforeHit(distance: number): number {
  if (distance <= -TOUCHING) return distance - MARGIN;
  return Math.max(distance - MARGIN, Math.min(ROUNDING, distance + TOUCHING));
}

/** Whether no wall of the world stands between two points. Overwrites the sweep's answer. */
export function isInSight(sweep: Sweep, from: ArrayLike<number>, to: ArrayLike<number>): boolean {
  return sweep.run(from, to, POINT, STOPS_SIGHT).fraction === 1;
}

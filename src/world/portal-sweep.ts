// A sweep that goes through linked portals.
//
// The mouth of a portal is where a box's centre may be while the box is partly through it: a convex region, from the
// plane out to the box's reach, and inside the rim by the box's reach. A move is cut into legs where it enters and leaves
// a mouth. In a mouth the brushes behind the plane are passed over, the rim is a wall, and a twin of the box is swept
// out of the partner to meet what stands there. Where the centre reaches the plane, the move goes on from the partner.
//
//      wall |<-- opening -->| wall
//   ========+--+---------+--+========   the plane
//               \  mouth  /             It narrows if the partner is turned so that the box, whose sides stay
//                -------                along the axes, will be wider there.
import { vec3 } from "gl-matrix";
import { Contents } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
import { type LinkedPortal, portalCrossed } from "./linked-portal.ts";
import { Passage } from "./passage.ts";
import { type Box, SKIN, type Sweep } from "./sweep.ts";
import { type Vector, vector } from "./vector.ts";

/** A move ends against the portal after this many, so that a shot down a corridor that loops does end. */
export const MAX_CROSSINGS = 16;
/** Units by which a mouth reaches out farther than the box, so that the wall behind cannot stop the box first. */
const LIP = 2 * SKIN;
/** As in sweep.ts. */
const TOUCHING = 1 / 1024;
const ROUNDING = 1e-8;
/** The ways out of a mouth. From 0 up they are the edges of the rim. */
const STAYS = -1;
const FRONT = -2;
const PLANE = -3;

/** What moves in the level. */
export interface Obstacles<Hit> {
  /** Tries the sweep's move against them, leaving out those behind `mouth`. Returns what the move now hits first. */
  meet(from: ArrayLike<number>, to: ArrayLike<number>, box: Box, mouth: LinkedPortal | null): Hit | null;
  /** What a rim counts as. */
  readonly world: Hit;
}

/** The stretch of a move that lies in a mouth, as fractions, and how it ends. */
class Stretch {
  enter = 0;
  leave = 1;
  exit = STAYS;
  /** Of the side that it leaves by, inwards; and by how much the whole move closes on that side. */
  readonly normal = vector();
  closing = 0;
}

/**
 * The answer is left in the `Sweep`, as if the rooms were really built together: its `end` may lie behind an opening,
 * and `passage` leads from there to where that really is.
 */
export class PortalSweep<Hit> {
  readonly passage = new Passage();
  crossings = 0;
  hit: Hit | null = null;

  // What is left of the move, for the box's centre, beyond the portals passed so far.
  private readonly start = vector();
  private readonly goal = vector();
  /** The share of the whole move that was made before `start`. */
  private done = 0;
  private stops = 0;
  private readonly offset = vector();
  private readonly box = new Float64Array(6);
  private readonly twin = new Float64Array(6);
  private stretch = new Stretch();
  private trial = new Stretch();

  // Of what has stopped the move.
  private stop = 1;
  private readonly normal = vector();
  private material = NONE;
  private contents: Contents = Contents.Empty;
  private startsInside = false;

  private readonly from = vector();
  private readonly to = vector();
  private readonly side = vector();

  constructor(
    private readonly sweep: Sweep,
    private readonly portals: readonly LinkedPortal[],
    private readonly obstacles: Obstacles<Hit>,
  ) {}

  /** If the box got to `from` from a place close by, that is `anchor`: `from` may then be behind an opening. */
  run(from: ArrayLike<number>, to: ArrayLike<number>, box: Box, stops: number, anchor: Vector | null = null): Sweep {
    let portal: LinkedPortal | null = null;
    this.crossings = 0;
    if (this.portals.length > 0) {
      this.begin(from, to, box, stops);
      const passed = anchor && portalCrossed(this.portals, vec3.add(this.from, anchor, this.offset), this.start);
      if (passed) this.cross(passed);
      portal = this.findMouth(null);
    }
    if (!portal && this.crossings === 0) {
      this.sweep.run(from, to, box, stops);
      this.hit = this.obstacles.meet(from, to, box, null);
      return this.sweep;
    }
    while (this.advance(portal)) portal = this.findMouth(this.stretch.exit === PLANE ? null : portal);
    return this.answer(from, to);
  }

  private begin(from: ArrayLike<number>, to: ArrayLike<number>, box: Box, stops: number): void {
    for (let axis = 0; axis < 3; axis++) {
      this.offset[axis] = (box[axis + 3] + box[axis]) / 2;
      this.box[axis + 3] = (box[axis + 3] - box[axis]) / 2;
      this.box[axis] = -this.box[axis + 3];
      this.start[axis] = from[axis] + this.offset[axis];
      this.goal[axis] = to[axis] + this.offset[axis];
    }
    this.passage.reset();
    this.stops = stops;
    this.done = 0;
    this.hit = null;
  }

  /** Goes as far as the end of the mouth, or with none to the goal. False once the move is over. */
  private advance(portal: LinkedPortal | null): boolean {
    const { stretch } = this;
    if (!portal) {
      this.tryLeg(0, 1, null);
      return false;
    }
    if (stretch.enter > 0 && !this.tryLeg(0, stretch.enter, null)) return false;
    this.tryLeg(stretch.enter, stretch.leave, portal);
    this.tryTwin(portal);
    if (this.hit || stretch.exit === STAYS) return false;

    const { from, start, goal } = this;
    vec3.lerp(from, start, goal, stretch.leave);
    const meetsRim = stretch.exit >= 0 && portal.heightOf(from) < this.reachAlong(portal.normal) - TOUCHING / 2;
    if (meetsRim || (stretch.exit === PLANE && !this.fitsBeyond(portal))) {
      this.stop = Math.max(stretch.leave - SKIN / stretch.closing, 0);
      this.hit = this.obstacles.world;
      vec3.copy(this.normal, stretch.normal);
      this.material = NONE;
      this.contents = Contents.Solid;
      this.startsInside = false;
      return false;
    }
    this.done += (1 - this.done) * stretch.leave;
    vec3.lerp(start, start, goal, stretch.leave);
    if (stretch.exit === PLANE) this.cross(portal);
    return true;
  }

  private cross({ passage }: LinkedPortal): void {
    passage.pointAcross(this.start, this.start);
    passage.pointAcross(this.goal, this.goal);
    this.passage.append(passage);
    this.crossings++;
  }

  /** True if the way from one fraction to the other is clear. */
  private tryLeg(first: number, last: number, mouth: LinkedPortal | null): boolean {
    vec3.lerp(this.from, this.start, this.goal, first);
    vec3.lerp(this.to, this.start, this.goal, last);
    const hit = this.sweepLeg(this.box, mouth);
    if (hit) this.stopAt(first + (last - first) * this.sweep.fraction, hit);
    return !hit;
  }

  /** The twin is made small enough to be no wider along the partner's wall than the box is along its own. */
  private tryTwin(portal: LinkedPortal): void {
    const { box, twin, from, to, sweep } = this;
    const { enter, leave } = this.stretch;
    const partner = portal.partner as LinkedPortal;
    if (box[3] === 0 && box[4] === 0) return;
    const scale = Math.min(this.reachAlong(portal.across) / this.reachAlong(partner.across), 1);
    for (let i = 0; i < 6; i++) twin[i] = i % 3 === 2 ? box[i] : box[i] * scale;
    portal.passage.pointAcross(from, vec3.lerp(from, this.start, this.goal, enter));
    portal.passage.pointAcross(to, vec3.lerp(to, this.start, this.goal, leave));
    const hit = this.sweepLeg(twin, partner);
    const stop = enter + (leave - enter) * sweep.fraction;
    // A twin that starts in something must be able to back out. It cannot go on through, as `fitsBeyond` sees to that.
    if (!hit || sweep.startsInside || (this.hit && this.stop <= stop)) return;
    this.stopAt(stop, hit);
    portal.passage.directionBack(this.normal, this.normal);
  }

  /** For the box at `from`, in the plane. */
  private fitsBeyond(portal: LinkedPortal): boolean {
    if (this.crossings >= MAX_CROSSINGS) return false;
    vec3.copy(this.to, portal.passage.pointAcross(this.from, this.from));
    this.sweepLeg(this.box, portal.partner);
    return !this.sweep.startsInside;
  }

  private sweepLeg(box: Box, mouth: LinkedPortal | null): Hit | null {
    this.sweep.run(this.from, this.to, box, this.stops, mouth?.brushesBehind);
    return this.obstacles.meet(this.from, this.to, box, mouth);
  }

  private stopAt(fraction: number, hit: Hit): void {
    const { sweep } = this;
    this.stop = fraction;
    this.hit = hit;
    vec3.copy(this.normal, sweep.normal);
    this.material = sweep.material;
    this.contents = sweep.contents;
    this.startsInside = sweep.startsInside;
  }

  private answer(from: ArrayLike<number>, to: ArrayLike<number>): Sweep {
    const { sweep } = this;
    sweep.begin(from, to, this.box);
    if (!this.hit) return sweep;
    // A hit at the very end must still read as one.
    sweep.fraction = Math.min(this.done + (1 - this.done) * this.stop, 1 - Number.EPSILON);
    for (let axis = 0; axis < 3; axis++) sweep.end[axis] = from[axis] + (to[axis] - from[axis]) * sweep.fraction;
    this.passage.directionBack(sweep.normal, this.normal);
    sweep.material = this.material;
    sweep.contents = this.contents;
    sweep.startsInside = this.startsInside && sweep.fraction === 0;
    return sweep;
  }

  /** The first mouth that the rest of the move meets, with its `stretch`. A mouth is convex, so one that was left is done with. */
  private findMouth(left: LinkedPortal | null): LinkedPortal | null {
    let first: LinkedPortal | null = null;
    for (let i = 0; i < this.portals.length; i++) {
      const portal = this.portals[i];
      if (!portal.isOpen || !portal.partner || portal === left || !this.clipToMouth(portal)) continue;
      const { trial, stretch } = this;
      // In a corner the box may be at the lips of two, and the one that it is going into counts.
      const isTie = first && trial.enter === stretch.enter;
      if (first && (isTie ? portal.heightOf(this.goal) >= first.heightOf(this.goal) : trial.enter > stretch.enter))
        continue;
      first = portal;
      this.stretch = trial;
      this.trial = stretch;
    }
    return first;
  }

  /** Leaves the stretch in `trial`. False if there is none. */
  private clipToMouth(portal: LinkedPortal): boolean {
    const { trial, side } = this;
    const reach = this.reachAlong(portal.normal);
    const before = portal.heightOf(this.start);
    if (before < -TOUCHING || Math.min(before, portal.heightOf(this.goal)) > reach + LIP) return false;
    trial.enter = 0;
    trial.leave = 1;
    trial.exit = STAYS;
    this.clipToSide(vec3.scale(side, portal.normal, -1), -portal.distance, PLANE);
    this.clipToSide(portal.normal, portal.distance + reach + LIP, FRONT);
    for (let i = 0; i < portal.edges.length && trial.enter <= trial.leave; i++) {
      const { normal, distance } = portal.edges[i];
      const own = this.reachAlong(normal);
      const growth = Math.max(this.reachAlong(portal.passage.directionAcross(side, normal)) - own, 0);
      // The feet of a pair are level with each other, so only the other edges can be out.
      const narrowing = reach < 1 ? 0 : growth + (normal[2] === -1 ? 0 : portal.misfit);
      const slope = narrowing && narrowing / reach;
      const scale = 1 / Math.sqrt(1 + slope * slope);
      vec3.scale(side, vec3.scaleAndAdd(side, normal, portal.normal, -slope), scale);
      this.clipToSide(side, (distance - own - narrowing - slope * portal.distance) * scale, i);
    }
    // A move that only brushes the lip on its way out has nothing to do with the portal.
    return trial.enter < trial.leave || (trial.enter === trial.leave && this.isStopped(portal, reach));
  }

  /** For a stretch of no length: whether it ends at the plane, or at the rim. */
  private isStopped(portal: LinkedPortal, reach: number): boolean {
    const { exit, leave } = this.trial;
    const height = portal.heightOf(vec3.lerp(this.side, this.start, this.goal, leave));
    return exit === PLANE || (exit >= 0 && height < reach - TOUCHING / 2);
  }

  /** Keeps the part of the move where `dot(normal, point) <= distance`. */
  private clipToSide(normal: Vector, distance: number, exit: number): void {
    const { trial } = this;
    const gap = distance - vec3.dot(normal, this.start);
    const closing = vec3.dot(normal, this.goal) - vec3.dot(normal, this.start);
    if (gap < -TOUCHING) trial.enter = Math.max(trial.enter, closing < 0 ? gap / closing : 2);
    else if (closing > ROUNDING && Math.max(gap, 0) / closing < trial.leave) {
      trial.leave = Math.max(gap, 0) / closing;
      trial.exit = exit;
      trial.closing = closing;
      vec3.scale(trial.normal, normal, -1);
    }
  }

  private reachAlong(direction: Vector): number {
    const { box } = this;
    return Math.abs(direction[0]) * box[3] + Math.abs(direction[1]) * box[4] + Math.abs(direction[2]) * box[5];
  }
}

// A string pulled tight through a chain of portals. Start with a straight line; pin it to the rim of the portal that
// it misses by most; do the same on each side of that pin. Every stretch then passes through all its portals, and
// since cells are convex, it touches no structural wall.
//
// Linked portals are unfolded: the whole route is in the coordinates of its first point, as if the rooms were built on
// behind the openings. So a line that goes straight through one is straight here too.
import { vec3 } from "gl-matrix";
import type { Level } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
import type { LinkedPortal } from "./linked-portal.ts";
import { Passage } from "./passage.ts";
import { type Vector, vector } from "./vector.ts";

/** Units by which a line may miss a portal without bending. */
const SLACK = 1;

/** Runs from a place back to the source of the `Paths` that wrote it. */
export class Route {
  /** The first `count` are the place, each bend, and the source. */
  readonly points: Vector[] = [];
  /** The portal on whose rim each point lies; NONE at both ends. Linked portals count on after the level's own. */
  readonly portals: number[] = [];
  count = 0;
  length = 0;
  /** How many closed portals it passes. */
  doors = 0;
  /** From the route's coordinates to those of the source; and the first linked portal that it goes in through. */
  readonly passage = new Passage();
  firstLink: LinkedPortal | null = null;

  private readonly chain: number[] = [];
  /** By position in the chain: the passage from the route's coordinates to that portal's. */
  private readonly passages: Passage[] = [];
  /** By point: its portal's position in the chain. */
  private readonly positions: number[] = [];
  private chainSize = 0;
  /** Pins not yet reached, as positions in the chain, the nearest on top. */
  private readonly pins: number[] = [];
  private readonly pinPoints: Vector[] = [];
  private readonly from = vector();
  private readonly to = vector();
  private readonly crossing = vector();
  private readonly nearest = vector();
  private readonly corner = vector();
  private readonly following = vector();
  private readonly normal = vector();

  constructor(
    private readonly level: Level,
    private readonly links: readonly LinkedPortal[] = [],
  ) {}

  beginAt(point: Vector): void {
    this.count = this.length = this.doors = this.chainSize = 0;
    this.passage.reset();
    this.firstLink = null;
    this.addPoint(point, NONE);
  }

  passThrough(portal: number, closed: boolean): void {
    this.passages[this.chainSize] ??= new Passage();
    this.passages[this.chainSize].copyFrom(this.passage);
    this.chain[this.chainSize++] = portal;
    if (closed) this.doors++;
  }

  passThroughLink(link: LinkedPortal): void {
    this.passThrough(this.level.portals.count + link.row, false);
    this.passage.append(link.passage);
    this.firstLink ??= link;
  }

  /** Writes the middle of the portal on whose rim a bend lies. */
  middleAt(dst: Vector, index: number): Vector {
    const portal = this.portals[index];
    const count = this.cornerCountOf(portal);
    vec3.zero(dst);
    for (let i = 0; i < count; i++) vec3.scaleAndAdd(dst, dst, this.cornerOf(this.corner, portal, i), 1 / count);
    return this.passages[this.positions[index]].pointBack(dst, dst);
  }

  /** The route where it really runs: a list of points for each stretch between one linked portal and the next. */
  legs(): Vector[][] {
    const { chain, passages, points, positions } = this;
    const legs: Vector[][] = [[points[0].slice()]];
    // Each position in the chain lies on the straight stretch that ends at the point `next`.
    for (let position = 0, next = 1; position < this.chainSize; position++) {
      const link = this.links[chain[position] - this.level.portals.count];
      const [from, to] = [next - 1, next].map((index) => passages[position].pointAcross(vector(), points[index]));
      const isBend = positions[next] === position;
      if (link) {
        const [before, after] = [Math.abs(link.heightOf(from)), Math.abs(link.heightOf(to))];
        if (!isBend) vec3.lerp(to, from, to, before / (before + after || 1));
      }
      if (link || isBend) legs[legs.length - 1].push(to);
      if (link) legs.push([link.passage.pointAcross(vector(), to)]);
      if (isBend) next++;
    }
    legs[legs.length - 1].push(this.passage.pointAcross(vector(), points[this.count - 1]));
    return legs;
  }

  endAt(source: Vector): void {
    const { chain, pins } = this;
    pins[0] = this.chainSize;
    this.passage.pointBack(this.pinPoint(0), source);
    for (let passed = -1, top = 0; top >= 0; ) {
      let worst = NONE;
      let widest = SLACK;
      for (let i = passed + 1; i < pins[top]; i++) {
        const passage = this.passages[i];
        const from = passage.pointAcross(this.from, this.points[this.count - 1]);
        const miss = this.missOf(chain[i], from, passage.pointAcross(this.to, this.pinPoint(top)));
        if (miss <= widest) continue;
        worst = i;
        widest = miss;
        passage.pointBack(this.pinPoint(top + 1), this.nearest);
      }
      if (worst !== NONE) pins[++top] = worst;
      else {
        passed = pins[top];
        this.positions[this.count] = passed;
        this.addPoint(this.pinPoint(top), top === 0 ? NONE : chain[passed]);
        top--;
      }
    }
  }

  private pinPoint(index: number): Vector {
    this.pinPoints[index] ??= vector();
    return this.pinPoints[index];
  }

  private addPoint(point: Vector, portal: number): void {
    if (this.count > 0) this.length += vec3.distance(this.points[this.count - 1], point);
    this.points[this.count] ??= vector();
    vec3.copy(this.points[this.count], point);
    this.portals[this.count++] = portal;
  }

  /** How far the line passes from the portal. If it misses, `nearest` is the point of the rim that it passes nearest. */
  private missOf(portal: number, from: Vector, to: Vector): number {
    const { crossing, normal } = this;
    const { portals, planes, linkedPortals } = this.level;
    const isLink = portal >= portals.count;
    const equation = isLink ? linkedPortals.plane : planes.equation;
    const at = 4 * (isLink ? portal - portals.count : portals.plane[portal]);
    vec3.set(normal, equation[at], equation[at + 1], equation[at + 2]);
    const before = vec3.dot(normal, from) - equation[at + 3];
    const after = vec3.dot(normal, to) - equation[at + 3];
    // With both ends on one side, this is where the line would bounce off the plane.
    const span = Math.abs(before) + Math.abs(after);
    vec3.lerp(crossing, from, to, span === 0 ? 0.5 : Math.abs(before) / span);
    const height = vec3.dot(normal, crossing) - equation[at + 3];

    const rimDistance = this.distanceToRim(portal);
    if (rimDistance >= 0) return rimDistance;
    vec3.scaleAndAdd(this.nearest, crossing, normal, -height);
    return Math.abs(height);
  }

  /** From `crossing` to `nearest`; negative if it is within the rim. Written out, since a call would box its numbers. */
  private distanceToRim(portal: number): number {
    const { crossing, corner, following, normal, nearest } = this;
    let isWithin = true;
    let smallest = Number.POSITIVE_INFINITY;
    const count = this.cornerCountOf(portal);
    for (let i = 0; i < count; i++) {
      this.cornerOf(corner, portal, i);
      this.cornerOf(following, portal, (i + 1) % count);
      const edgeX = following[0] - corner[0];
      const edgeY = following[1] - corner[1];
      const edgeZ = following[2] - corner[2];
      const x = crossing[0] - corner[0];
      const y = crossing[1] - corner[1];
      const z = crossing[2] - corner[2];
      const turn =
        (edgeY * z - edgeZ * y) * normal[0] + (edgeZ * x - edgeX * z) * normal[1] + (edgeX * y - edgeY * x) * normal[2];
      if (turn < 0) isWithin = false;
      const share = (x * edgeX + y * edgeY + z * edgeZ) / (edgeX * edgeX + edgeY * edgeY + edgeZ * edgeZ || 1);
      const along = Math.min(Math.max(share, 0), 1);
      const missX = x - along * edgeX;
      const missY = y - along * edgeY;
      const missZ = z - along * edgeZ;
      const squared = missX * missX + missY * missY + missZ * missZ;
      if (squared >= smallest) continue;
      smallest = squared;
      nearest[0] = corner[0] + edgeX * along;
      nearest[1] = corner[1] + edgeY * along;
      nearest[2] = corner[2] + edgeZ * along;
    }
    return isWithin ? -1 : Math.sqrt(smallest);
  }

  private cornerCountOf(portal: number): number {
    const { count, corners } = this.level.portals;
    return portal < count ? corners[2 * portal + 1] : this.links[portal - count].corners.length;
  }

  private cornerOf(dst: Vector, portal: number, index: number): Vector {
    const { count } = this.level.portals;
    if (portal >= count) return vec3.copy(dst, this.links[portal - count].corners[index]);
    return portalCorner(dst, this.level, portal, index);
  }
}

export function portalCorner(dst: Vector, level: Level, portal: number, index: number): Vector {
  const at = 3 * level.corners.vertex[level.portals.corners[2 * portal] + index];
  for (let axis = 0; axis < 3; axis++) dst[axis] = level.vertices.position[at + axis];
  return dst;
}

// Shortest paths through portals. Dijkstra's algorithm spreads from one source, crossing each portal at about its
// nearest point; that picks the chain of portals to any place. `Route` then pulls a string tight through the chain.
// Linked portals are edges like the others, one way each, and are numbered after the level's own portals.
import { vec3 } from "gl-matrix";
import { Queue } from "../geometry/queue.ts";
import type { Level } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
import type { LinkedPortal } from "./linked-portal.ts";
import { cellAt } from "./point.ts";
import type { Route } from "./route.ts";
import { clampToBounds, type Vector, vector } from "./vector.ts";

export interface PathRules {
  /** Units beyond which nothing is reached. */
  readonly range: number;
  /** Units added for each closed portal. Infinity makes it a wall. */
  readonly doorCost: number;
  /** Portals narrower than this are not passed. */
  readonly narrowest: number;
}

const NO_LINKS: readonly LinkedPortal[] = [];

export class Paths {
  readonly source = vector();
  private sourceCell = NONE;
  private readonly bounds: Float64Array;
  // By portal; valid where `reached` holds the present stamp.
  private readonly reached: Float64Array;
  private readonly distance: Float64Array;
  private readonly crossing: Float64Array;
  private readonly previous: Int32Array;
  /** The cell that the path is in after the portal. */
  private readonly beyond: Int32Array;
  private readonly linksByCell = new Map<number, readonly LinkedPortal[]>();
  private stamp = 0;
  private readonly queue = new Queue();
  private readonly here = vector();
  private readonly there = vector();

  constructor(
    private readonly level: Level,
    private readonly closedPortals: Uint8Array,
    private readonly rules: PathRules,
    private readonly links: readonly LinkedPortal[] = [],
  ) {
    const count = level.portals.count + links.length;
    for (const link of links) {
      if (!link.partner || 2 * Math.min(link.halfWidth, link.halfHeight) < rules.narrowest) continue;
      for (const cell of link.cells) this.linksByCell.set(cell, [...(this.linksByCell.get(cell) ?? []), link]);
    }
    this.bounds = portalBounds(level);
    this.reached = new Float64Array(count);
    this.distance = new Float64Array(count);
    this.crossing = new Float64Array(3 * count);
    this.previous = new Int32Array(count);
    this.beyond = new Int32Array(count);
  }

  /** False if the source is in no cell. */
  spreadFrom(source: Vector): boolean {
    const { queue, here } = this;
    this.stamp++;
    vec3.copy(this.source, source);
    this.sourceCell = cellAt(this.level, source);
    if (this.sourceCell === NONE) return false;
    vec3.copy(here, source);
    this.crossCell(this.sourceCell, NONE);
    while (queue.size > 0) {
      const distance = queue.minKey;
      const portal = queue.pop();
      if (distance > this.distance[portal]) continue;
      this.readCrossing(here, portal);
      this.crossCell(this.beyond[portal], portal);
    }
    return true;
  }

  /** Writes the route from the source to a point. False if there is none within range. */
  routeTo(dst: Route, point: Vector): boolean {
    const cell = cellAt(this.level, point);
    if (cell === NONE || this.sourceCell === NONE) return false;
    let portal = this.bestPortalInto(cell, point);
    if (portal === NONE && cell !== this.sourceCell) return false;
    dst.beginAt(point);
    for (; portal !== NONE; portal = this.previous[portal]) {
      const row = portal - this.level.portals.count;
      // The route runs the other way, so it goes in where the path came out.
      if (row >= 0) dst.passThroughLink(this.links[row].partner as LinkedPortal);
      else dst.passThrough(portal, this.closedPortals[portal] === 1);
    }
    dst.endAt(this.source);
    return true;
  }

  /** NONE if there is none, or if the straight line from the source is best. */
  private bestPortalInto(cell: number, point: Vector): number {
    const { cells, cellPortals } = this.level;
    let best = NONE;
    const isHome = cell === this.sourceCell;
    const links = this.linksByCell.get(cell) ?? NO_LINKS;
    // Within the source's own cell, only a linked portal can be shorter than the straight line.
    const count = isHome ? 0 : cells.portals[2 * cell + 1];
    let smallest = isHome ? vec3.distance(this.source, point) : Number.POSITIVE_INFINITY;
    for (let i = 0; i < count + links.length; i++) {
      const portal =
        i < count
          ? cellPortals.portal[cells.portals[2 * cell] + i]
          : this.level.portals.count + (links[i - count].partner as LinkedPortal).row;
      if (this.reached[portal] !== this.stamp) continue;
      this.readCrossing(this.there, portal);
      const distance = this.distance[portal] + vec3.distance(this.there, point);
      if (distance >= smallest) continue;
      best = portal;
      smallest = distance;
    }
    return best;
  }

  /** Offers each portal of the cell the path that has come to `here` through `entrance`. */
  private crossCell(cell: number, entrance: number): void {
    const { here, there, rules } = this;
    const { cells, cellPortals, portals } = this.level;
    const travelled = entrance === NONE ? 0 : this.distance[entrance];
    const first = cells.portals[2 * cell];
    for (let i = first; i < first + cells.portals[2 * cell + 1]; i++) {
      const portal = cellPortals.portal[i];
      const known = this.reached[portal] === this.stamp ? this.distance[portal] : rules.range;
      if (known <= travelled || this.isTooNarrow(portal)) continue;
      clampToBounds(there, here, this.bounds, 6 * portal);
      const distance = travelled + vec3.distance(here, there) + (this.closedPortals[portal] ? rules.doorCost : 0);
      if (distance >= known) continue;
      this.reached[portal] = this.stamp;
      this.distance[portal] = distance;
      this.previous[portal] = entrance;
      this.beyond[portal] = portals.cells[2 * portal] + portals.cells[2 * portal + 1] - cell;
      for (let axis = 0; axis < 3; axis++) this.crossing[3 * portal + axis] = there[axis];
      this.queue.push(portal, distance);
    }
    const links = this.linksByCell.get(cell) ?? NO_LINKS;
    for (let i = 0; i < links.length; i++) if (links[i].isOpen) this.crossLink(links[i], entrance);
  }

  /** The crossing is kept as it is on the far side. */
  private crossLink(link: LinkedPortal, entrance: number): void {
    const { here, there } = this;
    const exit = link.partner as LinkedPortal;
    const portal = this.level.portals.count + link.row;
    const distance =
      (entrance === NONE ? 0 : this.distance[entrance]) + vec3.distance(here, link.nearestTo(there, here));
    if (distance >= (this.reached[portal] === this.stamp ? this.distance[portal] : this.rules.range)) return;
    link.passage.pointAcross(there, there);
    for (let axis = 0; axis < 3; axis++) this.crossing[3 * portal + axis] = there[axis];
    // A little in from the rim and out from the wall, to be sure of being in the room.
    vec3.scaleAndAdd(there, vec3.lerp(there, there, exit.center, 0.01), exit.normal, 0.125);
    const cell = cellAt(this.level, there);
    this.beyond[portal] = cell === NONE ? (exit.cells[0] ?? link.cells[0]) : cell;
    this.reached[portal] = this.stamp;
    this.distance[portal] = distance;
    this.previous[portal] = entrance;
    this.queue.push(portal, distance);
  }

  /** A portal is flat, so it needs room along two axes. */
  private isTooNarrow(portal: number): boolean {
    let narrowAxes = 0;
    for (let at = 6 * portal; at < 6 * portal + 3; at++) {
      if (this.bounds[at + 3] - this.bounds[at] < this.rules.narrowest) narrowAxes++;
    }
    return narrowAxes > 1;
  }

  private readCrossing(dst: Vector, portal: number): void {
    for (let axis = 0; axis < 3; axis++) dst[axis] = this.crossing[3 * portal + axis];
  }
}

function portalBounds({ portals, corners, vertices }: Level): Float64Array {
  const bounds = new Float64Array(6 * portals.count);
  for (let portal = 0; portal < portals.count; portal++) {
    const first = portals.corners[2 * portal];
    for (let corner = first; corner < first + portals.corners[2 * portal + 1]; corner++) {
      for (let axis = 0; axis < 3; axis++) {
        const value = vertices.position[3 * corners.vertex[corner] + axis];
        const at = 6 * portal + axis;
        if (corner === first || value < bounds[at]) bounds[at] = value;
        if (corner === first || value > bounds[at + 3]) bounds[at + 3] = value;
      }
    }
  }
  return bounds;
}

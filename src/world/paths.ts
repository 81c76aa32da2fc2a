// Shortest paths through portals. Dijkstra's algorithm spreads from one source, crossing each portal at about its
// nearest point; that picks the chain of portals to any place. `Route` then pulls a string tight through the chain.
import { vec3 } from "gl-matrix";
import { Queue } from "../geometry/queue.ts";
import type { Level } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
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
  private stamp = 0;
  private readonly queue = new Queue();
  private readonly here = vector();
  private readonly there = vector();

  constructor(
    private readonly level: Level,
    private readonly closedPortals: Uint8Array,
    private readonly rules: PathRules,
  ) {
    const { count } = level.portals;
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
    let portal = cell === this.sourceCell ? NONE : this.bestPortalInto(cell, point);
    if (portal === NONE && cell !== this.sourceCell) return false;
    dst.beginAt(point);
    for (; portal !== NONE; portal = this.previous[portal]) dst.passThrough(portal, this.closedPortals[portal] === 1);
    dst.endAt(this.source);
    return true;
  }

  private bestPortalInto(cell: number, point: Vector): number {
    const { cells, cellPortals } = this.level;
    let best = NONE;
    let least = Number.POSITIVE_INFINITY;
    const first = cells.portals[2 * cell];
    for (let i = first; i < first + cells.portals[2 * cell + 1]; i++) {
      const portal = cellPortals.portal[i];
      if (this.reached[portal] !== this.stamp) continue;
      this.readCrossing(this.there, portal);
      const distance = this.distance[portal] + vec3.distance(this.there, point);
      if (distance >= least) continue;
      best = portal;
      least = distance;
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

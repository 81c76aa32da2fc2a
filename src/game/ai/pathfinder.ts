// The way to an entity through the portals. One spread of paths from the player serves all that are chasing them.
import { vec3 } from "gl-matrix";
import { NONE } from "../../level/tables.ts";
import { Paths } from "../../world/paths.ts";
import { portalCorner, Route } from "../../world/route.ts";
import { type Vector, vector } from "../../world/vector.ts";
import type { Entity } from "../entity.ts";
import type { Game } from "../game.ts";
import { levelDistance } from "../motion/body.ts";
import { FloorGraph } from "./floor-graph.ts";

/** A shut door may open when an enemy comes near, so it is a long way round and not a wall. */
const RULES = { range: 2500, doorCost: 400, narrowest: 24 };
const STALE_SECONDS = 0.5;
/** Units by which a body keeps clear of a portal's rim, and within which it has passed a bend. */
const CLEARANCE = 32;
const PASSED = 20;

export class Pathfinder {
  /** When and from where the paths to the player were spread, and the portals that were closed then. */
  spreadTime = Number.NEGATIVE_INFINITY;
  readonly source = vector();
  closedPortals: number[] = [];
  /** The last step in which the floors were searched. */
  searchStep = 0;

  /** False until the spread that those describe has been made, as it has not in a game that was just restored. */
  private isSpread = false;
  private readonly toPlayer: Paths;
  /** By the size of the walker. */
  private readonly floors = new Map<string, FloorGraph>();
  private toOthers: Paths | undefined;
  private readonly found: Route;
  private readonly middle = vector();
  private readonly corner = vector();

  constructor(private readonly game: Game) {
    this.toPlayer = new Paths(game.level, game.scene.closedPortals, RULES);
    this.found = new Route(game.level);
  }

  /** The route from a place to an entity, or to where the player lately was; or null. The next call overwrites it. */
  route(place: Vector, goal: Entity): Route | null {
    const paths = goal.isPlayer ? this.pathsToPlayer() : this.pathsTo(goal);
    return paths.routeTo(this.found, place) ? this.found : null;
  }

  /** So that a crowd cannot make a frame late, there is room for one search in a step. */
  get canSearchFloors(): boolean {
    return this.searchStep !== this.game.steps;
  }

  /** A way on foot to where the goal's feet are, as the places to pass, the last first. */
  searchFloors({ origin, box }: Entity, goal: Entity, budget: number): Vector[] | null {
    const { level, rules, steps } = this.game;
    const size = box.join();
    const floors = this.floors.get(size) ?? new FloorGraph(level, box.slice(), rules.stepHeight);
    this.floors.set(size, floors);
    this.searchStep = steps;
    const [x, y, z] = goal.origin;
    return floors.search(origin, vector(x, y, z + goal.box[2] - box[2]), budget);
  }

  private pathsTo({ origin }: Entity): Paths {
    this.toOthers ??= new Paths(this.game.level, this.game.scene.closedPortals, RULES);
    this.toOthers.spreadFrom(origin);
    return this.toOthers;
  }

  private pathsToPlayer(): Paths {
    const { time, player, scene } = this.game;
    const closed = scene.closedPortals;
    if (time >= this.spreadTime + STALE_SECONDS) {
      this.spreadTime = time;
      this.closedPortals.length = 0;
      for (let at = closed.indexOf(1); at >= 0; at = closed.indexOf(1, at + 1)) this.closedPortals.push(at);
      this.toPlayer.spreadFrom(vec3.copy(this.source, player.origin));
    } else if (!this.isSpread) {
      const present = closed.slice();
      closed.fill(0);
      for (const portal of this.closedPortals) closed[portal] = 1;
      this.toPlayer.spreadFrom(this.source);
      closed.set(present);
    }
    this.isSpread = true;
    return this.toPlayer;
  }

  /** Writes where a body at the start of the route should head: its first bend, moved in from the wall. */
  nextGoal(dst: Vector, route: Route): void {
    for (let i = 1; i < route.count; i++) {
      vec3.copy(dst, route.points[i]);
      if (route.portals[i] !== NONE) this.moveInwards(dst, route.portals[i]);
      if (levelDistance(dst, route.points[0]) > PASSED) return;
    }
  }

  private moveInwards(point: Vector, portal: number): void {
    const { middle } = this;
    const count = this.game.level.portals.corners[2 * portal + 1];
    vec3.zero(middle);
    for (let i = 0; i < count; i++) {
      vec3.scaleAndAdd(middle, middle, portalCorner(this.corner, this.game.level, portal, i), 1 / count);
    }
    for (let axis = 0; axis < 3; axis++) {
      point[axis] += Math.min(Math.max(middle[axis] - point[axis], -CLEARANCE), CLEARANCE);
    }
  }
}

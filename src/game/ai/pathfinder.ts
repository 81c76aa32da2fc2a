// The way to an entity through the portals. One spread of paths from the player serves all that are chasing them.
import { vec3 } from "gl-matrix";
import { NONE } from "../../level/tables.ts";
import { Paths } from "../../world/paths.ts";
import { Route } from "../../world/route.ts";
import { type Vector, vector } from "../../world/vector.ts";
import type { Entity } from "../entity.ts";
import type { Game } from "../game.ts";
import { levelDistance } from "../motion/body.ts";
import { FloorGraph } from "./floor-graph.ts";

/** A shut door may open when an enemy comes near, so it is a long way round and not a wall. */
const RULES = { range: 2500, doorCost: 400, narrowest: 24 };
const STALE_SECONDS = 0.5;
/** Nodes that all searches of the floors together may try in a step, on average. */
const NODES_PER_STEP = 100;
/** Units by which a body keeps clear of a portal's rim, and within which it has passed a bend. */
const CLEARANCE = 32;
const PASSED = 20;

export class Pathfinder {
  /** When and from where the paths to the player were spread, and the portals that were closed then. */
  spreadTime = Number.NEGATIVE_INFINITY;
  readonly source = vector();
  closedPortals: number[] = [];
  closedLinks: number[] = [];
  /** The last step whose share of searching the floors has been spent. */
  searchStep = 0;

  /** False until the spread that those describe has been made, as it has not in a game that was just restored. */
  private isSpread = false;
  private readonly toPlayer: Paths;
  /** By the size of the walker. */
  private readonly floors = new Map<string, FloorGraph>();
  private toOthers: Paths | undefined;
  private readonly found: Route;
  private readonly middle = vector();
  private readonly standing = vector();

  constructor(private readonly game: Game) {
    this.toPlayer = new Paths(game.level, game.scene.closedPortals, RULES, game.scene.linkedPortals);
    this.found = new Route(game.level, game.scene.linkedPortals);
  }

  /** The route from a place to an entity, or to where the player lately was; or null. The next call overwrites it. */
  route(place: Vector, goal: Entity): Route | null {
    const paths = goal.isPlayer ? this.pathsToPlayer() : this.pathsTo(goal);
    return paths.routeTo(this.found, place) ? this.found : null;
  }

  /** So that a crowd cannot make a frame late, there is one search in a step at most, and a pause after a long one. */
  get canSearchFloors(): boolean {
    return this.searchStep < this.game.steps;
  }

  /**
   * Where the body's origin would be if it stood where the goal does. The floors of two rooms are not joined by a linked
   * portal, so if the route goes through one, it is the place before that opening. The next call overwrites it.
   */
  goalOnFoot({ origin, box }: Entity, goal: Entity): Vector {
    const { standing } = this;
    const portal = this.game.scene.linkedPortals.length > 0 ? this.route(origin, goal)?.firstLink : null;
    if (portal) vec3.scaleAndAdd(standing, portal.center, portal.normal, CLEARANCE)[2] = portal.bounds[2] - box[2];
    else vec3.copy(standing, goal.origin)[2] += goal.box[2] - box[2];
    return standing;
  }

  /** A way on foot to `goalOnFoot`, as the places to pass, the last first. */
  searchFloors(body: Entity, goal: Entity, budget: number): Vector[] | null {
    const { origin, box } = body;
    const { level, rules, steps } = this.game;
    const size = box.join();
    const floors = this.floors.get(size) ?? new FloorGraph(level, box.slice(), rules.stepHeight);
    this.floors.set(size, floors);
    this.searchStep = steps + Math.floor(budget / NODES_PER_STEP) - 1;
    return floors.search(origin, this.goalOnFoot(body, goal), budget);
  }

  private pathsTo({ origin }: Entity): Paths {
    const { level, scene } = this.game;
    this.toOthers ??= new Paths(level, scene.closedPortals, RULES, scene.linkedPortals);
    this.toOthers.spreadFrom(origin);
    return this.toOthers;
  }

  private pathsToPlayer(): Paths {
    const { time, player, scene } = this.game;
    const closed = scene.closedPortals;
    const { linkedPortals } = scene;
    if (time >= this.spreadTime + STALE_SECONDS) {
      this.spreadTime = time;
      this.closedPortals.length = 0;
      for (let at = closed.indexOf(1); at >= 0; at = closed.indexOf(1, at + 1)) this.closedPortals.push(at);
      this.closedLinks.length = 0;
      for (let row = 0; row < linkedPortals.length; row++) if (!linkedPortals[row].isOpen) this.closedLinks.push(row);
      this.toPlayer.spreadFrom(vec3.copy(this.source, player.origin));
    } else if (!this.isSpread) {
      const present = closed.slice();
      closed.fill(0);
      for (const portal of this.closedPortals) closed[portal] = 1;
      const wereOpen = linkedPortals.map(({ isOpen }) => isOpen);
      for (const link of linkedPortals) link.isOpen = !this.closedLinks.includes(link.row);
      this.toPlayer.spreadFrom(this.source);
      closed.set(present);
      for (const link of linkedPortals) link.isOpen = wereOpen[link.row];
    }
    this.isSpread = true;
    return this.toPlayer;
  }

  /** Writes where a body at the start of the route should head: its first bend, moved in from the wall. */
  nextGoal(dst: Vector, route: Route): void {
    for (let i = 1; i < route.count; i++) {
      vec3.copy(dst, route.points[i]);
      if (route.portals[i] !== NONE) this.moveInwards(dst, route.middleAt(this.middle, i));
      if (levelDistance(dst, route.points[0]) > PASSED) return;
    }
  }

  private moveInwards(point: Vector, middle: Vector): void {
    for (let axis = 0; axis < 3; axis++) {
      point[axis] += Math.min(Math.max(middle[axis] - point[axis], -CLEARANCE), CLEARANCE);
    }
  }
}

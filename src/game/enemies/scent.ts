// The way to the player from anywhere near, through open portals. One spread of paths serves every enemy.
import { vec3 } from "gl-matrix";
import { NONE } from "../../level/tables.ts";
import { Paths } from "../../world/paths.ts";
import { portalCorner, Route } from "../../world/route.ts";
import { type Vector, vector } from "../../world/vector.ts";
import type { Game } from "../game.ts";
import { levelDistance } from "../motion/body.ts";

/** A shut door may open when an enemy comes near, so it is a long way round and not a wall. */
const RULES = { range: 2500, doorCost: 400, narrowest: 24 };
const STALE_SECONDS = 0.5;
/** Units by which a body keeps clear of a portal's rim, and within which it has passed a bend. */
const CLEARANCE = 32;
const PASSED = 20;

export class Scent {
  private readonly paths: Paths;
  private readonly route: Route;
  private spreadTime = Number.NEGATIVE_INFINITY;
  private readonly middle = vector();
  private readonly corner = vector();

  constructor(private readonly game: Game) {
    this.paths = new Paths(game.level, game.scene.closedPortals, RULES);
    this.route = new Route(game.level);
  }

  /** The route from a place to where the player lately was, or null. The next call overwrites it. */
  from(place: Vector): Route | null {
    const { time, player } = this.game;
    if (time >= this.spreadTime + STALE_SECONDS) {
      this.spreadTime = time;
      this.paths.spreadFrom(player.entity.origin);
    }
    return this.paths.routeTo(this.route, place) ? this.route : null;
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

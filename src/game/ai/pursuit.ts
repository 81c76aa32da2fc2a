// Going after another entity. The cheap way is to head straight for it, or if it is out of sight for the next bend of the
// path through the portals. A walker whom that has got nowhere, as under a balcony, searches the floors for a way.
import { vec3 } from "gl-matrix";
import { type Vector, vector } from "../../world/vector.ts";
import type { Entity } from "../entity.ts";
import { levelDistance } from "../motion/body.ts";
import { locate } from "./locate.ts";
import { canSee } from "./senses.ts";
import { steeringOf, steerTowards } from "./steering.ts";

export interface Pursuit {
  /** The places still to pass on foot, the next one last. Empty while it goes the cheap way. */
  way: Vector[];
  /** Nodes that its next search may try, or 0 if it is not searching; and when it may search. */
  budget: number;
  searchTime: number;
  /** Where it was when it last made headway, and when that was. */
  readonly mark: Vector;
  markTime: number;
  lastTime: number;
}

/** It is stuck if it has not gone so many units in so many seconds. */
const HEADWAY = 96;
const STUCK_SECONDS = 1.5;
/**
 * Each search tries so many more nodes than the last, or a quarter more. Those that were tried before are quick, so a
 * long search is spread over several steps without any state but this number.
 */
const BUDGET_STEP = 150;
const MAX_BUDGET = 4500;
/** After a search that found nothing. */
const REST_SECONDS = 4;
/** It looks for a new way once the other is so far from the end of this one. */
const STALE_DISTANCE = 256;
/** Units within which a place of the way has been passed. */
const PASSED = 24;
/** Within this gap it has caught up, and is not stuck. */
const CAUGHT_UP = 24;

/** Where the other seems to be. */
const target = vector();
const waypoint = vector();

export function pursue(body: Entity, other: Entity, speed: number): void {
  const { pathfinder } = body.game;
  locate(target, body, other);
  const next = body.physics === "walk" ? nextOnFoot(body, other) : undefined;
  vec3.copy(waypoint, next ?? target);
  const route = next || canSee(body, other) ? null : pathfinder.route(body.origin, other);
  if (route) pathfinder.nextGoal(waypoint, route);
  steerTowards(body, waypoint, speed);
}

function nextOnFoot(body: Entity, other: Entity): Vector | undefined {
  const { origin, game } = body;
  const { time, pathfinder, rules } = game;
  const steering = steeringOf(body);
  steering.pursuit ??= { way: [], budget: 0, searchTime: 0, mark: origin.slice(), markTime: time, lastTime: time };
  const { pursuit } = steering;
  const rise = Math.abs(target[2] + other.box[2] - origin[2] - body.box[2]);
  const hasCaughtUp = rise <= 2 * rules.stepHeight && body.isNear(other, CAUGHT_UP);
  // Time that went on attacking or patrolling does not count as being stuck.
  pursuit.markTime += Math.max(time - pursuit.lastTime - 0.25, 0);
  pursuit.lastTime = time;
  if (hasCaughtUp || vec3.distance(pursuit.mark, origin) > HEADWAY) {
    vec3.copy(pursuit.mark, origin);
    pursuit.markTime = time;
  }

  const isStuck = time > pursuit.markTime + STUCK_SECONDS;
  const isStale =
    pursuit.way.length > 0 && vec3.distance(pursuit.way[0], pathfinder.goalOnFoot(body, other)) > STALE_DISTANCE;
  // Pacing to and fro under a ledge is headway of a kind, so being right below or above counts as stuck too.
  const isCutOff =
    pursuit.way.length === 0 &&
    other.ground !== null &&
    rise > Math.max(levelDistance(origin, target) / 2, 3 * rules.stepHeight);
  if (hasCaughtUp) {
    pursuit.way.length = pursuit.budget = 0;
  } else if ((isStuck || isStale || isCutOff) && pursuit.budget === 0 && time >= pursuit.searchTime) {
    pursuit.budget = BUDGET_STEP;
  }

  if (pursuit.budget > 0 && body.ground && pathfinder.canSearchFloors) {
    const way = pathfinder.searchFloors(body, other, pursuit.budget);
    pursuit.budget += Math.max(BUDGET_STEP, Math.floor(pursuit.budget / 4));
    if (way || pursuit.budget > MAX_BUDGET) {
      pursuit.way = way ?? [];
      pursuit.budget = 0;
      pursuit.markTime = time;
      pursuit.searchTime = time + (way ? 0 : REST_SECONDS);
    }
  }

  const { way } = pursuit;
  const isPassed = (place: Vector) =>
    levelDistance(place, origin) < PASSED && Math.abs(place[2] - origin[2]) < 3 * rules.stepHeight;
  const passed = way.findIndex(isPassed);
  if (passed >= 0) way.length = passed;
  return way.at(-1);
}

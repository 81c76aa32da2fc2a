// Portals know nothing of pillars, ledges and other bodies. Steering probes its way round those: it tries headings ever
// farther from the wanted one, keeping to one side while it is hindered, so that it follows an obstacle to its end.

import { vec3 } from "gl-matrix";
import { Contents } from "../../level/level.ts";
import { contentsAt, isLiquid } from "../../world/point.ts";
import { type Vector, vector } from "../../world/vector.ts";
import { angleOf, cosine, sine, turnTowards } from "../angles.ts";
import { STEP } from "../command.ts";
import type { Point } from "../contract/entity.ts";
import type { Entity } from "../entity.ts";
import { fall, levelDistance, slide, WALKABLE, walkOrFall } from "../motion/body.ts";
import { beginMove, endMove } from "../motion/portals.ts";
import { DROP } from "./floor-graph.ts";
import type { Pursuit } from "./pursuit.ts";

export interface Steering {
  /** The way it is going, in degrees. */
  heading: number;
  /** The velocity that it wants. A walker ignores the upward part. */
  readonly wish: Vector;
  /** 1 to pass obstacles on the left, -1 on the right. */
  side: number;
  pursuit: Pursuit | null;
}

/** Units ahead that are probed; more than a body moves before it steers again. */
const PROBE = 28;
const TURNS = [0, 30, 60, 90, 135, -30, -60, -90, -135, 180];
/** The cosine of a turn that counts as going back. */
const REVERSAL = -0.8;
/** For a flyer: the share of its height from the goal that it makes up in a second, and of its wish in a step. */
const CLIMB_RATE = 2;
const AGILITY = 0.12;
/** Degrees a second. */
const TURN_SPEED = 420;

/** The heading that is being tried. */
const way = vector();
const start = vector();
const ahead = vector();
const below = vector();

export function steeringOf(body: Entity): Steering {
  body.steering ??= { heading: body.angles[1], wish: vector(), side: 1, pursuit: null };
  return body.steering;
}

export function steerTowards(body: Entity, goal: Point, speed: number): void {
  const { origin } = body;
  const steering = steeringOf(body);
  const { wish } = steering;
  const wanted = angleOf(goal[0] - origin[0], goal[1] - origin[1]);
  const reach = Math.min(levelDistance(origin, goal), PROBE);
  vec3.set(wish, 0, 0, Math.min(Math.max(CLIMB_RATE * (goal[2] - origin[2]), -speed), speed));
  for (let index = 0; index < TURNS.length; index++) {
    const turn = TURNS[index];
    const heading = wanted + steering.side * turn;
    // Turning straight back is the last resort, or it would dither before a wide obstacle.
    const reverses = turn !== 0 && turn !== 180 && cosine(heading - steering.heading) < REVERSAL;
    if (reverses) continue;
    vec3.set(way, cosine(heading), sine(heading), 0);
    if (!isOpen(body, turn === 0 ? reach : PROBE)) continue;
    steering.heading = heading;
    vec3.scaleAndAdd(wish, wish, way, (speed * reach) / PROBE);
    if (turn < 0) steering.side = -steering.side;
    return;
  }
  steering.heading += 90;
}

/** One step of walking, flying or swimming as it last steered. */
export function stepSteered(body: Entity): void {
  const { wish, heading } = steeringOf(body);
  const { velocity, angles, facing, game } = body;
  if (body.physics === "walk") {
    if (wish[0] !== 0 || wish[1] !== 0 || body.ground !== game.worldspawn) {
      if (body.ground) vec3.set(velocity, wish[0], wish[1], 0);
      walkOrFall(body);
    } else vec3.zero(velocity);
  } else if (body.physics === "swim" && !isLiquid(contentsAt(game.level, body.origin))) fall(body);
  else {
    vec3.lerp(velocity, velocity, wish, AGILITY);
    if (body.physics === "swim") keepUnderSurface(body);
    beginMove(body);
    slide(body, velocity, STEP);
    endMove(body);
  }
  const yaw = facing ? body.yawTo(facing) : heading;
  if (yaw !== angles[1]) angles[1] = turnTowards(angles[1], yaw, TURN_SPEED * STEP);
}

function keepUnderSurface({ origin, velocity, box, game }: Entity): void {
  vec3.copy(ahead, origin)[2] += box[5] / 2;
  if (!isLiquid(contentsAt(game.level, ahead))) velocity[2] = Math.min(velocity[2], 0);
}

/** So far along `way`. */
function isOpen(body: Entity, reach: number): boolean {
  const { collision, rules } = body.game;
  const walks = body.physics === "walk";
  vec3.copy(start, body.origin);
  if (walks) {
    // Twice a step's height, since the probe may span two stairs.
    vec3.copy(ahead, start)[2] += 2 * rules.stepHeight;
    vec3.copy(start, collision.move(body, start, ahead).end);
  }
  vec3.scaleAndAdd(ahead, start, way, reach);
  if (walks && collision.move(body, start, ahead).fraction < 1) start[2] = ahead[2] = body.origin[2] + 1;
  if (collision.move(body, start, ahead).fraction < 1 && !collision.hit?.isPlayer) return false;
  if (!walks) return isLiquid(collision.contentsNear(body, ahead)) === (body.physics === "swim");

  vec3.copy(ahead, collision.sweep.end);
  const floor = collision.move(body, ahead, vec3.set(below, ahead[0], ahead[1], body.origin[2] - DROP));
  if (floor.normal[2] < WALKABLE) return false;
  const rise = floor.end[2] - body.origin[2];
  vec3.copy(below, floor.end)[2] += body.box[2] + 1;
  const liquid = collision.contentsNear(body, below);
  if (liquid === Contents.Lava || liquid === Contents.Slime) return false;
  return rise <= rules.stepHeight + 1 || hasStepBetween(body, reach);
}

/** Tells stairs and ramps from a wall that is as high as two stairs. */
function hasStepBetween(body: Entity, reach: number): boolean {
  const { collision, rules } = body.game;
  vec3.copy(start, body.origin)[2] += rules.stepHeight + 1;
  vec3.scaleAndAdd(ahead, start, way, reach / 2);
  return collision.move(body, start, ahead).fraction === 1;
}

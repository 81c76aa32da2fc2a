// What an entity knows of others: whether they can be seen, and whether the player has just been heard.
import { vec3 } from "gl-matrix";
import { type Vector, vector } from "../../world/vector.ts";
import { cosine } from "../angles.ts";
import { STEP } from "../command.ts";
import type { Entity } from "../entity.ts";

/** An enemy looks round and steers once in so many steps. */
export const THINKING_STEPS = 6;
const SIGHT_RANGE = 1100;
/** The cosine of the widest angle from straight ahead that it sees: a little over a right angle. */
const CORNER_OF_EYE = -0.2;
/** This near, it notices a player behind its back. */
const SENSE_RANGE = 140;
/** Units of path, with no shut door, over which it hears a shot. */
const HEARING_RANGE = 700;
/** Units from the top of its box down to its eyes. */
const BROW = 16;

const ownEye = vector();
const otherEye = vector();

function eyeOf(dst: Vector, entity: Entity): Vector {
  if (entity.isPlayer) return entity.game.player.eye(dst);
  vec3.copy(dst, entity.origin)[2] += Math.max(entity.box[5] - BROW, (entity.box[2] + entity.box[5]) / 2);
  return dst;
}

/** A player who is flying, dead or not yet playing is not seen. */
export function canSee(entity: Entity, other: Entity): boolean {
  if (other.isPlayer && !other.touches) return false;
  return entity.game.collision.canSee(eyeOf(ownEye, entity), eyeOf(otherEye, other));
}

export function spotsPlayer(entity: Entity): boolean {
  const { hidden, entity: body } = entity.game.player;
  const distance = entity.distanceTo(body);
  if (distance >= SIGHT_RANGE || hidden) return false;
  const isAhead = distance < SENSE_RANGE || cosine(entity.yawTo(body) - entity.angles[1]) > CORNER_OF_EYE;
  return isAhead && canSee(entity, body);
}

export function hearsShot(entity: Entity): boolean {
  const { player, time, pathfinder } = entity.game;
  if (time > player.firedTime + THINKING_STEPS * STEP || entity.distanceTo(player.entity) > HEARING_RANGE) return false;
  const route = pathfinder.route(entity.origin, player.entity);
  return route !== null && route.doors === 0 && route.length < HEARING_RANGE;
}
